package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;

/**
 * Bidders who scatter their bids around a level. The same seed gives the same bids.
 *
 * @param spread how far from the level, either way, a bid may lie
 */
public record Crowd(List<String> bidders, int bidsEach, BigDecimal level, BigDecimal spread, long seed) {
    public static final List<String> RULEBOOKS =
            List.of("multivalores", "gbm", "scotiatrade", "banxico", "ipab", "subasec", "subasec-fast");

    private static final long STEP = 5_000_000;
    private static final int MOST_STEPS = 12;

    /** Who runs an auction, of what, and when. */
    public record Sale(
            String rulebook,
            String id,
            String symbol,
            String coordinator,
            String issuer,
            Instant opens,
            Instant closes) {}

    /** A case in which this crowd asks for about twice what is on offer. */
    public CaseFile at(Sale sale) {
        boolean twoSided = sale.rulebook().startsWith("subasec");
        ObjectNode json = Json.object().put("about", bidders.size() + " generated bidders, seed " + seed + ".");
        ObjectNode notice = json.putObject("notice")
                .put("id", sale.id())
                .put("rulebook", sale.rulebook())
                .put("coordinator", sale.coordinator())
                .put("opens", MexicoCity.format(sale.opens()))
                .put("closes", MexicoCity.format(sale.closes()));
        ObjectNode auction = notice.putArray("auctions")
                .addObject()
                .put("id", sale.id())
                .put("symbol", sale.symbol())
                .put("currency", "MXN")
                .put("faceValue", "100");
        LocalDate day = MexicoCity.day(sale.closes());
        if (twoSided) {
            auction.put("quote", "yield")
                    .put("pricing", "vendors")
                    .put("minimum", Long.toString(STEP))
                    .put("maturity", day.plusYears(4).toString());
        } else {
            notice.put("issuer", sale.issuer());
            auction.put("amount", Long.toString(STEP * Math.max(2 * MOST_STEPS, 3L * bidders.size() * bidsEach)))
                    .put("maturity", day.plusWeeks(26).plusDays(1).toString());
            switch (sale.rulebook()) {
                case "banxico", "ipab" ->
                    auction.put("faceValue", "10")
                            .put("quote", "discount-rate")
                            .put("pricing", "bill")
                            .put("method", "multiple");
                case "scotiatrade" ->
                    auction.put("quote", "yield")
                            .put("pricing", "interest-bearing")
                            .put("minimum", "500000");
                default -> auction.put("quote", "yield").put("pricing", "discount");
            }
        }
        Random random = new Random(seed);
        int reach = spread.movePointRight(2).intValue();
        ArrayNode bids = json.putArray("bids");
        List<Integer> turns =
                IntStream.range(0, bidders.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        for (int round = 0; round < bidsEach; round++) {
            Collections.shuffle(turns, random);
            for (int bidder : turns) {
                // The sum of two draws crowds toward the middle, as real bids do.
                BigDecimal offset =
                        BigDecimal.valueOf(random.ints(2, 0, reach + 1).sum() - reach, 2);
                ObjectNode bid = Json.object()
                        .put("ref", sale.id() + "." + (bids.size() + 1))
                        .put("participant", bidders.get(bidder))
                        .put("level", level.add(offset).toPlainString())
                        .put("amount", Long.toString(STEP * (1 + random.nextInt(MOST_STEPS))));
                bids.add(twoSided ? bid.put("side", bidder % 2 == 0 ? "buy" : "sell") : bid);
            }
        }
        return new CaseFile(sale.id(), json);
    }
}
