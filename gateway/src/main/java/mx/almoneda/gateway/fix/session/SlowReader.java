package mx.almoneda.gateway.fix.session;

import java.time.Duration;

/** Tells when a counterparty has stopped reading what it is sent. */
final class SlowReader {
    private static final int MAX_ANSWERS_OWED = 200_000;

    private int answersOwed;
    private long fullSince;

    void answerWaits() {
        answersOwed++;
    }

    /** The socket has taken something. */
    void written() {
        fullSince = 0;
    }

    boolean hasStopped(OutboundQueue output, long owed, long now, Duration patience) {
        fullSince = output.isFull() ? (fullSince == 0 ? now : fullSince) : 0;
        answersOwed = owed == 0 ? 0 : answersOwed;
        return (fullSince != 0 && now - fullSince > patience.toNanos())
                || answersOwed > MAX_ANSWERS_OWED
                || output.isOverLimit();
    }
}
