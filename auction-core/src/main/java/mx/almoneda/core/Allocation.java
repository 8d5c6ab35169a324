package mx.almoneda.core;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an auction awarded: buys before sells, best first, then non-competitive bids, a take-up last. It is held in columns, since it may have a
 * million rows. Levels are in hundred-millionths.
 */
public final class Allocation {
    static final Allocation NOTHING = new Allocation(0, 0, 0, 0, new long[0], new long[0], new long[0]);

    private final long allocated;
    private final long marginal;
    private final long weighted;
    private final long takeUpFolio;
    private final long[] folios;
    private final long[] amounts;
    private final long[] levels;
    private @Nullable AwardPlaces places;

    /** Keeps the arrays, which the caller must not change afterwards. */
    public Allocation(
            long allocated,
            long marginal,
            long weighted,
            long takeUpFolio,
            long[] folios,
            long[] amounts,
            long[] levels) {
        this.allocated = allocated;
        this.marginal = marginal;
        this.weighted = weighted;
        this.takeUpFolio = takeUpFolio;
        this.folios = folios;
        this.amounts = amounts;
        this.levels = levels;
    }

    /** The amount issued, or traded by each side. */
    public long allocated() {
        return allocated;
    }

    public long marginal() {
        return marginal;
    }

    public long weighted() {
        return weighted;
    }

    /** The folio of the coordinator's take-up; zero if there is none. */
    public long takeUpFolio() {
        return takeUpFolio;
    }

    Allocation withTakeUpFolio(long folio) {
        if (takeUpFolio == 0 || takeUpFolio == folio) {
            return this;
        }
        long[] numbered = folios.clone();
        numbered[numbered.length - 1] = folio;
        return copy(folio, numbered, places);
    }

    /** The same with its places among its book's bids worked out, so that recording it need not read the book. */
    Allocation placedIn(List<Bid> bids) {
        return copy(takeUpFolio, folios, new AwardPlaces(bids, this));
    }

    private Allocation copy(long takeUp, long[] numbered, @Nullable AwardPlaces placed) {
        Allocation copy = new Allocation(allocated, marginal, weighted, takeUp, numbered, amounts, levels);
        copy.places = placed;
        return copy;
    }

    AwardPlaces placesIn(List<Bid> bids) {
        return places == null ? new AwardPlaces(bids, this) : places;
    }

    /** The number of awards. */
    public int size() {
        return folios.length;
    }

    public long folio(int award) {
        return folios[award];
    }

    public long amount(int award) {
        return amounts[award];
    }

    public long level(int award) {
        return levels[award];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Allocation that
                && allocated == that.allocated
                && marginal == that.marginal
                && weighted == that.weighted
                && takeUpFolio == that.takeUpFolio
                && Arrays.equals(folios, that.folios)
                && Arrays.equals(amounts, that.amounts)
                && Arrays.equals(levels, that.levels);
    }

    @Override
    public int hashCode() {
        return Objects.hash(allocated, marginal, weighted, Arrays.hashCode(amounts));
    }
}
