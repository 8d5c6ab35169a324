package mx.almoneda.simulator.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Scratch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        subcommands = StockAcceptor.class,
        synopsisSubcommandLabel = "",
        header = "Measures the gateway beside stock QuickFIX/J, and holds each figure against its target.",
        footer = {
            "%nA missed target is reported, with exit status 0. Work that breaks gives 1.",
            "%nExample:",
            "  almoneda bench --only speed,logons"
        })
public final class BenchCommand implements Callable<Integer> {
    private enum Work {
        SPEED,
        ENCRYPTION,
        RUSH,
        CLOSE,
        VOLUME,
        CLEAR,
        RESTART,
        AWARDS,
        PAUSES,
        LOGONS
    }

    @Option(
            names = "--only",
            paramLabel = "NAME",
            split = ",",
            description = "Some of: speed, encryption, rush, close, volume, clear, restart, awards, pauses, logons.")
    private List<Work> only = new ArrayList<>();

    @Option(names = "--quick", description = "Tiny sizes, to see that it runs. Its figures mean little.")
    private boolean quick;

    @Option(
            names = "--db",
            paramLabel = "JDBC_URL",
            description =
                    "Measure on an empty PostgreSQL database. Only speed is run unless --only names more, and all but encryption share that store.")
    private @Nullable String database;

    @Option(
            names = "--folder",
            paramLabel = "DIR",
            description =
                    "A folder on the disk to measure (default: the current one). The stores are made there and removed.")
    private Path folder = Path.of(".");

    @Option(names = "--json", description = "Print the figures as one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        List<Work> usual = database == null ? List.of(Work.values()) : List.of(Work.SPEED);
        Set<Work> works = EnumSet.copyOf(only.isEmpty() ? usual : only);
        Scorecard card = new Scorecard();
        String machine = Runtime.getRuntime().availableProcessors() + " cores, " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch") + ", Java " + Runtime.version().feature() + ", "
                + (database == null ? "SQLite" : "PostgreSQL")
                + (quick ? "; a quick run, whose figures mean little" : "");
        card.json().put("machine", machine).put("quick", quick);
        long start = System.nanoTime();
        // The system's temporary folder may be in memory, where a sync costs nothing.
        try (Scratch scratch = new Scratch(folder)) {
            Rig rig =
                    new Rig(scratch, card, database == null ? null : Rig.newGateways(scratch, database, quick), quick);
            for (Work work : works) {
                String name = work.name().toLowerCase(Locale.ROOT);
                System.err.println("[" + Math.round(Rig.secondsSince(start)) + " s] " + name);
                try {
                    measure(work, rig);
                } catch (FailedException e) {
                    if (e instanceof BadInputException || Scratch.isExiting()) {
                        throw e;
                    }
                    card.failure(name, String.valueOf(e.getMessage()));
                }
            }
        }
        System.out.println(json ? card.json() : machine + "\n\n" + card);
        return card.hasFailures() ? 1 : 0;
    }

    private static void measure(Work work, Rig rig) {
        switch (work) {
            case SPEED -> new Speed(rig).measure();
            case ENCRYPTION -> new EncryptionCost(rig).measure();
            case RUSH -> new FirstRush(rig).measure();
            case CLOSE -> new LastMoment(rig).measure();
            case PAUSES -> new Pauses(rig).measure();
            case VOLUME -> new Volume(rig).measure();
            case CLEAR -> new Clearing(rig).measure();
            case RESTART -> new Restart(rig).measure();
            case AWARDS -> new Crowding(rig).awards();
            case LOGONS -> new Crowding(rig).logons();
        }
    }
}
