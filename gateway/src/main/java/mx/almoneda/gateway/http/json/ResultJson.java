package mx.almoneda.gateway.http.json;

import static mx.almoneda.gateway.http.json.JsonSchema.DATE;
import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Award;
import mx.almoneda.core.Correction;
import mx.almoneda.core.LevelTotal;
import mx.almoneda.core.Result;
import mx.almoneda.core.Side;
import mx.almoneda.core.Split;
import mx.almoneda.core.TakeUpOffer;
import mx.almoneda.gateway.json.Results;

/** Results and awards, with all that the HTTP interface adds to a case file's. */
public final class ResultJson {
    public static final JsonSchema TOTAL = OBJECT.required("side", word(Side.values()))
            .required("level amount", DECIMAL)
            .required("bids", WHOLE);
    public static final JsonSchema SHARE = OBJECT.required("account", TEXT).required("titles", WHOLE);
    public static final JsonSchema OFFER =
            OBJECT.required("amount level", DECIMAL).required("expires", INSTANT);
    public static final JsonSchema AWARD = OBJECT.required("ref participant", TEXT)
            .required("folio titles", WHOLE)
            .required("side", word(Side.values()))
            .required("amount awarded level", DECIMAL)
            .required("settles", DATE)
            .optional("price accrued affectedLevel gross net udi", DECIMAL)
            .optional("competitive option", FLAG)
            .optional("unpaid", WHOLE)
            .optional("settlement", word(Payment.values()))
            .optional(
                    "split",
                    OBJECT.required("id", TEXT).required("version", WHOLE).required("accounts", SHARE.list()));

    private static final JsonSchema CORRECTION = OBJECT.required("number", WHOLE)
            .required("kind", word(Correction.Kind.values()))
            .required("at", INSTANT)
            .optional("by reason reasonSpanish was now", TEXT)
            .optional("folio", WHOLE);

    public static final JsonSchema TOTALS = OBJECT.required("auction", TEXT)
            .required("state", word(AuctionState.ALLOCATED, AuctionState.VOID, AuctionState.CANCELLED))
            .required("allocated", DECIMAL)
            .required("priced", FLAG)
            .required("corrections", CORRECTION.list())
            .optional("marginal weighted rescinded optionAllocated", DECIMAL)
            .optional("buys sells", TOTAL);

    private enum Payment {
        SETTLED,
        DEFAULTED
    }

    private ResultJson() {}

    public static JsonFields totals(Result result) {
        return new JsonFields(Results.totals(result))
                .with("priced", result.priced())
                .text("rescinded", result.rescinded() == 0 ? null : result.rescinded())
                .with("buys", result.buys(), ResultJson::total)
                .with("sells", result.sells(), ResultJson::total)
                .with(
                        "corrections",
                        result.corrections().stream()
                                .map(ResultJson::correction)
                                .toList());
    }

    public static JsonFields total(LevelTotal total) {
        return new JsonFields()
                .with("side", total.side())
                .with("level", total.level())
                .with("amount", total.amount())
                .with("bids", total.bids());
    }

    public static JsonFields offer(TakeUpOffer offer) {
        return new JsonFields()
                .text("amount", offer.amount())
                .with("level", offer.level())
                .with("expires", offer.expires());
    }

    public static JsonFields award(Award award) {
        JsonFields fields = new JsonFields(Results.award(award))
                .and(BidJson.kind(award.kind()))
                .with("gross", award.gross())
                .text("awarded", award.awarded())
                .with("settles", award.settles())
                .with("udi", award.udi());
        if (award.unpaid() != null) {
            fields.with("settlement", award.paid() ? Payment.SETTLED : Payment.DEFAULTED)
                    .with("unpaid", award.unpaid());
        }
        return fields.with("split", award.split(), ResultJson::split);
    }

    private static JsonFields split(Split split) {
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

    private static JsonFields correction(Correction correction) {
        return new JsonFields()
                .with("number", correction.number())
                .with("kind", correction.kind())
                .with("at", correction.at())
                .with("by", correction.by().isEmpty() ? null : correction.by())
                .and(ReasonJson.given("reason", correction.reason().isEmpty() ? null : correction.reason()))
                .with("folio", correction.folio() == 0 ? null : correction.folio())
                .with("was", correction.was())
                .with("now", correction.now());
    }
}
