package mx.almoneda.gateway.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.StreamSupport;

/** One auction of the simulation, with the terms that its notice was given. */
record Issue(Deal deal, String notice, JsonNode terms) {
    static List<Issue> of(Deal deal, JsonNode notice) {
        return StreamSupport.stream(notice.get("auctions").spliterator(), false)
                .map(terms -> new Issue(deal, notice.get("id").asText(), terms))
                .toList();
    }

    String id() {
        return terms.get("id").asText();
    }

    String path(String rest) {
        return "/auctions/" + id() + rest;
    }

    boolean is(String term, String value) {
        return terms.path(term).asText().equals(value);
    }

    BigDecimal faceValue() {
        return new BigDecimal(terms.get("faceValue").asText());
    }

    /** Vendors' prices are in pesos already. */
    boolean needsUdi() {
        return is("currency", "UDI") && !deal.isTwoSided();
    }

    /** Ten levels apart lie the best and the worst that anybody bids. */
    BigDecimal level(int step) {
        return BigDecimal.valueOf((is("quote", "price") ? 9900 : is("quote", "spread") ? 20 : 710) + step, 2);
    }
}
