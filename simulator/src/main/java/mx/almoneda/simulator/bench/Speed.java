package mx.almoneda.simulator.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import mx.almoneda.simulator.client.Child;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Table;
import mx.almoneda.simulator.client.Underwriter;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Acknowledgements under load and one at a time, for Almoneda and for its peers, with the same client and bids. */
final class Speed {
    /** A rate that even the slowest peer sustains. */
    private static final int COMMON_RATE = 1000;

    private record Result(double perSecond, double loneMicros) {}

    private final Rig rig;
    private final int sessions;

    Speed(Rig rig) {
        this.rig = rig;
        this.sessions = rig.sessions();
    }

    void measure() {
        Result own = almoneda(Rig.ALMONEDA, rig.venue(), null);
        Certificate certificate = Certificate.in(rig.scratch().folder());
        almoneda(
                Rig.ALMONEDA + ", TLS and encrypted SQLite",
                rig.venueOn(rig.newSqlite().encrypted().with(certificate.settings())),
                certificate.trusting());
        Result synced = stock(StockAcceptor.Kind.SYNCED);
        Result threads = stock(StockAcceptor.Kind.SYNCED_THREADS);
        Result memory = stock(StockAcceptor.Kind.MEMORY);
        double sync = rig.card().figure("one bare sync", "the disk", "µs, median", repeat(this::bareSync));

        Scorecard card = rig.card();
        card.atLeast(
                "Throughput against the faster durable stock",
                own.perSecond() / Math.max(synced.perSecond(), threads.perSecond()),
                "times",
                10.0,
                null);
        card.atLeast("Throughput against the memory stock", own.perSecond() / memory.perSecond(), "times", 2.0, 3.0);
        card.atMost(
                "A lone bid against the faster durable stock",
                own.loneMicros() / Math.min(synced.loneMicros(), threads.loneMicros()),
                "times",
                rig.onDatabase() == null ? 0.6 : 0.5,
                null);
        card.atMost(
                "A lone bid against one sync",
                own.loneMicros() / sync,
                "times",
                rig.onDatabase() == null ? 1.35 : null,
                1.25);
    }

    private Result almoneda(String subject, Rig.Venue venue, @Nullable SSLContext tls) {
        try (venue;
                Load load =
                        new Load(venue.sandbox().address(), venue.underwriter().admitBrokers(sessions), tls)) {
            Underwriter.Offer offer = venue.announce(Bids.LARGEST, 1);
            venue.sandbox().advanceTo(offer.opens());
            Bids bids = new Bids(offer.symbol());
            Result result = run(subject, load, bids);
            Rig.progress("reading " + Table.grouped(bids.accepted()) + " bids back from the book");
            bids.requireInBook(venue.underwriter(), offer);
            return result;
        }
    }

    private Result stock(StockAcceptor.Kind kind) {
        Child acceptor = StockAcceptor.start(rig.scratch(), kind, sessions);
        try (Load load = new Load(StockAcceptor.address(acceptor), StockAcceptor.logins(sessions))) {
            return run(kind.label(), load, new Bids("93_A1-STOCKS"));
        } finally {
            acceptor.kill();
        }
    }

    private Result run(String subject, Load load, Bids bids) {
        Rig.progress(subject);
        load.sendFor(bids, rig.seconds(6));
        double perSecond = rig.card()
                .figure(
                        sessions + " sessions × " + Load.IN_FLIGHT + " in flight",
                        subject,
                        "acks a second",
                        repeat(() -> load.sendFor(bids, rig.seconds(2)).perSecond()));
        for (long rate : List.of((long) COMMON_RATE, Math.max(1, Math.round(perSecond / 2)))) {
            long end = System.nanoTime() + rig.seconds(3).toNanos();
            rig.card()
                    .percentiles(
                            "offered " + Table.grouped(rate) + " a second",
                            subject,
                            load.offer(bids, rate, () -> System.nanoTime() - end < 0)
                                    .waits());
        }
        load.sendOneAtATime(bids, rig.seconds(1));
        double lone = rig.card()
                .figure(
                        "one bid at a time",
                        subject,
                        "µs, median",
                        repeat(() -> load.sendOneAtATime(bids, rig.seconds(1))
                                        .waits()
                                        .getValueAtPercentile(50)
                                / 1e3));
        return new Result(perSecond, lone);
    }

    private static double[] repeat(Supplier<Double> measurement) {
        return IntStream.range(0, Rig.REPEATS)
                .mapToDouble(repeat -> measurement.get())
                .toArray();
    }

    /** The floor for a durable bid: one block written over space already allocated, then fdatasync. */
    private double bareSync() {
        int syncs = rig.count(1000);
        ByteBuffer block = ByteBuffer.allocateDirect(4096);
        Histogram nanos = new Histogram(3);
        try (FileChannel file = FileChannel.open(
                rig.scratch().folder().resolve("sync"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            for (int i = 0; i < syncs; i++) {
                file.write(block.clear());
            }
            file.force(true);
            for (long i = 0; i < syncs; i++) {
                long start = System.nanoTime();
                file.write(block.clear().putLong(0, start), i * block.capacity());
                file.force(false);
                nanos.recordValue(System.nanoTime() - start);
            }
        } catch (IOException e) {
            throw new FailedException("cannot sync a file in " + rig.scratch().folder(), e);
        }
        return nanos.getValueAtPercentile(50) / 1e3;
    }
}
