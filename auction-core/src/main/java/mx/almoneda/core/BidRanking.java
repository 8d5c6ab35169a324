package mx.almoneda.core;

import java.util.Arrays;
import java.util.List;

/** The order in which bids are served: the best level first, then the earliest folio. */
final class BidRanking {
    private BidRanking() {}

    /** The issuer wants low rates and high prices; in a two-sided auction a sell is better the higher its rate. */
    static boolean highestFirst(Quote quote, Side side) {
        return (quote == Quote.PRICE) == (side == Side.BUY);
    }

    /** Sorts bids that come in folio order. It counts bids into their levels, which keeps that order within each. */
    static Bid[] bestFirst(List<Bid> bids, boolean highestFirst) {
        long[] keys = new long[bids.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = highestFirst ? -bids.get(i).levelUnits() : bids.get(i).levelUnits();
        }
        long[] levels = keys.clone();
        Arrays.sort(levels);
        int[] next = new int[levels.length];
        int distinct = 0;
        for (int i = 0; i < levels.length; i++) {
            if (distinct == 0 || levels[i] != levels[distinct - 1]) {
                levels[distinct] = levels[i];
                next[distinct++] = i;
            }
        }
        Bid[] sorted = new Bid[keys.length];
        for (int i = 0; i < keys.length; i++) {
            sorted[next[Arrays.binarySearch(levels, 0, distinct, keys[i])]++] = bids.get(i);
        }
        return sorted;
    }
}
