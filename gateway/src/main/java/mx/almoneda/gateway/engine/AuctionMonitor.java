package mx.almoneda.gateway.engine;

import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Event;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.SuspendedBy;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.journal.Ledger;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.store.Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the gauges of auctions, and logs what needs a person. */
final class AuctionMonitor implements Outlet {
    private static final Logger LOG = LoggerFactory.getLogger(AuctionMonitor.class);

    private final Ledger ledger;
    private final Metrics metrics;
    private final Store store;
    private Map<String, Long> endedByState = Map.of();

    AuctionMonitor(Ledger ledger, Store store, Metrics metrics) {
        this.ledger = ledger;
        this.metrics = metrics;
        this.store = store;
        recount();
    }

    /** Most auctions that have ended are not in memory, so their counts begin from the directory's. */
    private void recount() {
        endedByState = new HashMap<>(store.reader().auctionsByState());
        EnumSet.range(AuctionState.ALLOCATED, AuctionState.CANCELLED)
                .forEach(state -> metrics.auctions(state, endedByState.getOrDefault(Words.of(state), 0L)));
    }

    @Override
    public void happened(Object what) {
        if (what instanceof Event.Decided || what instanceof Event.Cancelled) {
            count(ledger.venue().auction(((Event.OfAuction) what).auction()).state(), 1);
        } else if (what instanceof Event.Corrected corrected
                && corrected.correction().kind() == Correction.Kind.ANNULMENT) {
            recount();
        } else if (what instanceof Event.Suspended suspended && suspended.by() == SuspendedBy.OUTAGE) {
            LOG.warn(
                    "auction {} is suspended, since no bids were taken for part of its last minute",
                    suspended.auction());
        } else if (what instanceof Event.DecisionOverdue overdue) {
            LOG.warn("the decision of auction {} is overdue", overdue.auction());
        } else if (what instanceof Event.OutageNoted outage) {
            LOG.warn(
                    "an outage from {} to {} overlapped the window of auction {}",
                    MexicoCity.format(outage.from()),
                    MexicoCity.format(outage.to()),
                    outage.auction());
        }
    }

    private void count(AuctionState state, long more) {
        metrics.auctions(state, endedByState.merge(Words.of(state), more, Long::sum));
    }

    @Override
    public void tick() {

        Collection<Auction> live = ledger.venue().liveAuctions();
        for (AuctionState state : EnumSet.range(AuctionState.ANNOUNCED, AuctionState.CLOSED)) {
            metrics.auctions(
                    state,
                    live.stream().filter(auction -> auction.state() == state).count());
        }
        metrics.set(
                Metrics.Level.OVERDUE_DECISIONS,
                live.stream().filter(Auction::isOverdue).count());
        metrics.set(
                Metrics.Level.OUTAGE_SUSPENSIONS,
                live.stream()
                        .filter(auction -> auction.state() == AuctionState.SUSPENDED
                                && auction.status().suspendedBy() == SuspendedBy.OUTAGE)
                        .count());
        metrics.set(
                Metrics.Level.UNPRICED_AUCTIONS,
                ledger.venue().offerings().stream()
                        .flatMap(offering -> offering.auctions().stream())
                        .filter(auction -> auction.state() == AuctionState.ALLOCATED && !auction.isPriced())
                        .count());
        metrics.set(Metrics.Level.REPORT_QUEUE, ledger.nextReports().size());
    }
}
