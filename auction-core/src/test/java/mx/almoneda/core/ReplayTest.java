package mx.almoneda.core;

import static mx.almoneda.core.Market.AUDITOR;
import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Market.open;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Participant.Kind.BANK;
import static mx.almoneda.core.Participant.Kind.BROKER;
import static mx.almoneda.core.Rulebook.GBM;
import static mx.almoneda.core.Rulebook.IPAB;
import static mx.almoneda.core.Trial.accepting;
import static mx.almoneda.core.Trial.amount;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A seeded day of every kind of command, and the two ways of getting its state back. */
class ReplayTest {
    private static final int SEEDS = 60;
    private static final List<String> BIDDERS = List.of("A", "B", "C");

    @Test
    void theSameJournalGivesTheSameStateAndEveryResultRecomputes() {
        Set<Class<?>> kinds = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            Market market = played(seed, 300);
            Market copy = new Market();
            for (Market.Entry entry : market.journal) {
                assertThat(copy.venue.recomputes(entry.event())).isTrue();
                copy.venue.replay(entry.at(), entry.event());
                kinds.add(entry.event().getClass());
            }

            continuesAlike(market, copy, seed);
        }
        assertThat(kinds)
                .contains(
                        Event.BidWithdrawn.class,
                        Event.BidVoided.class,
                        Event.BidMadeFirm.class,
                        Event.Resumed.class,
                        Event.Cancelled.class,
                        Event.Decided.class,
                        Event.Priced.class,
                        Event.DecisionOverdue.class,
                        Event.AwardSettled.class,
                        Event.VendorPricesEntered.class);
    }

    @Test
    void aSnapshotAndEachNoticesOwnEventsGiveTheSameState() {
        for (int seed = 0; seed < SEEDS; seed++) {
            Market market = played(seed, 5 * seed);
            Market copy = new Market();
            market.venue.snapshot().forEach(event -> copy.venue.replay(market.venue.now(), event));
            for (Offering original : market.venue.offerings()) {
                Offering offering = new Offering(original.notice());
                market.journal.stream()
                        .map(Market.Entry::event)
                        .filter(event -> original.auctions().get(0).id().equals(auctionOf(event)))
                        .forEach(offering::apply);
                copy.venue.adopt(offering);
            }

            continuesAlike(market, copy, seed);
        }
    }

    @Test
    void anAllocationThatTheBidsDoNotGiveFailsToRecompute() {
        var auction = open(offering(GBM, "1M"))
                .bid("A", "7", "1M")
                .bid("B", "8", "1M")
                .close();
        Allocation favoured = new Allocation(
                1_000_000, 800_000_000, 800_000_000, 0, new long[] {2}, new long[] {1_000_000}, new long[] {800_000_000
                });

        assertThat(auction.venue().recomputes(new Event.Decided("N-1", Decision.ACCEPT, favoured)))
                .isFalse();
    }

    private static String auctionOf(Event event) {
        if (event instanceof Event.BidRefused refused) {
            return refused.bid().auction();
        }
        return event instanceof Event.OfAuction of ? of.auction() : null;
    }

    /** Running totals and indexes are not in any view, so the two must also answer what follows alike. */
    private static void continuesAlike(Market market, Market copy, int seed) {
        copy.venue.advance(market.venue.now());
        assertThat(state(copy)).as("seed %d", seed).isEqualTo(state(market));
        for (Market one : List.of(market, copy)) {
            one.journal.clear();
            play(one, new Random(-seed), 100);
        }
        assertThat(copy.journal).as("seed %d", seed).isNotEmpty().isEqualTo(market.journal);
    }

    private static List<Object> state(Market market) {
        List<Object> state = new ArrayList<>(market.venue.snapshot());
        for (Rulebook rulebook : Rulebook.values()) {
            for (Actor actor : List.of(AUDITOR, COORDINATOR, new Actor(Role.BIDDER, "A"))) {
                AuctionView view = market.auction(rulebook + "-1").as(actor);
                state.addAll(List.of(
                        view.status(),
                        view.register(0, 1000),
                        view.refused(0, 1000),
                        view.result(),
                        view.awards(0, 1000)));
            }
        }
        return state;
    }

    private static Market played(int seed, int steps) {
        Market market = new Market()
                .admit("A", BANK, "G", null)
                .admit("B", BROKER, "G", null)
                .admit("C", BROKER);
        market.venue.registry().setCreditLine("COORD", "C", Currency.MXN, amount("30M"));
        market.venue.programmes().set("ISSUER", Currency.MXN, amount("25M"), null);
        for (Rulebook rulebook : Rulebook.values()) {
            market.publish(offering(rulebook, "10M")
                    .named(rulebook.name())
                    .with("currency", rulebook == IPAB ? "UDI" : "MXN"));
        }
        play(market.at("2027-01-12T10:58"), new Random(seed), steps);
        return market;
    }

    private static void play(Market market, Random random, int steps) {
        for (int i = 0; i < steps; i++) {
            market.venue.advance(market.venue.now().plusSeconds(random.nextInt(50)));
            Trial auction = market.auction(Rulebook.values()[random.nextInt(Rulebook.values().length)] + "-1");
            int events = market.journal.size();
            try {
                act(auction, random);
            } catch (RefusedException refused) {
                assertThat(market.journal).as("after %s", refused.getMessage()).hasSize(events);
            }
        }
    }

    private static void act(Trial auction, Random random) {
        Venue venue = auction.venue();
        String id = auction.id();
        BidRequest request = auction.request(
                        BIDDERS.get(random.nextInt(3)),
                        "r" + random.nextInt(400),
                        "7.0" + random.nextInt(4),
                        (1 + random.nextInt(3)) + "M")
                .pending(auction.auction().rulebook() == GBM && random.nextBoolean())
                .side((auction.auction().rulebook().isTwoSided() && random.nextBoolean()) ? Side.SELL : Side.BUY);
        List<Bid> bids = auction.auction().bids();
        Bid bid = bids.isEmpty() ? null : bids.get(random.nextInt(bids.size()));
        switch (bid == null ? -1 : random.nextInt(30)) {
            case 0 -> venue.bidding().withdraw(bid);
            case 1 -> venue.bidding().change(bid, request);
            case 2 -> venue.bidding().makeFirm(bid);
            case 3 -> venue.coordination().voidBid(COORDINATOR, id, bid.folio(), "mistyped");
            case 4 -> auction.takeUp();
            case 5 -> {
                if (random.nextInt(8) == 0) {
                    venue.coordination().cancel(COORDINATOR, id, "withdrawn", false);
                } else {
                    venue.coordination().suspend(COORDINATOR, id, "outage");
                }
            }
            case 6, 7, 8, 9 ->
                venue.coordination()
                        .resume(COORDINATOR, id, venue.now(), venue.now().plusSeconds(600), null, "restored");
            case 10, 11 ->
                venue.deciding().decide(ISSUER, id, random.nextBoolean() ? Decision.ACCEPT : accepting("5M", "7.02"));
            case 12 ->
                venue.settlement()
                        .mergeSeries(
                                Series.UDI,
                                Map.of(
                                        LocalDate.of(2027, 1, 10 + random.nextInt(5)),
                                        amount("8." + random.nextInt(9))));
            case 13 ->
                venue.settlement()
                        .enterVendorPrices(
                                COORDINATOR,
                                id,
                                List.of(amount("99"), amount("98")),
                                List.of(amount("97"), amount("98")));
            case 14 -> venue.settlement().recordDefault(COORDINATOR, id, bid.folio(), 10L, random.nextBoolean());
            case 15 ->
                venue.settlement()
                        .split(bid.participant(), id, bid.folio(), "s", List.of(new Split.Share("1", 10_000)));
            default -> venue.bidding().enter(request);
        }
    }
}
