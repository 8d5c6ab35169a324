package mx.almoneda.gateway.simulation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import mx.almoneda.gateway.Api;

/** The kinds of notice that the simulation holds in turn: a rulebook, and the terms of each auction. */
enum Deal {
    UDIBONO(
            "banxico",
            "'currency':'UDI','quote':'price','pricing':'fixed-coupon','couponRate':'4.00','method':'multiple','option':{}"),
    PAPER("gbm", "'quote':'yield','pricing':'interest-bearing','method':'multiple'"),
    TWO_SIDED("subasec", "'quote':'yield','pricing':'vendors'"),
    LINKED(
            "gbm",
            "'quote':'spread','pricing':'coupon-bond','reference':'TIIE28','referenceRate':'7.25'",
            "'quote':'yield','pricing':'coupon-bond','currency':'UDI','method':'multiple'"),
    FLOATER("ipab", "'quote':'price','pricing':'floating-coupon','method':'multiple'"),
    BILLS(
            "banxico",
            "'faceValue':'10','quote':'discount-rate','pricing':'bill','method':'multiple','nonCompetitive':{'share':'10'},'option':{}",
            "'faceValue':'10','quote':'discount-rate','pricing':'bill'"),
    HOUSE_BOND(
            "casa",
            "'quote':'yield','pricing':'coupon-bond','couponRate':'8.00','overAllotment':'20','nonCompetitive':{'share':'5'},'option':{}"),
    BUY_BACK("banxico", "'quote':'price','pricing':'fixed-coupon','couponRate':'8.00','direction':'buy-back'"),
    TWO_SIDED_IN_UDIS("subasec-fast", "'quote':'yield','pricing':'vendors','currency':'UDI'"),
    DISCOUNT("scotiatrade", "'quote':'yield','pricing':'discount'");

    static final String HOUSE_RULEBOOK = "{'base':'multivalores','ties':['pro-rata'],'maxBids':'none','cap':'70'}";

    private final String rulebook;
    private final List<String> auctions;

    Deal(String rulebook, String... auctions) {
        this.rulebook = rulebook;
        this.auctions = List.of(auctions);
    }

    int auctions() {
        return auctions.size();
    }

    boolean isTwoSided() {
        return rulebook.startsWith("subasec");
    }

    boolean isCorporate() {
        return !isTwoSided() && !List.of("banxico", "ipab").contains(rulebook);
    }

    boolean hasTakeUp() {
        return isCorporate() && this != DISCOUNT;
    }

    /** It opens at 10:00 for ten minutes, and any option at 12:00. */
    ObjectNode notice(String id, LocalDate day, LocalDate settles, long amount) {
        ObjectNode notice = object("'coordinator':'COORD'")
                .put("id", id)
                .put("rulebook", rulebook)
                .put("opens", at(day, 10, 0))
                .put("closes", at(day, 10, 10))
                .put("settles", settles.toString());
        if (!isTwoSided()) {
            notice.put("issuer", "ISSUER");
        }
        if (this == LINKED) {
            notice.set("linked", object("'overAllotment':'30','udi':'8.5'").put("amount", 9 * amount));
        }
        ArrayNode all = notice.putArray("auctions");
        for (String terms : auctions) {
            String auctionId = id + "-" + (all.size() + 1);
            ObjectNode auction = all.addObject()
                    .put("id", auctionId)
                    .put("symbol", "S_" + auctionId)
                    .put("currency", "MXN")
                    .put("faceValue", "100")
                    .put("minimum", "5000")
                    .put(
                            "maturity",
                            day.plusDays(terms.contains("coupon") ? 1500 : 300).toString());
            auction.setAll(object(terms));
            if (!isTwoSided()) {
                auction.put("amount", amount);
            }
            if (terms.contains("-coupon")) {
                auction.put("lastCoupon", day.minusDays(6).toString());
            }
            if (auction.has("option")) {
                auction.set(
                        "option",
                        object("'share':'25'").put("opens", at(day, 12, 0)).put("closes", at(day, 12, 15)));
            }
        }
        return notice;
    }

    private static ObjectNode object(String fields) {
        return (ObjectNode) Api.json("{" + fields + "}");
    }

    private static String at(LocalDate day, int hour, int minute) {
        return Calls.at(day, hour, minute).toString();
    }
}
