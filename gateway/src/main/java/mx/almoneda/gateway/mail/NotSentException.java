package mx.almoneda.gateway.mail;

import java.io.Serial;

/** Its message is fit for the log: a server's own words, which could quote the letter, are not in it. */
public final class NotSentException extends Exception {
    @Serial
    private static final long serialVersionUID = 1L;

    enum Kind {
        /** Any other letter would have failed too. */
        SERVER,
        /** This letter was refused. */
        LETTER,
        /** The server has the whole letter and never said so. It may well deliver it (RFC 1047). */
        UNCONFIRMED
    }

    private final Kind kind;
    private final String found;
    private final String mend;

    NotSentException(Kind kind, String found, String mend) {
        super(found + "; " + mend, null, false, false);
        this.kind = kind;
        this.found = found;
        this.mend = mend;
    }

    Kind kind() {
        return kind;
    }

    public String found() {
        return found;
    }

    public String mend() {
        return mend;
    }
}
