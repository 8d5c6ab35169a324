package mx.almoneda.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing wrong with an input, or doubtful in it, and the field that holds it, such as {@code auctions[0].lot}. The
 * phrase is the message in translatable form, so it takes no part in equality.
 */
public record Fault(String field, String message, @Nullable Phrase phrase) {
    public Fault(String field, String message) {
        this(field, message, null);
    }

    public Fault(String field, Phrase phrase) {
        this(field, phrase.text(), phrase);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fault that && field.equals(that.field) && message.equals(that.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(field, message);
    }
}
