package mx.almoneda.gateway.engine;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Deal;
import mx.almoneda.core.Event;
import mx.almoneda.core.Venue;
import org.jspecify.annotations.Nullable;

/**
 * Makes "on time" mean "arrived". At each close a thread of its own marks how many bytes every socket has received.
 * The venue's time then waits just short of the close until the sequencer has dealt with those bytes, and with the
 * requests that were under way; whatever came later waits its turn. An ordinary bid pays one look at the clock for this.
 */
public final class Arrivals implements Outlet {
    /** Marks taken later than this, because the whole process was paused, may cover bids that came after the close. */
    private static final Duration TOLERANCE = Duration.ofMillis(2);

    /** The longest that the sequencer lets a close wait, so that no upload can hold it up for long. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    /** The bell looks at the clock at least this often, in case it has been set. */
    private static final Duration LONGEST_SLEEP = Duration.ofSeconds(1);

    /** A socket. */
    public interface Source {
        /** The bytes that have reached it, read or not. Any thread may ask. */
        long arrived();

        /** The bytes that the sequencer has wholly dealt with. */
        long taken();

        /** A close has stopped waiting, so what came after it may be dealt with. */
        void resume();
    }

    /** A close that has passed by the clock, and not yet in the venue. */
    private static final class Close {
        final Instant at;
        final Map<Source, Long> marks = new HashMap<>();
        final Deque<Source> awaited = new ArrayDeque<>();
        final List<CompletableFuture<Runnable>> laterRequests = new ArrayList<>();
        boolean doubtful;
        long waitingSince;

        Close(Instant at) {
            this.at = at;
        }
    }

    private final BusinessClock clock;
    private final Venue venue;
    private final ScheduledExecutorService bell;
    private final Runnable wakeSequencer;
    private final Set<Source> sources = ConcurrentHashMap.newKeySet();
    private final NavigableSet<Instant> coming = new TreeSet<>();
    private final Deque<Close> passed = new ArrayDeque<>();
    private final Set<Object> requests = new HashSet<>();
    private volatile Instant next = Instant.MAX;
    private volatile @Nullable Close waiting;
    private @Nullable Future<?> alarm;
    private boolean stale = true;

    Arrivals(BusinessClock clock, Venue venue, ScheduledExecutorService bell, Runnable wakeSequencer) {
        this.clock = clock;
        this.venue = venue;
        this.bell = bell;
        this.wakeSequencer = wakeSequencer;
    }

    public void add(Source source) {
        sources.add(source);
    }

    public void remove(Source source) {
        sources.remove(source);
        excuse(source);
    }

    /** Up to which of its bytes a socket may be read now. */
    public long limit(Source source) {
        markWhatPassed(clock.now());
        Close close = waiting;
        return close == null ? Long.MAX_VALUE : close.marks.getOrDefault(source, 0L);
    }

    /** The real time of the close that is waiting, if its marks were taken late. Otherwise null. */
    public @Nullable Instant doubtfulClose() {
        Close close = waiting;
        return close != null && close.doubtful ? clock.realTime(close.at) : null;
    }

    /** The close that is waiting need not wait for this socket. */
    public synchronized void excuse(Source source) {
        Close close = waiting;
        if (close != null) {
            close.awaited.remove(source);
            wakeSequencer.run();
        }
    }

    /** A socket has dealt with what it read. */
    public void taken() {
        if (waiting != null) {
            wakeSequencer.run();
        }
    }

    /**
     * Takes note of a request that has arrived whole. It may go ahead when the future completes, and must then run
     * what that gives once it has its answer. Any thread may call this.
     */
    public synchronized CompletableFuture<Runnable> admit() {
        markWhatPassed(clock.now());
        if (passed.isEmpty()) {
            return CompletableFuture.completedFuture(newRequest());
        }
        CompletableFuture<Runnable> turn = new CompletableFuture<>();
        passed.getLast().laterRequests.add(turn);
        return turn;
    }

    private Runnable newRequest() {
        Object request = new Object();
        requests.add(request);
        return () -> answered(request);
    }

    private synchronized void answered(Object request) {
        requests.remove(request);
        taken();
    }

    /** The time up to which the venue may go, when the running clock shows this. */
    Instant venueTime(Instant now) {
        markWhatPassed(now);
        return waiting == null ? now : letGo(now);
    }

    private synchronized Instant letGo(Instant now) {
        for (Close close = waiting; close != null; close = waiting) {
            if (isStillAwaiting(close)) {
                return close.at.minusNanos(1);
            }
            endWait();
        }
        return now;
    }

    private boolean isStillAwaiting(Close close) {
        while (!close.awaited.isEmpty() && isCaughtUp(close, close.awaited.element())) {
            close.awaited.remove();
        }
        if (close.waitingSince == 0) {
            close.waitingSince = System.nanoTime();
        }
        return !(close.awaited.isEmpty() && requests.isEmpty())
                && System.nanoTime() - close.waitingSince < LONGEST_WAIT.toNanos();
    }

    private boolean isCaughtUp(Close close, Source source) {
        return !sources.contains(source) || source.taken() >= close.marks.getOrDefault(source, 0L);
    }

    private void endWait() {
        Close close = passed.remove();
        waiting = passed.peek();
        requests.clear();
        close.laterRequests.forEach(turn -> turn.complete(newRequest()));
        sources.forEach(Source::resume);
    }

    private void markWhatPassed(@Nullable Instant now) {
        if (now != null && !now.isBefore(next)) {
            mark(now);
        }
    }

    private synchronized void mark(Instant now) {
        while (!now.isBefore(next)) {
            Close close = new Close(next);
            for (Source source : sources) {
                close.marks.put(source, source.arrived());
                close.awaited.add(source);
            }
            close.doubtful = Objects.requireNonNullElse(clock.now(), now).isAfter(close.at.plus(TOLERANCE));
            passed.add(close);
            waiting = passed.element();
            next = Objects.requireNonNullElse(coming.higher(close.at), Instant.MAX);
        }
    }

    private synchronized void ring() {
        markWhatPassed(clock.now());
        taken();
        setAlarm();
    }

    private void setAlarm() {
        if (alarm != null) {
            alarm.cancel(false);
        }
        Instant now = clock.now();
        if (now != null && !next.equals(Instant.MAX) && !bell.isShutdown()) {
            Duration sleep = next.isAfter(now.plus(LONGEST_SLEEP)) ? LONGEST_SLEEP : Duration.between(now, next);
            alarm = bell.schedule(this::ring, sleep.toNanos(), TimeUnit.NANOSECONDS);
        }
    }

    @Override
    public void happened(Object what) {
        stale |= !(what instanceof Event.BidEntered || what instanceof Event.BidRefused);
    }

    @Override
    public void beforeCommit() {
        if (stale) {
            stale = false;
            expect(venue.offerings().stream()
                    .flatMap(offering -> offering.auctions().stream())
                    .flatMap(Arrivals::closeOf)
                    .toList());
        }
    }

    /** The close of its window or, once it is allocated, of its winners' option. */
    private static Stream<Instant> closeOf(Auction auction) {
        return switch (auction.state()) {
            case ANNOUNCED, OPEN -> Stream.of(auction.window().closes());
            case ALLOCATED ->
                auction.terms().deal().option() == null
                        ? Stream.empty()
                        : Stream.ofNullable(auction.status().option()).map(Deal.Option::closes);
            default -> Stream.empty();
        };
    }

    private synchronized void expect(List<Instant> closes) {
        coming.clear();
        coming.addAll(closes);
        next = Objects.requireNonNullElse(
                coming.higher(passed.isEmpty() ? venue.now() : passed.getLast().at), Instant.MAX);
        setAlarm();
    }

    /** Waits for no close and expects none, until the next commit says which are coming. */
    @Override
    public synchronized void close() {
        while (waiting != null) {
            endWait();
        }
        expect(List.of());
        stale = true;
    }
}
