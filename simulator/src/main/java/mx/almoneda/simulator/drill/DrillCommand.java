package mx.almoneda.simulator.drill;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Gateways;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.Scratch;
import mx.almoneda.simulator.client.Underwriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "drill",
        header = "Kills and freezes real gateways under load, and checks that no bid or award is lost or doubled.",
        footer = {
            "%nExamples:",
            "  almoneda drill --rounds 10 --seed 7",
            "  almoneda drill --db 'jdbc:postgresql://localhost/scratch?user=almoneda'"
        })
public final class DrillCommand implements Callable<Integer> {
    @Option(
            names = "--rounds",
            paramLabel = "N",
            description =
                    "Auctions to run, each with a fault among its bids and one among its awards (default: ${DEFAULT-VALUE}).")
    private int rounds = 3;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Chooses the bids and the moments of the faults (default: a new one, which is printed).")
    private long seed = new SecureRandom().nextInt(1_000_000);

    @Option(names = "--sessions", paramLabel = "N", description = "FIX sessions (default: ${DEFAULT-VALUE}).")
    private int sessions = 8;

    @Option(names = "--bids", paramLabel = "N", description = "Bids in each round (default: ${DEFAULT-VALUE}).")
    private int bids = 2000;

    @Option(
            names = "--db",
            paramLabel = "JDBC_URL",
            description =
                    "An empty PostgreSQL database, on which to run a primary and a standby. Half of the faults are then freezes.")
    private @Nullable String database;

    @Override
    public Integer call() {
        BadInputException.requireRange("--rounds", rounds, 1, 100_000);
        BadInputException.requireRange("--sessions", sessions, 1, 200);
        BadInputException.requireRange("--bids", bids, 1, 100_000);
        System.err.println(
                "Drill with seed " + seed + " on " + (database == null ? "SQLite" : "PostgreSQL, with a standby"));
        Random random = new Random(seed);
        Tally tally = new Tally();
        List<Duration> outages = new ArrayList<>();
        try (Scratch scratch = new Scratch()) {
            Site site =
                    new Site(new Gateways(scratch, database, Sandbox.START, Gateways.QUICK_START), database != null);
            Underwriter underwriter = new Underwriter(site.sandbox());
            try (Brokers brokers = new Brokers(underwriter.admitBrokers(sessions))) {
                brokers.connect(site.sandbox().address());
                for (int number = 1; number <= rounds && tally.holds(); number++) {
                    System.err.println("Round " + number + " of " + rounds);
                    Round round = new Round(site, brokers, underwriter, bids, random.nextLong());
                    round.takeBids(database != null && number % 2 == 1);
                    round.award(database != null && number % 2 == 0);
                    round.check(tally);
                    outages.addAll(round.outages());
                    brokers.all().forEach(Broker::forget);
                }
            }
            tally.examples().forEach(System.out::println);
            Collections.sort(outages);
            System.out.println((database == null ? "restart" : "takeover") + ": median "
                    + outages.get(outages.size() / 2).toMillis() + " ms, longest "
                    + Collections.max(outages).toMillis() + " ms");
            System.out.println("seed " + seed + ", " + outages.size() + " faults, " + tally);
            System.out.println("verify: " + site.verify());
        }
        return tally.holds() ? 0 : 1;
    }
}
