package mx.almoneda.gateway.audit;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.json.Spelling;

/** Holds the heads that somebody typed in against the chain, and tells a slip of the hand from another history. */
final class PublishedHeads {
    /**
     * Hashes of different histories differ in some 60 of their 64 digits. Nobody can forge one that comes this near, so such
     * a head was copied wrongly.
     */
    private static final int MOST_SLIPS = 16;

    private final Set<ChainHead> unconfirmed = new LinkedHashSet<>();
    private final Map<Long, List<ChainHead>> byPlace;
    private final Map<String, List<ChainHead>> byHash;
    private final Map<ChainHead, Phrase> slips = new LinkedHashMap<>();

    PublishedHeads(Collection<ChainHead> heads) {
        heads.stream().sorted(Comparator.comparingLong(ChainHead::seq)).forEach(unconfirmed::add);
        byPlace = unconfirmed.stream().collect(Collectors.groupingBy(ChainHead::seq));
        byHash = unconfirmed.stream().collect(Collectors.groupingBy(ChainHead::hash));
    }

    /** Takes the next record of a chain that holds so far. */
    void pass(ChainHead real) {
        for (ChainHead given : byPlace.getOrDefault(real.seq(), List.of())) {
            int edits = Spelling.edits(given.hash(), real.hash());
            if (edits <= MOST_SLIPS) {
                unconfirmed.remove(given);
            }
            if (edits > 0 && edits <= MOST_SLIPS) {
                slips.put(
                        given,
                        Phrase.of(
                                "verify.mistyped",
                                "the head given for record {record} was mistyped: it differs from the journal's, {head}, in {slips} of its 64 digits",
                                real.seq(),
                                real,
                                edits));
            }
        }
        for (ChainHead given : byHash.getOrDefault(real.hash(), List.of())) {
            if (unconfirmed.remove(given)) {
                slips.put(
                        given,
                        Phrase.of(
                                "verify.misnumbered",
                                "the head given for record {given} was mistyped: its digits are those of record {record}",
                                given.seq(),
                                real.seq()));
            }
        }
    }

    List<Phrase> slips() {
        return List.copyOf(slips.values());
    }

    /** The heads that a whole chain does not have, and that no slip explains. */
    List<Phrase> missingFrom(ChainHead end) {
        return unconfirmed.stream()
                .map(given -> given.seq() <= end.seq()
                        ? Phrase.of(
                                "verify.notPublished",
                                "record {record} is not the one that was published, though the chain is whole: if the head was copied right from this venue's result, the journal has changed since",
                                given.seq())
                        : Phrase.of(
                                "verify.pastTheEnd",
                                "the journal ends at {end}, though it had reached {record} if the head was copied right",
                                end.seq(),
                                given.seq()))
                .toList();
    }
}
