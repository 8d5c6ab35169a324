package mx.almoneda.gateway.audit;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.LongStream;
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
    private final Deque<ChainHead> published = new ArrayDeque<>();
    private ChainHead head = ChainHead.START;
    private @Nullable String fault;

    Chain(StoreReader store, Collection<ChainHead> heads) {
        this.store = store;
        heads.stream().sorted(Comparator.comparingLong(ChainHead::seq)).forEach(published::add);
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

    private @Nullable String objection(JournalRow row) {
        long due = head.seq() + 1;
        boolean follows = Arrays.equals(row.previous(), head.bytes());
        if (row.seq() != due || !follows) {
            return misplaced(row, due);
        }
        if (!hashes.isIntact(row)) {
            return "record " + due + " was altered";
        }
        while (!published.isEmpty() && published.element().seq() == due) {
            if (!published.remove().equals(ChainHead.of(row))) {
                return "record " + due + " is not the one that was published: it, or one before it, was rewritten";
            }
        }
        return null;
    }

    private String misplaced(JournalRow row, long due) {
        Optional<Long> place = store.placeAfter(head.bytes());
        if (place.isPresent()) {
            return "record " + due + " was reordered: it stands at " + place.get();
        }
        if (row.seq() != due) {
            return "record " + due + " was dropped: the next is " + row.seq();
        }
        if (hashes.isIntact(row) && due > 1) {
            return "record " + head.seq() + " was altered and hashed again: record " + due + " follows another";
        }
        boolean onlyItsLink = Arrays.equals(
                hashes.link(due, row.stream(), head.bytes(), row.body()).hash(), row.hash());
        return "record " + due
                + (onlyItsLink ? " was altered" : " was dropped or altered: the one in its place follows another");
    }

    /** The break, if there was one, or else whether the journal ends too early. */
    Optional<String> fault() {
        if (fault != null) {
            return Optional.of(fault);
        }
        long promised = LongStream.of(
                        store.promisedJournalSeq(),
                        store.snapshot().map(SnapshotRow::journalSeq).orElse(0L),
                        published.isEmpty() ? 0 : published.getLast().seq())
                .max()
                .orElseThrow();
        return promised <= head.seq()
                ? Optional.empty()
                : Optional.of("record " + (head.seq() + 1) + " was dropped: the journal ends at " + head.seq()
                        + ", though it had reached " + promised);
    }
}
