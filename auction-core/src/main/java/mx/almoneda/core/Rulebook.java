package mx.almoneda.core;

import static mx.almoneda.core.Method.EQUILIBRIUM;
import static mx.almoneda.core.Method.MULTIPLE;
import static mx.almoneda.core.Method.SINGLE;
import static mx.almoneda.core.Ties.FIFO;
import static mx.almoneda.core.Ties.PRO_RATA;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import mx.almoneda.core.Participant.Kind;

/** The published rulebooks, as data. A notice starts from these terms and may override some. */
@SuppressWarnings("ImmutableEnumChecker") // Every field is a record, an enum or an unmodifiable collection.
public enum Rulebook {
    MULTIVALORES(
            Market.CORPORATE,
            EnumSet.allOf(Kind.class),
            new Limits(100_000, 100_000, 100, 100, 5, 10),
            List.of(SINGLE, MULTIPLE),
            List.of(FIFO, PRO_RATA),
            Changes.NEVER,
            EnumSet.of(Clause.TAKE_UP, Clause.LIVE_REPORT),
            Schedule.MULTIVALORES,
            Disclosure.MULTIVALORES),
    GBM(
            Market.CORPORATE,
            EnumSet.allOf(Kind.class),
            new Limits(10_000, 2_000, 100, 100, 1, 0),
            List.of(SINGLE, MULTIPLE),
            List.of(PRO_RATA, FIFO),
            Changes.WHILE_PENDING,
            EnumSet.of(Clause.TAKE_UP, Clause.LIFT_TO_MINIMUM),
            Schedule.GBM,
            Disclosure.GBM),
    SCOTIATRADE(
            Market.CORPORATE,
            EnumSet.of(Kind.BROKER),
            new Limits(0, 0, 100, 100, 1, 0),
            List.of(MULTIPLE),
            List.of(PRO_RATA),
            Changes.UNTIL_CLOSE,
            EnumSet.of(Clause.LESSER_OF_BOTH),
            Schedule.SCOTIATRADE,
            Disclosure.SCOTIATRADE),
    BANXICO(
            Market.GOVERNMENT,
            EnumSet.complementOf(EnumSet.of(Kind.INVESTOR)),
            new Limits(5_000, 5_000, 5_000, 1_000, 0, 0),
            List.of(SINGLE, MULTIPLE),
            List.of(PRO_RATA),
            Changes.NEVER,
            EnumSet.of(Clause.GROUP_CAP),
            Schedule.BANXICO,
            Disclosure.GOVERNMENT),
    IPAB(
            Market.GOVERNMENT,
            EnumSet.complementOf(EnumSet.of(Kind.INVESTOR)),
            new Limits(5_000, 5_000, 5_000, 1_000, 0, 0),
            List.of(SINGLE, MULTIPLE),
            List.of(PRO_RATA),
            Changes.NEVER,
            Set.of(),
            Schedule.IPAB,
            Disclosure.GOVERNMENT),
    SUBASEC(
            Market.TWO_SIDED,
            EnumSet.of(Kind.BANK, Kind.BROKER),
            new Limits(0, 0, 1, 100, 0, 0),
            List.of(EQUILIBRIUM),
            List.of(PRO_RATA),
            Changes.NEVER,
            EnumSet.of(Clause.INDICATIVE_QUOTES),
            Schedule.SUBASEC,
            Disclosure.TWO_SIDED),
    SUBASEC_FAST(
            Market.TWO_SIDED,
            EnumSet.of(Kind.BANK, Kind.BROKER),
            new Limits(0, 0, 1, 100, 0, 0),
            List.of(EQUILIBRIUM),
            List.of(PRO_RATA),
            Changes.NEVER,
            Set.of(),
            Schedule.SUBASEC_FAST,
            Disclosure.TWO_SIDED);

    /** Corporate issuers may reduce or cut off; the government accepts or voids; two-sided auctions have no issuer. */
    public enum Market {
        CORPORATE,
        GOVERNMENT,
        TWO_SIDED
    }

    /** When a bid may be changed or withdrawn. */
    public enum Changes {
        NEVER,
        WHILE_PENDING,
        UNTIL_CLOSE
    }

    /** The provisions that only some rulebooks have. */
    public enum Clause {
        TAKE_UP,
        LIVE_REPORT,
        LIFT_TO_MINIMUM,
        LESSER_OF_BOTH,
        GROUP_CAP,
        INDICATIVE_QUOTES
    }

    /** Default limits on bids. Zero means none, or for a minimum that the notice must give it. */
    public record Limits(long minimum, long minimumUdi, long multiple, long lot, int percentStep, int maxBids) {}

    private final Market market;
    private final Set<Kind> bidders;
    private final Limits limits;
    private final List<Method> methods;
    private final List<Ties> ties;
    private final Changes changes;
    private final Set<Clause> clauses;
    private final Schedule schedule;
    private final Disclosure disclosure;

    Rulebook(
            Market market,
            Set<Kind> bidders,
            Limits limits,
            List<Method> methods,
            List<Ties> ties,
            Changes changes,
            Set<Clause> clauses,
            Schedule schedule,
            Disclosure disclosure) {
        this.market = market;
        this.bidders = Collections.unmodifiableSet(bidders);
        this.limits = limits;
        this.methods = methods;
        this.ties = ties;
        this.changes = changes;
        this.clauses = Collections.unmodifiableSet(clauses);
        this.schedule = schedule;
        this.disclosure = disclosure;
    }

    public Market market() {
        return market;
    }

    public boolean isTwoSided() {
        return market == Market.TWO_SIDED;
    }

    /** The kinds of participant that may bid. */
    public Set<Kind> bidders() {
        return bidders;
    }

    public Limits limits() {
        return limits;
    }

    /** The methods allowed, the default first. */
    public List<Method> methods() {
        return methods;
    }

    /** The tie rules allowed, the default first. */
    public List<Ties> ties() {
        return ties;
    }

    public Changes changes() {
        return changes;
    }

    public boolean has(Clause clause) {
        return clauses.contains(clause);
    }

    /** The decimals that a bid's level may have by default. */
    public int decimals(Quote quote) {
        if (market == Market.GOVERNMENT && quote == Quote.PRICE) {
            return 5;
        }
        return isTwoSided() && quote == Quote.SPREAD ? 4 : 2;
    }

    Schedule schedule() {
        return schedule;
    }

    Disclosure disclosure() {
        return disclosure;
    }
}
