package mx.almoneda.gateway.documents;

import mx.almoneda.core.Quote;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Unit;
import mx.almoneda.gateway.language.Language;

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
    SELLS("total.sell");

    private final String phrase;

    Column(String phrase) {
        this.phrase = phrase;
    }

    String heading(Language language, Terms terms) {
        String heading = language.say(phrase, language.word(terms.quote()));
        if (this == PERCENT || (phrase.startsWith("level.") && terms.quote() != Quote.PRICE)) {
            return heading + " (%)";
        }
        return switch (this) {
            case AMOUNT, DEMAND, AWARDED, ALLOCATED, BUYS, SELLS ->
                heading + " ("
                        + (terms.unit() == Unit.TITLES
                                ? language.say("titles")
                                : terms.instrument().currency()) + ")";
            default -> heading;
        };
    }

    /** In characters. */
    int width() {
        return switch (this) {
            case NAME, REASON, DESK_REASON -> 34;
            case ENTERED, SYMBOL, ROUTE -> 23;
            case FOLIO, SIDE, CURRENCY -> 10;
            case AMOUNT, DEMAND, AWARDED, FACE, GROSS, NET, ALLOCATED, BUYS, SELLS -> 21;
            default -> 17;
        };
    }
}
