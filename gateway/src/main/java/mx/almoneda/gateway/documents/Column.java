package mx.almoneda.gateway.documents;

import mx.almoneda.core.Quote;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** Every column of every table. A row gives values to some; a table prints those that it lists. */
enum Column {
    AUCTION("auction"),
    SYMBOL("symbol"),
    ISIN("isin"),
    CURRENCY("currency"),
    DAY("day"),
    SETTLES("settles"),
    FOLIO("folio"),
    REF("ref"),
    STATE("state"),
    REASON("reason"),
    /** For programs: a refusal is its code here, and its words are in {@link #REFUSAL}. */
    REASON_OR_CODE("reason"),
    REFUSAL("refusal"),
    ENTERED("entered"),
    PARTICIPANT("participant"),
    NAME("name"),
    AGENT("agent"),
    SIDE("side"),
    CAPACITY("capacity"),
    ACCOUNT("account"),
    PROMOTER("promoter"),
    ASKED("level.asked"),
    LEVEL("level.entered"),
    AMOUNT("amount"),
    PERCENT("percent"),
    DEMAND("demand"),
    TITLES("titles"),
    AWARDED_LEVEL("level.awarded"),
    AFFECTED("level.affected"),
    AWARDED("awarded"),
    AWARDED_TITLES("awardedTitles"),
    FACE("face"),
    PRICE("price"),
    ACCRUED("accrued"),
    GROSS("gross"),
    NET("net"),
    UNPAID("unpaid"),
    ENTERED_BY("enteredBy"),
    HOUSE("house"),
    ROUTE("route"),
    CHANNEL("channel"),
    DESK_REASON("deskReason"),
    ALLOCATED("allocated"),
    MARGINAL("level.marginal"),
    WEIGHTED("level.weighted"),
    BUYS("total.buy"),
    SELLS("total.sell"),
    RESCINDED("rescinded"),
    OPTION_ALLOCATED("optionAllocated"),
    KIND("kind"),
    INDEVAL("indeval"),
    QUOTE("quote"),
    UNIT("unit"),
    AUCTIONS("auctions"),
    BIDS("bids"),
    AT("at"),
    CORRECTION("correction"),
    WAS("was"),
    NOW("now"),
    BY("by"),
    COUNTERPARTY("counterparty"),
    TO_PAY("toPay"),
    TO_RECEIVE("toReceive"),
    PAID("paid"),
    RECEIVED("received"),
    SETTLED("settled"),
    DUE("due"),
    NOTE("note"),
    RECORD("record"),
    USER("user"),
    EVENT("event"),
    SUMMARY("summary"),
    DETAILS("details");

    private final String phrase;

    Column(String phrase) {
        this.phrase = phrase;
    }

    String heading(Language language, @Nullable Terms terms) {
        if (terms == null) {
            return language.say(phrase, language.say("level")) + (this == PERCENT ? " (%)" : "");
        }
        String heading = language.say(phrase, language.word(terms.quote()));
        if (this == PERCENT || (phrase.startsWith("level.") && terms.quote() != Quote.PRICE)) {
            return heading + " (%)";
        }
        return switch (this) {
            case AMOUNT, DEMAND, AWARDED, ALLOCATED, BUYS, SELLS, RESCINDED, OPTION_ALLOCATED ->
                heading + " (" + language.unit(terms) + ")";
            default -> heading;
        };
    }

    /** In characters. */
    int width() {
        return switch (this) {
            case SUMMARY -> 70;
            case DETAILS -> 120;
            case NAME, REASON, REASON_OR_CODE, REFUSAL, DESK_REASON, CORRECTION, EVENT, NOTE -> 34;
            case ENTERED, AT, SYMBOL, ROUTE -> 23;
            case FOLIO, SIDE, CURRENCY -> 10;
            case AMOUNT, DEMAND, AWARDED, FACE, GROSS, NET, ALLOCATED, BUYS, SELLS -> 21;
            case TO_PAY, TO_RECEIVE, PAID, RECEIVED, SETTLED, DUE -> 21;
            default -> 17;
        };
    }
}
