package mx.almoneda.gateway.fix.codec;

import mx.almoneda.fix.Tag;
import quickfix.Message;

/**
 * A message of which only the header counts: its type is one that the venue does not take, or its body cannot be
 * parsed. The session checks its number like any other's, and then it is refused.
 */
@SuppressWarnings("serial") // Never serialised.
public final class HeaderOnlyMessage extends Message {
    private final boolean malformed;

    HeaderOnlyMessage(Message parsed, boolean malformed) {
        this.malformed = malformed;
        header = parsed.getHeader();
        trailer.setString(Tag.CHECK_SUM, "000");
    }

    public boolean isMalformed() {
        return malformed;
    }

    /** So that the dictionary misses no required field of a body that nobody will read. */
    @Override
    public boolean isSetField(int tag) {
        return true;
    }
}
