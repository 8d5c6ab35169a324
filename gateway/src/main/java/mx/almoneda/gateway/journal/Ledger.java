package mx.almoneda.gateway.journal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import mx.almoneda.core.Event;
import mx.almoneda.core.Offering;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.Custody;

/** All the state that the journal gives: the venue, the accounts, and the reports that are still going out. */
public final class Ledger {
    private final Venue venue;
    private final Accounts accounts = new Accounts();
    private final Map<String, Map<Fact.Reports, Fact.Reported>> reporting = new LinkedHashMap<>();
    private final Map<String, ChainHead> decidedAt = new HashMap<>();
    private final Map<String, StreamIndex> streams = new HashMap<>();

    /** The listener gets the venue's new events; replayed ones pass it by. */
    public Ledger(Consumer<Event> listener) {
        venue = new Venue(listener);
        venue.bidding().leaveRefusalsToHost();
        venue.bidding()
                .restrictAgents(participant -> accounts.custody(participant).map(Custody::desks));
    }

    public Venue venue() {
        return venue;
    }

    public Accounts accounts() {
        return accounts;
    }

    /** The record that holds each decision of the notices in memory. */
    public Map<String, ChainHead> decidedAt() {
        return decidedAt;
    }

    /** The index of a stream that is in memory. */
    public StreamIndex indexOf(String stream) {
        return streams.computeIfAbsent(stream, none -> new StreamIndex());
    }

    /** Takes in a notice that was read back. */
    public void adopt(StoredNotice notice) {
        venue.adopt(notice.offering());
        decidedAt.putAll(notice.decidedAt());
        streams.put(notice.offering().notice().id(), notice.index());
    }

    /** Lets a finished notice leave memory. */
    public void release(Offering offering) {
        venue.release(offering);
        offering.auctions().forEach(auction -> decidedAt.remove(auction.id()));
        streams.remove(offering.notice().id());
    }

    public boolean isReporting() {
        return !reporting.isEmpty();
    }

    /** For each auction with reports still to go, the earliest kind and how far it has come. */
    public List<Fact.Reported> nextReports() {
        return reporting.keySet().stream()
                .map(auction -> reportsOf(auction).get(0))
                .toList();
    }

    /** The reports of an auction that have not all gone out, in the order in which they go. */
    public List<Fact.Reported> reportsOf(String auction) {
        return List.copyOf(reporting.getOrDefault(auction, Map.of()).values());
    }

    /** Whether a restart needs the notice: it can still change by itself, or it still owes reports. */
    public boolean isLive(Offering offering) {
        return !offering.isFinished()
                || offering.auctions().stream().anyMatch(auction -> reporting.containsKey(auction.id()));
    }

    /** The stream in which an event belongs. */
    public String streamOf(Event event) {
        if (event instanceof Event.NoticePublished published) {
            return published.notice().id();
        }
        String auction = event instanceof Event.OfAuction of ? of.auction() : null;
        if (event instanceof Event.BidRefused refused) {
            auction = refused.bid().auction();
        }
        return auction == null ? Journal.VENUE : venue.auction(auction).notice().id();
    }

    public void replay(Entry entry) {
        if (entry.what() instanceof Event event) {
            venue.replay(entry.at(), event);
            owe(event);
        } else {
            apply((Fact) entry.what());
        }
    }

    /** Notes the reports that an event, already applied, owes to a whole book. */
    public void owe(Event event) {
        if (event instanceof Event.Closed closed
                && venue.auction(closed.auction()).rulebook().changes() == Rulebook.Changes.WHILE_PENDING) {
            apply(new Fact.Reported(closed.auction(), Fact.Reports.MADE_FIRM, 0));
        } else if (event instanceof Event.Decided || event instanceof Event.Cancelled) {
            apply(new Fact.Reported(((Event.OfAuction) event).auction(), Fact.Reports.OUTCOME, 0));
        } else if (event instanceof Event.Priced priced && priced.figures().complete()) {
            apply(new Fact.Reported(priced.auction(), Fact.Reports.ALLOCATION, 0));
        } else if (event instanceof Event.Corrected corrected
                && !reporting.getOrDefault(corrected.auction(), Map.of()).containsKey(Fact.Reports.CORRECTION)) {
            // A run that is under way goes on to the corrections after its own.
            apply(new Fact.Reported(
                    corrected.auction(),
                    Fact.Reports.CORRECTION,
                    0,
                    corrected.correction().number()));
        }
    }

    public void apply(Fact fact) {
        AccessFacts.apply(fact, accounts);
        if (fact instanceof Fact.Reported reported) {
            Map<Fact.Reports, Fact.Reported> runs =
                    reporting.computeIfAbsent(reported.auction(), auction -> new EnumMap<>(Fact.Reports.class));
            runs.compute(reported.kind(), (kind, before) -> reported.next() < 0 ? null : reported);
            reporting.remove(reported.auction(), Map.of());
        }
    }

    /** The events and facts that stand for the whole journal so far, once the live notices are loaded. */
    public List<Object> snapshot() {
        List<Object> all = new ArrayList<>();
        Map<String, Long> records = new LinkedHashMap<>();
        venue.offerings().stream()
                .filter(this::isLive)
                .map(offering -> offering.notice().id())
                .forEach(notice -> records.put(notice, indexOf(notice).records()));
        all.add(new Fact.Live(List.copyOf(records.keySet()), records));
        all.addAll(venue.snapshot());
        AccessFacts.snapshot(accounts, all);
        reporting.keySet().forEach(auction -> all.addAll(reportsOf(auction)));
        return all;
    }
}
