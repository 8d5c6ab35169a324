package mx.almoneda.simulator.cases;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import mx.almoneda.simulator.client.Json;

/** What a bidder must know of an auction to write its bids and read its reports. */
public record Terms(
        String id,
        String symbol,
        String currency,
        BigDecimal faceValue,
        boolean inTitles,
        boolean byPrice,
        boolean floating,
        boolean buyBack) {

    static Terms of(JsonNode notice, JsonNode auction, boolean twoSided) {
        String currency =
                term(notice, auction, "currency").asText("MXN").strip().toUpperCase(Locale.ROOT);
        String unit = Json.text(term(notice, auction, "unit"));
        String pricing = term(notice, auction, "pricing").asText().strip().toLowerCase(Locale.ROOT);
        return new Terms(
                auction.path("id").asText().strip(),
                term(notice, auction, "symbol").asText().strip(),
                currency,
                requireNonNull(Json.decimal(term(notice, auction, "faceValue"))),
                unit == null ? twoSided && currency.equals("UDI") : unit.equalsIgnoreCase("titles"),
                pricing.endsWith("-coupon"),
                pricing.equals("floating-coupon"),
                "buy-back".equalsIgnoreCase(Json.text(term(notice, auction, "direction"))));
    }

    /** A term may be given once for the whole notice. */
    static JsonNode term(JsonNode notice, JsonNode auction, String key) {
        return auction.hasNonNull(key) ? auction.path(key) : notice.path(key);
    }

    /** Buys before sells, each side best first, and then those with no level. */
    Comparator<Bid> priority() {
        return Comparator.comparing(Bid::kind).thenComparing(Bid::sell).thenComparing(bid -> {
            BigDecimal level = Objects.requireNonNullElse(bid.level(), BigDecimal.ZERO);
            return bid.sell() == byPrice ? level : level.negate();
        });
    }
}
