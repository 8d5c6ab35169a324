package mx.almoneda.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The largest issue that demand covers. Percent bids refer to what is finally issued, so a smaller issue shrinks them.
 *
 * <p>Demand never falls as the issue grows. So if demand at one size is less than that size, no size between the two
 * is covered either, and stepping down from size to demand ends on the largest that is. Bids are grouped by their
 * percent, so a step costs the number of distinct percents, not the number of bids.
 */
final class IssueSize {
    private IssueSize() {}

    static long of(Bid[] bids, Demand demand, long wanted) {
        long byAmount = 0;
        Map<Integer, List<Bid>> byPercent = new HashMap<>();
        for (Bid bid : bids) {
            if (bid.percentUnits() == 0) {
                byAmount = Math.min(wanted, byAmount + bid.amount());
            } else {
                byPercent
                        .computeIfAbsent(bid.percentUnits(), percent -> new ArrayList<>())
                        .add(bid);
            }
        }
        List<SamePercent> groups =
                byPercent.values().stream().map(SamePercent::new).toList();
        long size = wanted;
        while (true) {
            long covered = byAmount;
            for (int i = 0; i < groups.size() && covered < size; i++) {
                covered += groups.get(i).demandAt(demand, size);
            }
            if (covered >= size) {
                return size;
            }
            size = covered;
        }
    }

    /** Bids for one percent, each asking for that share or its own amount, whichever is less. */
    private static final class SamePercent {
        private final int percentUnits;
        private final long[] caps;
        private final long[] capsBelow;

        SamePercent(List<Bid> bids) {
            percentUnits = bids.get(0).percentUnits();
            caps = bids.stream()
                    .mapToLong(bid -> bid.amount() == 0 ? Long.MAX_VALUE : bid.amount())
                    .sorted()
                    .toArray();
            capsBelow = new long[caps.length + 1];
            for (int i = 0; i < caps.length; i++) {
                capsBelow[i + 1] = Math.min(Decimals.MAX_AMOUNT, capsBelow[i] + Math.min(caps[i], Decimals.MAX_AMOUNT));
            }
        }

        /** Exact up to the largest issue, which is all that the comparison needs. */
        long demandAt(Demand demand, long issue) {
            long share = demand.share(percentUnits, issue);
            // Among caps equal to the share any split will do, since both halves then count the same.
            int found = Arrays.binarySearch(caps, share);
            int capped = found < 0 ? -found - 1 : found;
            long uncapped = caps.length - (long) capped;
            return capsBelow[capped] + (share > 0 && uncapped > issue / share ? issue : uncapped * share);
        }
    }
}
