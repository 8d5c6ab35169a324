package mx.almoneda.gateway.simulation;

import java.sql.SQLException;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.store.Lease;
import mx.almoneda.gateway.store.WatchedDatabase;

/** Makes the store fail a seeded number of steps after each recovery, and now and then during one. */
final class Crashes implements WatchedDatabase.Watcher {
    static final String RECOVERY = "recovery";
    static final String HANDED_OVER = "a commit on the other thread";

    private static final int MOST_STEPS_BETWEEN = 60;

    private final Random random;
    private final boolean honest;
    private final Map<String, Integer> bySite = new TreeMap<>();
    private Engine engine;
    private int stepsLeft;
    private boolean inRecovery;
    private boolean holdsBids;
    private String lastStep = "";

    /** One that is not honest says that it has committed bids when it has not, and fails soon after. */
    Crashes(long seed, boolean honest) {
        this.random = new Random(seed);
        this.honest = honest;
    }

    synchronized void begin(Engine of) {
        engine = of;
        plan();
    }

    synchronized void end() {
        engine = null;
    }

    private void plan() {
        inRecovery = random.nextInt(10) == 0;
        stepsLeft = 1 + random.nextInt(inRecovery ? MOST_STEPS_BETWEEN / 2 : MOST_STEPS_BETWEEN);
    }

    private boolean isServing() {
        return engine != null && engine.accounts().isPresent();
    }

    @Override
    public synchronized void step(String what) throws SQLException {
        if (engine == null || !(inRecovery || isServing())) {
            return;
        }
        holdsBids = what.equals(WatchedDatabase.BEFORE_COMMIT)
                ? holdsBids
                : lastStep.startsWith("INSERT INTO journal ") && what.startsWith("INSERT INTO fix_log");
        lastStep = what;
        // A statement that runs seldom would otherwise almost never be the one to fail.
        String site = site(what);
        boolean seldom = !bySite.containsKey(site) || (site.equals(HANDED_OVER) && random.nextInt(8) == 0);
        if (--stepsLeft == 0 || (isServing() && seldom)) {
            bySite.merge(isServing() ? site : RECOVERY, 1, Integer::sum);
            plan();
            throw new SQLException("a simulated crash");
        }
    }

    private static String site(String step) {
        if (Thread.currentThread().getName().startsWith("committer")) {
            return HANDED_OVER;
        }
        return step.startsWith("SELECT") ? "a read" : step.replaceAll("^((?:INSERT INTO|DELETE FROM) \\w+).*", "$1");
    }

    @Override
    public void commit(Lease lease) throws SQLException {
        if (!lies()) {
            lease.commit();
        }
    }

    private synchronized boolean lies() {
        if (honest || !holdsBids || !isServing()) {
            return false;
        }
        stepsLeft = 2;
        return true;
    }

    synchronized int count() {
        return bySite.values().stream().mapToInt(Integer::intValue).sum();
    }

    synchronized Map<String, Integer> bySite() {
        return new TreeMap<>(bySite);
    }
}
