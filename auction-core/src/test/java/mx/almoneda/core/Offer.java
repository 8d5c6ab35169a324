package mx.almoneda.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A notice to publish on Monday 11 January 2027, for Tuesday from 11:00 to 12:00, of paper that runs 28 days. */
final class Offer {
    final Map<String, Object> notice = new LinkedHashMap<>();
    private final List<Map<String, Object>> auctions = new ArrayList<>();

    private Offer(Rulebook rulebook) {
        notice.putAll(Map.of(
                "id",
                "N",
                "rulebook",
                Words.of(rulebook),
                "coordinator",
                "COORD",
                "opens",
                "2027-01-12T11:00:00-06:00",
                "closes",
                "2027-01-12T12:00:00-06:00",
                "settles",
                "2027-01-14",
                "auctions",
                auctions));
        auctions.add(new LinkedHashMap<>(
                Map.of("id", "N-1", "symbol", "N-1", "faceValue", "100", "maturity", "2027-02-11", "quote", "yield")));
        if (!rulebook.isTwoSided()) {
            notice("issuer", "ISSUER");
        }
        if (rulebook.isTwoSided() || rulebook == Rulebook.SCOTIATRADE) {
            with("minimum", "100000");
        }
        with("pricing", rulebook.isTwoSided() ? "vendors" : "discount");
    }

    /** A two-sided auction offers no amount, and ignores it. */
    static Offer offering(Rulebook rulebook, String amount) {
        Offer offer = new Offer(rulebook);
        return rulebook.isTwoSided() ? offer : offer.with("amount", Trial.amount(amount));
    }

    static Offer twoSided() {
        return new Offer(Rulebook.SUBASEC);
    }

    /** Sets a term of the last auction, or with null removes it. */
    Offer with(String term, Object value) {
        auctions.get(auctions.size() - 1).compute(term, (key, before) -> value);
        return this;
    }

    Offer notice(String term, Object value) {
        notice.compute(term, (key, before) -> value);
        return this;
    }

    Offer named(String id) {
        return notice("id", id).with("id", id + "-1").with("symbol", id + "-1");
    }

    /** Adds an auction like the last. */
    Offer andAnother() {
        auctions.add(new LinkedHashMap<>(auctions.get(auctions.size() - 1)));
        String id = notice.get("id") + "-" + auctions.size();
        return with("id", id).with("symbol", id);
    }

    /** Moves the auction, and its settlement with it, to another day. */
    Offer on(String day) {
        return notice("opens", day + "T11:00:00-06:00")
                .notice("closes", day + "T12:00:00-06:00")
                .notice("settles", day);
    }
}
