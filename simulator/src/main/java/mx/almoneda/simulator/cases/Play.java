package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.BadInputException;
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
    private final Sending sending;
    private final Script script;

    public Play(Sandbox sandbox, CaseFile file, Brokers brokers) {
        this(sandbox, file, brokers, false);
    }

    /** With {@code asLists}, each run of one participant's bids is a NewOrderList. */
    Play(Sandbox sandbox, CaseFile file, Brokers brokers, boolean asLists) {
        this.sandbox = sandbox;
        this.file = file;
        this.brokers = brokers;
        file.auctions().forEach(terms -> auctions.put(terms.id(), terms));
        sending = new Sending(brokers, auctions, asLists);
        script = new Script(sandbox, file);
    }

    public CaseFile file() {
        return file;
    }

    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Plays the whole case, with its bids in the file's order. */
    public List<JsonNode> toTheEnd() {
        announce();
        sandbox.advanceTo(time("opens"));
        // A window may open days ahead, but eligibility is meant for the auction's own day.
        sandbox.advanceTo(MexicoCity.at(MexicoCity.day(time("closes").minusNanos(1)), 0, 0));
        enterInTurn(file.bids());
        try {
            act(Act.When.OPEN);
            close();
            act(Act.When.CLOSED);
            decide();
            act(Act.When.DECIDED);
            return results();
        } finally {
            script.withdrawHolidays();
        }
    }

    /** A later act may undo an earlier, so what the bidders hold is checked before each that follows the decision. */
    private void act(Act.When now) {
        for (Act act : file.acts()) {
            if (act.when() == now) {
                if (now == Act.When.DECIDED) {
                    results();
                }
                script.play(act, entries);
            }
        }
    }

    private void close() {
        auctions.keySet().stream()
                .map(this::status)
                .filter(status -> !List.of("allocated", "void", "cancelled")
                        .contains(status.path("state").asText()))
                .map(status -> MexicoCity.parse(status.path(file.isTwoSided() ? "decisionDue" : "closes")
                        .asText()))
                .max(Comparator.naturalOrder())
                .ifPresent(sandbox::advanceTo);
        for (String id : auctions.keySet()) {
            if (state(id).equals("suspended")) {
                throw new BadInputException(
                        "acts: auction " + id + " is left suspended; add an act that resumes, closes or cancels it");
            }
        }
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
        publish();
    }

    /** A notice keeps its terms, so a case's house rulebooks need not stay in the sandbox. */
    private void publish() {
        List<String> houses = new ArrayList<>();
        try {
            for (JsonNode house : file.json().path("rulebooks")) {
                String path = Api.path("rulebooks", house.path("id").asText().strip());
                step("rulebooks[" + houses.size() + "]", () -> sandbox.admin().put(path, house));
                houses.add(path);
            }
            step("notice", () -> coordinator().post("/notices", file.notice()));
        } finally {
            houses.stream().distinct().forEach(sandbox.admin()::delete);
        }
    }

    /** When the published notice {@code opens} or {@code closes}, its rulebook's defaults included. */
    public Instant time(String key) {
        return MexicoCity.parse(
                status(auctions.keySet().iterator().next()).path(key).asText());
    }

    /** Sends bids all at once, each on its participant's session, and waits for the answers. */
    public void enter(List<Bid> bids) {
        entries.addAll(sending.enter(bids));
    }

    /** Sends each message once the one before is answered. */
    public void enterInTurn(List<Bid> bids) {
        sending.messages(bids).forEach(this::enter);
    }

    /** Sends a bid without waiting for its answer. */
    public Report send(Bid bid) {
        return sending.send(bid);
    }

    /** Decides every auction, once closed, enters its vendors' prices, and buys under its option. */
    public void decide() {
        ObjectNode decisions = Json.object();
        for (String id : auctions.keySet()) {
            ObjectNode decision = decision(id);
            String state = state(id);
            if (state.equals("closed")) {
                decisions.set(id, decision);
                if (file.takesUp(id) && !decision.has("offerTakeUp")) {
                    answerTakeUp(id);
                }
            } else if (!state.equals("cancelled")
                    && (file.takesUp(id) || !decision.equals(Json.object().put("outcome", "accept")))) {
                throw new BadInputException("decisions." + id + ": this auction clears by itself at the close");
            }
        }
        if (!file.isLinked()) {
            decisions
                    .properties()
                    .forEach(one -> step(
                            "decisions." + one.getKey(),
                            () -> issuer().post(Api.path("auctions", one.getKey(), "decision"), one.getValue())));
        } else if (!decisions.isEmpty()) {
            String notice = file.notice().path("id").asText().strip();
            step(
                    "decisions",
                    () -> issuer().post(
                                    Api.path("notices", notice, "decision"),
                                    Json.object().set("decisions", decisions)));
        }
        auctions.keySet().stream()
                .filter(id -> status(id).has("takeUpOffer"))
                .toList()
                .forEach(this::answerTakeUp);
        for (String id : auctions.keySet()) {
            JsonNode prices = file.json().path("vendorPrices").path(id);
            if (prices.isObject() && state(id).equals("allocated")) {
                step("vendorPrices." + id, () -> coordinator().post(Api.path("auctions", id, "vendor-prices"), prices));
            }
        }
        exercise();
    }

    private ObjectNode decision(String id) {
        ObjectNode decision =
                Json.object().put("outcome", Bid.says(file.decision(id), "outcome", "void") ? "void" : "accept");
        for (String key : List.of("amount", "cutoff")) {
            BigDecimal value = Json.decimal(file.decision(id).path(key));
            if (value != null) {
                decision.put(key, value.toPlainString());
            }
        }
        return Bid.says(file.decision(id), "offerTakeUp", "true") ? decision.put("offerTakeUp", true) : decision;
    }

    private void answerTakeUp(String id) {
        String path = Api.path("auctions", id, "take-up");
        step("decisions." + id + ".takeUp", () -> {
            if (file.takesUp(id)) {
                coordinator().post(path, Json.object());
            } else {
                coordinator().delete(path);
            }
        });
    }

    /** Each purchase is made when its option opens. Those of an auction that allocated nothing are left out. */
    private void exercise() {
        Map<String, JsonNode> statuses = new HashMap<>();
        file.options().stream()
                .map(Bid::auction)
                .filter(auctions::containsKey)
                .forEach(id -> statuses.computeIfAbsent(id, this::status));
        Map<Instant, List<Bid>> byOpening = new TreeMap<>();
        for (Bid option : file.options()) {
            JsonNode status = statuses.getOrDefault(option.auction(), Json.object());
            String opens = Json.text(status.at("/option/opens"));
            if (status.path("state").asText("allocated").equals("allocated")) {
                byOpening
                        .computeIfAbsent(
                                opens == null ? Instant.MIN : MexicoCity.parse(opens), first -> new ArrayList<>())
                        .add(option);
            }
        }
        byOpening.forEach((opens, options) -> {
            sandbox.advanceTo(opens);
            enterInTurn(options);
        });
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

    private String state(String auction) {
        return status(auction).path("state").asText();
    }

    private Api issuer() {
        return sandbox.user("issuer", file.issuer());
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
