package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;
import mx.almoneda.simulator.client.ProblemException;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Sandbox;

/** Takes one case through a sandbox step by step, as its coordinator, bidders and issuer would. */
public final class Play {
    private final Sandbox sandbox;
    private final CaseFile file;
    private final Brokers brokers;
    private final Map<String, Terms> auctions = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();

    public Play(Sandbox sandbox, CaseFile file, Brokers brokers) {
        this.sandbox = sandbox;
        this.file = file;
        this.brokers = brokers;
        file.auctions().forEach(terms -> auctions.put(terms.id(), terms));
    }

    public CaseFile file() {
        return file;
    }

    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Plays the whole case, a bid at a time so that they enter in the file's order. */
    public List<JsonNode> toTheEnd() {
        announce();
        sandbox.advanceTo(time("opens"));
        // A window may open days ahead, but eligibility is meant for the auction's own day.
        sandbox.advanceTo(MexicoCity.at(MexicoCity.day(time("closes").minusNanos(1)), 0, 0));
        file.bids().forEach(bid -> enter(List.of(bid)));
        sandbox.advanceTo(time("closes"));
        decide();
        return results();
    }

    /** Gives the series and the credit lines, and publishes the notice. */
    public void announce() {
        file.json()
                .path("series")
                .properties()
                .forEach(series -> step(
                        "series." + series.getKey(),
                        () -> sandbox.admin().put(Api.path("series", series.getKey()), series.getValue())));
        for (JsonNode participant : file.json().path("participants")) {
            BigDecimal line = Json.decimal(participant.path("creditLine"));
            String id = participant.path("id").asText().strip();
            if (line != null) {
                auctions.values().stream()
                        .map(Terms::currency)
                        .distinct()
                        .forEach(currency -> step(
                                "creditLine of " + id,
                                () -> coordinator()
                                        .put(
                                                Api.path("credit-lines", id),
                                                Json.object()
                                                        .put("currency", currency)
                                                        .put("amount", line.toPlainString()))));
            }
        }
        if (file.isTwoSided()
                && !file.notice().hasNonNull("opens")
                && !file.notice().hasNonNull("closes")) {
            // Its window follows its publication, and must fall within trading hours.
            sandbox.advanceTo(MexicoCity.at(sandbox.businessDay(MexicoCity.day(sandbox.now()), 1), 9, 0));
        }
        step("notice", () -> coordinator().post("/notices", file.notice()));
    }

    /** When the published notice {@code opens} or {@code closes}, its rulebook's defaults included. */
    public Instant time(String key) {
        return MexicoCity.parse(
                status(auctions.keySet().iterator().next()).path(key).asText());
    }

    /** Sends bids all at once, each on its participant's session, and waits for the answers. */
    public void enter(List<Bid> bids) {
        List<Supplier<Entry>> waiting = new ArrayList<>();
        for (Bid bid : bids) {
            Broker broker = brokers.of(bid.participant(), false);
            int order = broker.sent();
            Report sent = send(bid);
            waiting.add(() -> new Entry(bid, sent, broker.awaitAnswer(order)));
        }
        waiting.forEach(entry -> entries.add(entry.get()));
    }

    /** Sends a bid without waiting for its answer. */
    public Report send(Bid bid) {
        return brokers.of(bid.participant(), false).send(bid.order(auctions.get(bid.auction())));
    }

    /** Decides every auction, once closed, and enters its vendors' prices. */
    public void decide() {
        for (String id : auctions.keySet()) {
            if (file.takesUp(id)) {
                step(
                        "decisions." + id + ".takeUp",
                        () -> coordinator().post(Api.path("auctions", id, "take-up"), Json.object()));
            }
            ObjectNode decision =
                    Json.object().put("outcome", Bid.says(file.decision(id), "outcome", "void") ? "void" : "accept");
            for (String key : List.of("amount", "cutoff")) {
                BigDecimal value = Json.decimal(file.decision(id).path(key));
                if (value != null) {
                    decision.put(key, value.toPlainString());
                }
            }
            if (status(id).path("state").asText().equals("closed")) {
                step(
                        "decisions." + id,
                        () -> sandbox.user("issuer", file.issuer())
                                .post(Api.path("auctions", id, "decision"), decision));
            } else if (!decision.equals(Json.object().put("outcome", "accept"))) {
                throw new BadInputException("decisions." + id + ": this auction clears by itself at the close");
            }
            JsonNode prices = file.json().path("vendorPrices").path(id);
            if (prices.isObject() && status(id).path("state").asText().equals("allocated")) {
                step("vendorPrices." + id, () -> coordinator().post(Api.path("auctions", id, "vendor-prices"), prices));
            }
        }
    }

    /** One result for each auction, made of what the bidders received. */
    public List<JsonNode> results() {
        List<JsonNode> results = auctions.values().stream()
                .map(terms -> new Received(sandbox, file, brokers, terms).result(entries))
                .toList();
        brokers.requireNoFaults();
        return results;
    }

    private JsonNode status(String auction) {
        return coordinator().get(Api.path("auctions", auction));
    }

    private Api coordinator() {
        return sandbox.user("coordinator", file.coordinator());
    }

    /** Runs a call made of one part of the case, which is at fault if the gateway refuses it. */
    static void step(String key, Runnable call) {
        try {
            call.run();
        } catch (ProblemException e) {
            throw List.of(400, 404, 409, 413, 422).contains(e.status())
                    ? new BadInputException(key + ": " + e.detail())
                    : e;
        }
    }
}
