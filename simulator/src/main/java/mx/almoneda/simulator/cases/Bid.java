package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Objects;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Order;
import org.jspecify.annotations.Nullable;

/** A bid of a case. Any figure may be missing or wrong, since refusals are part of what a case shows. */
public record Bid(
        String ref,
        String participant,
        String auction,
        Kind kind,
        boolean sell,
        @Nullable BigDecimal level,
        @Nullable BigDecimal amount,
        @Nullable BigDecimal percent,
        JsonNode json) {

    /** In the order of their awards. */
    public enum Kind {
        COMPETITIVE,
        NON_COMPETITIVE,
        OPTION
    }

    static Bid of(JsonNode json, String defaultAuction) {
        return of(json, defaultAuction, says(json, "competitive", "false") ? Kind.NON_COMPETITIVE : Kind.COMPETITIVE);
    }

    static Bid of(JsonNode json, String defaultAuction, Kind kind) {
        return new Bid(
                json.path("ref").asText().strip(),
                json.path("participant").asText().strip(),
                Objects.requireNonNullElse(Json.text(json.path("auction")), defaultAuction),
                kind,
                says(json, "side", "sell"),
                Json.decimal(json.path("level")),
                Json.decimal(json.path("amount")),
                Json.decimal(json.path("percent")),
                json);
    }

    static boolean says(JsonNode json, String key, String word) {
        return word.equalsIgnoreCase(Json.text(json.path(key)));
    }

    /** Without terms the bid names no auction of its notice, and is sent for the gateway to refuse. */
    Order order(@Nullable Terms terms) {
        return new Order(ref, auction, terms == null ? auction : terms.symbol())
                .sell(sell)
                .competitive(kind == Kind.COMPETITIVE)
                .level(level)
                .percent(percent)
                .face(amount != null && terms != null && terms.inTitles() ? amount.multiply(terms.faceValue()) : amount)
                .forClient(says(json, "capacity", "client"))
                .pending(says(json, "pending", "true"))
                .account(Json.text(json.path("account")))
                .promoter(Json.text(json.path("promoter")))
                .fund(Json.text(json.path("fund")));
    }
}
