package mx.almoneda.core;

import java.util.List;
import java.util.stream.Collectors;

/** A code, and a sentence that says what would be right. It never holds a bid's level. */
public record Refusal(Code code, String message, List<Fault> faults) {
    public Refusal(Code code, String message) {
        this(code, message, List.of());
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
}
