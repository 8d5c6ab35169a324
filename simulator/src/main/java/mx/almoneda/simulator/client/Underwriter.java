package mx.almoneda.simulator.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A coordinator with its issuer, for commands that need an auction to bid in and care little which. */
public final class Underwriter {
    public static final String RULEBOOK = "gbm";

    /** An auction that was announced. */
    public record Offer(String id, String symbol, Instant opens, Instant closes) {
        public String path(String call) {
            return Api.path("auctions", id, call);
        }
    }

    private final Sandbox sandbox;
    private final String tag = Sandbox.tag();
    private final String coordinator = "COORD" + tag;
    private final String issuer = "ISSUER" + tag;
    private int brokers;
    private int notices;

    public Underwriter(Sandbox sandbox) {
        this.sandbox = sandbox;
        sandbox.admit(coordinator, "Simulated coordinator", "broker");
        sandbox.admit(issuer, "Simulated issuer", "issuer");
    }

    /** A notice of one-year paper, with every rate from 5 to 10 allowed. */
    public static ObjectNode notice(
            String id, String coordinator, String issuer, long amount, Instant opens, Instant closes) {
        ObjectNode notice = Json.object()
                .put("id", id)
                .put("rulebook", RULEBOOK)
                .put("coordinator", coordinator)
                .put("issuer", issuer)
                .put("opens", MexicoCity.format(opens))
                .put("closes", MexicoCity.format(closes))
                .put("method", "multiple");
        notice.putArray("auctions")
                .addObject()
                .put("id", id)
                .put("symbol", "93_" + id)
                .put("currency", "MXN")
                .put("faceValue", "100")
                .put("amount", Long.toString(amount))
                .put("quote", "yield")
                .put("pricing", "discount")
                .put("minLevel", "5.00")
                .put("maxLevel", "10.00")
                .put("maturity", MexicoCity.day(closes).plusWeeks(52).toString());
        return notice;
    }

    public Api coordinator() {
        return sandbox.user("coordinator", coordinator);
    }

    /** Admits brokers, each with a FIX session and a credit line that is checked but never reached. */
    public List<Login> admitBrokers(int count) {
        List<Login> logins = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            brokers++;
            String id = "B" + brokers + tag;
            sandbox.admit(id, "Simulated broker " + brokers, "broker");
            coordinator()
                    .put(
                            Api.path("credit-lines", id),
                            Json.object().put("currency", "MXN").put("amount", "900000000000000"));
            logins.add(sandbox.session(id, false));
        }
        return logins;
    }

    /** Announces an auction that opens at 10:00 on the first day that it can. */
    public Offer announce(long amount, Duration window) {
        return announce(amount, window, RULEBOOK);
    }

    /** The same under any rulebook that takes bids by yield for discount paper. */
    public Offer announce(long amount, Duration window, String rulebook) {
        notices++;
        String id = "A" + notices + tag;
        Instant opens = MexicoCity.at(sandbox.nextAuctionDay(), 10, 0);
        JsonNode notice = notice(id, coordinator, issuer, amount, opens, opens.plus(window))
                .put("rulebook", rulebook);
        coordinator().post("/notices", notice);
        return new Offer(id, notice.at("/auctions/0/symbol").asText(), opens, opens.plus(window));
    }

    public boolean awaitsDecision(Offer offer) {
        return sandbox.user("issuer", issuer)
                .get(Api.path("auctions", offer.id()))
                .path("state")
                .asText()
                .equals("closed");
    }

    public void accept(Offer offer) {
        sandbox.user("issuer", issuer)
                .post(offer.path("decision"), Json.object().put("outcome", "accept"));
    }

    /** Moves the settlement to the next business day, which reprices every award. */
    public void postponeSettlement(Offer offer) {
        LocalDate settles = LocalDate.parse(coordinator()
                .get(Api.path("auctions", offer.id()))
                .path("settles")
                .asText());
        coordinator()
                .post(
                        offer.path("settlement-date"),
                        Json.object()
                                .put("settles", sandbox.businessDay(settles, 1).toString())
                                .put("reason", "a rehearsal"));
    }

    public void annul(Offer offer) {
        sandbox.user("issuer", issuer).post(offer.path("annul"), Json.object().put("reason", "a rehearsal"));
    }
}
