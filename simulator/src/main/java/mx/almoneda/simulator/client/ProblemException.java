package mx.almoneda.simulator.client;

import java.io.Serial;

/** The gateway answered an HTTP call with a problem document. */
public final class ProblemException extends FailedException {
    @Serial
    private static final long serialVersionUID = 1;

    private final int status;
    private final String detail;

    ProblemException(String call, int status, String detail) {
        super(call + " was answered with " + status + " " + detail);
        this.status = status;
        this.detail = detail;
    }

    public int status() {
        return status;
    }

    public String detail() {
        return detail;
    }
}
