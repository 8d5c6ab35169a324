package mx.almoneda.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which award each bid of a decided book has, and how much each participant won. It never changes, and any thread may make it. */
final class AwardPlaces {
    /** For each bid, the position of its award plus one. */
    private final int[] positions;

    private final Map<String, AmountSum> won = new HashMap<>();

    /** The bids are all that the book ever accepted. */
    AwardPlaces(List<Bid> bids, Allocation allocation) {
        positions = new int[bids.size()];
        // Searched as plain numbers: awards come in no order of folio, and reaching into each bid would miss the cache.
        long[] folios = new long[positions.length];
        Arrays.setAll(folios, i -> bids.get(i).folio());
        boolean unbroken = folios.length > 0 && folios[folios.length - 1] - folios[0] == folios.length - 1;
        for (int i = 0; i < allocation.size(); i++) {
            if (allocation.folio(i) != allocation.takeUpFolio()) {
                long folio = allocation.folio(i);
                positions[unbroken ? (int) (folio - folios[0]) : Arrays.binarySearch(folios, folio)] = i + 1;
            }
        }
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] > 0) {
                won.computeIfAbsent(bids.get(i).participant(), id -> new AmountSum())
                        .add(allocation.amount(positions[i] - 1));
            }
        }
    }

    /** How many bids the book had. */
    int bids() {
        return positions.length;
    }

    /** The position of the award of the bid at this index, or -1. */
    int positionOfBid(int index) {
        return positions[index] - 1;
    }

    /** By participant, without a take-up. The caller may change what it gets. */
    Map<String, AmountSum> won() {
        Map<String, AmountSum> copy = new HashMap<>();
        won.forEach((participant, sum) ->
                copy.computeIfAbsent(participant, id -> new AmountSum()).add(sum));
        return copy;
    }
}
