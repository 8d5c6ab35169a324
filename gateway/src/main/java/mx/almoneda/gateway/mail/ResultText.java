package mx.almoneda.gateway.mail;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Locale;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Award;
import mx.almoneda.core.Result;
import mx.almoneda.core.Role;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.documents.Facts;
import mx.almoneda.gateway.documents.Reading;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.language.Language;

/** An auction's result as one participant may see it: the totals and, for a bidder, its own awards. */
final class ResultText {
    private static final int MOST_LISTED = 20;

    private final Language language;
    private final Terms terms;
    private final StringBuilder listed = new StringBuilder();
    private long count;
    private BigDecimal total = BigDecimal.ZERO;

    private ResultText(Language language, Terms terms) {
        this.language = language;
        this.terms = terms;
    }

    static String of(Engine engine, Language language, Actor actor, String auction) {
        Reading reading = new Reading(engine, actor, auction);
        Terms terms = reading.status().terms();
        Result result = reading.result();
        String totals = Correspondence.lines(new Facts(language).result(terms, result));
        if (actor.role() != Role.BIDDER) {
            return totals;
        }
        ResultText own = new ResultText(language, terms);
        reading.awards(line -> {
            if (line.isWhole()) {
                own.add(requireNonNull(line.award()));
            }
        });
        return totals + "\n" + own.text(result.priced());
    }

    private void add(Award award) {
        total = total.add(BigDecimal.valueOf(award.amount()));
        if (++count <= MOST_LISTED) {
            listed.append(String.format(
                    Locale.ROOT,
                    "  %s %d (%s): %s, %s, %s%s\n",
                    language.say("folio"),
                    award.folio(),
                    award.ref(),
                    language.word(award.side()),
                    language.amount(terms, award.amount()),
                    Language.level(terms, award.level()),
                    award.net() == null ? "" : "; " + language.say("net") + " " + Language.number(award.net())));
        }
    }

    private String text(boolean priced) {
        if (count == 0) {
            return language.say("mail.nothing") + "\n";
        }
        return language.say("mail.awards", Language.number(count), language.amount(terms, total)) + "\n" + listed
                + (count > MOST_LISTED
                        ? "  " + language.say("mail.more", Language.number(count - MOST_LISTED)) + "\n"
                        : "")
                + (priced ? "" : language.say("mail.unpriced") + "\n");
    }
}
