package mx.almoneda.core;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The verdicts on one sender's bids, taken together. Read it before the venue next changes. */
public final class Sheet {
    public static final int MAX_ROWS = 500;

    private static final BigDecimal NEAR_RATE = BigDecimal.ONE;
    private static final BigDecimal NEAR_SPREAD = new BigDecimal("0.5");
    private static final BigDecimal NEAR_PRICE = BigDecimal.valueOf(5);

    /**
     * One bid's verdict.
     *
     * @param auction null if it names none of the notice's
     * @param refusal null if it has no fault of its own
     * @param price per title at the bid's own level, where that is known
     * @param net what a full award at that price would come to, in pesos
     */
    public record Row(
            String ref,
            @Nullable Auction auction,
            @Nullable Refusal refusal,
            List<Fault> warnings,
            @Nullable BigDecimal price,
            @Nullable BigDecimal net) {}

    private final SheetRun run;
    private final List<Row> rows;
    private final List<Receipt> receipts;

    Sheet(SheetRun run, List<Row> rows, List<Receipt> receipts) {
        this.run = run;
        this.rows = List.copyOf(rows);
        this.receipts = List.copyOf(receipts);
    }

    public boolean passes() {
        return run.passes();
    }

    public List<Row> rows() {
        return rows;
    }

    /** Each bid's answer, in order; none for a sheet that was only checked. */
    public List<Receipt> receipts() {
        return receipts;
    }

    /** What a participant could still bid after the sheet's good rows, as far as a sender of this origin may know. */
    public Room room(String auction, String participant, Origin origin) {
        return run.room(auction, participant, origin, receipts.isEmpty());
    }

    /** A warning for a level more than a point of rate, half a point of spread or five of price from the last result of like paper. */
    public static Optional<Fault> farFromMarket(Quote quote, BigDecimal level, BigDecimal last) {
        BigDecimal near =
                switch (quote) {
                    case YIELD, DISCOUNT_RATE -> NEAR_RATE;
                    case SPREAD -> NEAR_SPREAD;
                    case PRICE -> NEAR_PRICE;
                };
        return Decimals.bounded(level) && level.subtract(last).abs().compareTo(near) > 0
                ? Optional.of(new Fault(
                        "level",
                        Phrase.of(
                                "sheet.farFromMarket",
                                "the level is far from {last}, the last result of like paper",
                                last)))
                : Optional.empty();
    }
}
