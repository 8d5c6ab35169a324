package mx.almoneda.gateway.fix.session;

/** A bucket that holds one second's messages and refills evenly. */
public final class RateLimit {
    private static final long SECOND = 1_000_000_000L;

    private long freeAt = System.nanoTime();

    /** Takes one message's share of a limit, of which zero is none, or says that there is none left. */
    public boolean allows(int perSecond, long now) {
        if (perSecond == 0) {
            return true;
        }
        long after = (freeAt - now < 0 ? now : freeAt) + SECOND / perSecond;
        if (after - now > SECOND) {
            return false;
        }
        freeAt = after;
        return true;
    }

    /** Returns the share that a message has just taken. */
    void giveBack(int perSecond) {
        freeAt -= perSecond == 0 ? 0 : SECOND / perSecond;
    }
}
