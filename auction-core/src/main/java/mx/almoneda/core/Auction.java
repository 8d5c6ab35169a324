package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One auction's state. Its terms and dates are public. Its bids are not: what may be shown to somebody comes from
 * {@link Venue#view}, and the bids given here are for telling their own senders what became of them.
 */
public final class Auction {
    private final Offering offering;
    private final Terms terms;
    private final Demand demand;
    private final Book book;
    private final @Nullable Set<String> invited;
    private final List<Event.OutageNoted> outages = new ArrayList<>();
    private Window window;
    private TitlePrice formula;
    private AuctionState state = AuctionState.ANNOUNCED;
    private boolean wasClosed;
    private boolean takeUp;
    private boolean overdue;
    private @Nullable String reason;
    private Event.@Nullable IndicativeQuoted indicative;
    private Event.@Nullable VendorPricesEntered vendorPrices;
    private @Nullable Awards awards;
    private @Nullable MarketDepth depth;
    private Event.@Nullable Sealed sealed;
    private List<Bid> atClose = List.of();

    Auction(Offering offering, Terms terms) {
        this.offering = offering;
        this.terms = terms;
        Demand asked = new Demand(offering.notice().rulebook(), terms);
        this.demand = asked;
        this.book = new Book(bid -> asked.of(bid, terms.amount()));
        this.invited = terms.invited() == null ? null : new HashSet<>(terms.invited());
        this.window = offering.notice().window();
        this.formula = new TitlePrice(terms, window.settles());
    }

    public String id() {
        return terms.id();
    }

    public Notice notice() {
        return offering.notice();
    }

    public Rulebook rulebook() {
        return offering.notice().rulebook();
    }

    public Terms terms() {
        return terms;
    }

    /** The dates in force, which are the notice's unless the auction was resumed with others. */
    public Window window() {
        return window;
    }

    public AuctionState state() {
        return state;
    }

    /** The auction's public state, which holds nothing about bids. */
    public AuctionStatus status() {
        return new AuctionStatus(
                notice().id(),
                rulebook(),
                notice().coordinator(),
                notice().issuer(),
                notice().published(),
                terms,
                window,
                state,
                reason,
                takeUp,
                isOverdue(),
                indicative == null ? null : indicative.bid(),
                indicative == null ? null : indicative.offer(),
                List.copyOf(outages),
                sealed == null ? null : sealed.seal());
    }

    public boolean isOverdue() {
        return overdue && state == AuctionState.CLOSED;
    }

    /** Whether the auction is allocated and every settlement figure is known. */
    public boolean isPriced() {
        return awards != null && awards.figures().complete();
    }

    /** The participants with a bid here, who are told when something happens to the auction. */
    public Set<String> bidders() {
        return Collections.unmodifiableSet(book.participants());
    }

    /** Every bid ever accepted, in folio order. */
    public List<Bid> bids() {
        return Collections.unmodifiableList(book.bids());
    }

    /** A participant's bids, and then those that it keyed in for others. The rest of the book costs nothing. */
    public Stream<Bid> bidsOf(String participant) {
        return Stream.concat(book.of(participant).bids.stream(), book.enteredForOthersBy(participant).stream());
    }

    /** The bids that stood at the close, in folio order, whatever became of them. Any thread may read the list. */
    public List<Bid> bidsAtClose() {
        return atClose;
    }

    public Optional<Event.Sealed> sealed() {
        return Optional.ofNullable(sealed);
    }

    public Optional<Bid> bid(long folio) {
        int index = book.indexOf(folio);
        return index < 0 ? Optional.empty() : Optional.of(book.bids().get(index));
    }

    /** What a bid asks for at the amount offered. */
    public long demand(Bid bid) {
        return demand.of(bid, terms.amount());
    }

    /** What a bid asks for if the issue is of this size. */
    public long demand(Bid bid, long issue) {
        return demand.of(bid, issue);
    }

    public BidState state(Bid bid) {
        int index = book.indexOf(bid.folio());
        BidState own = book.state(index);
        if (!own.isLive()) {
            return own;
        }
        if (state == AuctionState.CANCELLED) {
            return BidState.CANCELLED;
        }
        if (awards == null) {
            return wasClosed ? BidState.LIVE : own;
        }
        int position = awards.positionOfBid(index);
        if (position < 0) {
            return BidState.EXPIRED;
        }
        return awards.allocation().amount(position) < demand(bid) ? BidState.PARTLY_FILLED : BidState.FILLED;
    }

    /** Whether a bid was still pending at the close, which made it firm. */
    public boolean wasMadeFirmByClose(Bid bid) {
        return wasClosed && bid.pending() && book.state(book.indexOf(bid.folio())) == BidState.PENDING;
    }

    public Optional<Award> award(long folio) {
        int position = awards == null ? -1 : awards.positionOfFolio(folio);
        return position < 0
                ? Optional.empty()
                : Optional.of(requireNonNull(awards).get(position));
    }

    /** The amount that a bid won; zero if nothing, or until the decision. */
    public long awarded(Bid bid) {
        int position = awards == null ? -1 : awards.positionOfFolio(bid.folio());
        return position < 0 ? 0 : requireNonNull(awards).allocation().amount(position);
    }

    public Optional<Award> takeUpAward() {
        return awards == null ? Optional.empty() : award(awards.allocation().takeUpFolio());
    }

    Offering offering() {
        return offering;
    }

    Book book() {
        return book;
    }

    Demand demandRule() {
        return demand;
    }

    TitlePrice formula() {
        return formula;
    }

    @Nullable
    Awards awards() {
        return awards;
    }

    boolean wasClosed() {
        return wasClosed;
    }

    boolean hasTakeUp() {
        return takeUp;
    }

    boolean invites(String participant) {
        return invited == null || invited.contains(participant);
    }

    Event.@Nullable VendorPricesEntered vendorPrices() {
        return vendorPrices;
    }

    MarketDepth depth() {
        if (depth == null || depth.version() != book.version()) {
            depth = MarketDepth.of(this);
        }
        return depth;
    }

    /** The next instant at which the clock alone changes this auction. */
    Instant nextDue() {
        return switch (state) {
            case ANNOUNCED -> window.opens();
            case OPEN -> window.closes();
            case CLOSED -> overdue ? Instant.MAX : window.decisionDue();
            case SUSPENDED, ALLOCATED, VOID, CANCELLED -> Instant.MAX;
        };
    }

    /** What a decision would award. The take-up gets the folio given, if the coordinator has committed to one. */
    Allocation allocate(Decision decision, long nextFolio) {
        return allocate(book.liveBids(), decision, takeUp ? nextFolio : 0);
    }

    /** The same for the bids given. It reads nothing that changes, so any thread may call it. */
    Allocation allocate(List<Bid> bids, Decision decision, long takeUpFolio) {
        return rulebook().isTwoSided()
                ? TwoSidedAllocation.of(terms, bids)
                : PrimaryAllocation.of(terms, demand, bids, decision, takeUpFolio);
    }

    void apply(Event.OfAuction event) {
        if (event instanceof Event.BidEntered entered) {
            if (entered.replaces() != 0) {
                book.remove(entered.replaces(), BidState.REPLACED);
            }
            book.add(entered.bid());
        } else if (event instanceof Event.BidWithdrawn withdrawn) {
            book.remove(withdrawn.folio(), BidState.WITHDRAWN);
        } else if (event instanceof Event.BidVoided voided) {
            book.voidBid(voided.folio(), voided.reason());
        } else if (event instanceof Event.BidMadeFirm firm) {
            book.makeFirm(firm.folio());
        } else if (event instanceof Event.Decided decided) {
            awards = new Awards(this, decided.allocation());
            state = decided.allocation().size() == 0 ? AuctionState.VOID : AuctionState.ALLOCATED;
        } else if (event instanceof Event.Priced priced) {
            requireNonNull(awards).price(priced.figures());
        } else if (event instanceof Event.AwardSplit split) {
            requireNonNull(awards).split(split.folio(), split.split());
        } else if (event instanceof Event.AwardSettled settled) {
            requireNonNull(awards).settle(settled.folio(), settled.unpaid());
        } else {
            applyToStatus(event);
        }
    }

    private void applyToStatus(Event.OfAuction event) {
        if (event instanceof Event.Opened) {
            state = AuctionState.OPEN;
        } else if (event instanceof Event.Closed) {
            state = AuctionState.CLOSED;
            wasClosed = true;
            atClose = Collections.unmodifiableList(new ArrayList<>(book.liveBids()));
        } else if (event instanceof Event.Sealed seal) {
            sealed = seal;
        } else if (event instanceof Event.Suspended suspended) {
            state = AuctionState.SUSPENDED;
            reason = suspended.reason();
        } else if (event instanceof Event.Resumed resumed) {
            state = AuctionState.ANNOUNCED;
            window = resumed.window();
            formula = new TitlePrice(terms, window.settles());
            reason = null;
        } else if (event instanceof Event.Cancelled cancelled) {
            state = AuctionState.CANCELLED;
            reason = cancelled.reason();
        } else if (event instanceof Event.IndicativeQuoted quoted) {
            indicative = quoted;
        } else if (event instanceof Event.OutageNoted outage) {
            outages.add(outage);
        } else if (event instanceof Event.TakeUpCommitted) {
            takeUp = true;
        } else if (event instanceof Event.DecisionOverdue) {
            overdue = true;
        } else if (event instanceof Event.VendorPricesEntered entered) {
            vendorPrices = entered;
        } else {
            throw new IllegalArgumentException(
                    "no rule applies " + event.getClass().getSimpleName());
        }
    }
}
