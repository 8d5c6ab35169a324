package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Decision;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.SampleStore;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.WatchedDatabase;

/**
 * Auctions over real FIX sockets on a store that keeps failing. The seed fixes the bids, the hang-ups and the count of
 * steps between crashes; which thread takes a step is up to the machine.
 */
final class FaultSimulation implements AutoCloseable {
    private static final Duration WINDOW = Duration.ofSeconds(1);

    record Outcome(int crashes, Map<String, Integer> sites, int hangUps, int auctions, int bids, int awards) {}

    /** The references that each session should hear of in one auction. */
    private record Round(String auction, Map<PlainBroker, List<String>> refs) {}

    private final Random random;
    private final Crashes crashes;
    private final Sandbox sandbox;
    private final List<PlainBroker> bidders = new ArrayList<>();
    private final PlainBroker dropCopy;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Round> rounds = new ArrayList<>();
    private int bids;
    private int awards;

    private FaultSimulation(Settings settings, long seed, boolean honest) {
        random = new Random(seed);
        crashes = new Crashes(random.nextLong(), honest);
        sandbox = Sandbox.start(settings, () -> new WatchedDatabase(settings.database(), crashes), Clock.systemUTC());
        sandbox.participant("COORD", "broker");
        sandbox.participant("ISSUER", "issuer");
        for (String id : List.of("A", "B", "C")) {
            bidders.add(new PlainBroker(sandbox, id, id, false, random.nextLong()));
        }
        dropCopy = new PlainBroker(sandbox, "A", "A-COPY", true, random.nextLong());
    }

    /** Holds auctions until there have been so many crashes, and then checks every bid. */
    static Outcome run(Settings settings, long seed, int count, boolean honest) {
        try (FaultSimulation simulation = new FaultSimulation(settings, seed, honest)) {
            return simulation.play(count);
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(
                    "the fault simulation failed with -Dalmoneda.seed=" + seed + ": " + e.getMessage(), e);
        }
    }

    private Outcome play(int count) {
        crashes.begin(sandbox.gateway().engine());
        while (crashes.count() < count) {
            // A large book's reports take several slices.
            rounds.add(hold("N" + rounds.size(), rounds.size() % 10 == 0 ? 70 : 1 + random.nextInt(15)));
        }
        crashes.end();
        List<PlainBroker> all =
                Stream.concat(bidders.stream(), Stream.of(dropCopy)).toList();
        together(all, PlainBroker::runUntilQuiet);
        rounds.forEach(this::check);
        Verification verification =
                sandbox.gateway().engine().read(Verification::of).join();
        assertThat(verification.faults()).isEmpty();
        assertThat(verification.bids()).isEqualTo(bids);
        assertThat(verification.allocations()).isEqualTo(rounds.size());
        return new Outcome(
                crashes.count(),
                crashes.bySite(),
                all.stream().mapToInt(PlainBroker::hangUps).sum(),
                rounds.size(),
                bids,
                awards);
    }

    private Round hold(String id, int each) {
        Instant opens = OffsetDateTime.parse(Sandbox.OPENS).toInstant().plus(WINDOW.multipliedBy(rounds.size()));
        Instant closes = opens.plus(WINDOW);
        Map<String, Object> notice = SampleStore.draft(
                Sandbox.notice(id, "scotiatrade").put("opens", opens.toString()).put("closes", closes.toString()));
        insist(primary -> {
            if (primary.venue().findAuction(id).isEmpty()) {
                primary.venue().coordination().publishOffline(SampleStore.COORDINATOR, notice);
            }
            primary.venue().moveClock(opens);
            return true;
        });
        Map<PlainBroker, List<String>> refs = new HashMap<>();
        for (PlainBroker bidder : bidders) {
            refs.put(
                    bidder, IntStream.range(0, each).mapToObj(i -> id + "-" + i).toList());
            refs.get(bidder)
                    .forEach(ref -> bidder.queue(FixClient.order(
                            ref,
                            "S_" + id,
                            "7." + (10 + random.nextInt(20)),
                            (1 + random.nextInt(1000 / each)) + "00000")));
            bids += each;
        }
        refs.put(dropCopy, refs.get(bidders.get(0)));
        together(
                bidders,
                bidder -> bidder.runUntil(
                        refs.get(bidder).stream().collect(Collectors.toMap(ref -> ref, ref -> "150=0"))));
        Patience.until(
                "the book is sealed",
                () -> insist(primary -> {
                    primary.venue().moveClock(closes);
                    Auction auction = primary.archive().auction(id).orElseThrow();
                    // A crash in the last minute leaves the choice to the coordinator.
                    if (auction.state() == AuctionState.SUSPENDED) {
                        primary.venue().coordination().close(SampleStore.COORDINATOR, id, "every bid is in");
                    }
                    return auction.sealed().isPresent();
                }));
        Map<PlainBroker, Map<String, String>> lastWords = insist(primary -> {
            Auction auction = primary.archive().auction(id).orElseThrow();
            if (auction.state() == AuctionState.CLOSED) {
                primary.venue().deciding().decide(SampleStore.ISSUER, id, Decision.ACCEPT);
            }
            return refs.keySet().stream()
                    .collect(Collectors.toMap(
                            broker -> broker,
                            broker -> bidsOf(broker, auction).stream()
                                    .collect(Collectors.toMap(
                                            Bid::ref, bid -> auction.awarded(bid) > 0 ? "35=AS" : "150=C"))));
        });
        together(refs.keySet(), broker -> broker.runUntil(lastWords.get(broker)));
        if (random.nextInt(3) == 0) {
            insist(primary -> {
                primary.archive().releaseIdleFor(Duration.ZERO);
                return true;
            });
        }
        return new Round(id, refs);
    }

    private static List<Bid> bidsOf(PlainBroker broker, Auction auction) {
        return auction.bids().stream()
                .filter(bid -> broker.compId().startsWith(bid.participant()))
                .toList();
    }

    private void check(Round round) {
        Auction auction =
                insist(primary -> primary.archive().auction(round.auction()).orElseThrow());
        awards += (int)
                auction.bids().stream().filter(bid -> auction.awarded(bid) > 0).count();
        round.refs().forEach((broker, refs) -> {
            List<Bid> book = bidsOf(broker, auction);
            assertThat(book)
                    .extracting(Bid::ref)
                    .as("the bids of %s in the book", broker.compId())
                    .isEqualTo(refs);
            for (Bid bid : book) {
                assertThat(broker.reports(bid.ref()))
                        .as("what %s heard of %s", broker.compId(), bid.ref())
                        .allMatch(report -> report.has("37=" + bid.folio()))
                        .extracting(FaultSimulation::gist)
                        .isEqualTo(due(auction.awarded(bid), bid.amount()));
            }
        });
    }

    private static String gist(FixMessage report) {
        return report.type().equals("AS")
                ? "allocated " + report.get(53)
                : report.has("150=F") ? "filled " + report.get(32) : report.get(150);
    }

    private static List<String> due(long won, long asked) {
        if (won == 0) {
            return List.of("0", "C");
        }
        return won == asked
                ? List.of("0", "filled " + won, "allocated " + won)
                : List.of("0", "filled " + won, "C", "allocated " + won);
    }

    /** Repeats a command until the gateway confirms it, as a person would. */
    private <T> T insist(Function<Primary, T> command) {
        while (true) {
            Patience.untilReady(sandbox.gateway());
            try {
                return sandbox.call(command);
            } catch (CompletionException e) {
                if (!(e.getCause() instanceof UnavailableException)) {
                    throw e;
                }
            }
        }
    }

    private void together(Collection<PlainBroker> brokers, Consumer<PlainBroker> work) {
        CompletionService<Boolean> done = new ExecutorCompletionService<>(threads);
        brokers.forEach(broker -> done.submit(() -> work.accept(broker), true));
        try {
            for (int i = 0; i < brokers.size(); i++) {
                done.take().get();
            }
        } catch (ExecutionException | InterruptedException e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        crashes.end();
        bidders.forEach(PlainBroker::close);
        dropCopy.close();
        sandbox.close();
        threads.shutdownNow();
    }
}
