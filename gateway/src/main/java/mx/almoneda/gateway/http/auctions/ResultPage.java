package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Award;
import mx.almoneda.core.Code;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Result;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.ResultJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.RefusedBids;
import mx.almoneda.gateway.json.Results;
import org.jspecify.annotations.Nullable;

/**
 * One page of a result, taken on the sequencer and written on a worker.
 *
 * @param tried a preview's view, whose awards are its own and whose book is closed, so that they can be summed later
 */
record ResultPage(
        Result result,
        Page<Award> awards,
        RefusedBids refused,
        @Nullable AuctionView tried,
        @Nullable ChainHead chain,
        boolean first) {
    static final JsonSchema SCHEMA = ResultJson.TOTALS
            .and(BottomLine.SCHEMA)
            .required("awards", ResultJson.AWARD.list())
            .required(
                    "rejected",
                    OBJECT.required("ref", TEXT)
                            .required("code", word(Code.values()))
                            .list())
            .optional("next rejectedNext chain", TEXT);

    /** A result, or the offer for which a decision waits. */
    static final JsonSchema OR_OFFER = SCHEMA.allOptional()
            .required("auction", TEXT)
            .required("state", word(AuctionState.values()))
            .optional("takeUpOffer", ResultJson.OFFER);

    static ResultPage of(Call call, Primary primary, AuctionView view) {
        Result result = decided(view);
        boolean first = call.after() == 0;
        return new ResultPage(
                result,
                view.awards(call.after(), call.limit()),
                new RefusedBids(primary.ledger(), result.auction(), call.actor(), view),
                view.status().state() == AuctionState.CLOSED ? view : null,
                primary.archive().decidedAt(result.auction()).orElse(null),
                first);
    }

    /** What to answer to a decision that has just been given. Call it on the sequencer, and what it gives on a worker. */
    static Supplier<CompletableFuture<JsonFields>> ofDecision(Call call, Primary primary, String auction) {
        AuctionView view = primary.venue().view(call.actor(), auction);
        if (view.result().isPresent()) {
            ResultPage page = of(call, primary, view);
            return () -> page.json(call);
        }
        JsonFields held = new JsonFields()
                .with("auction", auction)
                .with("state", view.status().state())
                .with("takeUpOffer", view.takeUpOffer().orElse(null), ResultJson::offer);
        return () -> CompletableFuture.completedFuture(held);
    }

    static Result decided(AuctionView view) {
        return view.result()
                .orElseThrow(() -> new RefusedException(
                        Code.WRONG_STATE,
                        Phrase.of(
                                "http.noResult",
                                "auction {auction} has no result: it is {state}",
                                view.status().terms().id(),
                                view.status().state())));
    }

    CompletableFuture<JsonFields> json(Call call) {
        return tried == null && first
                ? BottomLine.of(call, result)
                        // A decision that is on disk must be acknowledged even if its totals cannot be read just now.
                        .exceptionally(failure -> Optional.empty())
                        .thenCombine(
                                fields(call),
                                (line, fields) ->
                                        fields.and(line.map(BottomLine::json).orElseGet(JsonFields::new)))
                : fields(call);
    }

    CompletableFuture<JsonFields> fields(Call call) {
        return BidRoutes.page(call, refused, 0, first ? Call.MAX_LIMIT : 0).thenApply(this::fields);
    }

    private JsonFields fields(Page<RefusedBid> rejected) {
        return ResultJson.totals(result)
                .with("proceeds", tried == null ? null : tried.proceeds().orElse(null))
                .with("chain", chain)
                .with("awards", awards.items().stream().map(ResultJson::award).toList())
                .text("next", awards.next())
                .with(
                        "rejected",
                        rejected.items().stream()
                                .map(bid -> new JsonFields(Results.rejected(bid.ref(), bid.code())))
                                .toList())
                .text("rejectedNext", rejected.next());
    }
}
