package mx.almoneda.gateway.http.json;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Code;
import mx.almoneda.core.Origin;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Side;
import org.jspecify.annotations.Nullable;

/** Bids, with no more in them than the core's view gave. */
public final class BidJson {
    private static final JsonSchema TERMS = OBJECT.optional("participant account promoter", TEXT)
            .optional("level amount percent", DECIMAL)
            .optional("side", word(Side.values()));
    private static final JsonSchema ENTRY = OBJECT.optional("ref enteredBy house reason", TEXT)
            .optional("channel", word(Origin.Channel.values()))
            .optional("askedLevel", DECIMAL)
            .optional("entered", INSTANT);

    public static final JsonSchema REQUEST = TERMS.required("ref", TEXT)
            .optional("auction fund", TEXT)
            .optional("capacity", word(Capacity.values()))
            .optional("pending competitive", FLAG);
    public static final JsonSchema BID = TERMS.and(ENTRY)
            .required("folio", WHOLE)
            .required("state", word(BidState.values()))
            .required("demand", DECIMAL)
            .optional("capacity", word(Capacity.values()))
            .optional("voidReason voidReasonSpanish", TEXT)
            .optional("competitive option", FLAG)
            .optional("awarded awardedLevel", DECIMAL);
    public static final JsonSchema REFUSED = TERMS.and(ENTRY).required("code", word(Code.values()));

    private BidJson() {}

    public static JsonFields bid(SeenBid bid) {
        return origin(
                        bid.origin(),
                        new JsonFields()
                                .with("folio", bid.folio())
                                .with("ref", bid.ref())
                                .with("participant", bid.participant())
                                .with("side", bid.side())
                                .with("level", bid.level())
                                .text("amount", bid.amount())
                                .with("percent", bid.percent())
                                .text("demand", bid.demand())
                                .with("state", bid.state())
                                .with("entered", bid.entered())
                                .with("capacity", bid.capacity())
                                .with("account", bid.account())
                                .with("promoter", bid.promoter()))
                .and(kind(bid.kind()))
                .and(ReasonJson.given("voidReason", bid.voidReason()))
                .text("awarded", bid.awarded())
                .with("awardedLevel", bid.awardedLevel());
    }

    /** A bid as it was entered, without what became of it. */
    public static JsonFields recorded(Bid bid, BidKind kind, Auction auction) {
        return origin(
                bid.origin(),
                kind(kind)
                        .with("folio", bid.folio())
                        .with("ref", bid.ref())
                        .with("participant", bid.participant())
                        .with("side", bid.side())
                        .with("level", bid.level(auction.terms()))
                        .text("amount", bid.amount() == 0 ? null : bid.amount())
                        .with("percent", bid.percent())
                        .text("demand", auction.demand(bid))
                        .with("state", bid.pending() ? BidState.PENDING : BidState.LIVE)
                        .with("entered", bid.entered())
                        .with("capacity", bid.capacity())
                        .with("account", bid.account())
                        .with("promoter", bid.promoter()));
    }

    /** What marks a bid or an award as no ordinary one. */
    public static JsonFields kind(@Nullable BidKind kind) {
        return new JsonFields()
                .with("competitive", kind == BidKind.NON_COMPETITIVE ? false : null)
                .with("option", kind == BidKind.OPTION ? true : null);
    }

    public static JsonFields refused(RefusedBid bid) {
        return origin(
                bid.origin(),
                new JsonFields()
                        .with("ref", bid.ref())
                        .with("code", bid.code())
                        .with("participant", bid.participant())
                        .with("side", bid.side())
                        .with("level", bid.level())
                        .with("amount", bid.amount())
                        .with("percent", bid.percent())
                        .with("entered", bid.entered())
                        .with("account", bid.account())
                        .with("promoter", bid.promoter()));
    }

    private static JsonFields origin(@Nullable Origin origin, JsonFields into) {
        return origin == null
                ? into
                : into.with("channel", origin.channel())
                        .with("enteredBy", origin.by())
                        .with("house", origin.house())
                        .with("reason", origin.reason())
                        .with("askedLevel", origin.asked());
    }
}
