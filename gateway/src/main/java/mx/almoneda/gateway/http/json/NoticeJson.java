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
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.LiveReport;
import mx.almoneda.core.Method;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Pricing;
import mx.almoneda.core.Quote;
import mx.almoneda.core.SuspendedBy;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Ties;
import mx.almoneda.core.Unit;
import mx.almoneda.core.Window;

/** Notices and auctions as anyone may see them. */
public final class NoticeJson {
    private static final JsonSchema TERMS = OBJECT.required("id symbol", TEXT)
            .required("currency", word(Currency.values()))
            .required("faceValue", DECIMAL)
            .required("maturity", DATE)
            .optional("amount minimum maximum lot percentStep minLevel maxLevel referenceRate couponRate", DECIMAL)
            .optional("isin reference", TEXT)
            .optional("quote", word(Quote.values()))
            .optional("pricing", word(Pricing.values()))
            .optional("unit", word(Unit.values()))
            .optional("method", word(Method.values()))
            .optional("ties", word(Ties.values()))
            .optional("liveReport", word(LiveReport.values()))
            .optional("decimals dayBasis maxBids", WHOLE)
            .optional("lastCoupon", DATE)
            .optional("lesserOfBoth", FLAG)
            .optional("ranges", DECIMAL.list())
            .optional("invited", TEXT.list())
            .optional("couponSpread", DECIMAL)
            .optional("couponDays", WHOLE)
            .and(DealJson.TERMS);
    private static final JsonSchema HEADING = OBJECT.required("coordinator rulebook", TEXT)
            .and(DealJson.LINKED)
            .optional("issuer", TEXT)
            .optional("opens closes decisionDue", INSTANT)
            .optional("settles", DATE);
    private static final JsonSchema FILLED_TERMS = TERMS.required("multiple", DECIMAL);
    private static final JsonSchema QUOTES = OBJECT.optional("indicativeBid indicativeOffer", DECIMAL);
    private static final JsonSchema DRAFT_TERMS =
            TERMS.and(QUOTES).optional("benchmark amortizing", FLAG).optional("ratings", TEXT.list());

    /** A term given on the notice holds for each auction that does not give its own. */
    public static final JsonSchema DRAFT = DRAFT_TERMS
            .allOptional()
            .and(HEADING)
            .required("id", TEXT)
            .optional("date", DATE)
            .required("auctions", DRAFT_TERMS.list())
            .open();

    public static final JsonSchema NOTICE = HEADING.and(DealJson.RULES)
            .required("id", TEXT)
            .required("published", INSTANT)
            .required("auctions", FILLED_TERMS.list());
    public static final JsonSchema AUCTION = FILLED_TERMS
            .and(HEADING)
            .and(QUOTES)
            .and(DealJson.RULES)
            .optional("suspendedBy", word(SuspendedBy.values()))
            .required("notice", TEXT)
            .required("published", INSTANT)
            .required("state", word(AuctionState.values()))
            .required("takeUp overdue", FLAG)
            .optional("coordinatorInCustody issuerInCustody", FLAG)
            .optional("seal", TEXT)
            .optional("reason reasonSpanish", TEXT)
            .required("outages", OBJECT.required("from to", INSTANT).list());

    private NoticeJson() {}

    public static JsonFields notice(Notice notice) {
        return window(
                        notice.window(),
                        new JsonFields()
                                .with("id", notice.id())
                                .and(DealJson.rules(notice.rules()))
                                .with("linked", notice.linked(), DealJson::linked)
                                .with("coordinator", notice.coordinator())
                                .with("issuer", notice.issuer())
                                .with("published", notice.published()))
                .with(
                        "auctions",
                        notice.auctions().stream().map(NoticeJson::terms).toList());
    }

    public static JsonFields auction(AuctionStatus status) {
        return window(
                        status.window(),
                        terms(status.terms())
                                .with("state", status.state())
                                .with("notice", status.notice())
                                .and(DealJson.rules(status.rules()))
                                .with("linked", status.linked(), DealJson::linked)
                                .with("option", status.option(), DealJson::option)
                                .with("coordinator", status.coordinator())
                                .with("issuer", status.issuer())
                                .with("published", status.published()))
                .and(ReasonJson.given("reason", status.reason()))
                .with("suspendedBy", status.suspendedBy())
                .with("takeUp", status.takeUp())
                .with("overdue", status.overdue())
                .with("seal", status.seal())
                .with("indicativeBid", status.indicativeBid())
                .with("indicativeOffer", status.indicativeOffer())
                .with(
                        "outages",
                        status.outages().stream()
                                .map(outage -> new JsonFields()
                                        .with("from", outage.from())
                                        .with("to", outage.to()))
                                .toList());
    }

    static JsonFields window(Window window, JsonFields into) {
        return into.with("opens", window.opens())
                .with("closes", window.closes())
                .with("decisionDue", window.decisionDue())
                .with("settles", window.settles());
    }

    private static JsonFields terms(Terms terms) {
        Instrument instrument = terms.instrument();
        return new JsonFields()
                .with("id", terms.id())
                .with("symbol", instrument.symbol())
                .with("isin", instrument.isin())
                .text("amount", terms.amount() == 0 ? null : terms.amount())
                .with("currency", instrument.currency())
                .with("faceValue", instrument.faceValue())
                .with("maturity", instrument.maturity())
                .with("quote", terms.quote())
                .with("pricing", instrument.pricing())
                .with("dayBasis", instrument.dayBasis())
                .with("reference", instrument.reference())
                .with("referenceRate", instrument.referenceRate())
                .with("lastCoupon", instrument.lastCoupon())
                .with("couponRate", instrument.couponRate())
                .with("couponSpread", instrument.couponSpread())
                .with("couponDays", instrument.couponDays())
                .with("unit", terms.unit())
                .with("decimals", terms.decimals())
                .with("method", terms.method())
                .with("ties", terms.ties())
                .text("minimum", terms.minimum())
                .text("maximum", terms.maximum())
                .text("multiple", terms.multiple())
                .text("lot", terms.lot())
                .with("percentStep", terms.percentStep())
                .with("lesserOfBoth", terms.lesserOfBoth())
                .with("maxBids", terms.maxBids())
                .with("minLevel", terms.minLevel())
                .with("maxLevel", terms.maxLevel())
                .with("liveReport", terms.liveReport())
                .with("ranges", terms.ranges())
                .with("invited", terms.invited())
                .and(DealJson.terms(terms.deal()));
    }
}
