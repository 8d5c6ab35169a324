package mx.almoneda.simulator.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quickfix.IncorrectTagValue;
import quickfix.MemoryStore;
import quickfix.Message;
import quickfix.MessageStore;
import quickfix.Session;

/** One bidder's FIX session and all that it has received. Its sequence numbers outlive a connection. */
public final class Broker {
    private final Login login;
    private final MessageStore store;
    private final List<Report> answers = new ArrayList<>();
    private final Map<String, List<Report>> outcomes = new HashMap<>();

    /** By the number of its first order. */
    private final Map<Integer, Integer> listSizes = new HashMap<>();

    private final List<String> faults = new CopyOnWriteArrayList<>();
    private volatile Predicate<Report> rejects = report -> false;
    private volatile @Nullable Session session;
    private volatile Report logon = new Report("");
    private volatile String farewell = "";
    private int sent;
    private int lists;
    private int reports;

    Broker(Login login) {
        this.login = login;
        try {
            this.store = new MemoryStore();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Login login() {
        return login;
    }

    public Report logon() {
        return logon;
    }

    /** Makes this broker a faulty one, which answers some good reports with a Reject. */
    public void reject(Predicate<Report> which) {
        rejects = which;
    }

    /** Sends an order, or keeps it for a resend if the connection is down. Returns it as it was written. */
    public Report send(Order order) {
        synchronized (this) {
            sent++;
        }
        requireNonNull(session).send(order.message());
        return new Report(order.message().toString());
    }

    /** Sends orders as one NewOrderList. Each gets its own answer. */
    public Report send(List<Order> orders) {
        Message list;
        synchronized (this) {
            list = Order.list("L" + ++lists, orders);
            listSizes.put(sent, orders.size());
            sent += orders.size();
        }
        requireNonNull(session).send(list);
        return new Report(list.toString());
    }

    /** How many orders were sent. The gateway answers them in that order. */
    public synchronized int sent() {
        return sent;
    }

    public synchronized int unanswered() {
        return sent - answers.size();
    }

    public synchronized List<Report> answers() {
        return List.copyOf(answers);
    }

    /** Waits for the answer to an order, counted from zero. */
    public synchronized Report awaitAnswer(int order) {
        await("an answer to its bid", () -> answers.size() > order);
        return answers.get(order);
    }

    public Report ask(Order order) {
        send(order);
        return awaitAnswer(sent() - 1);
    }

    /** What has been reported of a folio since it was acknowledged. */
    public synchronized List<Report> outcome(String folio) {
        return List.copyOf(outcomes.getOrDefault(folio, List.of()));
    }

    /** The folios that have had such reports. */
    public synchronized Set<String> folios() {
        return Set.copyOf(outcomes.keySet());
    }

    /** How many reports it has had, of all folios. */
    public synchronized int reports() {
        return reports;
    }

    public synchronized void awaitOutcome(String folio, String what, Predicate<Report> wanted) {
        await(what + " for folio " + folio, () -> outcome(folio).stream().anyMatch(wanted));
    }

    /** Waits until the reports of a folio leave nothing to object to, and fails with the last objection. */
    public synchronized void awaitPosition(String folio, Function<Position, Optional<String>> objection) {
        Supplier<Optional<String>> now = () -> objection.apply(Position.of(login, outcome(folio)));
        await(() -> now.get().orElse(""), () -> now.get().isEmpty());
    }

    /** Lets go of what has been received, so that a long run does not grow. */
    public synchronized void forget() {
        sent = 0;
        answers.clear();
        listSizes.clear();
        outcomes.clear();
    }

    public boolean isLoggedOn() {
        Session current = session;
        return current != null && current.isLoggedOn();
    }

    /** The messages that this session's engine rejected or could not read. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** Why the connection ended or never began, as the end of a sentence; empty while all is well. */
    String farewell() {
        return farewell.isEmpty() ? "" : ": " + farewell;
    }

    private void await(String what, BooleanSupplier condition) {
        await(() -> login + " never got " + what, condition);
    }

    private synchronized void await(Supplier<String> failure, BooleanSupplier condition) {
        long deadline = System.nanoTime() + Await.PATIENCE.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                if (!faults.isEmpty()) {
                    throw new FailedException(faults.get(0));
                }
                if (System.nanoTime() - deadline > 0 || (!farewell.isEmpty() && !isLoggedOn())) {
                    throw new FailedException(failure.get() + farewell());
                }
                wait(100);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FailedException("interrupted");
        }
    }

    MessageStore store() {
        return store;
    }

    void attach(@Nullable Session current) {
        session = current;
        if (current == null) {
            farewell = "";
        }
    }

    void trouble(String cause) {
        if (farewell.isEmpty()) {
            farewell = new Report(cause.lines().findFirst().orElse("")).toString();
        }
    }

    void fault(String what) {
        faults.add(login + " " + what);
    }

    void sending(Message message) {
        String type = message.getHeader().getOptionalString(35).orElse("");
        if (type.equals("A")) {
            message.setString(553, login.compId());
            message.setString(554, login.password());
            logon = new Report(message.toString());
        } else if (type.equals("3") || type.equals("j")) {
            fault("rejected a message of the gateway: " + new Report(message.toString()));
        }
    }

    synchronized void received(Report report) throws IncorrectTagValue {
        if (rejects.test(report)) {
            throw new IncorrectTagValue(150);
        }
        if (report.isAcceptance() || report.isRepeat() || report.isRefusal()) {
            answers.addAll(
                    Collections.nCopies(report.isReject() ? listSizes.getOrDefault(answers.size(), 1) : 1, report));
        } else if (report.get(35).equals("5")) {
            trouble(report.get(58));
        } else if (!report.folio().isEmpty()) {
            outcomes.computeIfAbsent(report.folio(), folio -> new ArrayList<>()).add(report);
            reports++;
        }
        notifyAll();
    }
}
