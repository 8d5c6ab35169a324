package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** No bidder may ask for more than 60% of all that a government notice offers (Circular 5/2012, art. 7). */
final class GovernmentCap {
    private static final BigDecimal SHARE = new BigDecimal("0.6");

    private GovernmentCap() {}

    /** Refuses so much more demand if it would pass the cap. The text tells nothing of what the group has bid. */
    static @Nullable Refusal check(Auction auction, Participant bidder, long more, Registry registry) {
        if (auction.rulebook().market() != Rulebook.Market.GOVERNMENT) {
            return null;
        }
        String group =
                auction.rulebook().has(Rulebook.Clause.GROUP_CAP) && bidder.isBankOrBroker() ? bidder.group() : null;
        Set<String> sharers = group == null ? Set.of(bidder.id()) : registry.banksAndBrokersOf(group);
        long offered = 0;
        BigDecimal asked = BigDecimal.valueOf(more);
        for (Auction part : auction.offering().auctions()) {
            // Pesos and UDIs cannot be added, so a notice that offers both has a cap in each.
            if (part.terms().instrument().currency()
                    != auction.terms().instrument().currency()) {
                continue;
            }
            offered += part.terms().amount();
            for (String sharer : part.state() == AuctionState.CANCELLED ? Set.<String>of() : sharers) {
                asked = asked.add(part.book().of(sharer).demand.value());
            }
        }
        BigDecimal cap = SHARE.multiply(BigDecimal.valueOf(offered));
        return asked.compareTo(cap) <= 0
                ? null
                : new Refusal(
                        Code.OVER_CAP,
                        (group == null ? "a bidder's bids" : "the bids of a group's banks and brokers")
                                + " across this notice may not pass 60% of it, which is "
                                + auction.terms().describe(cap.longValue()));
    }
}
