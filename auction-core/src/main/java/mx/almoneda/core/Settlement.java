package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs that settlement waits for, and what becomes of each award. A refused command throws {@link RefusedException}. */
public final class Settlement {
    private static final int MAX_ACCOUNTS = 1000;

    private final Venue venue;

    Settlement(Venue venue) {
        this.venue = venue;
    }

    /** Merges values into a series, and prices the awards that waited for them. Figures already complete never change. */
    public void mergeSeries(Series series, Map<LocalDate, BigDecimal> values) {
        values.forEach((date, value) -> {
            if (!Decimals.isLevel(value)
                    || value.signum() < (series == Series.UDI ? 1 : 0)
                    || (series == Series.FUNDING && value.compareTo(Decimals.HUNDRED) >= 0)) {
                throw new RefusedException(
                        Code.BAD_VALUE,
                        date + ": give "
                                + (series == Series.UDI
                                        ? "pesos per UDI, above zero"
                                        : "a rate in percent, from zero and below 100")
                                + ", of at most 8 decimals");
            }
        });
        venue.emit(new Event.SeriesMerged(series, new TreeMap<>(values)));
        priceAllWaiting();
    }

    /** Prices again whatever still waits, as is needed after a change to the calendar. */
    public void priceAllWaiting() {
        venue.offerings().forEach(offering -> offering.auctions().forEach(this::price));
    }

    /** Takes two vendors' dirty prices for each side, in pesos per title. They are given for the rate, so not before it is known. */
    public void enterVendorPrices(Actor actor, String id, List<BigDecimal> buy, List<BigDecimal> sell) {
        Auction auction = venue.asCoordinator(actor, id, AuctionState.values());
        if (!auction.rulebook().isTwoSided()) {
            throw new RefusedException(Code.NOT_ALLOWED, "only a two-sided auction is priced by vendors");
        }
        Venue.requireState(auction, AuctionState.ALLOCATED);
        if (buy.size() != 2
                || sell.size() != 2
                || !Stream.concat(buy.stream(), sell.stream())
                        .allMatch(price -> Decimals.fits(price, 12)
                                && price.signum() > 0
                                && price.compareTo(Decimals.MAX_LEVEL) < 0)) {
            throw new RefusedException(Code.BAD_VALUE, "buy, sell: give two prices above zero for each side");
        }
        if (auction.isPriced()) {
            throw new RefusedException(
                    Code.WRONG_STATE, "auction " + id + " has its prices, and its allocation reports have gone out");
        }
        venue.emit(new Event.VendorPricesEntered(id, List.copyOf(buy), List.copyOf(sell)));
        price(auction);
    }

    void price(Auction auction) {
        if (auction.state() == AuctionState.ALLOCATED && !auction.isPriced()) {
            Figures figures = figures(auction);
            if (!figures.equals(requireNonNull(auction.awards()).figures())) {
                venue.emit(new Event.Priced(auction.id(), figures));
            }
        }
    }

    Figures figures(Auction auction) {
        if (!auction.rulebook().isTwoSided()) {
            return Figures.primary(auction, requireNonNull(auction.awards()).allocation(), venue.registry());
        }
        Event.VendorPricesEntered prices = auction.vendorPrices();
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
                        Code.NOT_FOUND, member + " has no award of folio " + folio + " in auction " + id));
        Split before = award.split();
        if (before != null && before.id().equals(splitId) && before.shares().equals(shares)) {
            return false;
        }
        if (award.unpaid() != null) {
            throw new RefusedException(Code.WRONG_STATE, "the award's settlement has been recorded");
        }
        if (shares.size() > MAX_ACCOUNTS
                || shares.stream()
                                .map(Split.Share::account)
                                .filter(Ids::isValid)
                                .distinct()
                                .count()
                        != shares.size()) {
            throw new RefusedException(
                    Code.BAD_SPLIT, "name each account once, and at most " + MAX_ACCOUNTS + " of them");
        }
        if (shares.stream().anyMatch(share -> share.titles() <= 0 || share.titles() > award.titles())
                || shares.stream()
                                .map(share -> BigInteger.valueOf(share.titles()))
                                .reduce(BigInteger.ZERO, BigInteger::add)
                                .compareTo(BigInteger.valueOf(award.titles()))
                        != 0) {
            throw new RefusedException(
                    Code.BAD_SPLIT,
                    "the accounts take whole titles that sum to the award's " + Decimals.grouped(award.titles()));
        }
        venue.emit(new Event.AwardSplit(
                id, folio, new Split(splitId, before == null ? 1 : before.version() + 1, List.copyOf(shares))));
        return true;
    }

    public void recordSettled(Actor actor, String id, long folio) {
        unsettled(actor, id, folio);
        venue.emit(new Event.AwardSettled(id, folio, 0));
    }

    /** Rescinds the titles that were not paid, by default all, and may bar the participant (Circular 5/2012, art. 19). */
    public void recordDefault(Actor actor, String id, long folio, @Nullable Long unpaidTitles, boolean bar) {
        Award award = unsettled(actor, id, folio);
        long unpaid = unpaidTitles == null ? award.titles() : unpaidTitles;
        if (unpaid <= 0 || unpaid > award.titles()) {
            throw new RefusedException(
                    Code.BAD_VALUE, "unpaid: give from 1 to " + Decimals.grouped(award.titles()) + " titles");
        }
        venue.emit(new Event.AwardSettled(id, folio, unpaid));
        if (bar) {
            venue.registry().setBar(actor.participant(), award.participant(), true, "defaulted in auction " + id);
        }
    }

    private Award unsettled(Actor actor, String id, long folio) {
        Award award = venue.asCoordinator(actor, id, AuctionState.ALLOCATED)
                .award(folio)
                .orElseThrow(() ->
                        new RefusedException(Code.NOT_FOUND, "auction " + id + " has no award of folio " + folio));
        if (award.unpaid() != null) {
            throw new RefusedException(Code.WRONG_STATE, "the award's settlement has already been recorded");
        }
        if (award.net() == null) {
            throw new RefusedException(Code.WRONG_STATE, "the award's settlement figures are not known yet");
        }
        return award;
    }
}
