package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a notice and holds it against its rulebook, the calendar and what the venue already has. */
final class NoticeReader {
    private static final int MAX_AUCTIONS = 100;

    private final Venue venue;
    private final FieldReader draft;
    private final boolean checkSchedule;
    private final List<Event> followUps = new ArrayList<>();

    NoticeReader(Venue venue, Map<String, ?> values, boolean checkSchedule) {
        this.venue = venue;
        this.draft = new FieldReader(values);
        this.checkSchedule = checkSchedule;
    }

    /** What the notice sets beside its terms: its first indicative quotes, and the requests that it answers. */
    List<Event> followUps() {
        return followUps;
    }

    /** The notice with its defaults, or a refusal that names every fault. */
    Notice read() {
        draft.require("id", "rulebook", "coordinator", "auctions");
        String id = requireNonNullElse(draft.id("id"), "?");
        String coordinator = party("coordinator");
        Rules rules = draft.value(
                "rulebook",
                venue.rulebooks()::find,
                FieldReader.oneOf(
                        venue.rulebooks().all().stream().map(Rules::id).toList()));
        if (rules == null) {
            throw refusal();
        }
        String issuer = issuer(rules);
        WindowRules windowRules =
                new WindowRules(rules.schedule(), venue.registry().calendar(), venue.now(), draft::fault);
        Window window = windowRules.read(draft);
        List<FieldReader> drafts = draft.children("auctions");
        if (draft.has("auctions") && (drafts.isEmpty() || drafts.size() > MAX_AUCTIONS)) {
            draft.fault("auctions", Phrase.of("notice.auctions", "give 1 to {most} auctions", MAX_AUCTIONS));
            throw refusal();
        }
        DealReader deals = new DealReader(
                rules, draft, window, checkSchedule ? venue.registry().calendar() : null);
        Phrase unknown = Phrase.of("notice.unknownTerm", "is not a term of a notice");
        List<Terms> auctions = new ArrayList<>();
        for (FieldReader one : drafts) {
            Terms terms = new TermsReader(rules, one).read(window, deals.read(one));
            checkBeside(auctions, terms, one);
            deals.checkSeries(auctions, terms, one);
            auctions.add(terms);
            if (rules.base().isTwoSided()) {
                twoSided(rules, coordinator, window, auctions, one);
            }
            one.refuseUnread(unknown);
        }
        draft.refuseUnread(unknown);
        if (window != null) {
            checkWindow(windowRules, rules, coordinator, window, auctions);
            checkProgramme(issuer, window, deals.linked(), auctions, drafts);
        }
        if (window == null || !draft.faults().isEmpty()) {
            throw refusal();
        }
        return new Notice(
                id,
                rules.base(),
                coordinator,
                issuer,
                venue.now(),
                window,
                List.copyOf(auctions),
                rules.withoutSources(),
                deals.linked());
    }

    private RefusedException refusal() {
        return new RefusedException(Refusal.of(Code.BAD_NOTICE, draft.faults()));
    }

    private String party(String key) {
        String id = draft.id(key);
        if (id != null && venue.registry().participant(id).isEmpty()) {
            draft.fault(key, Registry.unknown(id));
        }
        return requireNonNullElse(id, "?");
    }

    private @Nullable String issuer(Rules rules) {
        if (rules.base().isTwoSided()) {
            draft.forbid("issuer", Phrase.of("notice.noIssuer", "a two-sided auction has no issuer"));
            return null;
        }
        draft.require("issuer");
        return party("issuer");
    }

    private static void checkBeside(List<Terms> earlier, Terms terms, FieldReader one) {
        for (Terms other : earlier) {
            if (other.id().equals(terms.id()) && one.has("id")) {
                one.fault("id", Phrase.of("notice.sameId", "another auction of this notice has the same id"));
            }
            if (other.instrument().symbol().equals(terms.instrument().symbol()) && one.has("symbol")) {
                one.fault(
                        "symbol", Phrase.of("notice.sameSymbol", "another auction of this notice has the same symbol"));
            }
        }
    }

    private void twoSided(
            Rules rules, String coordinator, @Nullable Window window, List<Terms> soFar, FieldReader one) {
        Terms terms = soFar.get(soFar.size() - 1);
        String symbol = terms.instrument().symbol();
        Selection selection = venue.selection();
        if (rules.has(Rulebook.Clause.INDICATIVE_QUOTES) && (one.has("indicativeBid") || one.has("indicativeOffer"))) {
            followUps.add(
                    new Event.IndicativeQuoted(terms.id(), one.level("indicativeBid"), one.level("indicativeOffer")));
        }
        List<AuctionRequest> requests =
                selection.requestsFor(coordinator, symbol).toList();
        if (!requests.isEmpty()) {
            followUps.add(new Event.RequestsServed(terms.id(), requests));
        }
        boolean meetsCriteria = meetsCriteria(rules.base(), terms.instrument(), window, one);
        List<String> list = selection.eligibleList(coordinator);
        if (!list.isEmpty()
                && !list.contains(symbol)
                && !meetsCriteria
                && !selection.askedByAuthority(coordinator, symbol)) {
            one.fault(
                    "symbol",
                    Phrase.of(
                            "selection.notEligible",
                            "{symbol} is not on the eligible list, and the notice does not show that it meets the criteria: {criteria}",
                            symbol,
                            rules.base() == Rulebook.SUBASEC_FAST
                                    ? Phrase.of("selection.governmentCriteria", "benchmark: false")
                                    : Phrase.of(
                                            "selection.corporateCriteria",
                                            "two ratings of A or better, amortizing: false, and over a year to maturity")));
        }
        if (window != null && checkSchedule) {
            Set<String> alongside =
                    soFar.stream().map(other -> other.instrument().symbol()).collect(Collectors.toSet());
            selection.objections(coordinator, symbol, window.day(), alongside).forEach(why -> one.fault("symbol", why));
        }
    }

    /** SUBASEC, III.A. */
    private static boolean meetsCriteria(
            Rulebook rulebook, Instrument instrument, @Nullable Window window, FieldReader one) {
        boolean offTheRun = Boolean.FALSE.equals(one.flag("benchmark"));
        boolean bullet = Boolean.FALSE.equals(one.flag("amortizing"));
        List<String> ratings = requireNonNullElse(
                one.values(
                        "ratings",
                        FieldReader::asId,
                        Phrase.of("notice.ratings", "give each agency's rating, such as AA+")),
                List.of());
        if (rulebook == Rulebook.SUBASEC_FAST) {
            return offTheRun;
        }
        return bullet
                && CreditRatings.agenciesAtAOrBetter(ratings) >= 2
                && window != null
                && instrument.maturity().isAfter(window.day().plusYears(1));
    }

    private void checkWindow(
            WindowRules windowRules, Rules rules, String coordinator, Window window, List<Terms> auctions) {
        if (!checkSchedule) {
            windowRules.checkOrder(window);
            return;
        }
        windowRules.checkDates(window);
        windowRules.checkLeadTime(window);
        if (rules.base().isTwoSided()
                && auctions.stream()
                        .allMatch(terms -> venue.selection()
                                .askedByAuthority(
                                        coordinator, terms.instrument().symbol()))) {
            Phrase running = venue.selection().running(coordinator, window.opens());
            if (running != null) {
                draft.fault(
                        "opens",
                        Phrase.of(
                                "selection.authorityWaits",
                                "an authority's request waits its turn: {running}",
                                running));
            }
        } else {
            windowRules.checkTradingHours(window);
        }
    }

    private void checkProgramme(
            @Nullable String issuer,
            Window window,
            @Nullable Linked linked,
            List<Terms> auctions,
            List<FieldReader> drafts) {
        for (int i = 0; issuer != null && i < auctions.size(); i++) {
            Phrase objection =
                    venue.programmes().objectionToNotice(issuer, window.settles(), linked, auctions.subList(0, i + 1));
            if (objection != null && linked != null) {
                draft.fault("linked.amount", objection);
            } else if (objection != null) {
                drafts.get(i).fault("amount", objection);
            }
        }
    }
}
