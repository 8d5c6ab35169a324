package mx.almoneda.core;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs that settlement waits for, and what becomes of each award. A refused command throws {@link RefusedException}. */
public final class Settlement {
    private static final int MAX_ACCOUNTS = 1000;
    private static final int DAYS_RECHECKED = 31;

    private final Venue venue;

    Settlement(Venue venue) {
        this.venue = venue;
    }

    /** Merges values into a series, and prices the awards that waited for them or used others, unless they are marked paid. */
    public void mergeSeries(Series series, Map<LocalDate, BigDecimal> values) {
        mergeSeries(series, values, false);
    }

    /** The same, giving a warning for each doubtful value. With {@code check}, a doubtful value is refused. */
    public List<Fault> mergeSeries(Series series, Map<LocalDate, BigDecimal> values, boolean check) {
        values.forEach((date, value) -> requireValue(series, date, value));
        NavigableMap<LocalDate, BigDecimal> given = new TreeMap<>(values);
        SortedMap<LocalDate, BigDecimal> known = venue.registry().series(series);
        List<Fault> doubts = Plausibility.ofSeries(series, known, given);
        refuseIf(check, doubts);
        // A value sent again unchanged is held against recent awards too, which format 1 left at a wrong one.
        LocalDate recent = venue.today().minusDays(DAYS_RECHECKED);
        List<LocalDate> again = given.keySet().stream()
                .filter(date -> known.containsKey(date)
                        && (!Decimals.same(given.get(date), known.get(date)) || date.isAfter(recent)))
                .toList();
        Predicate<AuctionStatus> affected =
                status -> again.stream().anyMatch(date -> venue.mending().uses(status, series, date));
        if (!again.isEmpty()) {
            venue.recall(affected);
        }
        venue.emit(new Event.SeriesMerged(series, given));
        for (Auction auction : venue.auctions()) {
            if (auction.isPriced() && affected.test(auction.status())) {
                venue.mending().repriceFromSeries(auction);
            }
        }
        priceAllWaiting();
        return doubts;
    }

    private static void requireValue(Series series, LocalDate date, BigDecimal value) {
        if (series == Series.UDI && (!Decimals.isLevel(value) || value.signum() <= 0)) {
            throw new RefusedException(
                    Code.BAD_VALUE,
                    date.toString(),
                    Phrase.of("series.udi", "{date}: give pesos per UDI, above zero, of at most 8 decimals", date));
        }
        if (series == Series.FUNDING
                && (!Decimals.isLevel(value) || value.signum() < 0 || value.compareTo(Decimals.HUNDRED) >= 0)) {
            throw new RefusedException(
                    Code.BAD_VALUE,
                    date.toString(),
                    Phrase.of(
                            "series.funding",
                            "{date}: give a rate in percent, from zero and below 100, of at most 8 decimals",
                            date));
        }
    }

    private static void refuseIf(boolean check, List<Fault> doubts) {
        if (check && !doubts.isEmpty()) {
            throw new RefusedException(Refusal.of(Code.IMPLAUSIBLE, doubts));
        }
    }

    /** Prices again whatever still waits for an input. */
    public void priceAllWaiting() {
        venue.auctions().forEach(this::price);
    }

    /** Takes two vendors' dirty prices for each side, in pesos per title. They are given for the rate, so not before it is known. */
    public void enterVendorPrices(Actor actor, String id, List<BigDecimal> buy, List<BigDecimal> sell) {
        enterVendorPrices(actor, id, buy, sell, null, false);
    }

    /**
     * The same, giving a warning if they are far apart. With {@code check}, such prices are refused.
     *
     * @param reason needed to replace earlier prices, which reprices every award that is not marked paid
     */
    public List<Fault> enterVendorPrices(
            Actor actor,
            String id,
            List<BigDecimal> buy,
            List<BigDecimal> sell,
            @Nullable String reason,
            boolean check) {
        Auction auction = Permission.ofCoordinator(actor, venue.auction(id), AuctionState.values());
        if (!auction.rulebook().isTwoSided()) {
            throw new RefusedException(
                    Code.NOT_ALLOWED,
                    Phrase.of("vendors.twoSidedOnly", "only a two-sided auction is priced by vendors"));
        }
        Permission.inState(auction, AuctionState.ALLOCATED);
        if (buy.size() != 2
                || sell.size() != 2
                || !Stream.concat(buy.stream(), sell.stream())
                        .allMatch(price -> Decimals.fits(price, 12)
                                && price.signum() > 0
                                && price.compareTo(Decimals.MAX_LEVEL) < 0)) {
            throw new RefusedException(
                    Code.BAD_VALUE, Phrase.of("vendors.prices", "buy, sell: give two prices above zero for each side"));
        }
        if (auction.isPriced() && (reason == null || reason.isBlank())) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    "reason",
                    Phrase.of(
                            "vendors.entered",
                            "auction {auction} has its prices, and its allocation reports have gone out; give a reason to correct them",
                            id));
        }
        List<Fault> doubts = Plausibility.ofVendorPrices(buy, sell);
        refuseIf(check, doubts);
        venue.emit(new Event.VendorPricesEntered(id, List.copyOf(buy), List.copyOf(sell)));
        if (auction.isPriced() || !auction.corrections().isEmpty()) {
            venue.mending()
                    .reprice(
                            auction,
                            Correction.Kind.VENDOR_PRICES,
                            actor.participant(),
                            requireNonNullElse(reason, ""));
        } else {
            price(auction);
        }
        return doubts;
    }

    /** Gives an auction that waits for an input the figures that are known by now. */
    void price(Auction auction) {
        if (auction.state() != AuctionState.ALLOCATED || auction.isPriced()) {
            return;
        }
        if (!auction.corrections().isEmpty()) {
            venue.mending().repriceFromSeries(auction);
            return;
        }
        Figures figures = figures(auction);
        if (!figures.equals(requireNonNull(auction.awards()).figures())) {
            venue.emit(new Event.Priced(auction.id(), figures));
        }
    }

    Figures figures(Auction auction) {
        if (!auction.rulebook().isTwoSided()) {
            return Figures.primary(auction, requireNonNull(auction.awards()).allocation(), venue.registry());
        }
        Event.VendorPricesEntered prices = auction.life().vendorPrices;
        return prices == null ? Figures.UNKNOWN : Figures.vendors(prices.buy(), prices.sell());
    }

    /** Shares a member's award among accounts, in place of any earlier split. Returns false if it is that same split again. */
    public boolean split(String member, String id, long folio, String splitId, List<Split.Share> shares) {
        Auction auction = venue.auction(id);
        Award award = auction.award(folio)
                .filter(won -> won.participant().equals(member)
                        || auction.bid(folio)
                                .filter(bid -> bid.origin().house().equals(member)
                                        && !bid.origin().channel().isDesk())
                                .isPresent())
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND,
                        Phrase.of(
                                "split.noAward",
                                "{member} has no award of folio {folio} in auction {auction}",
                                member,
                                folio,
                                id)));
        Split standing = award.split();
        if (standing != null
                && standing.id().equals(splitId)
                && standing.shares().equals(shares)) {
            return false;
        }
        if (award.paid() || award.titles() == 0) {
            throw new RefusedException(
                    Code.WRONG_STATE, Phrase.of("split.settled", "the award's settlement has been recorded"));
        }
        if (shares.size() > MAX_ACCOUNTS
                || shares.stream()
                                .map(Split.Share::account)
                                .filter(Ids::isValid)
                                .distinct()
                                .count()
                        != shares.size()) {
            throw new RefusedException(
                    Code.BAD_SPLIT,
                    Phrase.of("split.accounts", "name each account once, and at most {most} of them", MAX_ACCOUNTS));
        }
        if (shares.stream().anyMatch(share -> share.titles() <= 0 || share.titles() > award.titles())
                || shares.stream()
                                .map(share -> BigInteger.valueOf(share.titles()))
                                .reduce(BigInteger.ZERO, BigInteger::add)
                                .compareTo(BigInteger.valueOf(award.titles()))
                        != 0) {
            throw new RefusedException(
                    Code.BAD_SPLIT,
                    Phrase.of(
                            "split.sum",
                            "the accounts take whole titles that sum to the award's {titles:amount}",
                            award.titles()));
        }
        Split before = requireNonNull(auction.awards()).history().lastSplit(folio);
        venue.emit(new Event.AwardSplit(
                id,
                folio,
                new Split(
                        splitId,
                        before == null ? 1 : before.version() + 1,
                        List.copyOf(shares),
                        standing == null ? null : standing.id())));
        return true;
    }

    public void recordSettled(Actor actor, String id, long folio) {
        unsettled(actor, id, folio);
        venue.emit(new Event.AwardSettled(id, folio, 0));
    }

    /** Rescinds the titles that were not paid, by default all, and may bar the participant (Circular 5/2012, art. 19). */
    public void recordDefault(Actor actor, String id, long folio, @Nullable Long unpaidTitles, boolean bar) {
        recordDefault(actor, id, folio, unpaidTitles, bar, "");
    }

    public void recordDefault(
            Actor actor, String id, long folio, @Nullable Long unpaidTitles, boolean bar, String reason) {
        Award award = unsettled(actor, id, folio);
        long unpaid = unpaidTitles == null ? award.titles() : unpaidTitles;
        if (unpaid <= 0 || unpaid > award.titles()) {
            throw new RefusedException(
                    Code.BAD_VALUE,
                    "unpaid",
                    Phrase.of("default.titles", "unpaid: give from 1 to {titles:amount} titles", award.titles()));
        }
        venue.emit(new Event.AwardSettled(id, folio, unpaid));
        venue.mending().defaulted(venue.auction(id), award, unpaid, bar, reason);
    }

    private Award unsettled(Actor actor, String id, long folio) {
        Award award = award(Permission.ofCoordinator(actor, venue.auction(id), AuctionState.ALLOCATED), folio);
        if (award.unpaid() != null) {
            throw new RefusedException(
                    Code.WRONG_STATE, Phrase.of("award.recorded", "the award's settlement has already been recorded"));
        }
        if (award.net() == null) {
            throw new RefusedException(
                    Code.WRONG_STATE, Phrase.of("award.unpriced", "the award's settlement figures are not known yet"));
        }
        return award;
    }

    static Award award(Auction auction, long folio) {
        return auction.award(folio)
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND,
                        Phrase.of(
                                "award.notFound",
                                "auction {auction} has no award of folio {folio}",
                                auction.id(),
                                folio)));
    }
}
