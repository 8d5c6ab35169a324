package mx.almoneda.core;

import java.io.Serial;

/** A command was refused, and changed nothing. */
public final class RefusedException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    private final transient Refusal refusal;

    public RefusedException(Refusal refusal) {
        super(refusal.text(), null, false, false);
        this.refusal = refusal;
    }

    public RefusedException(Code code, String message) {
        this(new Refusal(code, message));
    }

    public RefusedException(Code code, Phrase phrase) {
        this(new Refusal(code, phrase));
    }

    public RefusedException(Code code, String field, Phrase phrase) {
        this(new Refusal(code, field, phrase));
    }

    public Refusal refusal() {
        return refusal;
    }
}
