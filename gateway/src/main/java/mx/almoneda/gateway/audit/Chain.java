package mx.almoneda.gateway.audit;

import java.util.Arrays;
import java.util.Optional;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.HashChain;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.SnapshotRow;
import mx.almoneda.gateway.store.StoreReader;
import org.jspecify.annotations.Nullable;

/** Follows the hash chain from its start, and names the first record at which it breaks. */
final class Chain {
    private final StoreReader store;
    private final HashChain hashes = new HashChain();

    private ChainHead head = ChainHead.START;
    private @Nullable Phrase fault;

    Chain(StoreReader store) {
        this.store = store;
    }

    ChainHead head() {
        return head;
    }

    /** Says whether this is the record that comes next. */
    boolean takes(JournalRow row) {
        fault = objection(row);
        if (fault == null) {
            head = ChainHead.of(row);
        }
        return fault == null;
    }

    private @Nullable Phrase objection(JournalRow row) {
        long due = head.seq() + 1;
        boolean follows = Arrays.equals(row.previous(), head.bytes());
        if (row.seq() != due || !follows) {
            return misplaced(row, due);
        }
        return hashes.isIntact(row) ? null : altered(due);
    }

    private static Phrase altered(long record) {
        return Phrase.of("verify.altered", "record {record} was altered", record);
    }

    private Phrase misplaced(JournalRow row, long due) {
        Optional<Long> place = store.placeAfter(head.bytes());
        if (place.isPresent()) {
            return Phrase.of(
                    "verify.reordered", "record {record} was reordered: it stands at {place}", due, place.get());
        }
        if (row.seq() != due) {
            return Phrase.of("verify.dropped", "record {record} was dropped: the next is {next}", due, row.seq());
        }
        if (hashes.isIntact(row) && due > 1) {
            return Phrase.of(
                    "verify.rehashed",
                    "record {record} was altered and hashed again: record {next} follows another",
                    head.seq(),
                    due);
        }
        boolean onlyItsLink = Arrays.equals(
                hashes.link(due, row.stream(), head.bytes(), row.body()).hash(), row.hash());
        return onlyItsLink
                ? altered(due)
                : Phrase.of(
                        "verify.droppedOrAltered",
                        "record {record} was dropped or altered: the one in its place follows another",
                        due);
    }

    /** The break, if there was one, or else whether the journal ends too early. */
    Optional<Phrase> fault() {
        if (fault != null) {
            return Optional.of(fault);
        }
        long promised = Math.max(
                store.promisedJournalSeq(),
                store.snapshot().map(SnapshotRow::journalSeq).orElse(0L));
        return promised <= head.seq()
                ? Optional.empty()
                : Optional.of(Phrase.of(
                        "verify.shortened",
                        "record {record} was dropped: the journal ends at {end}, though it had reached {promised}",
                        head.seq() + 1,
                        head.seq(),
                        promised));
    }
}
