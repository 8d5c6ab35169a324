package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Bidding;
import mx.almoneda.core.Code;
import mx.almoneda.core.LevelTotal;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RangeTotal;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Sight;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.json.BidJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.ReasonJson;
import mx.almoneda.gateway.http.json.ResultJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.RefusedBids;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;

/** Entering, changing and reading bids. */
public final class BidRoutes {
    private static final String BIDS = "/auctions/{id}/bids";
    private static final String BID = BIDS + "/{folio}";
    private static final JsonSchema DEPTH = OBJECT.required("sight", word(Sight.values()))
            .optional("levels", ResultJson.TOTAL.list())
            .optional("next", TEXT)
            .optional("nonCompetitive", DECIMAL)
            .optional(
                    "ranges",
                    OBJECT.required("amount", DECIMAL)
                            .optional("from below", DECIMAL)
                            .list());

    private record Taken(SeenBid bid, boolean anew) {}

    private record Totals(
            Sight sight,
            Optional<List<LevelTotal>> levels,
            Optional<List<RangeTotal>> ranges,
            Optional<BigDecimal> nonCompetitive) {}

    private BidRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.post(BIDS, "Enter a bid; an identical retry answers 200 with the first one's folio")
                        .racingTheClose()
                        .byItsOwn(Role.BIDDER, Role.DESK)
                        .body(BidJson.REQUEST.optional("channel reason", TEXT).optional("askedLevel", DECIMAL))
                        .createsOnce()
                        .replies(BidJson.BID, BidRoutes::enter),
                Route.get(BIDS, "List by folio the bids in the caller's view, live or decided")
                        .byAnyUser()
                        .paged()
                        .query("removed", "`true` adds those that were withdrawn, replaced or voided")
                        .answers(BidJson.BID.page(), call -> {
                            boolean removed = call.flag("removed");
                            return call.view(view -> removed
                                            ? view.register(call.after(), call.limit())
                                            : view.bids(call.after(), call.limit()))
                                    .thenApply(page -> JsonFields.page(page, BidJson::bid));
                        }),
                Route.get(BID, "Read one bid")
                        .byAnyUser()
                        .answers(
                                BidJson.BID,
                                call -> call.view(view -> view.bid(call.folio()).orElseThrow(() -> noBid(call)))
                                        .thenApply(BidJson::bid)),
                Route.put(BID, "Replace one's own bid by another, with a new reference and a new folio")
                        .racingTheClose()
                        .by(Role.BIDDER)
                        .body(BidJson.REQUEST)
                        .answers(BidJson.BID, BidRoutes::change),
                Route.delete(BID, "Withdraw one's own bid")
                        .racingTheClose()
                        .by(Role.BIDDER)
                        .answers(
                                BidJson.BID,
                                call -> alter(
                                        call,
                                        (primary, bid) ->
                                                primary.venue().bidding().withdraw(bid))),
                Route.post(BID + "/firm", "Make one's own pending bid firm")
                        .by(Role.BIDDER)
                        .answers(
                                BidJson.BID,
                                call -> alter(
                                        call,
                                        (primary, bid) ->
                                                primary.venue().bidding().makeFirm(bid))),
                Route.post(BID + "/void", "Void a bid")
                        .byItsOwn(Role.COORDINATOR, Role.ISSUER)
                        .body(ReasonJson.SCHEMA)
                        .answers(OBJECT.required("folio", WHOLE).required("state", word(BidState.VOIDED)), call -> {
                            String reason = ReasonJson.read(call.body().get("reason"));
                            return call.about(venue -> {
                                venue.coordination().voidBid(call.actor(), call.path("id"), call.folio(), reason);
                                return new JsonFields()
                                        .with("folio", call.folio())
                                        .with("state", BidState.VOIDED);
                            });
                        }),
                Route.post(
                                BID + "/restore",
                                "Put a voided bid back, with its folio and place, if it still fits the limits")
                        .byItsOwn(Role.COORDINATOR, Role.ISSUER)
                        .body(ReasonJson.SCHEMA)
                        .answers(
                                OBJECT.required("folio", WHOLE)
                                        .required("state", word(BidState.LIVE, BidState.PENDING)),
                                BidRoutes::restore),
                Route.get("/auctions/{id}/refused", "List the refused bids that the caller may see")
                        .byAnyUser()
                        .paged()
                        .answers(
                                BidJson.REFUSED.page(),
                                call -> call.onPrimaryAbout(primary -> new RefusedBids(
                                                primary.ledger(),
                                                call.path("id"),
                                                call.actor(),
                                                call.view(primary.venue())))
                                        .thenCompose(refused -> page(call, refused, call.after(), call.limit()))
                                        .thenApply(page -> JsonFields.page(page, BidJson::refused))),
                Route.get(
                                "/auctions/{id}/depth",
                                "Read how much of others' bids the caller sees, and the totals by level and range that it may; `levels` pages")
                        .byAnyUser()
                        .paged()
                        .answers(
                                DEPTH,
                                call -> call.view(view -> new Totals(
                                                view.sight(), view.levels(), view.ranges(), view.nonCompetitive()))
                                        .thenApply(totals -> depth(call, totals))));
    }

    static CompletableFuture<Page<RefusedBid>> page(Call call, RefusedBids refused, long cursor, int limit) {
        return refused.isEmpty() || limit == 0
                ? CompletableFuture.completedFuture(new Page<>(List.of(), null))
                : call.onWorker(call.engine().read(store -> refused.page(store, cursor, limit)));
    }

    private static BidRequest request(Call call) {
        Input body = call.body();
        BidSender sender = BidSender.of(call.user(), body);
        String bidder = sender.bidder(body);
        return Bodies.bid(body, bidder, sender.origin(), "channel", "reason", "askedLevel")
                .auction(auctionOfPath(call));
    }

    static String auctionOfPath(Call call) {
        String auction = call.path("id");
        if (!call.body().optional("auction", Input::id, auction).equals(auction)) {
            throw call.body()
                    .get("auction")
                    .fault(Phrase.of("http.otherAuction", "give the auction of the path, or none"));
        }
        return auction;
    }

    private static CompletableFuture<JsonFields> restore(Call call) {
        String reason = ReasonJson.required(call.body());
        return call.about(venue -> {
                    venue.coordination().restoreBid(call.actor(), call.path("id"), call.folio(), reason);
                    // Whether a bid is pending is as sealed as the bid.
                    return call.view(venue)
                            .bid(call.folio())
                            .map(SeenBid::state)
                            .orElse(BidState.LIVE);
                })
                .thenApply(state -> new JsonFields().with("folio", call.folio()).with("state", state));
    }

    private static CompletableFuture<Reply> enter(Call call) {
        BidRequest request = request(call);
        return call.onPrimaryAbout(primary -> taken(
                        call,
                        primary,
                        counted(primary, call.path("id"), request, call.readAt(), bidding -> bidding.enter(request))))
                .thenApply(taken -> Reply.json(taken.anew() ? 201 : 200, BidJson.bid(taken.bid())));
    }

    private static CompletableFuture<JsonFields> change(Call call) {
        BidRequest request = request(call);
        boolean namesFund = call.body().has("fund");
        return alter(call, (primary, bid) -> {
            if (!namesFund && !bid.participant().equals(call.user().participant())) {
                // A fund's bid stays the fund's when its operator changes it.
                request.fund(bid.participant());
            }
            return counted(primary, bid.auction(), request, call.readAt(), bidding -> bidding.change(bid, request));
        });
    }

    /** Gives the core a bid once all that it could repeat is in memory, and has the answer counted. */
    static Receipt counted(
            Primary primary, String auction, BidRequest request, long readAt, Function<Bidding, Receipt> entry) {
        primary.archive().recallFor(request, auction, null, null);
        Receipt receipt = entry.apply(primary.venue().bidding());
        primary.transaction().answered(receipt, readAt);
        return receipt;
    }

    /** A bidder sees no bid whole but its own, so any other folio is one that does not exist. */
    private static CompletableFuture<JsonFields> alter(Call call, BiFunction<Primary, Bid, Receipt> change) {
        return call.onPrimaryAbout(primary -> {
                    Bid own = call.view(primary.venue())
                            .bid(call.folio())
                            .filter(seen -> seen.origin() != null)
                            .flatMap(seen ->
                                    primary.venue().auction(call.path("id")).bid(seen.folio()))
                            .orElseThrow(() -> noBid(call));
                    return taken(call, primary, change.apply(primary, own));
                })
                .thenApply(taken -> BidJson.bid(taken.bid()));
    }

    private static Taken taken(Call call, Primary primary, Receipt receipt) {
        long folio = bid(receipt).folio();
        return new Taken(call.view(primary.venue()).bid(folio).orElseThrow(), receipt instanceof Receipt.Accepted);
    }

    /** A receipt's bid. A refusal is thrown. */
    static Bid bid(Receipt receipt) {
        if (receipt instanceof Receipt.Refused refused) {
            throw new RefusedException(refused.refusal());
        }
        return receipt instanceof Receipt.Accepted accepted ? accepted.bid() : ((Receipt.Repeated) receipt).bid();
    }

    private static RefusedException noBid(Call call) {
        return new RefusedException(
                Code.NOT_FOUND,
                Phrase.of(
                        "http.noBid",
                        "auction {auction} has no bid {folio} that is open to you",
                        call.path("id"),
                        call.folio()));
    }

    private static JsonFields depth(Call call, Totals totals) {
        JsonFields depth = new JsonFields()
                .with("sight", totals.sight())
                .with("nonCompetitive", totals.nonCompetitive().orElse(null));
        totals.levels()
                .map(call::slice)
                .ifPresent(page -> depth.with(
                                "levels",
                                page.items().stream().map(ResultJson::total).toList())
                        .text("next", page.next()));
        totals.ranges()
                .ifPresent(ranges -> depth.with(
                        "ranges",
                        ranges.stream()
                                .map(range -> new JsonFields()
                                        .with("from", range.from())
                                        .with("below", range.below())
                                        .with("amount", range.amount()))
                                .toList()));
        return depth;
    }
}
