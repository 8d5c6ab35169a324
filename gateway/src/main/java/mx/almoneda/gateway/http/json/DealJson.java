package mx.almoneda.gateway.http.json;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import mx.almoneda.core.Deal;
import mx.almoneda.core.Linked;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Rules;

/** The terms of a present-day deal, and those of its rulebook that a notice keeps. */
final class DealJson {
    static final JsonSchema TERMS = OBJECT.optional("direction", word(Deal.Direction.values()))
            .optional("overAllotment", DECIMAL)
            .optional("nonCompetitive", OBJECT.required("share", DECIMAL).optional("maximum", DECIMAL))
            .optional(
                    "option",
                    OBJECT.required("share", DECIMAL)
                            .required("opens closes", INSTANT)
                            .optional("holders", TEXT.list()));
    static final JsonSchema LINKED = OBJECT.optional(
            "linked", OBJECT.required("amount", DECIMAL).optional("overAllotment udi ceiling", DECIMAL));
    static final JsonSchema RULES = OBJECT.required("base", word(Rulebook.values()))
            .required("market", word(Rulebook.Market.values()))
            .required("bidders", word(Participant.Kind.values()).list())
            .required("changes", word(Rulebook.Changes.values()))
            .required("clauses", word(Rulebook.Clause.values()).list())
            .optional("cap commission", DECIMAL);

    private DealJson() {}

    static JsonFields terms(Deal deal) {
        return new JsonFields()
                .with("direction", deal.direction())
                .with("overAllotment", deal.overAllotment())
                .with(
                        "nonCompetitive",
                        deal.nonCompetitive(),
                        part -> new JsonFields().with("share", part.share()).text("maximum", part.maximum()))
                .with("option", deal.option(), DealJson::option);
    }

    static JsonFields option(Deal.Option option) {
        return new JsonFields()
                .with("share", option.share())
                .with("opens", option.opens())
                .with("closes", option.closes())
                .with("holders", option.holders());
    }

    static JsonFields linked(Linked linked) {
        return new JsonFields()
                .text("amount", linked.amount())
                .with("overAllotment", linked.overAllotment())
                .with("udi", linked.udi())
                .with("ceiling", linked.ceiling());
    }

    static JsonFields rules(Rules rules) {
        return new JsonFields()
                .with("rulebook", rules.id())
                .with("base", rules.base())
                .with("market", rules.market())
                .with("bidders", rules.bidders())
                .with("changes", rules.changes())
                .with("clauses", rules.clauses())
                .with("cap", rules.cap())
                .with("commission", rules.base().isTwoSided() ? rules.commission() : null);
    }
}
