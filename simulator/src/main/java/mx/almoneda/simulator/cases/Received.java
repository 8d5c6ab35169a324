package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Sandbox;
import org.jspecify.annotations.Nullable;

/**
 * Puts an auction's result together from the FIX reports that its bidders got. Each winner's own HTTP result supplies
 * what FIX does not carry, and must agree with FIX on all the rest.
 */
final class Received {
    static final String TAKE_UP = "take-up";

    private final Sandbox sandbox;
    private final CaseFile file;
    private final Brokers brokers;
    private final Terms terms;
    private final String path;
    private final Map<Api, Map<String, JsonNode>> awardsSeen = new HashMap<>();

    Received(Sandbox sandbox, CaseFile file, Brokers brokers, Terms terms) {
        this.sandbox = sandbox;
        this.file = file;
        this.brokers = brokers;
        this.terms = terms;
        this.path = Api.path("auctions", terms.id(), "result");
    }

    JsonNode result(List<Entry> entries) {
        Api coordinator = sandbox.user("coordinator", file.coordinator());
        JsonNode published = coordinator.get(path + "?limit=1");
        ObjectNode result = Json.object().put("auction", terms.id());
        copy(published, result, "state", "allocated", "marginal", "weighted");
        ArrayNode awards = result.putArray("awards");
        entries.stream()
                .filter(entry ->
                        entry.answer().isAcceptance() && entry.bid().auction().equals(terms.id()))
                .sorted(Comparator.comparing(Entry::bid, terms.priority())
                        .thenComparing(entry -> Long.valueOf(entry.answer().folio())))
                .forEach(entry -> award(
                                entry.bid().ref(),
                                entry.answer().folio(),
                                brokers.of(entry.bid().participant(), false),
                                "bidder")
                        .ifPresent(awards::add));
        if (file.takesUp(terms.id())) {
            Set<String> folios =
                    entries.stream().map(entry -> entry.answer().folio()).collect(Collectors.toSet());
            seenBy(coordinator).keySet().stream()
                    .filter(folio -> !folios.contains(folio))
                    .forEach(folio -> award(TAKE_UP, folio, brokers.of(file.coordinator(), true), "coordinator")
                            .ifPresent(awards::add));
        }
        BigDecimal bought = CaseFile.items(awards)
                .filter(award -> award.path("side").asText().equals("buy"))
                .map(award -> new BigDecimal(award.path("amount").asText()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        agree("the buyers' fills", bought, published, "allocated");

        // A bid that names no auction of the notice is listed with the first.
        List<String> ids = file.auctions().stream().map(Terms::id).toList();
        ArrayNode rejected = result.putArray("rejected");
        entries.stream()
                .filter(entry -> entry.answer().isRefusal()
                        && ids.get(Math.max(0, ids.indexOf(entry.bid().auction())))
                                .equals(terms.id()))
                .forEach(entry -> rejected.addObject()
                        .put("ref", entry.bid().ref())
                        .put("code", entry.answer().code()));
        return result;
    }

    private Optional<JsonNode> award(String ref, String folio, Broker broker, String role) {
        broker.awaitOutcome(folio, "a fill or an expiry", Report::isFinal);
        Report fill = only(broker, folio, Report::isFill, "fill");
        if (fill == null) {
            return Optional.empty();
        }
        JsonNode own = seenBy(sandbox.user(role, broker.login().participant())).get(folio);
        if (own == null) {
            throw new FailedException(
                    broker.login() + " got a fill for folio " + folio + ", which its HTTP result lacks");
        }
        if (own.hasNonNull("net")) {
            broker.awaitOutcome(folio, "an allocation report", Report::isAllocation);
        }
        Report allocation = only(broker, folio, Report::isAllocation, "allocation report");

        String of = " of folio " + folio + " over FIX";
        BigDecimal face = Objects.requireNonNullElse(fill.decimal(32), BigDecimal.ZERO);
        BigDecimal titles = face.divideToIntegralValue(terms.faceValue());
        agree("the amount" + of, terms.inTitles() ? titles : face, own, "amount");
        agree("the titles" + of, titles, own, "titles");
        agree("the level" + of, fill.decimal(31), own, "level");
        agree("the net" + of, allocation == null ? null : allocation.decimal(118), own, "net");
        if (allocation == null || fill.decimal(669) != null) {
            agreeOnPrice(of, fill.decimal(669), own);
        }
        if (allocation != null) {
            agreeOnPrice(of, allocation.decimal(6), own);
            agree(
                    "gross plus accrued" + of,
                    Stream.of(381, 159)
                            .map(allocation::decimal)
                            .filter(Objects::nonNull)
                            .reduce(BigDecimal.ZERO, BigDecimal::add),
                    own,
                    "net");
        }
        ObjectNode award = Json.object().put("ref", ref);
        copy(own, award, "folio", "participant");
        award.put("side", fill.get(54).equals("2") ? "sell" : "buy");
        copy(own, award, "amount", "level", "titles", "price", "accrued", "affectedLevel", "net");
        return Optional.of(award);
    }

    /** FIX gives the price in percent of par, which has to be rounded for a face value such as 30. */
    private void agreeOnPrice(String of, @Nullable BigDecimal percentOfPar, JsonNode own) {
        BigDecimal price = percentOfPar == null
                ? null
                : percentOfPar.multiply(terms.faceValue()).movePointLeft(2);
        BigDecimal known = Json.decimal(own.path("price"));
        agree(
                "the price" + of,
                price == null || known == null ? price : price.setScale(known.scale(), RoundingMode.HALF_UP),
                own,
                "price");
    }

    private void agree(String what, @Nullable BigDecimal overFix, JsonNode overHttp, String key) {
        BigDecimal other = Json.decimal(overHttp.path(key));
        if (Comparator.nullsFirst(BigDecimal::compareTo).compare(overFix, other) != 0) {
            throw new FailedException(terms.id() + ": " + what + " came to "
                    + (overFix == null ? "nothing" : overFix.toPlainString()) + ", but the HTTP result's " + key
                    + " is " + overHttp.path(key).asText("absent"));
        }
    }

    private static @Nullable Report only(Broker broker, String folio, Predicate<Report> kind, String name) {
        List<Report> reports = broker.outcome(folio).stream().filter(kind).toList();
        if (reports.size() > 1) {
            throw new FailedException(broker.login() + " got more than one " + name + " for folio " + folio);
        }
        return reports.isEmpty() ? null : reports.get(0);
    }

    private Map<String, JsonNode> seenBy(Api user) {
        return awardsSeen.computeIfAbsent(user, same -> {
            Map<String, JsonNode> byFolio = new HashMap<>();
            user.each(path, "awards", award -> byFolio.put(award.path("folio").asText(), award));
            return byFolio;
        });
    }

    private static void copy(JsonNode from, ObjectNode to, String... keys) {
        Stream.of(keys).filter(from::hasNonNull).forEach(key -> to.set(key, from.get(key)));
    }
}
