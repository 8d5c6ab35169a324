package mx.almoneda.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.WatchedDatabase;

/**
 * Auctions over real FIX and HTTP on a store that keeps failing, while people do anything that they may. The seed fixes
 * every draw; which thread takes a step, and so where a crash falls and what people then find, is up to the machine.
 */
final class FaultSimulation implements AutoCloseable {
    private static final Set<String> OVER = Set.of("allocated", "void", "cancelled");
    private static final int MOST_STEPS_TO_A_RESULT = 200;

    /** What has happened so far. The reports are counted by their kind, such as {@code 150=G} or {@code 71=2}. */
    record Tally(
            int crashes,
            Map<String, Integer> sites,
            int hangUps,
            int auctions,
            Map<Act, Integer> acts,
            Map<String, Integer> reports) {}

    private final Random random;
    private final Crashes crashes;
    private final Sandbox sandbox;
    private final Calls calls;
    private final Inputs inputs;
    private final People people;
    private final Dealers dealers;
    private final List<PlainBroker> bidders = new ArrayList<>();
    private final List<PlainBroker> sessions = new ArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Issue> issues = new ArrayList<>();

    /** The decided auctions that people still think of. */
    private final Set<Issue> recent = new LinkedHashSet<>();

    private int notices;

    /** A store that is not honest loses commits that it has confirmed. */
    FaultSimulation(Settings settings, long seed, boolean honest) {
        random = new Random(seed);
        crashes = new Crashes(random.nextLong(), honest);
        sandbox = Sandbox.start(settings, () -> new WatchedDatabase(settings.database(), crashes), Clock.systemUTC());
        Stream.of(sandbox.coordinator(), sandbox.issuer()).forEach(Api::token);
        sandbox.admin().put("/rulebooks/casa", Deal.HOUSE_RULEBOOK);
        for (String id : List.of("A", "B", "C")) {
            bidders.add(new PlainBroker(sandbox, id, false, random.nextLong()));
            sandbox.bidder(id).token();
        }
        sessions.addAll(bidders);
        sessions.add(new PlainBroker(sandbox, "A", true, random.nextLong()));
        sessions.add(new PlainBroker(sandbox, "COORD", true, random.nextLong()));
        calls = new Calls(sandbox);
        inputs = new Inputs(calls, sandbox.coordinator(), random);
        people = new People(
                sandbox,
                calls,
                inputs,
                bidders.stream().map(PlainBroker::blotter).toList(),
                random);
        dealers = new Dealers(random);
    }

    /** Holds one notice after another until enough has happened, and lets every session hear all that it is owed. */
    Tally play(Predicate<Tally> enough) {
        crashes.begin(sandbox.gateway().engine());
        do {
            hold(Deal.values()[notices % Deal.values().length]);
        } while (!enough.test(tally()));
        crashes.end();
        Patience.untilReady(sandbox.gateway());
        Patience.until(
                "all reports are written",
                () -> !sandbox.call(primary -> primary.ledger().isReporting()));
        for (PlainBroker session : sessions) {
            for (int quiet = 0; quiet < 2; ) {
                quiet = session.catchUp() ? 0 : quiet + 1;
            }
        }
        return tally();
    }

    private Tally tally() {
        Map<String, Integer> reports = new TreeMap<>();
        sessions.forEach(session ->
                session.blotter().kinds().forEach((kind, count) -> reports.merge(kind, count, Integer::sum)));
        return new Tally(
                crashes.count(),
                crashes.bySite(),
                sessions.stream().mapToInt(PlainBroker::hangUps).sum(),
                issues.size(),
                people.done(),
                reports);
    }

    private void hold(Deal deal) {
        // A large book's bids are committed on another thread, and its reports take several slices.
        boolean large = notices % 9 == 1;
        int each = large ? Dealers.BURST : deal.auctions() + 1 + random.nextInt(8);
        List<Issue> series = publish(deal, each);
        boolean bid = false;
        for (Issue issue : series) {
            int steps = 0;
            for (JsonNode status = people.status(issue);
                    !OVER.contains(status.get("state").asText());
                    status = people.status(issue)) {
                assertThat(steps++)
                        .as("the steps so far to a result of %s", status)
                        .isLessThan(MOST_STEPS_TO_A_RESULT);
                if (!bid && status.get("state").asText().equals("open")) {
                    bid = true;
                    bidders.forEach(broker -> dealers.bid(broker, series, each, large));
                    whileBrokersWork(() -> meddle(series, large ? 0 : random.nextInt(2)));
                } else if (random.nextInt(bid ? 3 : 8) == 0) {
                    meddle(series, 1);
                    if (bid) {
                        people.tryNew(issue);
                    }
                } else {
                    people.advance(issue, status);
                }
            }
        }
        afterwards(series);
    }

    private List<Issue> publish(Deal deal, int bidsEach) {
        if (!calls.isBusinessDay(calls.today()) || calls.now().isAfter(Calls.at(calls.today(), 14, 0))) {
            calls.advanceTo(Calls.at(calls.businessDayAfter(calls.today()), 9, 0), false);
        }
        LocalDate day = calls.businessDayAfter(calls.today());
        // Bids come to half as much again as is offered, or one time in four to three quarters of it.
        long amount = Dealers.USUAL_AMOUNT * bidsEach * (random.nextInt(4) == 0 ? 4 : 2) / deal.auctions();
        JsonNode notice =
                deal.notice("N" + notices++, day, calls.businessDayAfter(calls.businessDayAfter(day)), amount);
        Api.Answer answer = calls.ask(sandbox.coordinator(), "POST", "/notices", notice);
        assertThat(answer.outcome()).as(answer.text()).isIn("201", "409 ALREADY_EXISTS");
        List<Issue> series = Issue.of(deal, notice);
        issues.addAll(series);
        if (random.nextBoolean()) {
            series.forEach(people::tidy);
        }
        return series;
    }

    /** The first acts come while the result's own reports are still going out. */
    private void afterwards(List<Issue> series) {
        if (random.nextBoolean()) {
            series.forEach(people::tidy);
        }
        whileBrokersWork(() -> meddle(series, 1 + random.nextInt(3)));
        for (Issue issue : series) {
            if (issue.terms().has("option")) {
                calls.advanceTo(People.time(people.status(issue).at("/option/opens")), false);
                bidders.forEach(broker -> dealers.exercise(broker, issue));
            }
            dealers.split(any(bidders), issue);
        }
        whileBrokersWork(() -> meddle(series, 1 + random.nextInt(4)));
        series.forEach(people::tryNew);
        recent.addAll(series);
        if (random.nextInt(3) == 0) {
            calls.archive();
            recent.add(any(issues));
        }
        for (Issue issue : List.copyOf(recent)) {
            people.meddle(issue);
            if (random.nextBoolean()) {
                people.tidy(issue);
                recent.remove(issue);
            }
        }
    }

    private void meddle(List<Issue> series, int acts) {
        for (int i = 0; i < acts; i++) {
            people.meddle(recent.isEmpty() || random.nextInt(5) > 0 ? any(series) : any(List.copyOf(recent)));
        }
    }

    /** The drop copies often stay away, so that much comes to be owed to them. */
    private void whileBrokersWork(Runnable meanwhile) {
        CompletableFuture<Void> failed = new CompletableFuture<>();
        CompletableFuture<?>[] work = (random.nextInt(4) == 0 ? sessions : bidders)
                .stream()
                        .map(broker -> CompletableFuture.runAsync(broker::catchUp, threads)
                                .whenComplete((done, fault) -> {
                                    if (fault != null) {
                                        failed.completeExceptionally(fault);
                                    }
                                }))
                        .toArray(CompletableFuture[]::new);
        meanwhile.run();
        try {
            CompletableFuture.anyOf(failed, CompletableFuture.allOf(work)).join();
        } catch (CompletionException e) {
            throw new AssertionError(e.getCause().getMessage(), e);
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Checks every auction and statement, and verifies the store. */
    Reconciliation reconcile() throws IOException {
        Reconciliation all = new Reconciliation(
                sandbox, inputs, sessions.stream().map(PlainBroker::blotter).toList());
        for (int i = 0; i < issues.size(); i++) {
            all.check(issues.get(i), i < 4 || i % 25 == 0);
        }
        all.statements(
                LocalDate.parse(Sandbox.START.substring(0, 10)), calls.today().plusMonths(2));
        Verification verification =
                sandbox.gateway().engine().read(Verification::of).join();
        assertThat(verification.faults()).isEmpty();
        assertThat(verification.bids()).isEqualTo(all.bids());
        assertThat(verification.allocations()).isEqualTo(all.decided());
        return all;
    }

    /** Checks the auctions for the bidders' sessions as if the gateway had sent them other messages. */
    void reconcile(UnaryOperator<List<FixMessage>> instead) throws IOException {
        List<Blotter> blotters = new ArrayList<>();
        for (PlainBroker bidder : bidders) {
            Blotter blotter = bidder.blotter().blank();
            instead.apply(bidder.received()).forEach(blotter::apply);
            blotters.add(blotter);
        }
        Reconciliation reconciliation = new Reconciliation(sandbox, inputs, blotters);
        for (Issue issue : issues) {
            reconciliation.check(issue, false);
        }
    }

    @Override
    public void close() {
        crashes.end();
        sessions.forEach(PlainBroker::close);
        sandbox.close();
        threads.shutdownNow();
    }
}
