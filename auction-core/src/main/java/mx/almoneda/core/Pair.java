package mx.almoneda.core;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** A buyer and a seller matched for the operator's record. Neither ever learns of it. */
public record Pair(long buyFolio, String buyer, long sellFolio, String seller, long amount) {

    /** Pairs the two sides in the order in which each was filled. A later default changes no pair. */
    static List<Pair> of(Awards awards) {
        List<Award> all = IntStream.range(0, awards.allocation().size())
                .mapToObj(position -> awards.award(position, awards.history().untouched()))
                .toList();
        Iterator<Award> sells =
                all.stream().filter(award -> award.side() == Side.SELL).iterator();
        List<Pair> pairs = new ArrayList<>();
        Award sell = null;
        long unsold = 0;
        for (Award buy : all) {
            for (long wanted = buy.side() == Side.BUY ? buy.amount() : 0; wanted > 0; ) {
                if (sell == null || unsold == 0) {
                    sell = sells.next();
                    unsold = sell.amount();
                }
                long amount = Math.min(wanted, unsold);
                pairs.add(new Pair(buy.folio(), buy.participant(), sell.folio(), sell.participant(), amount));
                wanted -= amount;
                unsold -= amount;
            }
        }
        return pairs;
    }
}
