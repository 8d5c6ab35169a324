package mx.almoneda.simulator.drill;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Order;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Underwriter;

/** One auction with two faults: one while its bids arrive, and one while its awards go out. */
final class Round {
    private static final int IN_FLIGHT = 16;
    private static final long STEP = 100_000;
    private static final int MOST_STEPS = 9;

    private final Site site;
    private final Brokers brokers;
    private final Underwriter underwriter;
    private final Random random;
    private final int bids;
    private final Underwriter.Offer offer;
    private final Map<String, Broker> senders = new LinkedHashMap<>();
    private final List<Duration> outages = new ArrayList<>();

    Round(Site site, Brokers brokers, Underwriter underwriter, int bids, long seed) {
        this.site = site;
        this.brokers = brokers;
        this.underwriter = underwriter;
        this.bids = bids;
        this.random = new Random(seed);
        // About three fifths of the demand, so that there are fills, part fills and expiries.
        this.offer = underwriter.announce(3 * STEP * bids, Duration.ofHours(1));
    }

    List<Duration> outages() {
        return outages;
    }

    void takeBids(boolean freeze) {
        site.prepare();
        site.sandbox().advanceTo(offer.opens());
        sendUpTo(1 + random.nextInt(bids));
        fail(
                freeze,
                () -> "with "
                        + brokers.all().stream().mapToInt(Broker::unanswered).sum() + " of " + senders.size()
                        + " bids unanswered",
                true);
        sendUpTo(bids);
        settle(() -> brokers.all().stream().allMatch(broker -> broker.unanswered() <= 0));
    }

    void award(boolean freeze) {
        site.prepare();
        site.sandbox().advanceTo(offer.closes());
        if (!underwriter.awaitsDecision(offer)) {
            throw new FailedException("auction " + offer.id() + " did not close");
        }
        int before = reports();
        // Every bid is owed at least one report. One time in five, the fault races the decision itself.
        int cue = random.nextInt(5) == 0 ? 0 : 1 + random.nextInt(bids);
        CompletableFuture<Boolean> answered =
                CompletableFuture.runAsync(() -> underwriter.accept(offer)).handle((done, failure) -> failure == null);
        Await.until("the first awards", () -> reports() - before >= cue);
        fail(freeze, () -> "after " + (reports() - before) + " reports of the result", false);
        boolean acknowledged = answered.join();
        if (underwriter.awaitsDecision(offer)) {
            if (acknowledged) {
                throw new FailedException("the decision on " + offer.id() + " was answered and then lost");
            }
            underwriter.accept(offer);
        }
    }

    void check(Tally tally) {
        Api auditor = site.sandbox().user("auditor", "");
        Map<String, List<String>> book = new HashMap<>();
        auditor.each(
                offer.path("bids"),
                "items",
                bid -> book.computeIfAbsent(bid.path("ref").asText(), ref -> new ArrayList<>())
                        .add(bid.path("folio").asText()));
        Map<String, BigDecimal> awards = new HashMap<>();
        auditor.each(
                offer.path("result"),
                "awards",
                award -> awards.put(
                        award.path("ref").asText(),
                        new BigDecimal(award.path("amount").asText())));
        Function<String, List<Report>> outcome = ref -> book.getOrDefault(ref, List.of()).stream()
                .flatMap(folio -> requireNonNull(senders.get(ref)).outcome(folio).stream())
                .toList();
        settle(() -> senders.keySet().stream()
                .filter(book::containsKey)
                .allMatch(ref -> outcome.apply(ref).stream().anyMatch(Report::isFinal)
                        && (!awards.containsKey(ref)
                                || outcome.apply(ref).stream().anyMatch(Report::isAllocation))));

        // A new logon brings out whatever the gateway still believes that it owes, ahead of its answer to a late bid.
        brokers.close();
        brokers.connect(site.sandbox().address());
        brokers.all().forEach(broker -> broker.ask(new Order(offer.id() + ".late", offer.id(), offer.symbol())));

        Map<String, List<Report>> answers = brokers.all().stream()
                .flatMap(broker -> broker.answers().stream())
                .collect(Collectors.groupingBy(Report::ref));
        senders.keySet()
                .forEach(ref -> tally.check(
                        ref,
                        answers.getOrDefault(ref, List.of()),
                        book.getOrDefault(ref, List.of()),
                        outcome.apply(ref),
                        awards.get(ref)));
        book.keySet().stream().filter(ref -> !senders.containsKey(ref)).forEach(tally::stranger);
        brokers.requireNoFaults();
    }

    private void fail(boolean freeze, Supplier<String> moment, boolean open) {
        Await.pause(Duration.ofNanos(random.nextInt(2_000_000)));
        String when = moment.get();
        Duration outage = freeze ? freeze(open) : site.kill();
        outages.add(outage);
        System.err.println(
                "  " + (freeze ? "SIGSTOP " : "kill -9 ") + when + "; ready again in " + outage.toMillis() + " ms");
        brokers.close();
        brokers.connect(site.sandbox().address());
    }

    /** Every session sends the frozen gateway one more bid, which it finds on waking and must not answer. */
    private Duration freeze(boolean open) {
        Set<String> bait = new HashSet<>();
        Duration takeover = site.freeze(
                () -> brokers.all().forEach(broker -> bait.add(send(broker, open))),
                () -> brokers.all().stream().noneMatch(Broker::isLoggedOn));
        brokers.all().stream()
                .flatMap(broker -> broker.answers().stream())
                .filter(answer -> bait.contains(answer.ref()))
                .findFirst()
                .ifPresent(answer -> {
                    throw new FailedException("the old primary answered a bid after the standby took over: " + answer);
                });
        return takeover;
    }

    private void sendUpTo(int count) {
        List<Broker> all = brokers.all();
        while (senders.size() < count) {
            Broker broker = all.get(senders.size() % all.size());
            if (broker.unanswered() >= IN_FLIGHT) {
                broker.awaitAnswer(broker.sent() - IN_FLIGHT);
            }
            send(broker, true);
        }
    }

    private String send(Broker broker, boolean open) {
        String ref = offer.id() + "." + (open ? Integer.toString(senders.size() + 1) : "closed");
        if (open) {
            senders.put(ref, broker);
        }
        broker.send(new Order(ref, offer.id(), offer.symbol())
                .level(BigDecimal.valueOf(700 + random.nextInt(50), 2))
                .face(BigDecimal.valueOf(STEP * (1 + random.nextInt(MOST_STEPS)))));
        return ref;
    }

    /** Waits for what is due. If it never comes, the tally says what is missing. */
    private static void settle(BooleanSupplier complete) {
        Await.within(Await.PATIENCE, complete);
    }

    private int reports() {
        return brokers.all().stream().mapToInt(Broker::reports).sum();
    }
}
