package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a notice and holds it against its rulebook, the calendar and what the venue already has. */
final class NoticeReader {
    private static final int MAX_AUCTIONS = 100;
    private static final List<String> RATINGS_OF_A_OR_BETTER = List.of("A", "AA", "AAA");

    private final Venue venue;
    private final FieldReader draft;
    private final boolean checkSchedule;
    private final List<Event> followUps = new ArrayList<>();

    NoticeReader(Venue venue, Map<String, ?> values, boolean checkSchedule) {
        this.venue = venue;
        this.draft = new FieldReader(values);
        this.checkSchedule = checkSchedule;
    }

    /** What the notice sets beside its terms: its first indicative quotes. */
    List<Event> followUps() {
        return followUps;
    }

    /** The notice with its defaults, or a refusal that names every fault. */
    Notice read() {
        draft.require("id", "rulebook", "coordinator", "auctions");
        String id = requireNonNullElse(draft.id("id"), "?");
        String coordinator = party("coordinator");
        Rulebook rulebook = draft.word("rulebook", Rulebook.class);
        if (rulebook == null) {
            throw refusal();
        }
        String issuer = issuer(rulebook);
        WindowRules windowRules = new WindowRules(rulebook, venue.registry().calendar(), venue.now(), draft::fault);
        Window window = windowRules.read(draft);
        List<FieldReader> drafts = draft.children("auctions");
        if (draft.has("auctions") && (drafts.isEmpty() || drafts.size() > MAX_AUCTIONS)) {
            draft.fault("auctions", "give 1 to " + MAX_AUCTIONS + " auctions");
            throw refusal();
        }
        List<Terms> auctions = new ArrayList<>();
        for (FieldReader one : drafts) {
            Terms terms = new TermsReader(rulebook, one).read(window);
            checkBeside(auctions, terms, one);
            auctions.add(terms);
            if (rulebook.isTwoSided()) {
                twoSided(rulebook, coordinator, window, auctions, one);
            }
            one.refuseUnread();
        }
        draft.refuseUnread();
        if (window != null) {
            checkWindow(windowRules, rulebook, coordinator, window, auctions);
            checkProgramme(issuer, window, auctions, drafts);
        }
        if (window == null || !draft.faults().isEmpty()) {
            throw refusal();
        }
        return new Notice(id, rulebook, coordinator, issuer, venue.now(), window, List.copyOf(auctions));
    }

    private RefusedException refusal() {
        return new RefusedException(Refusal.of(Code.BAD_NOTICE, draft.faults()));
    }

    private String party(String key) {
        String id = draft.id(key);
        if (id != null && venue.registry().participant(id).isEmpty()) {
            draft.fault(key, "there is no participant " + id);
        }
        return requireNonNullElse(id, "?");
    }

    private @Nullable String issuer(Rulebook rulebook) {
        if (rulebook.isTwoSided()) {
            draft.forbid("issuer", "a two-sided auction has no issuer");
            return null;
        }
        draft.require("issuer");
        return party("issuer");
    }

    private static void checkBeside(List<Terms> earlier, Terms terms, FieldReader one) {
        for (Terms other : earlier) {
            if (other.id().equals(terms.id()) && one.has("id")) {
                one.fault("id", "another auction of this notice has the same id");
            }
            if (other.instrument().symbol().equals(terms.instrument().symbol()) && one.has("symbol")) {
                one.fault("symbol", "another auction of this notice has the same symbol");
            }
        }
    }

    private void twoSided(
            Rulebook rulebook, String coordinator, @Nullable Window window, List<Terms> soFar, FieldReader one) {
        Terms terms = soFar.get(soFar.size() - 1);
        String symbol = terms.instrument().symbol();
        if (rulebook.has(Rulebook.Clause.INDICATIVE_QUOTES)
                && (one.has("indicativeBid") || one.has("indicativeOffer"))) {
            followUps.add(
                    new Event.IndicativeQuoted(terms.id(), one.level("indicativeBid"), one.level("indicativeOffer")));
        }
        boolean meetsCriteria = meetsCriteria(rulebook, terms.instrument(), window, one);
        List<String> list = venue.selection().eligibleList(coordinator);
        if (!list.isEmpty() && !list.contains(symbol) && !meetsCriteria) {
            one.fault(
                    "symbol",
                    symbol + " is not on the eligible list, and the notice does not show that it meets the criteria: "
                            + (rulebook == Rulebook.SUBASEC_FAST
                                    ? "benchmark: false"
                                    : "two ratings of A or better, amortizing: false, and over a year to maturity"));
        }
        if (window != null && checkSchedule) {
            Set<String> alongside =
                    soFar.stream().map(other -> other.instrument().symbol()).collect(Collectors.toSet());
            venue.selection()
                    .objections(coordinator, symbol, window.day(), alongside)
                    .forEach(why -> one.fault("symbol", why));
        }
    }

    /** SUBASEC, III.A. */
    private static boolean meetsCriteria(
            Rulebook rulebook, Instrument instrument, @Nullable Window window, FieldReader one) {
        boolean offTheRun = Boolean.FALSE.equals(one.flag("benchmark"));
        boolean bullet = Boolean.FALSE.equals(one.flag("amortizing"));
        List<String> ratings = requireNonNullElse(
                one.values("ratings", FieldReader::asId, "give each agency's rating, such as AA+"), List.of());
        if (rulebook == Rulebook.SUBASEC_FAST) {
            return offTheRun;
        }
        long good = ratings.stream()
                .filter(rating ->
                        !rating.equals("A-") && RATINGS_OF_A_OR_BETTER.contains(rating.replaceAll("[+-]$", "")))
                .count();
        return bullet
                && good >= 2
                && window != null
                && instrument.maturity().isAfter(window.day().plusYears(1));
    }

    private void checkWindow(
            WindowRules windowRules, Rulebook rulebook, String coordinator, Window window, List<Terms> auctions) {
        if (!checkSchedule) {
            if (!window.opens().isBefore(window.closes())) {
                draft.fault("closes", "must be after the opening");
            }
            if (window.decisionDue().isBefore(window.closes())) {
                draft.fault("decisionDue", "cannot be before the close");
            }
            return;
        }
        windowRules.checkDates(window);
        windowRules.checkLeadTime(window);
        if (!rulebook.isTwoSided()) {
            return;
        }
        if (auctions.stream()
                .allMatch(terms -> venue.selection()
                        .askedByAuthority(coordinator, terms.instrument().symbol()))) {
            String running = venue.selection().running(coordinator, window.opens());
            if (running != null) {
                draft.fault("opens", "an authority's request waits its turn: " + running);
            }
        } else {
            windowRules.checkTradingHours(window);
        }
    }

    private void checkProgramme(
            @Nullable String issuer, Window window, List<Terms> auctions, List<FieldReader> drafts) {
        Map<Currency, BigDecimal> offered = new EnumMap<>(Currency.class);
        for (int i = 0; issuer != null && i < auctions.size(); i++) {
            Currency currency = auctions.get(i).instrument().currency();
            BigDecimal total =
                    offered.merge(currency, BigDecimal.valueOf(auctions.get(i).amount()), BigDecimal::add);
            String objection = venue.programmes().objection(issuer, currency, window.settles(), total);
            if (objection != null) {
                drafts.get(i).fault("amount", objection);
            }
        }
    }
}
