package mx.almoneda.core;

import static mx.almoneda.core.Market.COORDINATOR;
import static mx.almoneda.core.Market.ISSUER;
import static mx.almoneda.core.Offer.offering;
import static mx.almoneda.core.Offer.twoSided;
import static mx.almoneda.core.Rulebook.BANXICO;
import static mx.almoneda.core.Rulebook.GBM;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** People do whatever they can think of, at any moment. What each bidder was told must add up to the result. */
class RandomActsTest {
    private static final long SEED = Long.getLong("almoneda.seed", 1);
    private static final int RUNS = Integer.getInteger("almoneda.runs", 150);

    private final Set<Object> met = new HashSet<>();
    private Random random;
    private Market market;
    private Venue venue;

    @Test
    void aRefusalChangesNothingTheJournalVerifiesAndEveryAwardsChangesFormOneChain() {
        for (int run = 0; run < RUNS; run++) {
            random = new Random(SEED * 100_000 + run);
            market = new Market();
            venue = market.venue;
            publish();
            for (int step = 0; step < 250; step++) {
                int before = market.journal.size();
                try {
                    act(venue.auctions().get(random.nextInt(venue.auctions().size())));
                } catch (RefusedException e) {
                    assertThat(market.journal)
                            .as("after %s, in run %d", e.getMessage(), run)
                            .hasSize(before);
                }
            }
            Venue replayed = market.verified();
            assertThat(replayed.snapshot()).as("run %d", run).containsExactlyInAnyOrderElementsOf(venue.snapshot());
            venue.auctions().forEach(auction -> check(auction, replayed.auction(auction.id())));
            checkProgramme();
        }
        assertThat(met).contains((Object[]) Correction.Kind.values()).contains((Object[]) BidKind.values());
    }

    private void publish() {
        Map<String, Object> option =
                Map.of("share", "50", "opens", "2027-01-12T13:00:00-06:00", "closes", "2027-01-13T15:00:00-06:00");
        market.publish(offering(GBM, "10M")
                .with("option", option)
                .with("nonCompetitive", Map.of("share", "10"))
                .andAnother()
                .with("currency", "UDI")
                .notice("linked", Map.of("amount", "90000000", "udi", "8")));
        market.publish(offering(BANXICO, "10M")
                .named("G")
                .with("pricing", "floating-coupon")
                .with("quote", "price")
                .with("lastCoupon", "2027-01-12"));
        market.publish(twoSided().named("T"));
        Stream.of("A", "B", "C").forEach(market::broker);
        market.at("2027-01-12T11:00");
        for (Auction auction : venue.auctions()) {
            IntStream.range(0, 5).forEach(i -> bid(auction));
        }
    }

    private void bid(Auction auction) {
        Trial trial = market.auction(auction.id());
        String size = (1 + random.nextInt(3)) + "M";
        BidRequest request = random.nextInt(4) == 0
                ? trial.unpriced(bidder(), size)
                : trial.request(bidder(), "7.0" + random.nextInt(3), size);
        if (venue.bidding().isOption(request)) {
            venue.bidding().exercise(request.amount(BigDecimal.valueOf(100_000)));
        } else {
            venue.bidding()
                    .enter(request.side(
                            auction.rulebook().isTwoSided() && random.nextBoolean() ? Side.SELL : Side.BUY));
        }
    }

    private String bidder() {
        return List.of("A", "B", "C").get(random.nextInt(3));
    }

    private void act(Auction auction) {
        String id = auction.id();
        long folio = auction.bids().isEmpty()
                ? 0
                : auction.bids().get(random.nextInt(auction.bids().size())).folio();
        LocalDate date = LocalDate.of(2027, 1, 12 + random.nextInt(4));
        BigDecimal figure = BigDecimal.valueOf(8 + random.nextInt(2));
        Coordination coordination = venue.coordination();
        Settlement settlement = venue.settlement();
        Decision decision = new Decision(Decision.Outcome.ACCEPT, null, null, random.nextBoolean());
        boolean seldom = random.nextInt(8) == 0;
        switch (random.nextInt(22)) {
            case 0, 1 -> bid(auction);
            case 2, 3 -> venue.moveClock(venue.now().plusSeconds(60L * random.nextInt(70)), random.nextInt(4) == 0);
            case 4 -> coordination.voidBid(COORDINATOR, id, folio, "why");
            case 5 -> coordination.restoreBid(COORDINATOR, id, folio, "why");
            case 6 -> coordination.suspend(COORDINATOR, id, "why");
            case 7 ->
                coordination.resume(COORDINATOR, id, venue.now(), venue.now().plusSeconds(1800), null, "why");
            case 8 -> coordination.close(COORDINATOR, id, "why");
            case 9 -> venue.deciding().decideLinked(ISSUER, "N", Map.of("N-1", decision, "N-2", decision));
            case 10 -> coordination.commitTakeUp(COORDINATOR, id);
            case 11 -> coordination.withdrawTakeUp(COORDINATOR, id, "why");
            case 12 -> settlement.mergeSeries(Series.UDI, Map.of(date, figure));
            case 13 -> settlement.mergeSeries(Series.FUNDING, Map.of(date, figure, LocalDate.of(2027, 1, 11), figure));
            case 14 ->
                settlement.enterVendorPrices(
                        COORDINATOR, id, List.of(figure, figure), List.of(figure, BigDecimal.TEN), "why", false);
            case 15 -> settlement.recordSettled(COORDINATOR, id, folio);
            case 16 -> settlement.recordDefault(COORDINATOR, id, folio, random.nextBoolean() ? null : 7L, seldom);
            case 17 -> venue.mending().reopen(COORDINATOR, id, folio, "why");
            case 18 -> venue.mending().moveSettlement(COORDINATOR, id, date, "why");
            case 19 ->
                auction.award(folio)
                        .ifPresent(award -> settlement.split(
                                award.participant(),
                                id,
                                folio,
                                market.nextRef(),
                                List.of(new Split.Share("x", award.titles()))));
            case 20 -> venue.registry().setHoliday(date, seldom);
            default -> {
                if (seldom) {
                    venue.mending().annul(auction.rulebook().isTwoSided() ? COORDINATOR : ISSUER, id, "why");
                }
            }
        }
    }

    private void check(Auction auction, Auction replayed) {
        assertThat(replayed.status()).isEqualTo(auction.status());
        auction.corrections().forEach(correction -> met.add(correction.kind()));
        for (long folio = 1; folio < venue.nextFolio(); folio++) {
            assertThat(replayed.changes(folio)).isEqualTo(auction.changes(folio));
            List<AwardChange> changes = auction.changes(folio);
            Award told = auction.firstAward(folio).orElse(null);
            for (AwardChange change : changes) {
                assertThat(told == null || figures(told).equals(figures(change.before())))
                        .as("%s after %s", change, told)
                        .isTrue();
                assertThat(change.after().version()).isEqualTo(change.before().version() + 1);
                assertThat(figures(change.after())).isNotEqualTo(figures(change.before()));
                told = change.after();
            }
            if (told != null) {
                met.add(told.kind());
                assertThat(figures(told))
                        .isEqualTo(auction.award(folio)
                                .map(RandomActsTest::figures)
                                .orElse(List.of()));
            }
        }
        if (auction.state() == AuctionState.ALLOCATED) {
            Figures today = venue.settlement().figures(auction);
            assertThat(market.auction(auction.id()).awards())
                    .filteredOn(award -> !award.paid())
                    .allMatch(award -> award.settles().equals(auction.window().settles())
                            && Decimals.same(award.udi(), today.udi())
                            && Decimals.same(award.accrued(), today.accrued())
                            && (award.net() != null) == today.complete());
        }
    }

    /** Nothing is owed for an award of no titles, whatever its figures. */
    private static List<Object> figures(Award award) {
        return award.amount() == 0
                ? List.of()
                : Arrays.asList(
                        award.amount(), award.settles(), award.price(), award.accrued(), award.udi(), award.net());
    }

    private void checkProgramme() {
        for (Currency currency : Currency.values()) {
            long awarded = venue.auctions().stream()
                    .filter(auction -> auction.notice().issuer() != null
                            && auction.terms().instrument().currency() == currency)
                    .flatMap(auction -> market.auction(auction.id()).awards().stream())
                    .mapToLong(Award::amount)
                    .sum();
            assertThat(venue.programmes().outstanding("ISSUER", currency, venue.today()))
                    .isEqualByComparingTo(BigDecimal.valueOf(awarded));
        }
    }
}
