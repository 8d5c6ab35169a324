package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import mx.almoneda.core.Rulebook.Clause;
import mx.almoneda.core.Rulebook.Market;
import org.jspecify.annotations.Nullable;

/** Reads a rulebook file over the terms that it starts from, noting every fault. Published and house files are alike. */
final class RulesReader {
    /** In place of a value, it removes the base's limit or time. */
    static final String NONE = "none";

    static final String END_OF_DAY = "end-of-day";

    /** The article behind a term stands beside it, under the term's key with this ending. */
    static final String SOURCE = "Source";

    private static final List<String> TERMS = List.of(
            "base",
            "bidders",
            "methods",
            "ties",
            "changes",
            "clauses",
            "decimals",
            "minimum",
            "minimumUdi",
            "multiple",
            "lot",
            "percentStep",
            "maxBids",
            "cap",
            "commission",
            "schedule",
            "disclosure");
    private static final int MAX_SOURCE = 400;
    private static final int MAX_MINUTES = 7 * 24 * 60;
    private static final int MAX_LAG = 30;

    private final FieldReader draft;
    private final Rules from;
    private final boolean house;

    private RulesReader(FieldReader draft, Rules from, boolean house) {
        this.draft = draft;
        this.from = from;
        this.house = house;
    }

    static Rules published(Rulebook rulebook, Map<?, ?> file) {
        Rules blank = new Rules(
                "",
                rulebook,
                Set.of(),
                List.of(),
                List.of(),
                Rulebook.Changes.NEVER,
                Set.of(),
                Map.of(),
                0,
                0,
                1,
                1,
                null,
                0,
                null,
                BigDecimal.ZERO,
                Schedule.NONE,
                Disclosure.NOTHING,
                Map.of());
        return new RulesReader(new FieldReader(file), blank, false).read();
    }

    static Rules house(Map<String, ?> file) {
        FieldReader draft = new FieldReader(file);
        draft.require("id", "base");
        Rulebook base = draft.word("base", Rulebook.class);
        if (base == null) {
            throw new RefusedException(Refusal.of(Code.BAD_RULEBOOK, draft.faults()));
        }
        return new RulesReader(draft, base.rules(), true).read();
    }

    private Rules read() {
        boolean twoSided = from.base().isTwoSided();
        draft.word("base", Rulebook.class);
        draft.word("market", Market.class, List.of(from.market()));
        Rules rules = new Rules(
                requireNonNullElse(draft.id("id"), "?"),
                from.base(),
                Set.copyOf(someOf("bidders", Participant.Kind.class, kind -> true, from.bidders())),
                someOf("methods", Method.class, method -> (method == Method.EQUILIBRIUM) == twoSided, from.methods()),
                someOf("ties", Ties.class, ties -> true, from.ties()),
                requireNonNullElse(draft.word("changes", Rulebook.Changes.class), from.changes()),
                Set.copyOf(requireNonNullElse(draft.words("clauses", Clause.class, this::suits), from.clauses())),
                decimals(draft.child("decimals")),
                requireNonNullElse(unlessNone(draft, "minimum", draft::amount, from.minimum()), 0L),
                requireNonNullElse(unlessNone(draft, "minimumUdi", draft::amount, from.minimumUdi()), 0L),
                requireNonNullElse(draft.amount("multiple"), from.multiple()),
                requireNonNullElse(draft.amount("lot"), from.lot()),
                unlessNone(draft, "percentStep", draft::percent, from.percentStep()),
                requireNonNullElse(
                        unlessNone(draft, "maxBids", key -> draft.whole(key, 1, Integer.MAX_VALUE), from.maxBids()), 0),
                unlessNone(draft, "cap", draft::percent, from.cap()),
                commission(),
                schedule(draft.child("schedule")),
                disclosure(draft.child("disclosure")),
                sources());
        checkTogether(rules);
        draft.refuseUnread(Phrase.of("rulebook.unknownTerm", "is not a term of a rulebook"));
        if (!draft.faults().isEmpty()) {
            throw new RefusedException(Refusal.of(Code.BAD_RULEBOOK, draft.faults()));
        }
        return rules;
    }

    private <E extends Enum<E>> List<E> someOf(String key, Class<E> type, Predicate<E> allowed, Collection<E> usual) {
        int faults = draft.faults().size();
        List<E> given = draft.words(key, type, allowed);
        if (given != null && given.isEmpty() && draft.faults().size() == faults) {
            draft.fault(key, Phrase.of("field.atLeastOne", "give at least one"));
        }
        return given == null ? List.copyOf(usual) : given;
    }

    /** A live report shows more of an open book, so a house cannot add one. */
    private boolean suits(Clause clause) {
        return switch (clause) {
            case TAKE_UP -> from.market() == Market.CORPORATE;
            case LIVE_REPORT -> !house || from.has(clause);
            case LIFT_TO_MINIMUM, LESSER_OF_BOTH, GROUP_CAP -> from.market() != Market.TWO_SIDED;
            case INDICATIVE_QUOTES -> from.market() == Market.TWO_SIDED;
        };
    }

    private static <T> @Nullable T unlessNone(
            FieldReader in, String key, Function<String, @Nullable T> read, @Nullable T usual) {
        if (in.says(key, NONE)) {
            return null;
        }
        T given = read.apply(key);
        return given == null ? usual : given;
    }

    private Map<Quote, Integer> decimals(FieldReader in) {
        Map<Quote, Integer> decimals = new HashMap<>(from.decimals());
        for (Quote quote : Quote.values()) {
            Integer given = in.whole(Words.of(quote), 0, TermsReader.mostDecimals(from.base()));
            if (given != null) {
                decimals.put(quote, given);
            }
        }
        return decimals;
    }

    private BigDecimal commission() {
        BigDecimal given = draft.value(
                "commission",
                text -> Decimals.parse(text)
                        .filter(points -> Decimals.fits(points, EquilibriumRate.DECIMALS)
                                && points.signum() >= 0
                                && points.compareTo(BigDecimal.ONE) < 0),
                Phrase.of("rulebook.commission", "give points of rate, from 0 and below 1, of at most 4 decimals"));
        return given == null ? from.commission() : Decimals.plain(given);
    }

    private Schedule schedule(FieldReader in) {
        Schedule usual = from.schedule();
        Schedule schedule = new Schedule(
                in.says("publishBy", END_OF_DAY)
                        ? LocalTime.MAX
                        : unlessNone(in, "publishBy", in::time, usual.publishBy()),
                minutes(in, "leadMinutes", 0, usual.lead()),
                unlessNone(in, "opens", in::time, usual.opens()),
                unlessNone(in, "opensAfterNotice", in::time, usual.opensAfterNotice()),
                unlessNone(in, "closes", in::time, usual.closes()),
                minutes(in, "windowMinutes", 1, usual.length()),
                unlessNone(in, "notBefore", in::time, usual.notBefore()),
                unlessNone(in, "notAfter", in::time, usual.notAfter()),
                requireNonNullElse(in.whole("settlementLag", 0, MAX_LAG), usual.settlementLag()),
                minutes(in, "decideWithinMinutes", 0, usual.decideWithin()),
                unlessNone(in, "decideBy", in::time, usual.decideBy()));
        inOrder(in, "opens", schedule.opens(), "closes", schedule.closes());
        inOrder(in, "notBefore", schedule.notBefore(), "notAfter", schedule.notAfter());
        inOrder(in, "closes", schedule.closes(), "decideBy", schedule.decideBy());
        if (schedule.decideWithin() == null && schedule.decideBy() == null) {
            in.fault("decideBy", Phrase.of("rulebook.noDeadline", "give decideBy or decideWithinMinutes"));
        }
        return schedule;
    }

    private static @Nullable Duration minutes(FieldReader in, String key, int least, @Nullable Duration usual) {
        return unlessNone(
                in,
                key,
                same -> {
                    Integer minutes = in.whole(key, least, MAX_MINUTES);
                    return minutes == null ? null : Duration.ofMinutes(minutes);
                },
                usual);
    }

    private static void inOrder(
            FieldReader in, String firstKey, @Nullable LocalTime first, String thenKey, @Nullable LocalTime then) {
        if (first != null && then != null && !first.isBefore(then)) {
            in.fault(thenKey, Phrase.of("rulebook.timeOrder", "must be after {other}, {time}", firstKey, first));
        }
    }

    private Disclosure disclosure(FieldReader in) {
        Disclosure usual = from.disclosure();
        return new Disclosure(
                phases(in.child("coordinator"), usual.coordinator()),
                phases(in.child("issuer"), usual.issuer()),
                phases(in.child("bidder"), usual.bidder()),
                phases(in.child("vendor"), usual.vendor()),
                flag(in, "onlyThoseWhoBid", usual.onlyThoseWhoBid(), false),
                flag(in, "auctionDayOnly", usual.auctionDayOnly(), false),
                flag(in, "coordinatorBids", usual.coordinatorBids(), true));
    }

    private Disclosure.Phases phases(FieldReader in, Disclosure.Phases usual) {
        return new Disclosure.Phases(
                sight(in, "open", usual.open()),
                sight(in, "closed", usual.closed()),
                sight(in, "decided", usual.decided()));
    }

    private Sight sight(FieldReader in, String key, Sight usual) {
        Sight sight = requireNonNullElse(in.word(key, Sight.class), usual);
        if (house && !sight.isWithin(usual)) {
            showsMore(in, key, usual);
        }
        return sight;
    }

    private boolean flag(FieldReader in, String key, boolean usual, boolean showingMore) {
        boolean flag = requireNonNullElse(in.flag(key), usual);
        if (house && flag != usual && flag == showingMore) {
            showsMore(in, key, usual);
        }
        return flag;
    }

    private void showsMore(FieldReader in, String key, Object usual) {
        in.fault(
                key,
                Phrase.of(
                        "rulebook.showsMore",
                        "a house rulebook may only show less than its base, and {base} has {usual} here",
                        from.base(),
                        usual));
    }

    /** A term that the file changes no longer comes from its base's article. */
    private Map<String, String> sources() {
        Map<String, String> sources = new HashMap<>(from.sources());
        for (String term : TERMS) {
            String source = draft.value(
                    term + SOURCE,
                    text -> Optional.of(text).filter(one -> Ids.isLine(one, MAX_SOURCE)),
                    Phrase.of("rulebook.source", "give one line of at most {most} characters", MAX_SOURCE));
            if (source != null) {
                sources.put(term, source);
            } else if (draft.has(term) && !term.equals("base")) {
                sources.remove(term);
            }
        }
        return sources;
    }

    private void checkTogether(Rules rules) {
        if (from.base().isTwoSided()) {
            if (rules.cap() != null) {
                draft.clash("cap", "base", from.base());
            }
            if (rules.percentStep() != null) {
                draft.clash("percentStep", "base", from.base());
            }
        } else if (rules.commission().signum() != 0) {
            draft.clash("commission", "base", from.base());
        }
        if (rules.has(Clause.GROUP_CAP) && rules.cap() == null) {
            draft.fault("clauses", Phrase.of("rulebook.groupCap", "group-cap needs a cap"));
        }
    }
}
