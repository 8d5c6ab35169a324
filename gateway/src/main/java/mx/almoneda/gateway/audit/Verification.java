package mx.almoneda.gateway.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.store.StoreReader;

/**
 * What a reading of a whole store found. No fault quotes a bid, so it may be shown while bids are sealed.
 *
 * @param head the last record up to which the hash chain holds
 * @param allocations the decisions that were recomputed
 * @param pricings the settlement figures that were recomputed
 * @param corrections the changes to awards that were recomputed
 * @param findings what is wrong; if the chain is broken, the first record at which it is
 * @param mistyped whether the store is sound, and all that is wrong is how the published heads were copied
 */
public record Verification(
        ChainHead head,
        long bids,
        long allocations,
        long pricings,
        long corrections,
        List<Phrase> findings,
        boolean mistyped) {
    public static Verification of(StoreReader store) {
        return of(store, List.of());
    }

    /** Reads the store as of one commit, and changes nothing. Each head that was published must still be in its chain. */
    public static Verification of(StoreReader store, Collection<ChainHead> published) {
        Chain chain = new Chain(store);
        List<String> altered = store.alteredRows();
        if (!altered.isEmpty()) {
            // Nothing can be recomputed from rows that do not decrypt.
            store.journalWhileIntact(chain::takes);
            return new Verification(chain.head(), 0, 0, 0, 0, ofStore(altered), false);
        }
        PublishedHeads heads = new PublishedHeads(published);
        List<Phrase> faults = new ArrayList<>();
        Recount recount = new Recount(store, faults);
        store.journalAfter(Long.MIN_VALUE, row -> {
            if (!chain.takes(row)) {
                return false;
            }
            heads.pass(chain.head());
            recount.take(row);
            return true;
        });
        Optional<Phrase> broken = chain.fault();
        if (broken.isPresent()) {
            // Whatever else differs follows from this.
            return recount.report(chain.head(), List.of(broken.get()), false);
        }
        recount.finish();
        faults.addAll(0, heads.missingFrom(chain.head()));
        faults.addAll(ofStore(store.indexFaults()));
        boolean mistyped = faults.isEmpty() && !heads.slips().isEmpty();
        faults.addAll(heads.slips());
        return recount.report(chain.head(), faults, mistyped);
    }

    private static List<Phrase> ofStore(List<String> faults) {
        return faults.stream()
                .map(fault -> Phrase.of("verify.store", "{fault}", fault))
                .toList();
    }

    /** The same report, beginning with faults that were found elsewhere. */
    Verification after(List<String> earlier) {
        return new Verification(
                head,
                bids,
                allocations,
                pricings,
                corrections,
                Stream.concat(ofStore(earlier).stream(), findings.stream()).toList(),
                mistyped && earlier.isEmpty());
    }

    public List<String> faults() {
        return findings.stream().map(Phrase::text).toList();
    }

    public boolean holds() {
        return findings.isEmpty();
    }

    /** The report as a person reads it. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        faults().forEach(fault ->
                lines.add((mistyped ? "check your typing: " : "fault: ") + fault.replaceAll("\\p{Cc}+", " ")));
        if (!holds() && !mistyped) {
            lines.add("chained up to " + head);
            return lines;
        }
        lines.add("verified " + head.seq() + " records: " + bids + " bids, " + allocations + " allocations and "
                + pricings + " pricings recomputed"
                + (corrections == 0 ? "" : ", and " + corrections + " corrections"));
        lines.add("head " + head);
        return lines;
    }
}
