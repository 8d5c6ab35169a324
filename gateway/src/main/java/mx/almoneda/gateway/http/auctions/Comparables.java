package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DATE;
import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import mx.almoneda.core.Allocation;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Event;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.Entry;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.journal.StoredJson;
import mx.almoneda.gateway.json.Results;
import mx.almoneda.gateway.store.StoreReader;

/** The last published results of paper like an auction's. They are public, and are read from the store without their books. */
public final class Comparables {
    private static final int AUCTIONS_SEARCHED = 500;
    private static final int MOST = 12;

    /** An older result is no guide to today's market. */
    private static final Duration RECENT = Duration.ofDays(120);

    private static final JsonSchema RESULT = OBJECT.required("auction symbol", TEXT)
            .optional("issuer", TEXT)
            .required("closes", INSTANT)
            .required("settles maturity", DATE)
            .required("days", WHOLE)
            .required("allocated marginal weighted", DECIMAL);

    private record Published(long allocated, long marginal, long weighted) {}

    /** @param counts the auctions in each state when it was read: every decision and annulment changes them */
    private record Listing(
            Map<String, Long> counts, List<AuctionStatus> newestFirst, Map<String, Optional<Published>> results) {}

    private volatile Listing listing = new Listing(Map.of(), List.of(), Map.of());

    public Route route() {
        return Route.get("/auctions/{id}/comparables", "List the last published results of like paper, newest first")
                .byAnyUser()
                .answers(
                        RESULT.page(),
                        call -> call.view(AuctionView::status)
                                .thenCompose(status ->
                                        call.onWorker(call.engine().read(store -> {
                                            Listing known = listing(store);
                                            return new JsonFields()
                                                    .with(
                                                            "items",
                                                            like(known, status)
                                                                    .limit(MOST)
                                                                    .flatMap(past -> result(store, known, past)
                                                                            .map(result -> json(past, result))
                                                                            .stream())
                                                                    .toList());
                                        }))));
    }

    /** For each of these auctions that has one, the weighted level of the latest recent result of like paper. */
    CompletableFuture<Map<String, BigDecimal>> lastLevels(Call call, Collection<AuctionStatus> auctions) {
        return call.onWorker(call.engine().read(store -> {
            Listing known = listing(store);
            Map<String, BigDecimal> levels = new HashMap<>();
            for (AuctionStatus status : auctions) {
                like(known, status)
                        .findFirst()
                        .filter(past -> past.window()
                                .closes()
                                .plus(RECENT)
                                .isAfter(status.window().closes()))
                        .ifPresent(past -> result(store, known, past)
                                .ifPresent(result -> levels.put(
                                        status.terms().id(), Results.level(past.terms(), result.weighted()))));
            }
            return levels;
        }));
    }

    private Listing listing(StoreReader store) {
        Map<String, Long> counts = store.auctionsByState();
        Listing known = listing;
        if (!known.counts().equals(counts)) {
            known = new Listing(
                    counts,
                    store
                            .auctionStatuses(
                                    Long.MAX_VALUE, true, List.of(Words.of(AuctionState.ALLOCATED)), AUCTIONS_SEARCHED)
                            .values()
                            .stream()
                            .map(status -> StoredJson.read(status, AuctionStatus.class))
                            .sorted(Comparator.comparing((AuctionStatus status) ->
                                            status.window().closes())
                                    .reversed())
                            .toList(),
                    new ConcurrentHashMap<>());
            listing = known;
        }
        return known;
    }

    private static Stream<AuctionStatus> like(Listing known, AuctionStatus status) {
        return known.newestFirst().stream()
                .filter(past -> !past.terms().id().equals(status.terms().id()) && isLike(past, status));
    }

    /** The same issuer's paper, bid in the same way, within half and twice the tenor. A price compares only within one bond. */
    private static boolean isLike(AuctionStatus past, AuctionStatus next) {
        Instrument one = past.terms().instrument();
        Instrument other = next.terms().instrument();
        if (past.terms().quote() != next.terms().quote()
                || one.currency() != other.currency()
                || !Objects.equals(one.reference(), other.reference())) {
            return false;
        }
        return one.symbol().equals(other.symbol())
                || (next.terms().quote() != Quote.PRICE
                        && next.issuer() != null
                        && next.issuer().equals(past.issuer())
                        && days(past) <= 2 * days(next)
                        && days(next) <= 2 * days(past));
    }

    private static long days(AuctionStatus status) {
        return ChronoUnit.DAYS.between(
                status.window().settles(), status.terms().instrument().maturity());
    }

    private static Optional<Published> result(StoreReader store, Listing known, AuctionStatus past) {
        return known.results().computeIfAbsent(past.terms().id(), id -> decision(store, past));
    }

    /** A decision follows its bids, so it is sought from the end of its notice's records. */
    private static Optional<Published> decision(StoreReader store, AuctionStatus past) {
        List<StoreReader.Range> ranges = store.rangesOf(past.notice());
        List<Published> found = new ArrayList<>();
        EntryReader reader = new EntryReader();
        for (int i = ranges.size() - 1; i >= 0 && found.isEmpty(); i--) {
            store.journalBetween(ranges.get(i).from(), ranges.get(i).to(), true, row -> {
                for (Entry entry : row.stream().equals(past.notice()) ? reader.read(row.body()) : List.<Entry>of()) {
                    if (entry.what() instanceof Event.Decided decided
                            && decided.auction().equals(past.terms().id())) {
                        Allocation allocation = decided.allocation();
                        found.add(new Published(allocation.allocated(), allocation.marginal(), allocation.weighted()));
                    }
                }
                return found.isEmpty();
            });
        }
        return found.stream().findFirst();
    }

    private static JsonFields json(AuctionStatus past, Published result) {
        Terms terms = past.terms();
        return new JsonFields()
                .with("auction", terms.id())
                .with("symbol", terms.instrument().symbol())
                .with("issuer", past.issuer())
                .with("closes", past.window().closes())
                .with("settles", past.window().settles())
                .with("maturity", terms.instrument().maturity())
                .with("days", days(past))
                .text("allocated", result.allocated())
                .with("marginal", Results.level(terms, result.marginal()))
                .with("weighted", Results.level(terms, result.weighted()));
    }
}
