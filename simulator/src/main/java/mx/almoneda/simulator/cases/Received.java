package mx.almoneda.simulator.cases;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Position;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Sandbox;
import org.jspecify.annotations.Nullable;

/**
 * Puts an auction's result together from the FIX reports that its bidders got, corrections applied. Each winner's own HTTP result supplies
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
    private boolean cancelled;

    Received(Sandbox sandbox, CaseFile file, Brokers brokers, Terms terms) {
        this.sandbox = sandbox;
        this.file = file;
        this.brokers = brokers;
        this.terms = terms;
        this.path = Api.path("auctions", terms.id(), "result");
    }

    JsonNode result(List<Entry> entries) {
        Api coordinator = sandbox.user("coordinator", file.coordinator());
        cancelled = coordinator
                .get(Api.path("auctions", terms.id()))
                .path("state")
                .asText()
                .equals("cancelled");
        JsonNode published = cancelled
                ? Json.object().put("state", "cancelled").put("allocated", "0")
                : coordinator.get(path + "?limit=1");
        ObjectNode result = Json.object().put("auction", terms.id());
        copy(published, result, "state", "allocated", "marginal", "weighted", "optionAllocated");
        Map<Boolean, List<Entry>> byOption = entries.stream()
                .filter(entry -> entry.isAcceptedIn(terms.id()))
                .sorted(Comparator.comparing(Entry::bid, terms.priority())
                        .thenComparing(entry -> Long.valueOf(entry.answer().folio())))
                .collect(Collectors.partitioningBy(entry -> entry.bid().kind() == Bid.Kind.OPTION));
        ArrayNode awards = result.putArray("awards");
        requireNonNull(byOption.get(false)).forEach(entry -> award(entry).ifPresent(awards::add));
        if (file.takesUp(terms.id())) {
            takeUp(entries).ifPresent(awards::add);
        }
        agree("the fills", total(CaseFile.items(awards)), published, "allocated");
        List<ObjectNode> options = requireNonNull(byOption.get(true)).stream()
                .flatMap(entry -> award(entry).stream())
                .map(award -> award.put("option", true))
                .toList();
        awards.addAll(options);
        if (published.has("optionAllocated")) {
            agree("the options' fills", total(options.stream()), published, "optionAllocated");
        }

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

    private BigDecimal total(Stream<? extends JsonNode> awards) {
        return awards.filter(award -> award.path("side").asText().equals(terms.buyBack() ? "sell" : "buy"))
                .map(award -> new BigDecimal(award.path("amount").asText()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The awards that the coordinator sees and no bid stands behind: its take-up, if there is one. */
    static List<String> takeUpFolios(Sandbox sandbox, CaseFile file, String auction, List<Entry> entries) {
        Set<String> bids = entries.stream().map(entry -> entry.answer().folio()).collect(Collectors.toSet());
        List<String> folios = new ArrayList<>();
        sandbox.user("coordinator", file.coordinator())
                .each(
                        Api.path("auctions", auction, "result"),
                        "awards",
                        award -> folios.add(award.path("folio").asText()));
        folios.removeIf(bids::contains);
        return folios;
    }

    /** An annulled one is no longer in the result, so its folio comes from the drop copy. */
    private Optional<ObjectNode> takeUp(List<Entry> entries) {
        Broker copy = brokers.of(file.coordinator(), true);
        List<String> folios = cancelled
                ? copy.folios().stream()
                        .filter(folio -> copy.outcome(folio).get(0).ref().equals(TAKE_UP)
                                && copy.outcome(folio).get(0).get(336).equals(terms.id()))
                        .toList()
                : takeUpFolios(sandbox, file, terms.id(), entries);
        return folios.stream().findFirst().flatMap(folio -> award(TAKE_UP, folio, copy, "coordinator"));
    }

    private Optional<ObjectNode> award(Entry entry) {
        return award(
                entry.bid().ref(),
                entry.answer().folio(),
                brokers.of(entry.bid().participant(), false),
                "bidder");
    }

    private Optional<ObjectNode> award(String ref, String folio, Broker broker, String role) {
        JsonNode own = cancelled
                ? null
                : seenBy(sandbox.user(role, broker.login().participant())).get(folio);
        broker.awaitPosition(folio, position -> objection(broker.login() + "'s folio " + folio, position, own));
        if (own == null) {
            return Optional.empty();
        }
        ObjectNode award = Json.object().put("ref", ref);
        copy(
                own,
                award,
                "folio",
                "participant",
                "side",
                "amount",
                "level",
                "titles",
                "price",
                "accrued",
                "affectedLevel",
                "net");
        return Optional.of(award);
    }

    /** Why what a bidder holds from FIX is not, or not yet, its award over HTTP. A whole default leaves one of nothing. */
    private Optional<String> objection(String whose, Position position, @Nullable JsonNode own) {
        Report trade = position.trade();
        if (!position.ended()) {
            return Optional.of(whose + " never got a fill or an expiry");
        }
        if (own == null || own.path("titles").asLong() == 0) {
            return trade == null && position.allocation() == null
                    ? Optional.empty()
                    : Optional.of(whose + " holds a trade over FIX, which its HTTP result lacks");
        }
        if (trade == null) {
            return Optional.of(whose + " holds no trade over FIX, but has an award in its HTTP result");
        }
        try {
            agreeOnAward(" of " + whose + " over FIX", trade, position.allocation(), own);
            return Optional.empty();
        } catch (FailedException difference) {
            return Optional.of(String.valueOf(difference.getMessage()));
        }
    }

    private void agreeOnAward(String of, Report trade, @Nullable Report allocation, JsonNode own) {
        BigDecimal face = Objects.requireNonNullElse(trade.decimal(32), BigDecimal.ZERO);
        BigDecimal titles = face.divideToIntegralValue(terms.faceValue());
        agree("the amount" + of, terms.inTitles() ? titles : face, own, "amount");
        agree("the titles" + of, titles, own, "titles");
        agree("the level" + of, trade.decimal(31), own, "level");
        agree("the net" + of, allocation == null ? null : allocation.decimal(118), own, "net");
        for (Report report : allocation == null ? List.of(trade) : List.of(trade, allocation)) {
            agreeOnPrice(of, report.decimal(report.isAllocation() ? 6 : 669), own);
            String side = report.get(54).equals("2") ? "sell" : "buy";
            if (!side.equals(own.path("side").asText())
                    || !report.get(64).equals(own.path("settles").asText().replace("-", ""))) {
                throw new FailedException(terms.id() + ": the trade" + of + " is a " + side + " for " + report.get(64)
                        + ", but the HTTP result has a " + own.path("side").asText() + " for "
                        + own.path("settles").asText());
            }
        }
        if (allocation != null) {
            agree(
                    "gross plus accrued" + of,
                    Stream.of(381, 159)
                            .map(allocation::decimal)
                            .filter(Objects::nonNull)
                            .reduce(BigDecimal.ZERO, BigDecimal::add),
                    own,
                    "net");
        }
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
