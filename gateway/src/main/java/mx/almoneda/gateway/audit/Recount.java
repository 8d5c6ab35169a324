package mx.almoneda.gateway.audit;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Event;
import mx.almoneda.core.Offering;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.journal.BadRecordException;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.Directory;
import mx.almoneda.gateway.journal.Entry;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.Journal;
import mx.almoneda.gateway.journal.Ledger;
import mx.almoneda.gateway.journal.Replay;
import mx.almoneda.gateway.journal.StoredNotice;
import mx.almoneda.gateway.proofs.seal.SealedBook;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.SnapshotRow;
import mx.almoneda.gateway.store.StoreException;
import mx.almoneda.gateway.store.StoreReader;

/** Replays the journal from its start, recomputing each outcome, and holds the snapshot and the directory against it. */
final class Recount {
    private static final int MAX_FAULTS = 20;
    /** Finished notices stay for a while, since splits and settlements come in runs. */
    private static final int FINISHED_NOTICES_KEPT = 32;

    private static final int FINISHED_BIDS_KEPT = 50_000;

    private final StoreReader store;
    private final List<Phrase> faults;
    private final Optional<SnapshotRow> snapshot;
    private final Ledger ledger = new Ledger(event -> {});
    private final Venue venue = ledger.venue();
    /** The finished notices in memory, least lately used first. */
    private final Set<Offering> finished = new LinkedHashSet<>();
    /** A line is only wrong if it still differs after the auction's last event. */
    private final Set<String> misListed = new LinkedHashSet<>();

    private EntryReader reader = new EntryReader();
    private boolean lost;
    private long auctions;
    private long bids;
    private long allocations;
    private long pricings;
    private long corrections;

    Recount(StoreReader store, List<Phrase> faults) {
        this.store = store;
        this.faults = faults;
        snapshot = store.snapshot();
    }

    void take(JournalRow row) {
        if (lost) {
            return;
        }
        try {
            List<Entry> entries = reader.read(row.body());
            bringBack(row, entries.get(0));
            entries.forEach(entry -> replay(row, entry));
            ledger.indexOf(row.stream()).add(row.seq(), entries);
            snapshot.filter(taken -> taken.journalSeq() == row.seq()).ifPresent(taken -> checkSnapshot(taken, row));
            if (!(entries.get(entries.size() - 1).what() instanceof Event.BidEntered)) {
                releaseFinished();
            }
        } catch (RuntimeException e) {
            if (e instanceof StoreException && e.getCause() != null) {
                throw e;
            }
            lost = true;
            fault(
                    e instanceof BadRecordException || e instanceof StoreException
                            ? Phrase.of(
                                    "verify.unreadable",
                                    "record {record} cannot be replayed: {why}",
                                    row.seq(),
                                    String.valueOf(e.getMessage()))
                            : Phrase.of(
                                    "verify.unfit",
                                    "record {record} cannot be replayed: it does not fit the records before it",
                                    row.seq()));
        }
    }

    private void bringBack(JournalRow row, Entry first) {
        if (row.stream().equals(Journal.VENUE) || first.what() instanceof Event.NoticePublished) {
            return;
        }
        if (venue.findOffering(row.stream()).isEmpty()) {
            ledger.adopt(StoredNotice.read(store, row.stream(), row.seq() - 1));
        }
        // The record may bring it to life again. If not, it goes back in as the most lately used.
        finished.remove(venue.findOffering(row.stream()).orElseThrow());
    }

    private void replay(JournalRow row, Entry entry) {
        if (entry.what() instanceof Event event) {
            if (!ledger.streamOf(event).equals(row.stream())) {
                fault(Phrase.of("verify.misfiled", "record {record} is filed under the wrong notice", row.seq()));
            }
            recompute(row, event);
        }
        ledger.replay(entry);
    }

    private void recompute(JournalRow row, Event event) {
        bids += event instanceof Event.BidEntered ? 1 : 0;
        allocations += event instanceof Event.Decided ? 1 : 0;
        pricings += event instanceof Event.Priced ? 1 : 0;
        corrections += event instanceof Event.Corrected ? 1 : 0;
        auctions += event instanceof Event.NoticePublished published
                ? published.notice().auctions().size()
                : 0;
        if (event instanceof Event.Sealed seal && !SealedBook.holds(seal, venue.auction(seal.auction()))) {
            fault(Phrase.of(
                    "proof.wrongSeal",
                    "record {record} holds a seal of auction {auction} that its bids do not give",
                    row.seq(),
                    seal.auction()));
        }
        if (!venue.recomputes(event)) {
            fault(Phrase.of(
                    "verify.notByTheRules",
                    "record {record} holds {outcome} of auction {auction} that the rules do not give",
                    row.seq(),
                    outcome(event),
                    ((Event.OfAuction) event).auction()));
        }
    }

    private static Phrase outcome(Event event) {
        if (event instanceof Event.Corrected) {
            return Phrase.of("verify.correction", "a correction");
        }
        if (event instanceof Event.TakeUpOffered) {
            return Phrase.of("verify.offer", "a take-up offer");
        }
        if (event instanceof Event.OptionExercised) {
            return Phrase.of("verify.option", "an option's purchase");
        }
        return event instanceof Event.Decided
                ? Phrase.of("verify.allocation", "an allocation")
                : Phrase.of("verify.pricing", "a pricing");
    }

    private void checkSnapshot(SnapshotRow taken, JournalRow row) {
        boolean agrees;
        try {
            List<Entry> entries = reader.read(taken.body());
            boolean counted = entries.stream()
                    .anyMatch(entry -> entry.what() instanceof Fact.Live live && live.records() != null);
            agrees = Arrays.equals(taken.hash(), row.hash())
                    && entries.stream().noneMatch(entry -> entry.at().isBefore(venue.now()))
                    && contents(entries, counted)
                            .equals(contents(
                                    reader.read(Replay.snapshotOf(ledger, ChainHead.of(row))
                                            .body()),
                                    counted));
        } catch (BadRecordException e) {
            agrees = false;
        }
        if (!agrees) {
            fault(Phrase.of(
                    "verify.snapshot",
                    "the snapshot is not the state that the journal gives at record {record}",
                    row.seq()));
        }
    }

    /** In no order, which a restart may change. */
    private static Map<Object, Long> contents(List<Entry> entries, boolean counted) {
        return entries.stream()
                .map(entry -> entry.what() instanceof Fact.Live live
                        ? new Fact.Live(live.notices().stream().sorted().toList(), counted ? live.records() : null)
                        : entry.what())
                .collect(Collectors.groupingBy(what -> what, Collectors.counting()));
    }

    private void releaseFinished() {
        venue.offerings().stream()
                .filter(offering -> !finished.contains(offering) && !ledger.isLive(offering))
                .toList()
                .forEach(finished::add);
        while (finished.size() > FINISHED_NOTICES_KEPT
                || (finished.size() > 1 && finishedBids() > FINISHED_BIDS_KEPT)) {
            Offering oldest = finished.iterator().next();
            checkDirectory(oldest);
            ledger.release(oldest);
            finished.remove(oldest);
            // A reader remembers every name that it has met.
            reader = new EntryReader();
        }
    }

    private long finishedBids() {
        return finished.stream()
                .flatMap(offering -> offering.auctions().stream())
                .mapToLong(auction -> auction.bids().size())
                .sum();
    }

    private void checkDirectory(Offering offering) {
        for (Auction auction : offering.auctions()) {
            if (store.auction(auction.id())
                    .filter(row -> Directory.agrees(row, auction))
                    .isPresent()) {
                misListed.remove(auction.id());
            } else {
                misListed.add(auction.id());
            }
        }
    }

    void finish() {
        if (lost) {
            return;
        }
        if (snapshot.filter(taken -> taken.journalSeq() < 1).isPresent()) {
            fault(Phrase.of("verify.snapshotOfNothing", "the snapshot names no record"));
        }
        venue.offerings().forEach(this::checkDirectory);
        misListed.forEach(auction -> fault(Phrase.of(
                "verify.misListed",
                "the directory's line for auction {auction} is not what the journal gives",
                auction)));
        long listed = store.auctionsByState().values().stream()
                .mapToLong(Long::longValue)
                .sum();
        if (listed != auctions) {
            fault(Phrase.of(
                    "verify.directory",
                    "the directory lists {listed} auctions, and the journal has {auctions}",
                    listed,
                    auctions));
        }
    }

    private void fault(Phrase what) {
        if (faults.size() < MAX_FAULTS) {
            faults.add(what);
        }
    }

    Verification report(ChainHead head, List<Phrase> found, boolean mistyped) {
        return new Verification(head, bids, allocations, pricings, corrections, List.copyOf(found), mistyped);
    }
}
