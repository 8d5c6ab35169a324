package mx.almoneda.simulator.bench;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLContext;
import mx.almoneda.simulator.client.Address;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Login;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Table;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The load client: many sessions on the caller's one thread, so that it leaves the cores to the server. */
final class Load implements AutoCloseable {
    static final int IN_FLIGHT = 16;

    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final long SECOND = 1_000_000_000;

    /** A stretch of load: the bids accepted, how long it took, and each bid's wait in nanoseconds. */
    record Run(long accepted, long nanos, Histogram waits) {
        double perSecond() {
            return accepted * (double) SECOND / nanos;
        }
    }

    private final Selector selector;
    private final List<Wire> wires = new ArrayList<>();
    private final Counter counter = new Counter();
    private byte[] stamp = new byte[0];
    private byte[] transactTime = new byte[0];
    private long stampedAt = System.nanoTime() - 2 * SECOND;
    private long heardAt = System.nanoTime();
    private long lastRef;
    private Bids bids = new Bids("");
    private Histogram waits = new Histogram(3);
    private long reports;

    /** Where bids refused as late are noted. Without it they fail the run. */
    private @Nullable List<Long> late;

    Load(Address server, List<Login> logins) {
        this(server, logins, null);
    }

    /** Connects every session, then sends all their logons at once. */
    Load(Address server, List<Login> logins, @Nullable SSLContext tls) {
        try {
            selector = Selector.open();
            for (Login login : logins) {
                SocketChannel channel = SocketChannel.open(new InetSocketAddress(server.fixHost(), server.fixPort()));
                channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
                Wire wire = new Wire(tls == null ? channel : new TlsChannel(channel, tls), login, server.compId());
                channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, wire);
                wires.add(wire);
            }
        } catch (IOException e) {
            throw new FailedException("cannot connect session " + (wires.size() + 1), e);
        }
        restamp(System.nanoTime());
        wires.forEach(wire -> wire.logOn(stamp));
        while (loggedOn() < wires.size()) {
            poll();
        }
    }

    long loggedOn() {
        return wires.stream().filter(Wire::isLoggedOn).count();
    }

    /** Keeps {@link #IN_FLIGHT} bids unanswered on every session until so many are sent. */
    Run send(Bids which, long count) {
        return saturate(which, wires, IN_FLIGHT, count, Long.MAX_VALUE);
    }

    Run sendFor(Bids which, Duration time) {
        return saturate(which, wires, IN_FLIGHT, Long.MAX_VALUE, time.toNanos());
    }

    Run sendOneAtATime(Bids which, Duration time) {
        return saturate(which, wires.subList(0, 1), 1, Long.MAX_VALUE, time.toNanos());
    }

    /** Sends a sheet from every session at once, and waits for all their answers. */
    Run rush(Bids which, int sheet) {
        return saturate(which, wires, sheet, (long) sheet * wires.size(), Long.MAX_VALUE);
    }

    /**
     * Writes a sheet from each session in turn, spread evenly between two moments, and reads nothing. Gives the moment by
     * which the last had been written. {@link #settle} must follow.
     */
    long spread(Bids which, int sheet, long from, long to) {
        bids = which;
        try {
            for (int i = 0; i < wires.size(); i++) {
                long due = from + (to - from) * i / wires.size();
                while (System.nanoTime() - due < 0) {
                    Thread.onSpinWait();
                }
                stampAnew(due);
                for (int bid = 0; bid < sheet; bid++) {
                    bid(wires.get(i), due);
                }
                wires.get(i).flush();
            }
        } catch (IOException e) {
            throw new FailedException("a session's connection failed", e);
        }
        return System.nanoTime();
    }

    /** Waits for the answers to what was spread, which may be refused as late. Gives the references of those that were. */
    List<Long> settle() {
        List<Long> refused = new ArrayList<>();
        late = refused;
        heardAt = System.nanoTime();
        finish(0, heardAt);
        late = null;
        return refused;
    }

    long lastRef() {
        return lastRef;
    }

    private Run saturate(Bids which, List<Wire> senders, int inFlight, long count, long nanos) {
        long before = begin(which);
        long start = System.nanoTime();
        long sent = 0;
        for (long now = start; sent < count && now - start < nanos; now = System.nanoTime()) {
            for (Wire wire : senders) {
                for (; wire.inFlight() < inFlight && sent < count && wire.hasRoom(); sent++) {
                    bid(wire, now);
                }
            }
            poll();
        }
        return finish(before, start);
    }

    /** Offers bids at a fixed rate. Each wait counts from when its bid was due, so a stall shows in all that it held up. */
    Run offer(Bids which, long perSecond, BooleanSupplier goOn) {
        long before = begin(which);
        long start = System.nanoTime();
        long sent = 0;
        long due = start;
        while (goOn.getAsBoolean()) {
            Wire wire = wires.get((int) (sent % wires.size()));
            if (due - System.nanoTime() <= 0 && wire.hasRoom()) {
                bid(wire, due);
                sent++;
                due = start + sent * SECOND / perSecond;
            } else if (isWaiting()) {
                poll();
            } else {
                LockSupport.parkNanos(due - System.nanoTime());
            }
        }
        return finish(before, start);
    }

    /** Reads fills, expiries and allocation reports until there have been so many in all. */
    void awaitReports(long count) {
        heardAt = System.nanoTime();
        while (reports < count) {
            poll();
        }
    }

    private long begin(Bids which) {
        bids = which;
        waits = new Histogram(3);
        heardAt = System.nanoTime();
        restamp(heardAt);
        return which.accepted();
    }

    private Run finish(long before, long start) {
        while (isWaiting()) {
            poll();
        }
        return new Run(bids.accepted() - before, System.nanoTime() - start, waits);
    }

    private boolean isWaiting() {
        for (Wire wire : wires) {
            if (wire.inFlight() > 0) {
                return true;
            }
        }
        return false;
    }

    private void bid(Wire wire, long due) {
        lastRef++;
        wire.bid(stamp, lastRef, bids.fields(lastRef), transactTime, due);
    }

    private void poll() {
        try {
            for (Wire wire : wires) {
                wire.flush();
            }
            if (selector.select(this::read, 1) == 0 && System.nanoTime() - heardAt > Await.PATIENCE.toNanos()) {
                throw new FailedException("the server has sent nothing for " + Await.PATIENCE.toSeconds() + " s");
            }
        } catch (IOException e) {
            throw new FailedException("a session's connection failed", e);
        }
    }

    private void read(SelectionKey key) {
        heardAt = System.nanoTime();
        restamp(heardAt);
        try {
            ((Wire) key.attachment()).read(stamp, counter);
        } catch (IOException e) {
            throw new FailedException("a session's connection failed", e);
        }
    }

    private void restamp(long now) {
        if (now - stampedAt > SECOND) {
            stampAnew(now);
        }
    }

    private void stampAnew(long now) {
        String time = TIMESTAMP.format(Instant.now());
        stamp = Wire.ascii("|52=" + time + "|");
        transactTime = Wire.ascii("60=" + time + "|");
        stampedAt = now;
    }

    @Override
    public void close() {
        try (selector) {
            for (SelectionKey key : selector.keys()) {
                key.channel().close();
            }
        } catch (IOException e) {
            throw new FailedException("cannot close the sessions", e);
        }
    }

    private final class Counter implements Wire.Listener {
        @Override
        public void accepted(long ref, long dueNanos) {
            bids.accept(ref);
            waits.recordValue(System.nanoTime() - dueNanos);
        }

        @Override
        public void refused(Report answer) {
            if (late != null && answer.code().equals("CLOSED")) {
                late.add(Long.valueOf(answer.ref()));
                return;
            }
            throw new FailedException(
                    "a bid was refused after " + Table.grouped(bids.accepted()) + " were accepted: " + answer.get(58));
        }

        @Override
        public void reported() {
            reports++;
        }
    }
}
