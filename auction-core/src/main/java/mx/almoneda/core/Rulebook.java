package mx.almoneda.core;

import java.util.List;
import java.util.Set;
import mx.almoneda.core.Participant.Kind;

/** The published rulebooks. Their terms are the files in {@code rulebooks/}, beside this class. */
public enum Rulebook {
    MULTIVALORES(Market.CORPORATE),
    GBM(Market.CORPORATE),
    SCOTIATRADE(Market.CORPORATE),
    BANXICO(Market.GOVERNMENT),
    IPAB(Market.GOVERNMENT),
    SUBASEC(Market.TWO_SIDED),
    SUBASEC_FAST(Market.TWO_SIDED);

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

    Rulebook(Market market) {
        this.market = market;
    }

    public Rules rules() {
        return PublishedRules.of(this);
    }

    public Market market() {
        return market;
    }

    public boolean isTwoSided() {
        return market == Market.TWO_SIDED;
    }

    /** The kinds of participant that may bid. */
    public Set<Kind> bidders() {
        return rules().bidders();
    }

    public Limits limits() {
        Rules rules = rules();
        return new Limits(
                rules.minimum(),
                rules.minimumUdi(),
                rules.multiple(),
                rules.lot(),
                rules.percentStep() == null ? 0 : rules.percentStep().intValueExact(),
                rules.maxBids());
    }

    /** The methods allowed, the default first. */
    public List<Method> methods() {
        return rules().methods();
    }

    /** The tie rules allowed, the default first. */
    public List<Ties> ties() {
        return rules().ties();
    }

    public Changes changes() {
        return rules().changes();
    }

    public boolean has(Clause clause) {
        return rules().has(clause);
    }

    /** The decimals that a bid's level may have by default. */
    public int decimals(Quote quote) {
        return rules().decimals(quote);
    }
}
