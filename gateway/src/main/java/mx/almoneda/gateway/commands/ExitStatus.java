package mx.almoneda.gateway.commands;

import java.nio.file.InvalidPathException;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.store.StoreException;

/** How a command ends when its work is not done. */
public final class ExitStatus {
    public static final int FAILED = 1;

    /** Also a setting that cannot work, after which the service is not started again. */
    public static final int BAD_INPUT = 2;

    private ExitStatus() {}

    public static int of(Exception fault) {
        boolean wrongSetting = fault instanceof StoreException store && store.isMisconfigured();
        return wrongSetting || fault instanceof BadInputException || fault instanceof InvalidPathException
                ? BAD_INPUT
                : FAILED;
    }

    public static String cause(Exception fault) {
        return fault.getMessage() == null ? fault.toString() : fault.getMessage();
    }
}
