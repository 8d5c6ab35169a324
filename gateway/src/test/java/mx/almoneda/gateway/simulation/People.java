package mx.almoneda.gateway.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.json.Json;

/** The coordinator, the issuer, the administrator and the brokers' staff, who do over HTTP whatever comes into their heads. */
final class People {
    private static final Map<String, String> WHY = Map.of("reason", "by chance");

    private final Sandbox sandbox;
    private final Calls calls;
    private final Inputs inputs;
    private final List<Blotter> blotters;
    private final Random random;
    private final Map<Act, Integer> done = new EnumMap<>(Act.class);
    private final Map<String, List<Long>> voided = new HashMap<>();
    private final List<LocalDate> declared = new ArrayList<>();
    private final Set<String> barred = new HashSet<>();

    People(Sandbox sandbox, Calls calls, Inputs inputs, List<Blotter> blotters, Random random) {
        this.sandbox = sandbox;
        this.calls = calls;
        this.inputs = inputs;
        this.blotters = blotters;
        this.random = random;
    }

    /** How often the gateway accepted each act. */
    Map<Act, Integer> done() {
        return new EnumMap<>(done);
    }

    JsonNode status(Issue issue) {
        return calls.get(sandbox.coordinator(), issue.path(""));
    }

    /** One act, which one time in ten takes no heed of the auction's state. */
    void meddle(Issue issue) {
        JsonNode status = status(issue);
        List<Act> urn = new ArrayList<>();
        for (Act act : Act.values()) {
            urn.addAll(Collections.nCopies(act.weight(issue, status.get("state").asText()), act));
        }
        perform(any(urn.isEmpty() || random.nextInt(10) == 0 ? List.of(Act.values()) : urn), issue, status);
    }

    /** Tries the acts that have never been done, so that a short run has them all. Those that end an auction come last. */
    void tryNew(Issue issue) {
        for (Act act : Act.values()) {
            boolean ends = act == Act.CANCEL || act == Act.ANNUL;
            if (!done.containsKey(act) && (!ends || done.size() >= Act.values().length - 4)) {
                JsonNode status = status(issue);
                if (act.weight(issue, status.get("state").asText()) > 0) {
                    perform(act, issue, status);
                }
            }
        }
    }

    private void perform(Act act, Issue issue, JsonNode status) {
        if (attempt(act, issue, status)) {
            done.merge(act, 1, Integer::sum);
            // It can be undone only for a while, which chance alone would seldom hit.
            if (act == Act.VOID_BID && (random.nextInt(3) == 0 || !done.containsKey(Act.RESTORE_BID))) {
                perform(Act.RESTORE_BID, issue, status);
            }
        }
    }

    private boolean attempt(Act act, Issue issue, JsonNode status) {
        Api coordinator = sandbox.coordinator();
        Api either = issue.deal().isCorporate() && random.nextBoolean() ? sandbox.issuer() : coordinator;
        return switch (act) {
            case SUSPEND -> post(either, issue.path("/suspend"), WHY);
            case OUTAGE -> outage(status);
            case RESUME -> resume(issue, status);
            case LET_STAND -> post(either, issue.path("/close"), WHY);
            case CANCEL -> post(either, issue.path("/cancel"), WHY);
            case VOID_BID -> voidBid(either, issue);
            case RESTORE_BID -> {
                List<Long> folios = voided.getOrDefault(issue.id(), List.of());
                yield !folios.isEmpty()
                        && post(either, issue.path("/bids/" + folios.remove(folios.size() - 1) + "/restore"), WHY);
            }
            case COMMIT_TAKE_UP -> post(coordinator, issue.path("/take-up"), WHY);
            case WITHDRAW_TAKE_UP ->
                calls.ask(coordinator, "DELETE", issue.path("/take-up"), WHY).status() == 200;
            case MOVE_SETTLEMENT -> {
                LocalDate from = later(calls.today(), settles(status).minusDays(random.nextInt(4)));
                yield post(
                        coordinator,
                        issue.path("/settlement-date"),
                        Map.of("settles", calls.businessDayAfter(from).toString(), "reason", "by chance"));
            }
            case DECLARE_HOLIDAY -> declareHoliday(status);
            case WITHDRAW_HOLIDAY -> {
                boolean any = !declared.isEmpty();
                if (any) {
                    calls.setHoliday(declared.remove(declared.size() - 1), false);
                }
                yield any;
            }
            case CORRECT_SERIES -> !issue.deal().isTwoSided() && inputs.type(issue, settles(status), true);
            case CORRECT_VENDOR_PRICES -> issue.deal().isTwoSided() && inputs.type(issue, settles(status), true);
            case SPLIT ->
                onAward(issue, award -> !award.get("ref").asText().equals("take-up"), award -> split(issue, award));
            case MARK_PAID ->
                onAward(
                        issue,
                        award -> !award.has("unpaid"),
                        award -> post(coordinator, path(issue, award, "settled"), null));
            case DEFAULT -> onAward(issue, award -> !award.has("unpaid"), award -> rescind(issue, award));
            case REOPEN ->
                onAward(
                        issue,
                        award -> award.has("unpaid"),
                        award -> post(coordinator, path(issue, award, "reopen"), WHY));
            case ANNUL -> post(issue.deal().isTwoSided() ? coordinator : sandbox.issuer(), issue.path("/annul"), WHY);
        };
    }

    /** Takes an undecided auction a step towards its result. */
    void advance(Issue issue, JsonNode status) {
        switch (status.get("state").asText()) {
            case "announced" -> calls.advanceTo(time(status.get("opens")), false);
            case "open" -> {
                // A crash in the last minute suspends it.
                Instant late = time(status.get("closes")).minusSeconds(20);
                calls.advanceTo(
                        calls.now().isBefore(late) && random.nextBoolean() ? late : late.plusSeconds(20), false);
            }
            case "suspended" ->
                perform(
                        status.get("suspendedBy").asText().equals("outage") && random.nextBoolean()
                                ? Act.LET_STAND
                                : Act.RESUME,
                        issue,
                        status);
            default -> conclude(issue, status);
        }
    }

    private void conclude(Issue issue, JsonNode status) {
        if (status.has("takeUpOffer") && random.nextInt(4) == 0) {
            calls.advanceTo(time(status.at("/takeUpOffer/expires")), false);
        } else if (status.has("takeUpOffer")) {
            perform(random.nextInt(3) == 0 ? Act.WITHDRAW_TAKE_UP : Act.COMMIT_TAKE_UP, issue, status);
        } else if (settles(status).isBefore(calls.today())) {
            perform(Act.MOVE_SETTLEMENT, issue, status);
        } else if (issue.deal().isTwoSided() || random.nextInt(6) == 0) {
            Duration delay = Duration.ofDays(random.nextInt(5) == 0 ? 4 : 0);
            calls.advanceTo(time(status.get("decisionDue")).plus(delay), false);
        } else if (issue.deal() == Deal.LINKED) {
            post(
                    sandbox.issuer(),
                    "/notices/" + issue.notice() + "/decision?limit=1",
                    Map.of("decisions", Map.of(issue.id(), decision(issue))));
        } else {
            post(sandbox.issuer(), issue.path("/decision?limit=1"), decision(issue));
        }
    }

    private ObjectNode decision(Issue issue) {
        ObjectNode decision = Json.object().put("outcome", random.nextInt(15) == 0 ? "void" : "accept");
        if (issue.deal().isCorporate() && decision.get("outcome").asText().equals("accept")) {
            long offered = issue.terms().get("amount").asLong();
            if (random.nextInt(3) == 0) {
                decision.put("amount", offered / 10 * (issue.terms().has("overAllotment") ? 12 : 7));
            }
            if (random.nextBoolean()) {
                decision.put("cutoff", issue.level(3 + random.nextInt(6)));
            }
            decision.put("offerTakeUp", issue.deal().hasTakeUp() && random.nextBoolean());
        }
        return decision;
    }

    /** Types what an auction's figures lack, and lifts the bars that defaults have set. */
    void tidy(Issue issue) {
        inputs.type(issue, settles(status(issue)), false);
        barred.forEach(participant -> calls.ask(sandbox.coordinator(), "DELETE", "/bars/" + participant, null));
        barred.clear();
    }

    private boolean outage(JsonNode status) {
        Instant back = Collections.max(List.of(calls.now(), time(status.get("closes"))));
        calls.advanceTo(back.plusSeconds(45), true);
        return true;
    }

    private boolean resume(Issue issue, JsonNode status) {
        Instant closed = Collections.max(List.of(calls.now(), time(status.get("closes"))));
        LocalDate day = MexicoCity.date(closed);
        boolean today = day.equals(calls.today())
                && calls.isBusinessDay(day)
                && calls.now().isAfter(Calls.at(day, 9, 0))
                && closed.isBefore(Calls.at(day, 11, 0));
        Instant opens = today ? calls.now() : Calls.at(calls.businessDayAfter(day), 10, 0);
        Instant closes = (today ? closed : opens).plus(Duration.ofMinutes(5));
        return post(
                sandbox.coordinator(),
                issue.path("/resume"),
                Map.of("opens", opens.toString(), "closes", closes.toString(), "reason", "by chance"));
    }

    private boolean voidBid(Api user, Issue issue) {
        List<Long> folios = List.copyOf(any(blotters).orders(issue.id()).keySet());
        if (folios.isEmpty()) {
            return false;
        }
        long folio = any(folios);
        voided.computeIfAbsent(issue.id(), first -> new ArrayList<>()).add(folio);
        return post(user, issue.path("/bids/" + folio + "/void"), WHY);
    }

    private boolean declareHoliday(JsonNode status) {
        LocalDate day = random.nextInt(3) == 0 ? MexicoCity.date(time(status.get("closes"))) : settles(status);
        if (!calls.isBusinessDay(day) || day.isBefore(calls.today())) {
            return false;
        }
        calls.setHoliday(day, true);
        return declared.add(day);
    }

    /** Among the first few and the last, so that acts meet on the same awards, the take-up and options included. */
    private boolean onAward(Issue issue, Predicate<JsonNode> suitable, Function<JsonNode, Boolean> act) {
        Api.Answer result = calls.ask(sandbox.coordinator(), "GET", issue.path("/result?limit=1000"), null);
        List<JsonNode> all = StreamSupport.stream(result.json().path("awards").spliterator(), false)
                .toList();
        List<JsonNode> few = Stream.concat(all.stream().limit(2), all.stream().skip(Math.max(2, all.size() - 2)))
                .filter(suitable)
                .toList();
        return !few.isEmpty() && act.apply(any(few));
    }

    private boolean split(Issue issue, JsonNode award) {
        long titles = award.get("titles").asLong();
        long first = 1 + titles * random.nextInt(90) / 100;
        return post(
                sandbox.bidder(award.get("participant").asText()),
                path(issue, award, "split"),
                Map.of(
                        "id",
                        "H" + random.nextInt(1000),
                        "accounts",
                        List.of(
                                Map.of("account", "H1", "titles", first),
                                Map.of("account", "H2", "titles", Math.max(1, titles - first)))));
    }

    private boolean rescind(Issue issue, JsonNode award) {
        ObjectNode body = Json.object().put("reason", "by chance");
        if (random.nextBoolean()) {
            body.put("unpaid", 1 + award.get("titles").asLong() * random.nextInt(100) / 100);
        }
        if (random.nextInt(8) == 0) {
            body.put("bar", true);
            barred.add(award.get("participant").asText());
        }
        return post(sandbox.coordinator(), path(issue, award, "default"), body);
    }

    private boolean post(Api user, String path, Object body) {
        return calls.ask(user, "POST", path, body).status() < 300;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String path(Issue issue, JsonNode award, String act) {
        return issue.path("/awards/" + award.get("folio") + "/" + act);
    }

    private static LocalDate settles(JsonNode status) {
        return LocalDate.parse(status.get("settles").asText());
    }

    private static LocalDate later(LocalDate one, LocalDate other) {
        return one.isAfter(other) ? one : other;
    }

    static Instant time(JsonNode instant) {
        return OffsetDateTime.parse(instant.asText()).toInstant();
    }
}
