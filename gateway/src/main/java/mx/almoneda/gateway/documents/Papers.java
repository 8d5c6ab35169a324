package mx.almoneda.gateway.documents;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Award;
import mx.almoneda.core.AwardChange;
import mx.almoneda.core.Code;
import mx.almoneda.core.Deal;
import mx.almoneda.core.Method;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Result;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.language.Language;

/** What the placement notice and a bid's receipt say. */
final class Papers {
    private final Language language;
    private final boolean sandbox;

    Papers(Language language, boolean sandbox) {
        this.language = language;
        this.sandbox = sandbox;
    }

    byte[] placement(Reading reading) {
        Result result = reading.result();
        AuctionStatus auction = reading.status();
        Terms terms = auction.terms();
        Paper paper = new Paper(
                        language,
                        sandbox,
                        terms.deal().direction() == Deal.Direction.BUY_BACK ? "placement.buyBack" : "placement",
                        subject(terms))
                .headline(facts().allocated(terms, result)
                        .level(
                                terms.method() == Method.EQUILIBRIUM ? "equilibrium" : "level.weighted",
                                terms,
                                result.weighted())
                        .add("maturity", terms.instrument().maturity()))
                .section("result", facts().result(terms, result))
                .section("Report.corrections", Corrections.list(language, result.corrections()))
                .section(
                        "parties",
                        parties(reading)
                                .add("day", auction.window().day())
                                .add("settles", auction.window().settles())
                                .add("method", terms.method()))
                .section("instrument", facts().instrument(terms, auction.window()));
        if (auction.seal() != null) {
            paper.note(language.say("seal", auction.seal()));
        }
        reading.decidedAt().ifPresent(head -> paper.note(language.say("journal", head)));
        return paper.finish();
    }

    /** A bid that the reader does not see whole is answered as one that does not exist. */
    byte[] receipt(Reading reading, long folio, Supplier<String> signed) {
        AuctionStatus auction = reading.status();
        Terms terms = auction.terms();
        Reading.Line line = reading.look((venue, view) -> view.bid(folio).map(bid -> Reading.line(venue, view, bid)))
                .filter(Reading.Line::isWhole)
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND,
                        Phrase.of(
                                "document.noBid",
                                "auction {auction} has no bid of folio {folio} that you may see",
                                terms.id(),
                                folio)));
        SeenBid bid = requireNonNull(line.bid());
        Origin origin = requireNonNull(bid.origin());
        return new Paper(language, sandbox, "receipt", language.say("folio") + " " + folio + " · " + subject(terms))
                .headline(facts().level("Quote." + Words.of(terms.quote()), terms, bid.level())
                        .add("kind", bid.level() == null ? bid.kind() : null)
                        .amount("amount", terms, bid.amount())
                        .add("percent", bid.percent(), Facts::percent)
                        .add("state", bid.state()))
                .section(
                        "bid",
                        facts().add("participant", line.participant(), Facts::named)
                                .add("ref", bid.ref())
                                .add("side", bid.side())
                                .amount("demand", terms, bid.percent() == null ? null : bid.demand())
                                .add("capacity", bid.capacity())
                                .add("account", bid.account())
                                .add("promoter", bid.promoter())
                                .reason(bid.voidReason()))
                .section("award", line.award() == null ? facts() : award(terms, line.award()))
                .section(
                        "Report.corrections",
                        Corrections.list(
                                language,
                                reading.look((venue, view) -> view.changes(folio)).stream()
                                        .map(AwardChange::correction)
                                        .toList()))
                .section(
                        "entry",
                        facts().add("entered", bid.entered())
                                .add("channel", origin.channel())
                                .add("enteredBy", origin.by())
                                .add("house", origin.house())
                                .add("deskReason", origin.reason()))
                .section(
                        "auction",
                        parties(reading)
                                .add("closes", auction.window().closes())
                                .add(
                                        "settles",
                                        line.award() == null
                                                ? auction.window().settles()
                                                : line.award().settles())
                                .add("changes", auction.rules().changes()))
                .signature("receipt.jws", signed.get())
                .note(language.say("asOf", language.time(reading.look((venue, view) -> venue.now()))))
                .finish();
    }

    private Facts award(Terms terms, Award award) {
        return facts().amount("awarded", terms, award.amount())
                .add("awardedTitles", award.titles())
                .add("unpaid", award.paid() ? null : award.unpaid())
                .level("level.awarded", terms, award.level())
                .level("level.affected", terms, award.affectedLevel())
                .add("price", award.price())
                .add("accrued", award.accrued())
                .add("udi", award.udi())
                .add("net", award.net());
    }

    private Facts parties(Reading reading) {
        return reading.look((venue, view) -> {
            Notice notice = venue.auction(view.status().terms().id()).notice();
            return facts().parties(notice, venue.registry()).add("notice", notice.id());
        });
    }

    private String subject(Terms terms) {
        return language.say("auction.named", terms.id(), terms.instrument().symbol());
    }

    private Facts facts() {
        return new Facts(language);
    }
}
