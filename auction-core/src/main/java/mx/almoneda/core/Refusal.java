package mx.almoneda.core;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A code, and a sentence that says what would be right. It never holds a bid's level. The field and the phrase only
 * help a client to place and translate the sentence, so they take no part in equality.
 *
 * @param field the one input that it is about, such as {@code amount}, if there is one
 * @param phrase null where the faults say it all
 */
public record Refusal(
        Code code,
        String message,
        List<Fault> faults,
        @Nullable String field,
        @Nullable Phrase phrase) {
    public Refusal(Code code, String message, List<Fault> faults) {
        this(code, message, faults, null, null);
    }

    public Refusal(Code code, String message) {
        this(code, message, List.of());
    }

    public Refusal(Code code, Phrase phrase) {
        this(code, phrase.text(), List.of(), null, phrase);
    }

    public Refusal(Code code, String field, Phrase phrase) {
        this(code, phrase.text(), List.of(), field, phrase);
    }

    static Refusal of(Code code, List<Fault> faults) {
        String all = faults.stream()
                .map(fault -> fault.field() + ": " + fault.message())
                .collect(Collectors.joining("; "));
        return new Refusal(code, all, List.copyOf(faults));
    }

    /** The code, a colon and the sentence. */
    public String text() {
        return code + ": " + message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Refusal that
                && code == that.code
                && message.equals(that.message)
                && faults.equals(that.faults);
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, message, faults);
    }
}
