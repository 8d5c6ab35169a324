package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The awards that still use credit lines: until their settlement is recorded, or its date has passed. It outlives their notices in memory. */
final class UnpaidAwards {
    private final Map<String, Event.Unsettled> byAuction = new LinkedHashMap<>();

    BigDecimal of(String coordinator, String participant, Currency currency, LocalDate today) {
        BigDecimal owed = BigDecimal.ZERO;
        for (Event.Unsettled one : byAuction.values()) {
            if (one.currency() == currency
                    && !today.isAfter(one.settles())
                    && one.coordinator().equals(coordinator)) {
                owed = owed.add(one.owed().getOrDefault(participant, BigDecimal.ZERO));
            }
        }
        return owed;
    }

    /** A notice stored in format 1 is left out: its snapshots hold no such entry, and must still equal the journal. */
    void update(Auction auction, LocalDate today) {
        Awards awards = auction.awards();
        if (awards == null || auction.notice().pinned() == null) {
            return;
        }
        Map<String, BigDecimal> owed = new TreeMap<>();
        if (auction.state() == AuctionState.ALLOCATED) {
            awards.unsettled()
                    .forEach((participant, sum) ->
                            owed.put(participant, auction.terms().face(sum.value())));
            owed.values().removeIf(amount -> amount.signum() == 0);
        }
        remember(new Event.Unsettled(
                auction.id(),
                auction.notice().coordinator(),
                auction.terms().instrument().currency(),
                auction.window().settles(),
                owed));
        byAuction.values().removeIf(one -> one.owed().isEmpty() || today.isAfter(one.settles()));
    }

    void remember(Event.Unsettled unsettled) {
        byAuction.put(unsettled.auction(), unsettled);
    }

    void snapshot(List<Event> into) {
        into.addAll(byAuction.values());
    }
}
