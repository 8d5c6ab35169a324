package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Award;
import mx.almoneda.core.Code;
import mx.almoneda.core.Decision;
import mx.almoneda.core.LevelTotal;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Proposal;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Result;
import mx.almoneda.core.Role;
import mx.almoneda.core.Settlement;
import mx.almoneda.core.Side;
import mx.almoneda.core.Split;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Background;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Results;

/** The decision, its result, and what becomes of each award. */
public final class ResultRoutes {
    static final JsonSchema TOTAL = OBJECT.required("side", word(Side.values()))
            .required("level amount", DECIMAL)
            .required("bids", WHOLE);

    private static final String AWARD_PATH = "/auctions/{id}/awards/{folio}";
    private static final JsonSchema DECISION =
            OBJECT.optional("outcome", word(Decision.Outcome.values())).optional("amount cutoff", DECIMAL);
    private static final JsonSchema SHARE = OBJECT.required("account", TEXT).required("titles", WHOLE);
    private static final JsonSchema AWARD = OBJECT.required("ref participant", TEXT)
            .required("folio titles", WHOLE)
            .required("side", word(Side.values()))
            .required("amount level", DECIMAL)
            .optional("price accrued affectedLevel gross net", DECIMAL)
            .optional("unpaid", WHOLE)
            .optional("settlement", word(Payment.values()))
            .optional(
                    "split",
                    OBJECT.required("id", TEXT).required("version", WHOLE).required("accounts", SHARE.list()));
    private static final JsonSchema RESULT = OBJECT.required("auction", TEXT)
            .required("state", word(AuctionState.ALLOCATED, AuctionState.VOID))
            .required("allocated", DECIMAL)
            .required("priced", FLAG)
            .optional("marginal weighted proceeds", DECIMAL)
            .optional("buys sells", TOTAL)
            .required("awards", AWARD.list())
            .required(
                    "rejected",
                    OBJECT.required("ref", TEXT)
                            .required("code", word(Code.values()))
                            .list())
            .optional("next rejectedNext chain", TEXT);

    private enum Payment {
        SETTLED,
        DEFAULTED
    }

    private record Seen(
            Result result,
            Page<Award> awards,
            Page<RefusedBid> refused,
            Supplier<Optional<BigDecimal>> proceeds,
            Optional<ChainHead> chain) {}

    private ResultRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.post("/auctions/{id}/preview", "Try a decision on a closed auction; nothing changes")
                        .byItsOwn(Role.ISSUER, Role.COORDINATOR)
                        .body(DECISION)
                        .paged()
                        .answers(RESULT, call -> {
                            Decision decision = Bodies.decision(call.body());
                            return propose(call, decision)
                                    .thenCompose(proposal -> call.slowly(proposal::workOut))
                                    .thenCompose(proposal -> result(
                                            call,
                                            true,
                                            venue -> venue.deciding().preview(call.actor(), proposal)));
                        }),
                Route.post("/auctions/{id}/decision", "Decide a closed auction")
                        .byItsOwn(Role.ISSUER)
                        .body(DECISION.required("outcome", word(Decision.Outcome.values())))
                        .answers(RESULT, call -> {
                            // A decision cannot be taken back, so an empty body does not stand for an acceptance.
                            call.body().get("outcome").word(Decision.Outcome.class);
                            Decision decision = Bodies.decision(call.body());
                            return propose(call, decision)
                                    .thenApply(Proposal::workOut)
                                    .thenCombine(
                                            call.onWorker(Background.done(call.engine())), (proposal, done) -> proposal)
                                    .thenCompose(proposal -> result(call, false, venue -> {
                                        venue.deciding().decide(call.actor(), proposal);
                                        return venue.view(call.actor(), call.path("id"));
                                    }));
                        }),
                Route.get(
                                "/auctions/{id}/result",
                                "Read the result, with the awards that the caller may see; `awards` pages, and `rejected` comes with the first page")
                        .byAnyUser()
                        .paged()
                        .answers(
                                RESULT,
                                call -> result(call, false, venue -> venue.view(call.actor(), call.path("id")))),
                Route.get("/auctions/{id}/pairs", "List who was matched with whom in a decided two-sided auction")
                        .by(Role.COORDINATOR, Role.AUDITOR)
                        .paged()
                        .answers(
                                OBJECT.required("buyer seller", TEXT)
                                        .required("buyFolio sellFolio", WHOLE)
                                        .required("amount", DECIMAL)
                                        .page(),
                                ResultRoutes::pairs),
                Route.post(AWARD_PATH + "/split", "Share one's own award among accounts, in place of any earlier split")
                        .by(Role.BIDDER)
                        .body(OBJECT.optional("id", TEXT).required("accounts", SHARE.list()))
                        .answers(AWARD, call -> {
                            String id = call.body().optional("id", Input::id, "split-" + call.folio());
                            List<Split.Share> shares = call.body().get("accounts").list().stream()
                                    .map(SHARE::admit)
                                    .map(share ->
                                            new Split.Share(share.get("account").id(), titles(share.get("titles"))))
                                    .toList();
                            return settle(
                                    call,
                                    settlement -> settlement.split(
                                            call.user().participant(), call.path("id"), call.folio(), id, shares));
                        }),
                Route.post(AWARD_PATH + "/settled", "Record that an award was paid")
                        .byItsOwn(Role.COORDINATOR)
                        .answers(
                                AWARD,
                                call -> settle(
                                        call,
                                        settlement ->
                                                settlement.recordSettled(call.actor(), call.path("id"), call.folio()))),
                Route.post(
                                AWARD_PATH + "/default",
                                "Rescind an award's unpaid titles, by default all, and bar its participant if asked")
                        .byItsOwn(Role.COORDINATOR)
                        .body(OBJECT.optional("unpaid", WHOLE).optional("bar", FLAG))
                        .answers(AWARD, call -> {
                            Long unpaid = call.body().optional("unpaid", ResultRoutes::titles);
                            boolean bar = call.body().optional("bar", Input::flag, false);
                            return settle(
                                    call,
                                    settlement -> settlement.recordDefault(
                                            call.actor(), call.path("id"), call.folio(), unpaid, bar));
                        }));
    }

    private static long titles(Input titles) {
        return titles.whole(0, Long.MAX_VALUE);
    }

    /** Comes back on a worker, where the book is then allocated so that no other auction's bid waits for it. */
    private static CompletableFuture<Proposal> propose(Call call, Decision decision) {
        return call.about(venue -> venue.deciding().propose(call.actor(), call.path("id"), decision));
    }

    private static CompletableFuture<JsonFields> result(
            Call call, boolean withProceeds, Function<Venue, AuctionView> source) {
        long after = call.after();
        int limit = call.limit();
        return call.onPrimaryAbout(primary -> {
                    AuctionView view = source.apply(primary.venue());
                    return new Seen(
                            decided(view),
                            view.awards(after, limit),
                            after == 0 ? view.refused(0, Call.MAX_LIMIT) : new Page<>(List.of(), null),
                            // A preview's awards are its own and its book is closed, so they can be summed later.
                            withProceeds ? view::proceeds : Optional::empty,
                            primary.archive().decidedAt(call.path("id")));
                })
                .thenApply(seen -> new JsonFields(Results.totals(seen.result()))
                        .with("priced", seen.result().priced())
                        .with(
                                "buys",
                                Optional.ofNullable(seen.result().buys())
                                        .map(ResultRoutes::total)
                                        .orElse(null))
                        .with(
                                "sells",
                                Optional.ofNullable(seen.result().sells())
                                        .map(ResultRoutes::total)
                                        .orElse(null))
                        .with("proceeds", seen.proceeds().get().orElse(null))
                        .with("chain", seen.chain().orElse(null))
                        .with(
                                "awards",
                                seen.awards().items().stream()
                                        .map(ResultRoutes::award)
                                        .toList())
                        .text("next", seen.awards().next())
                        .with(
                                "rejected",
                                seen.refused().items().stream()
                                        .map(bid -> new JsonFields(Results.rejected(bid.ref(), bid.code())))
                                        .toList())
                        .text("rejectedNext", seen.refused().next()));
    }

    private static Result decided(AuctionView view) {
        return view.result()
                .orElseThrow(() -> new RefusedException(
                        Code.WRONG_STATE,
                        Phrase.of(
                                "http.noResult",
                                "auction {auction} has no result: it is {state}",
                                view.status().terms().id(),
                                view.status().state())));
    }

    private static CompletableFuture<JsonFields> pairs(Call call) {
        return call.view(view -> {
                    if (call.user().role() == Role.COORDINATOR
                            && !view.status().coordinator().equals(call.user().participant())) {
                        throw new RefusedException(
                                Code.FORBIDDEN,
                                Phrase.of(
                                        "http.pairsForbidden",
                                        "the pairs are for this auction's coordinator and for auditors"));
                    }
                    decided(view);
                    return view.pairs()
                            .orElseThrow(() -> new RefusedException(
                                    Code.NOT_ALLOWED, Phrase.of("http.noPairs", "only a two-sided auction has pairs")));
                })
                .thenApply(all -> call.page(
                        all,
                        pair -> new JsonFields()
                                .with("buyFolio", pair.buyFolio())
                                .with("buyer", pair.buyer())
                                .with("sellFolio", pair.sellFolio())
                                .with("seller", pair.seller())
                                .text("amount", pair.amount())));
    }

    private static CompletableFuture<JsonFields> settle(Call call, Consumer<Settlement> act) {
        return call.about(venue -> {
                    act.accept(venue.settlement());
                    return call.view(venue).award(call.folio());
                })
                .thenApply(award -> award(award.orElseThrow()));
    }

    static JsonFields total(LevelTotal total) {
        return new JsonFields()
                .with("side", total.side())
                .with("level", total.level())
                .with("amount", total.amount())
                .with("bids", total.bids());
    }

    private static JsonFields award(Award award) {
        JsonFields fields = new JsonFields(Results.award(award)).with("gross", award.gross());
        Long unpaid = award.unpaid();
        if (unpaid != null) {
            fields.with("settlement", unpaid == 0 ? Payment.SETTLED : Payment.DEFAULTED)
                    .with("unpaid", unpaid);
        }
        return award.split() == null ? fields : fields.with("split", split(award.split()));
    }

    static JsonFields split(Split split) {
        return new JsonFields()
                .with("id", split.id())
                .with("version", split.version())
                .with(
                        "accounts",
                        split.shares().stream()
                                .map(share -> new JsonFields()
                                        .with("account", share.account())
                                        .with("titles", share.titles()))
                                .toList());
    }
}
