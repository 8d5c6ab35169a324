package mx.almoneda.gateway.documents;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.temporal.ChronoUnit;
import java.util.stream.Collectors;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Award;
import mx.almoneda.core.Code;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.LiveReport;
import mx.almoneda.core.Method;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Result;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Window;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** What the notice, the placement notice and a bid's receipt say. */
final class Papers {
    /** Who runs an auction, by name. It is made on the sequencer, where the registry lives. */
    record Parties(
            String notice,
            Rulebook rulebook,
            String coordinator,
            @Nullable String issuer) {
        static Parties of(Notice notice, Registry registry) {
            return new Parties(
                    notice.id(),
                    notice.rulebook(),
                    named(registry.known(notice.coordinator())),
                    notice.issuer() == null ? null : named(registry.known(notice.issuer())));
        }
    }

    private final Language language;
    private final boolean sandbox;

    Papers(Language language, boolean sandbox) {
        this.language = language;
        this.sandbox = sandbox;
    }

    byte[] notice(Notice notice, Parties parties) {
        Paper paper = new Paper(language, sandbox, "notice", notice.id())
                .section(
                        "parties",
                        parties(parties).add("changes", notice.rulebook().changes()))
                .section(
                        "calendar", facts().add("published", notice.published()).window(notice.window()));
        for (Terms terms : notice.auctions()) {
            paper.titled(subject(terms), bidding(instrument(terms, notice.window()), terms, notice.rulebook()));
        }
        return paper.finish();
    }

    byte[] placement(Reading reading) {
        Result result = reading.result();
        AuctionStatus auction = reading.status();
        Terms terms = auction.terms();
        Paper paper = new Paper(language, sandbox, "placement", subject(terms))
                .headline(facts().amount("allocated", terms, result.allocated())
                        .level(
                                terms.method() == Method.EQUILIBRIUM ? "equilibrium" : "level.weighted",
                                terms,
                                result.weighted())
                        .add("maturity", terms.instrument().maturity()))
                .section("result", facts().result(terms, result))
                .section(
                        "parties",
                        parties(reading, auction)
                                .add("day", auction.window().day())
                                .add("settles", auction.window().settles())
                                .add("method", terms.method()))
                .section("instrument", instrument(terms, auction.window()));
        reading.decidedAt().ifPresent(head -> paper.note(language.say("journal", head)));
        return paper.finish();
    }

    /** A bid that the reader does not see whole is answered as one that does not exist. */
    byte[] receipt(Reading reading, long folio) {
        AuctionStatus auction = reading.status();
        Terms terms = auction.terms();
        Reading.Line line = reading.look((venue, view) -> view.bid(folio).map(bid -> Reading.line(venue, view, bid)))
                .filter(Reading.Line::isWhole)
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND,
                        "auction " + terms.id() + " has no bid of folio " + folio + " that you may see"));
        SeenBid bid = requireNonNull(line.bid());
        Origin origin = requireNonNull(bid.origin());
        return new Paper(language, sandbox, "receipt", language.say("folio") + " " + folio + " · " + subject(terms))
                .headline(facts().level("Quote." + Words.of(terms.quote()), terms, bid.level())
                        .amount("amount", terms, bid.amount())
                        .add("percent", bid.percent(), Papers::percent)
                        .add("state", bid.state()))
                .section(
                        "bid",
                        facts().add("participant", line.participant(), Papers::named)
                                .add("ref", bid.ref())
                                .add("side", bid.side())
                                .amount("demand", terms, bid.percent() == null ? null : bid.demand())
                                .add("capacity", bid.capacity())
                                .add("account", bid.account())
                                .add("promoter", bid.promoter())
                                .add("reason", bid.voidReason()))
                .section("award", line.award() == null ? facts() : award(terms, line.award()))
                .section(
                        "entry",
                        facts().add("entered", bid.entered())
                                .add("channel", origin.channel())
                                .add("enteredBy", origin.by())
                                .add("house", origin.house())
                                .add("deskReason", origin.reason()))
                .section(
                        "auction",
                        parties(reading, auction)
                                .add("closes", auction.window().closes())
                                .add("settles", auction.window().settles())
                                .add("changes", auction.rulebook().changes()))
                .note(language.say("asOf", language.time(reading.look((venue, view) -> venue.now()))))
                .finish();
    }

    private Facts award(Terms terms, Award award) {
        return facts().amount("awarded", terms, award.amount())
                .add("awardedTitles", award.titles())
                .level("level.awarded", terms, award.level())
                .level("level.affected", terms, award.affectedLevel())
                .add("price", award.price())
                .add("accrued", award.accrued())
                .add("net", award.net());
    }

    private Facts parties(Reading reading, AuctionStatus auction) {
        Parties parties = reading.look(
                (venue, view) -> Parties.of(venue.auction(auction.terms().id()).notice(), venue.registry()));
        return parties(parties).add("notice", parties.notice());
    }

    private Facts parties(Parties parties) {
        return facts().add("issuer", parties.issuer())
                .add("coordinator", parties.coordinator())
                .add("rulebook", parties.rulebook());
    }

    private Facts instrument(Terms terms, Window window) {
        Instrument it = terms.instrument();
        return facts().add("symbol", it.symbol())
                .add("isin", it.isin())
                .add("faceValue", Language.number(it.faceValue()) + " " + it.currency())
                .add("maturity", it.maturity())
                .add(
                        "term",
                        language.say("days", Language.number(ChronoUnit.DAYS.between(window.settles(), it.maturity()))))
                .add("reference", it.reference())
                .add("referenceRate", it.referenceRate(), Papers::percent)
                .add("couponRate", it.couponRate(), Papers::percent)
                .add("lastCoupon", it.lastCoupon())
                .add("pricing", it.pricing())
                .add("dayBasis", language.say("days", it.dayBasis()));
    }

    private Facts bidding(Facts facts, Terms terms, Rulebook rulebook) {
        return facts.amount("offered", terms, terms.amount() == 0 ? null : terms.amount())
                .add("quote", terms.quote())
                .add("decimals", terms.decimals())
                .level("minLevel", terms, terms.minLevel())
                .level("maxLevel", terms, terms.maxLevel())
                .add("method", terms.method())
                .add("ties", terms.ties())
                .amount("minimum", terms, terms.minimum())
                .amount("maximum", terms, terms.maximum())
                .amount("multiple", terms, terms.multiple())
                .amount("lot", terms, terms.lot())
                .add(
                        "percentStep",
                        terms.percentStep(),
                        step -> language.say("percentStep.value", step.toPlainString()))
                .add("lesserOfBoth", terms.lesserOfBoth() ? language.say("lesserOfBoth.value") : null)
                .add("maxBids", terms.maxBids())
                .add("liveReport", terms.liveReport() == LiveReport.NONE ? null : terms.liveReport())
                .add(
                        "ranges",
                        terms.ranges().isEmpty()
                                ? null
                                : terms.ranges().stream()
                                        .map(level -> Language.level(terms, level))
                                        .collect(Collectors.joining(", ")))
                .add("bidders", terms.invited() != null ? language.say("invited") : kinds(rulebook));
    }

    private String kinds(Rulebook rulebook) {
        String kinds = rulebook.bidders().stream().map(language::word).collect(Collectors.joining(", "));
        return Character.toUpperCase(kinds.charAt(0)) + kinds.substring(1);
    }

    private String subject(Terms terms) {
        return language.say("auction.named", terms.id(), terms.instrument().symbol());
    }

    private Facts facts() {
        return new Facts(language);
    }

    private static String named(Participant participant) {
        return participant.name().equals(participant.id())
                ? participant.id()
                : participant.name() + " (" + participant.id() + ")";
    }

    private static String percent(BigDecimal value) {
        return value.toPlainString() + "%";
    }
}
