package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Award;
import mx.almoneda.core.Page;
import mx.almoneda.core.Result;
import mx.almoneda.core.Role;
import mx.almoneda.core.Side;
import mx.almoneda.gateway.documents.AwardSum;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;

/** What a result comes to for one caller: its own awards, and for whoever sees them all, the proceeds and what is still unpaid. */
final class BottomLine {
    private static final JsonSchema OWN = OBJECT.required("side", word(Side.values()))
            .required("awards titles", WHOLE)
            .required("amount", DECIMAL)
            .optional("net paid due", DECIMAL);

    static final JsonSchema SCHEMA =
            OBJECT.optional("own ownSold", OWN).optional("proceeds", DECIMAL).optional("unsettled", WHOLE);

    /** The awards that the sequencer adds up before it looks at its sockets again. */
    private static final int SLICE = 1_000;

    /** Past this many awards a result has no bottom line, so that reading it stays cheap. */
    private static final int MOST = 100_000;

    private final Call call;
    private final String auction;
    private final Result result;
    private final Map<Side, AwardSum> own = new EnumMap<>(Side.class);
    private final AwardSum all = new AwardSum();
    private boolean seesAll;
    private boolean marksPayments;
    private long unsettled;
    private int slices;

    private BottomLine(Call call, Result result) {
        this.call = call;
        this.auction = result.auction();
        this.result = result;
    }

    /** Empty if the result changed meanwhile, since a sum of two states would be neither's. */
    static CompletableFuture<Optional<BottomLine>> of(Call call, Result result) {
        return result.state() == AuctionState.ALLOCATED
                ? new BottomLine(call, result).from(0)
                : CompletableFuture.completedFuture(Optional.empty());
    }

    private CompletableFuture<Optional<BottomLine>> from(long cursor) {
        return call.onPrimaryAbout(auction, primary -> {
                    AuctionView view = primary.venue().view(call.actor(), auction);
                    return view.result().filter(result::equals).map(same -> add(view, view.awards(cursor, SLICE)));
                })
                .thenCompose(page -> {
                    Long next = page.map(Page::next).orElse(null);
                    if (page.isEmpty() || (next != null && ++slices * SLICE >= MOST)) {
                        return CompletableFuture.completedFuture(Optional.empty());
                    }
                    return next == null ? CompletableFuture.completedFuture(Optional.of(this)) : from(next);
                });
    }

    private Page<Award> add(AuctionView view, Page<Award> page) {
        Role role = call.user().role();
        Side placed = view.status().terms().side();
        seesAll = view.sight().showsBoth();
        marksPayments = seesAll && role != Role.BIDDER;
        for (Award award : page.items()) {
            boolean keyedIn = (role == Role.BIDDER || role == Role.DESK)
                    && (!seesAll
                            || view.bid(award.folio())
                                    .filter(bid -> bid.origin() != null)
                                    .isPresent());
            if (keyedIn || award.participant().equals(call.user().participant())) {
                own.computeIfAbsent(award.side(), side -> new AwardSum()).add(award);
            }
            if (award.side() == placed) {
                all.add(award);
            }
            unsettled += award.unpaid() == null ? 1 : 0;
        }
        return page;
    }

    /** What the caller has still to pay for its buys, or to be paid for its sells, as far as that is known. */
    BigDecimal due(Side side) {
        return own.getOrDefault(side, new AwardSum()).due();
    }

    /** The awards that are marked neither paid nor defaulted. */
    long unsettled() {
        return unsettled;
    }

    JsonFields json() {
        JsonFields line = new JsonFields()
                .with("proceeds", seesAll && result.priced() ? all.net() : null)
                .with("unsettled", marksPayments ? unsettled : null);
        own.forEach((side, sum) -> {
            JsonFields fields = new JsonFields()
                    .with("side", side)
                    .with("awards", sum.awards())
                    .text("amount", sum.amount())
                    .with("titles", sum.titles());
            if (result.priced()) {
                fields.with("net", sum.net()).with("paid", sum.paid()).with("due", sum.due());
            }
            line.with(side == Side.SELL && own.size() > 1 ? "ownSold" : "own", fields);
        });
        return line;
    }
}
