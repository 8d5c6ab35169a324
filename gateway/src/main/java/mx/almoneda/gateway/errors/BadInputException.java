package mx.almoneda.gateway.errors;

import java.io.Serial;
import mx.almoneda.core.Phrase;
import org.jspecify.annotations.Nullable;

/** Input that cannot be read. The message names the place and the cause, and is fit to show to whoever sent it. */
public final class BadInputException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1L;

    private final String field;
    private final transient @Nullable Phrase phrase;

    /** For what only a command line shows, which is in English. */
    public BadInputException(String message) {
        this(message, "", null);
    }

    public BadInputException(Phrase phrase) {
        this("", phrase);
    }

    public BadInputException(String field, Phrase phrase) {
        this(field.isEmpty() ? phrase.text() : field + ": " + phrase.text(), field, phrase);
    }

    private BadInputException(String message, String field, @Nullable Phrase phrase) {
        super(message, null, false, false);
        this.field = field;
        this.phrase = phrase;
    }

    /** The same fault, with the file or the part in which it lies named first. */
    public BadInputException in(Object place) {
        return new BadInputException(place + ": " + getMessage(), field, phrase);
    }

    /** Empty if it is about no one field. */
    public String field() {
        return field;
    }

    public @Nullable Phrase phrase() {
        return phrase;
    }
}
