package mx.almoneda.core;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bids in the books that one sender may see, with a sheet's rows added. The books themselves are not touched. */
final class SheetHoldings implements Holdings {
    private record Key(Auction auction, String participant) {}

    private final @Nullable Origin sender;
    private final Map<Key, Tally> tallies = new HashMap<>();

    /** With no sender, every bid counts. */
    SheetHoldings(@Nullable Origin sender) {
        this.sender = sender;
    }

    void add(Auction auction, Bid bid) {
        of(auction, bid.participant()).count(bid, auction.demand(bid), 1);
    }

    @Override
    public Tally of(Auction auction, String participant) {
        return tallies.computeIfAbsent(new Key(auction, participant), key -> visible(auction, participant));
    }

    /** Only a participant itself knows all that it has bid and won. A desk or an operator knows what it keyed in. */
    @Override
    public boolean countsAwardsOf(String participant) {
        return sender == null || (!sender.channel().isDesk() && sender.house().equals(participant));
    }

    private Tally visible(Auction auction, String participant) {
        Book.ParticipantBids all = auction.book().of(participant);
        if (sender == null || countsAwardsOf(participant)) {
            return all.tally.copy();
        }
        Tally tally = new Tally();
        for (Bid bid :
                sender.house().equals(participant) ? all.bids : auction.book().enteredForOthersBy(sender.house())) {
            if (bid.participant().equals(participant)
                    && bid.origin().house().equals(sender.house())
                    && bid.origin().channel().isDesk() == sender.channel().isDesk()
                    && !auction.state(bid).isRemoved()
                    && auction.kind(bid) != BidKind.OPTION) {
                tally.count(bid, auction.demand(bid), 1);
            }
        }
        return tally;
    }
}
