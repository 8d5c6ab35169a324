package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A rulebook's terms, published or a house's own. A notice starts from them and may override some. A limit of zero
 * means none, or for a minimum that the notice must give it.
 *
 * @param base the published rulebook that it is, or starts from
 * @param methods those allowed, the default first; likewise {@code ties}
 * @param cap the percent of a notice that one bidder may ask for
 * @param commission in a two-sided auction, the points added to the rate for sellers and taken off it for buyers
 * @param sources by key, the article that a term comes from
 */
public record Rules(
        String id,
        Rulebook base,
        Set<Participant.Kind> bidders,
        List<Method> methods,
        List<Ties> ties,
        Rulebook.Changes changes,
        Set<Rulebook.Clause> clauses,
        Map<Quote, Integer> decimals,
        long minimum,
        long minimumUdi,
        long multiple,
        long lot,
        @Nullable BigDecimal percentStep,
        int maxBids,
        @Nullable BigDecimal cap,
        BigDecimal commission,
        Schedule schedule,
        Disclosure disclosure,
        Map<String, String> sources) {

    /** Sets and maps keep a fixed order, so that equal rules are stored as equal bytes. */
    public Rules {
        bidders = inOrder(Participant.Kind.class, bidders);
        methods = List.copyOf(methods);
        ties = List.copyOf(ties);
        clauses = inOrder(Rulebook.Clause.class, clauses);
        decimals = Collections.unmodifiableMap(new TreeMap<>(decimals));
        sources = Collections.unmodifiableMap(new TreeMap<>(sources));
    }

    private static <E extends Enum<E>> Set<E> inOrder(Class<E> type, Set<E> members) {
        Set<E> ordered = EnumSet.noneOf(type);
        ordered.addAll(members);
        return Collections.unmodifiableSet(ordered);
    }

    public Rulebook.Market market() {
        return base.market();
    }

    /** Whether it is one of the published rulebooks, and not a house's. */
    public boolean published() {
        return id.equals(Words.of(base));
    }

    public boolean has(Rulebook.Clause clause) {
        return clauses.contains(clause);
    }

    /** The decimals that a bid's level may have by default. */
    public int decimals(Quote quote) {
        return requireNonNull(decimals.get(quote));
    }

    /** The whole rulebook as text, whole numbers, flags, lists and maps, in the form that {@link Rulebooks#register} takes. */
    public Map<String, Object> toMap() {
        return RulesWriter.of(this);
    }

    Rules withoutSources() {
        return new Rules(
                id,
                base,
                bidders,
                methods,
                ties,
                changes,
                clauses,
                decimals,
                minimum,
                minimumUdi,
                multiple,
                lot,
                percentStep,
                maxBids,
                cap,
                commission,
                schedule,
                disclosure,
                Map.of());
    }
}
