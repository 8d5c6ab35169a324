package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The share of all that a notice offers for which one bidder may ask: 60% of a government notice (Circular 5/2012,
 * art. 7), or a house's own figure. Cancelled auctions count on neither side.
 */
final class NoticeCap {
    private final Auction auction;
    private final boolean shared;
    private final BigDecimal percent;
    private final BigDecimal cap;
    private final BigDecimal asked;

    NoticeCap(Auction auction, Participant bidder, Registry registry, Holdings holdings) {
        this.auction = auction;
        this.percent = requireNonNull(auction.rules().cap());
        String group =
                auction.rules().has(Rulebook.Clause.GROUP_CAP) && bidder.isBankOrBroker() ? bidder.group() : null;
        this.shared = group != null;
        Set<String> sharers = group == null ? Set.of(bidder.id()) : registry.banksAndBrokersOf(group);
        Linked linked = auction.notice().linked();
        long offered = 0;
        BigDecimal sum = BigDecimal.ZERO;
        for (Auction part : auction.offering().auctions()) {
            // Pesos and UDIs cannot be added, so a notice that offers both has a cap in each, unless it links them at a
            // value.
            boolean alike = part.terms().instrument().currency()
                    == auction.terms().instrument().currency();
            if (part.state() != AuctionState.CANCELLED && (alike || linked != null)) {
                offered += part.terms().amount();
                for (String sharer : sharers) {
                    sum = sum.add(counted(part, holdings.of(part, sharer).demand.value()));
                }
            }
        }
        this.asked = sum;
        this.cap = percent.multiply(BigDecimal.valueOf(linked == null ? offered : linked.amount()))
                .movePointLeft(2);
    }

    private static BigDecimal counted(Auction part, BigDecimal amount) {
        Linked linked = part.notice().linked();
        return linked == null ? amount : linked.pesos(part.terms(), amount);
    }

    /** In the auction's own currency. */
    BigDecimal room() {
        return cap.subtract(asked).divide(counted(auction, BigDecimal.ONE), 0, RoundingMode.FLOOR);
    }

    /** Refuses so much more demand if it would pass the cap. The text tells nothing of what the group has bid. */
    @Nullable
    Refusal check(long more) {
        if (more <= 0 || asked.add(counted(auction, BigDecimal.valueOf(more))).compareTo(cap) <= 0) {
            return null;
        }
        Phrase most = auction.notice().linked() == null
                ? auction.terms().describe(cap.longValue())
                : Currency.MXN.describe(cap.longValue());
        return new Refusal(
                Code.OVER_CAP,
                "amount",
                shared
                        ? Phrase.of(
                                "bid.overGroupCap",
                                "the bids of a group's banks and brokers across this notice may not pass {percent}% of it, which is {cap}",
                                percent,
                                most)
                        : Phrase.of(
                                "bid.overCap",
                                "a bidder's bids across this notice may not pass {percent}% of it, which is {cap}",
                                percent,
                                most));
    }
}
