package mx.almoneda.gateway.audit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.store.StoreReader;

/**
 * What a reading of a whole store found. No fault quotes a bid, so it may be shown while bids are sealed.
 *
 * @param head the last record up to which the hash chain holds
 * @param allocations the decisions that were recomputed
 * @param pricings the settlement figures that were recomputed
 * @param faults what is wrong; if the chain is broken, the first record at which it is
 */
public record Verification(ChainHead head, long bids, long allocations, long pricings, List<String> faults) {
    public static Verification of(StoreReader store) {
        return of(store, List.of());
    }

    /** Reads the store as of one commit, and changes nothing. Each head that was published must still be in its chain. */
    public static Verification of(StoreReader store, Collection<ChainHead> published) {
        Chain chain = new Chain(store, published);
        List<String> altered = store.alteredRows();
        if (!altered.isEmpty()) {
            // Nothing can be recomputed from rows that do not decrypt.
            store.journalWhileIntact(chain::takes);
            return new Verification(chain.head(), 0, 0, 0, altered);
        }
        List<String> faults = new ArrayList<>();
        Recount recount = new Recount(store, faults);
        store.journalAfter(Long.MIN_VALUE, row -> {
            if (!chain.takes(row)) {
                return false;
            }
            recount.take(row);
            return true;
        });
        Optional<String> broken = chain.fault();
        if (broken.isPresent()) {
            // Whatever else differs follows from this.
            return recount.report(chain.head(), List.of(broken.get()));
        }
        recount.finish();
        faults.addAll(store.indexFaults());
        return recount.report(chain.head(), List.copyOf(faults));
    }

    /** The same report, beginning with faults that were found elsewhere. */
    Verification after(List<String> earlier) {
        return new Verification(
                head,
                bids,
                allocations,
                pricings,
                Stream.concat(earlier.stream(), faults.stream()).toList());
    }

    public boolean holds() {
        return faults.isEmpty();
    }

    /** The report as a person reads it. */
    public List<String> lines() {
        if (!holds()) {
            return Stream.concat(
                            faults.stream().map(fault -> "fault: " + fault.replaceAll("\\p{Cc}+", " ")),
                            Stream.of("chained up to " + head))
                    .toList();
        }
        return List.of(
                "verified " + head.seq() + " records: " + bids + " bids, " + allocations + " allocations and "
                        + pricings + " pricings recomputed",
                "head " + head);
    }
}
