package mx.almoneda.gateway.mail;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import mx.almoneda.core.Participant;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.UnavailableException;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.journal.StoredJson;
import mx.almoneda.gateway.language.Language;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.store.QueueRow;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes committed letters to the mail server, one at a time, on a thread of its own. A letter that fails steps aside
 * for ever longer; if the fault was the server's, the courier pauses too. None for a participant's own address is given up.
 */
final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final Duration FIRST_WAIT = Duration.ofMillis(500);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final Duration LONGEST_AFTER_REFUSAL = Duration.ofMinutes(15);

    /** Each further try of an unconfirmed letter may be another copy for its reader. */
    private static final Duration FIRST_AFTER_SILENCE = Duration.ofMinutes(15);

    private static final Duration LONGEST_AFTER_SILENCE = Duration.ofDays(1);

    /** {@code since} is {@link System#nanoTime}'s. */
    private record Hold(long since, Duration length) {
        long nanosLeft() {
            return since + length.toNanos() - System.nanoTime();
        }
    }

    private final Engine engine;
    private final SmtpClient server;
    private final Language language;
    private final Thread thread = new Thread(this::run, "mail");
    private final Semaphore wakings = new Semaphore(0);
    private final AtomicBoolean retryAll = new AtomicBoolean();
    private final Queue<Long> finished = new ConcurrentLinkedQueue<>();
    private final Map<Long, Hold> held = new TreeMap<>();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private boolean started;
    private long newestTaken;
    private Duration pause = Duration.ZERO;
    private String lastFault = "";

    Courier(Engine engine, MailServer server, Language language) {
        this.engine = engine;
        this.server = new SmtpClient(server, MailServer.PATIENCE);
        this.language = language;
        thread.setDaemon(true);
    }

    /** The ids of the letters that can leave the queue. */
    Queue<Long> finished() {
        return finished;
    }

    void wake(boolean retryingAll) {
        if (retryingAll) {
            retryAll.set(true);
        }
        wakings.release();
        if (!started) {
            started = true;
            thread.start();
        }
    }

    /** Starts no other letter, and says whether the last one is done. */
    boolean stop() {
        stopped.countDown();
        wakings.release();
        return !thread.isAlive();
    }

    void abandon() {
        stop();
        thread.interrupt();
    }

    private void run() {
        try (server) {
            while (!stopped.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                try {
                    step();
                } catch (CompletionException e) {
                    // The engine itself logs why its store cannot be read.
                    server.close();
                    pause = longer(pause, FIRST_WAIT, LONGEST_PAUSE);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Letters that were never tried go first, so that no number of failing ones can starve them. */
    private void step() throws InterruptedException {
        wakings.drainPermits();
        if (retryAll.getAndSet(false)) {
            held.replaceAll((id, hold) -> new Hold(hold.since(), Duration.ZERO));
        }
        Optional<QueueRow> next = after(newestTaken);
        if (next.isPresent()) {
            newestTaken = next.get().id();
            attempt(next.get());
            return;
        }
        Map.Entry<Long, Hold> soonest = held.entrySet().stream()
                .min(Comparator.comparingLong(entry ->
                        entry.getValue().since() + entry.getValue().length().toNanos()))
                .orElse(null);
        long nanos = soonest == null ? Long.MAX_VALUE : soonest.getValue().nanosLeft();
        if (soonest != null && nanos <= 0) {
            attempt(after(soonest.getKey() - 1).orElseThrow());
        } else if (stopped.getCount() > 0) {
            server.close();
            wakings.tryAcquire(nanos, TimeUnit.NANOSECONDS);
        }
    }

    private Optional<QueueRow> after(long id) {
        return engine.read(store -> store.queue(Outbox.QUEUE, id, 1).stream().findFirst())
                .join();
    }

    private void attempt(QueueRow row) throws InterruptedException {
        try {
            deliver(StoredJson.read(row.body(), Letter.class));
            held.remove(row.id());
            finished.add(row.id());
            if (!pause.isZero()) {
                LOG.info("mail is leaving again");
            }
            pause = Duration.ZERO;
        } catch (CompletionException | UnavailableException | RejectedExecutionException e) {
            // The engine is busy, or stopping.
            hold(row, FIRST_WAIT, FIRST_WAIT);
        } catch (NotSentException e) {
            failed(row, e);
            if (e.kind() == NotSentException.Kind.LETTER && isPastMending(StoredJson.read(row.body(), Letter.class))) {
                LOG.warn("a message to a former or a client's address was refused for a day, and is given up");
                held.remove(row.id());
                finished.add(row.id());
            }
        } catch (RuntimeException e) {
            server.close();
            failed(
                    row,
                    new NotSentException(
                            NotSentException.Kind.LETTER, "an internal error, " + Faults.describe(e), "report it"));
        }
    }

    /** No correction of a participant's record frees a letter that has an address of its own. */
    private boolean isPastMending(Letter letter) {
        return letter.address() != null
                && engine.clock().millis() - letter.written()
                        > Duration.ofDays(1).toMillis();
    }

    private void deliver(Letter letter) throws NotSentException, InterruptedException {
        String address = letter.address() != null
                ? letter.address()
                : engine.call(
                                "",
                                primary -> primary.venue()
                                        .registry()
                                        .participant(letter.participant())
                                        .map(Participant::email))
                        .join()
                        .orElse(null);
        Optional<String> text = address == null ? Optional.empty() : ResultText.complete(engine, language, letter);
        if (address != null && text.isPresent()) {
            server.send(letter, address, text.get() + "\n" + language.say("footer") + ".\n");
            engine.metrics().count(Metrics.Count.MAIL_SENT);
        }
    }

    private void failed(QueueRow row, NotSentException fault) {
        engine.metrics().count(Metrics.Count.MAIL_FAILED);
        boolean theServers = fault.kind() == NotSentException.Kind.SERVER;
        if (theServers ? pause.isZero() || !fault.found().equals(lastFault) : !held.containsKey(row.id())) {
            LOG.warn("mail is held, and will be tried again: {}", fault.getMessage());
        }
        lastFault = fault.found();
        pause = theServers ? longer(pause, FIRST_WAIT, LONGEST_PAUSE) : Duration.ZERO;
        switch (fault.kind()) {
            case SERVER -> hold(row, FIRST_WAIT, LONGEST_PAUSE);
            case LETTER -> hold(row, FIRST_WAIT, LONGEST_AFTER_REFUSAL);
            case UNCONFIRMED -> hold(row, FIRST_AFTER_SILENCE, LONGEST_AFTER_SILENCE);
        }
    }

    private void hold(QueueRow row, Duration first, Duration longest) {
        Hold last = held.get(row.id());
        Duration length = longer(last == null ? Duration.ZERO : last.length(), first, longest);
        held.put(row.id(), new Hold(System.nanoTime(), length));
    }

    private static Duration longer(Duration last, Duration first, Duration longest) {
        return Collections.min(List.of(Collections.max(List.of(first, last.multipliedBy(2))), longest));
    }
}
