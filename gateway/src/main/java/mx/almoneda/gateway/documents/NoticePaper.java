package mx.almoneda.gateway.documents;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Disclosure;
import mx.almoneda.core.LiveReport;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Rules;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Window;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** The notice, with the terms in force: its rulebook's on the day it was published, and its own. */
final class NoticePaper {
    private final Language language;
    private final Notice notice;
    private final Rules rules;

    NoticePaper(Language language, Notice notice) {
        this.language = language;
        this.notice = notice;
        this.rules = notice.rules();
    }

    byte[] write(boolean sandbox, Facts parties, List<AuctionStatus> auctions) {
        Paper paper = new Paper(language, sandbox, "notice", notice.id())
                .section("parties", parties)
                .section(
                        "calendar", facts().add("published", notice.published()).window(notice.window()))
                .section("linked", facts().linked(notice.linked()));
        for (AuctionStatus auction : auctions) {
            Terms terms = auction.terms();
            paper.titled(
                            language.say(
                                    "auction.named",
                                    terms.id(),
                                    terms.instrument().symbol()),
                            bidding(facts().instrument(terms, notice.window()), terms))
                    .titled(language.say("since", terms.id()), since(auction));
        }
        return paper.section("rules", rules())
                .section("disclosure", disclosure())
                .finish();
    }

    private Facts bidding(Facts facts, Terms terms) {
        return facts.offered(terms)
                .deal(terms)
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
                .add("bidders", terms.invited() == null ? null : language.say("invited"));
    }

    /** What has overtaken the timetable since the notice was published. */
    private Facts since(AuctionStatus auction) {
        Window now = auction.window();
        Window then = notice.window();
        boolean halted = auction.state() == AuctionState.SUSPENDED || auction.state() == AuctionState.CANCELLED;
        return facts().add("state", halted ? auction.state() : null)
                .add("opens", changed(then.opens(), now.opens()))
                .add("closes", changed(then.closes(), now.closes()))
                .add("decisionDue", rules.base().isTwoSided() ? null : changed(then.decisionDue(), now.decisionDue()))
                .add("settles", changed(then.settles(), now.settles()))
                .option(changed(auction.terms().deal().option(), auction.option()));
    }

    private static <T> @Nullable T changed(@Nullable T then, @Nullable T now) {
        return Objects.equals(then, now) ? null : now;
    }

    private Facts rules() {
        String kinds = rules.bidders().stream().map(language::word).collect(Collectors.joining(", "));
        return facts().add("bidders", Character.toUpperCase(kinds.charAt(0)) + kinds.substring(1))
                .add("changes", rules.changes())
                .add("cap", rules.cap(), cap -> language.say("cap.value", cap.toPlainString()))
                .add(
                        "commission",
                        rules.commission().signum() == 0
                                ? null
                                : language.say(
                                        "commission.value", rules.commission().toPlainString()))
                .add(
                        "clauses",
                        rules.clauses().isEmpty()
                                ? null
                                : rules.clauses().stream().map(language::word).collect(Collectors.joining(" ")));
    }

    private Facts disclosure() {
        Disclosure who = rules.disclosure();
        boolean twoSided = rules.base().isTwoSided();
        return facts().add("coordinator", phases(who.coordinator()))
                .add(
                        "issuer",
                        twoSided
                                ? null
                                : phases(who.issuer()) + " " + language.say("disclosure.noClients")
                                        + proviso(who.auctionDayOnly(), "auctionDayOnly"))
                .add("disclosure.bidders", phases(who.bidder()) + proviso(who.onlyThoseWhoBid(), "onlyThoseWhoBid"))
                .add("disclosure.vendors", twoSided ? phases(who.vendor()) : null);
    }

    private String proviso(boolean holds, String key) {
        return holds ? " " + language.say("disclosure." + key) : "";
    }

    private String phases(Disclosure.Phases phases) {
        return language.say(
                "disclosure.phases",
                language.word(phases.open()),
                language.word(phases.closed()),
                language.word(phases.decided()));
    }

    private Facts facts() {
        return new Facts(language);
    }
}
