package mx.almoneda.gateway.errors;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Describes an unexpected exception for a log. */
public final class Faults {
    private Faults() {}

    /** Its class and where it was thrown. Its message is left out, since that could quote a bid or a password. */
    public static String describe(Throwable fault) {
        Throwable root = fault;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root.getClass().getName()
                + Arrays.stream(root.getStackTrace())
                        .filter(frame -> frame.getClassName().startsWith("mx.almoneda"))
                        .limit(3)
                        .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
                        .collect(Collectors.joining());
    }
}
