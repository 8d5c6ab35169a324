package mx.almoneda.gateway.mail;

import static java.util.Objects.requireNonNull;
import static mx.almoneda.gateway.mail.Post.lines;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import mx.almoneda.core.Actor;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Award;
import mx.almoneda.core.AwardChange;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.Pricing;
import mx.almoneda.core.Result;
import mx.almoneda.core.Role;
import mx.almoneda.core.Side;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.documents.Facts;
import mx.almoneda.gateway.documents.Reading;
import mx.almoneda.gateway.documents.Statement;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.language.Language;

/** The figures that a letter encloses, as its reader may see them: an auction's totals, and a bidder's own awards. */
final class ResultText {
    private static final int MOST_LISTED = 20;

    private final Language language;
    private final String participant;
    private final boolean runsIt;
    private final Reading reading;
    private final Reading asBidder;
    private final AuctionStatus auction;
    private final Terms terms;
    private final Result result;
    private final StringBuilder listed = new StringBuilder();
    private final Map<Side, BigDecimal> nets = new EnumMap<>(Side.class);
    private long count;
    private BigDecimal total = BigDecimal.ZERO;

    private ResultText(Engine engine, Language language, Letter letter, String id) {
        this.language = language;
        participant = letter.participant();
        runsIt = letter.role() != Role.BIDDER;
        reading = new Reading(engine, new Actor(letter.role(), participant), id);
        asBidder = new Reading(engine, new Actor(Role.BIDDER, participant), id);
        auction = reading.status();
        terms = auction.terms();
        result = reading.result();
    }

    /** A letter's whole text. Empty if its news turns out not to touch its reader. */
    static Optional<String> complete(Engine engine, Language language, Letter letter) {
        if (letter.resultOf() == null) {
            return Optional.of(letter.text());
        }
        return new ResultText(engine, language, letter, letter.resultOf())
                .enclosed(requireNonNull(letter.enclosure()))
                .map(figures -> letter.text() + figures);
    }

    private Optional<String> enclosed(Letter.Enclosure enclosure) {
        Letter.Part part = enclosure.part();
        if (part == Letter.Part.CORRECTION || part == Letter.Part.ANNULMENT) {
            if (enclosure.bidder()) {
                asBidder.ownChanges(enclosure.correction(), this::add);
            }
            String own = count == 0 ? "" : "\n" + language.say("mail.changes", Language.number(count)) + "\n" + list();
            if (part == Letter.Part.ANNULMENT) {
                return Optional.of(own);
            }
            return runsIt
                    ? Optional.of("\n" + totals() + own)
                    : Optional.of(own).filter(text -> count > 0);
        }
        if (enclosure.bidder()) {
            asBidder.ownAwards(this::add);
        }
        if (count > 0) {
            return Optional.of(totals() + "\n" + awards());
        }
        if (part == Letter.Part.LATE_FIGURES && !runsIt) {
            return Optional.empty();
        }
        boolean lost = enclosure.bidder() && part == Letter.Part.RESULT;
        return Optional.of(totals() + (lost ? "\n" + language.say("mail.nothing") + "\n" : ""));
    }

    private String totals() {
        return lines(new Facts(language)
                .add("settles", auction.window().settles())
                .result(terms, result)
                .add(
                        "mail.proceeds",
                        runsIt ? reading.look((venue, view) -> view.proceeds()).orElse(null) : null));
    }

    private void add(Award award) {
        total = total.add(BigDecimal.valueOf(award.amount()));
        if (award.net() != null) {
            nets.merge(award.side(), award.net(), BigDecimal::add);
        }
        list(() -> line(language, terms, award));
    }

    private void add(AwardChange change) {
        list(() -> name(language, change.after()) + "\n    " + language.say("was") + ": " + dated(change.before())
                + "\n    " + language.say("now") + ": " + dated(change.after()) + "\n");
    }

    private String dated(Award award) {
        if (award.amount() == 0) {
            return language.say("mail.gone");
        }
        return figures(language, terms, award) + (award.net() == null ? "; " + language.say("mail.unknown") : "") + "; "
                + language.date(award.settles());
    }

    private void list(Supplier<String> entry) {
        if (++count <= MOST_LISTED) {
            listed.append(entry.get());
        }
    }

    private String list() {
        return listed
                + (count > MOST_LISTED
                        ? "  " + language.say("mail.more", Language.number(count - MOST_LISTED)) + "\n"
                        : "");
    }

    private String awards() {
        Facts facts = new Facts(language);
        if (result.priced()) {
            nets.forEach((side, net) -> facts.add("mail.total." + Words.of(side), net));
        }
        facts.add(
                "indeval.settleTo",
                reading.participant(Statement.counterparty(auction, participant))
                        .indevalAccount());
        asBidder.look((venue, view) -> view.optionLeft())
                .filter(left -> left > 0)
                .ifPresent(left -> facts.amount("option.left", terms, left).option(auction.option()));
        return language.say("mail.awards", Language.number(count), language.amount(terms, total)) + "\n" + list()
                + lines(facts)
                + (auction.rulebook().isTwoSided() ? language.say("mail.atAffected") + "\n" : "")
                + (result.priced() ? "" : language.say("mail.unpriced") + "\n");
    }

    static String line(Language language, Terms terms, Award award) {
        return name(language, award) + " " + figures(language, terms, award) + "\n";
    }

    private static String name(Language language, Award award) {
        String ref = award.kind() == BidKind.TAKE_UP ? language.word(award.kind()) : Post.oneLine(award.ref());
        return "  " + language.say("folio") + " " + award.folio() + " (" + ref + "):";
    }

    /** A two-sided award's confirmation gives its affected rate and its dirty price (SUBASEC, IV.D). */
    private static String figures(Language language, Terms terms, Award award) {
        StringBuilder text = new StringBuilder(String.join(
                ", ",
                language.word(award.side()),
                language.amount(terms, award.amount()),
                Language.level(terms, award.level())));
        boolean plain = award.kind() == BidKind.COMPETITIVE || award.kind() == BidKind.TAKE_UP;
        if (!plain) {
            text.append("; ").append(language.word(award.kind()));
        }
        new Facts(language)
                .level("mail.affected", terms, award.affectedLevel())
                .add("mail.dirty", terms.instrument().pricing() == Pricing.VENDORS ? award.price() : null)
                .add("net", award.net())
                .add("unpaid", award.paid() ? null : award.unpaid())
                .lines()
                .forEach((label, value) ->
                        text.append("; ").append(label).append(' ').append(value));
        return text.toString();
    }
}
