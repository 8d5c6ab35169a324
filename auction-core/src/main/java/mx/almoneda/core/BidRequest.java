package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A bid as somebody sent it, not yet checked. */
public final class BidRequest {
    final String participant;
    final String ref;
    final Origin origin;

    @Nullable
    String auction;

    @Nullable
    String symbol;

    @Nullable
    String isin;

    @Nullable
    String fund;

    @Nullable
    Side side = Side.BUY;

    Capacity capacity = Capacity.OWN;

    @Nullable
    Quote quote;

    boolean misquoted;

    @Nullable
    BigDecimal level;

    @Nullable
    BigDecimal amount;

    boolean amountIsFace;

    @Nullable
    BigDecimal percent;

    boolean pending;
    boolean competitive = true;

    @Nullable
    Refusal objection;

    @Nullable
    String account;

    @Nullable
    String promoter;

    public BidRequest(String participant, String ref, Origin origin) {
        this.participant = participant;
        this.ref = ref;
        this.origin = origin;
    }

    public BidRequest auction(@Nullable String id) {
        this.auction = id;
        return this;
    }

    /** Names the auction of this symbol that is open, else the next or the latest. */
    public BidRequest symbol(@Nullable String value) {
        this.symbol = value;
        return this;
    }

    public BidRequest isin(@Nullable String value) {
        this.isin = value;
        return this;
    }

    /** The fund that an operator bids for. It is ignored in anyone else's bid. */
    public BidRequest fund(@Nullable String id) {
        this.fund = id;
        return this;
    }

    /** Null stands for a side that is neither a buy nor a sell. */
    public BidRequest side(@Nullable Side value) {
        this.side = value;
        return this;
    }

    public BidRequest capacity(Capacity value) {
        this.capacity = value;
        return this;
    }

    /** What the sender says that the level is. Null stands for something that no auction quotes. */
    public BidRequest quote(@Nullable Quote value) {
        this.quote = value;
        this.misquoted = value == null;
        return this;
    }

    public BidRequest level(@Nullable BigDecimal value) {
        this.level = value;
        return this;
    }

    /** The amount, in the unit that the auction counts. */
    public BidRequest amount(@Nullable BigDecimal value) {
        this.amount = value;
        this.amountIsFace = false;
        return this;
    }

    /** The amount as face value, even where the auction counts titles. */
    public BidRequest face(@Nullable BigDecimal value) {
        this.amount = value;
        this.amountIsFace = true;
        return this;
    }

    /** The share of the issue, where 5 is 5%. */
    public BidRequest percent(@Nullable BigDecimal value) {
        this.percent = value;
        return this;
    }

    public BidRequest pending(boolean value) {
        this.pending = value;
        return this;
    }

    /** A bid that is not competitive gives no level, and pays the weighted one. */
    public BidRequest competitive(boolean value) {
        this.competitive = value;
        return this;
    }

    public BidRequest account(@Nullable String value) {
        this.account = value;
        return this;
    }

    public BidRequest promoter(@Nullable String value) {
        this.promoter = value;
        return this;
    }

    /** What the sender's own outlet holds against the bid. It is the answer if the checks up to the level's pass. */
    public BidRequest objection(@Nullable Refusal value) {
        this.objection = value;
        return this;
    }

    public String ref() {
        return ref;
    }

    /** The set of references in which this one must be unique. */
    public String scope() {
        return origin.scope(participant);
    }

    boolean isQuotedAs(Quote wanted) {
        return !misquoted && (quote == null || quote == wanted);
    }

    /** The request that a bid in the book came from, as far as eligibility goes. */
    static BidRequest behind(Bid bid, Registry registry) {
        // A desk's bid does not record the operator that asked for it, and a fund that names one bids through no other.
        String sender = bid.origin().channel().isDesk()
                ? requireNonNullElse(registry.known(bid.participant()).operator(), bid.participant())
                : bid.origin().house();
        return new BidRequest(sender, bid.ref(), bid.origin())
                .fund(bid.participant())
                .capacity(bid.capacity());
    }

    /** The amount in the auction's unit; zero if none was given, and -1 if it is no whole positive amount. */
    long countedIn(Terms terms) {
        BigDecimal given = amount;
        if (given == null) {
            return 0;
        }
        if (amountIsFace && terms.unit() == Unit.TITLES && Decimals.bounded(given)) {
            BigDecimal[] titles = given.divideAndRemainder(terms.instrument().faceValue());
            given = titles[1].signum() == 0 ? titles[0] : BigDecimal.ZERO;
        }
        return Decimals.isAmount(given) ? given.longValue() : -1;
    }
}
