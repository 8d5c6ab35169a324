package mx.almoneda.gateway.fix.codec;

import org.jspecify.annotations.Nullable;
import quickfix.FieldMap;

/** Reads fields that may be absent. */
public final class OptionalFields {
    private OptionalFields() {}

    /** The value as it was received, one byte to a character. */
    public static @Nullable String raw(FieldMap fields, int tag) {
        return fields.getOptionalString(tag).orElse(null);
    }

    public static @Nullable String text(FieldMap fields, int tag) {
        return fields.getOptionalString(tag).map(FixText::decode).orElse(null);
    }

    /** A folio, or zero if the field is absent or holds none. */
    public static long folio(FieldMap fields, int tag) {
        return fields.getOptionalString(tag)
                .filter(value -> value.matches("[0-9]{1,18}"))
                .map(Long::parseLong)
                .orElse(0L);
    }
}
