package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An allocation with its figures, and what has happened to each award since. */
final class Awards {
    private final Auction auction;
    private final Allocation allocation;
    private final TitlePrice formula;
    private final Map<Long, Split> splits = new HashMap<>();
    private final Map<Long, Long> unpaid = new HashMap<>();

    /** For each bid of the book, the position of its award plus one. */
    private final int[] positions;

    private Figures figures = Figures.UNKNOWN;

    Awards(Auction auction, Allocation allocation) {
        this.auction = auction;
        this.allocation = allocation;
        this.formula = new TitlePrice(auction.terms(), auction.window().settles());
        Book book = auction.book();
        positions = new int[book.bids().size()];
        // Searched as plain numbers: awards come in no order of folio, and reaching into each bid would miss the cache.
        long[] folios = book.bids().stream().mapToLong(Bid::folio).toArray();
        boolean unbroken = folios.length > 0 && folios[folios.length - 1] - folios[0] == folios.length - 1;
        for (int i = 0; i < allocation.size(); i++) {
            if (allocation.folio(i) != allocation.takeUpFolio()) {
                long folio = allocation.folio(i);
                positions[unbroken ? (int) (folio - folios[0]) : Arrays.binarySearch(folios, folio)] = i + 1;
            }
        }
    }

    Allocation allocation() {
        return allocation;
    }

    Figures figures() {
        return figures;
    }

    void price(Figures known) {
        figures = known;
    }

    void split(long folio, Split split) {
        splits.put(folio, split);
    }

    void settle(long folio, long titlesUnpaid) {
        unpaid.put(folio, titlesUnpaid);
    }

    /** The position of the award of the book's bid at this index, or -1. */
    int positionOfBid(int index) {
        return positions[index] - 1;
    }

    int positionOfFolio(long folio) {
        if (folio != 0 && folio == allocation.takeUpFolio()) {
            return allocation.size() - 1;
        }
        int index = auction.book().indexOf(folio);
        return index < 0 ? -1 : positionOfBid(index);
    }

    Award get(int position) {
        Terms terms = auction.terms();
        long folio = allocation.folio(position);
        Bid bid = auction.bid(folio).orElse(null);
        Side side = bid == null ? Side.BUY : bid.side();
        BigDecimal level = Decimals.level(allocation.level(position), terms.resultDecimals());
        long titles = terms.titles(allocation.amount(position));
        BigDecimal price = price(side, level);
        BigDecimal gross = null;
        BigDecimal net = null;
        if (price != null && figures.complete()) {
            gross = figures.pesos(titles, price);
            net = figures.accrued() == null ? gross : figures.pesos(titles, price.add(figures.accrued()));
        }
        return new Award(
                bid == null ? Award.TAKE_UP : bid.ref(),
                folio,
                bid == null ? auction.notice().coordinator() : bid.participant(),
                side,
                allocation.amount(position),
                level,
                titles,
                price,
                figures.accrued(),
                terms.method() == Method.EQUILIBRIUM ? EquilibriumRate.affected(level, side) : null,
                gross,
                net,
                splits.get(folio),
                unpaid.get(folio));
    }

    private @Nullable BigDecimal price(Side side, BigDecimal level) {
        Pricing pricing = auction.terms().instrument().pricing();
        if (pricing == Pricing.VENDORS) {
            return side == Side.BUY ? figures.buyPrice() : figures.sellPrice();
        }
        return pricing.hasCoupon() ? formula.at(level, level) : figures.prices().get(level);
    }
}
