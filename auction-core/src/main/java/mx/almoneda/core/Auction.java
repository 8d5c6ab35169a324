package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One auction's state. Its terms and dates are public. Its bids are not: what may be shown to somebody comes from
 * {@link Venue#view}, and the bids given here are for telling their own senders what became of them.
 */
public final class Auction {
    private final Offering offering;
    private final Rules rules;
    private final Terms terms;
    private final Demand demand;
    private final Book book;
    private final Lifecycle life;
    private final @Nullable Set<String> invited;
    private TitlePrice formula;
    private @Nullable Awards awards;
    private @Nullable Decision decision;
    private @Nullable MarketDepth depth;
    private List<Bid> atClose = List.of();

    Auction(Offering offering, Terms terms) {
        this.offering = offering;
        this.rules = offering.notice().rules();
        this.terms = terms;
        Demand asked = new Demand(rules, terms);
        this.demand = asked;
        this.book = new Book(bid -> asked.of(bid, terms.amount()));
        this.life = new Lifecycle(offering.notice().window(), terms.deal().option());
        this.invited = terms.invited() == null ? null : new HashSet<>(terms.invited());
        this.formula = new TitlePrice(terms, life.window.settles());
    }

    public String id() {
        return terms.id();
    }

    public Notice notice() {
        return offering.notice();
    }

    /** The published rulebook that it follows, or that its house rulebook starts from. */
    public Rulebook rulebook() {
        return offering.notice().rulebook();
    }

    /** The rulebook's terms that are in force for it. */
    public Rules rules() {
        return rules;
    }

    public Terms terms() {
        return terms;
    }

    /** The dates in force, which are the notice's unless they were moved. */
    public Window window() {
        return life.window;
    }

    public AuctionState state() {
        return life.state;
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
                life.window,
                life.state,
                life.reason,
                life.takeUp,
                isOverdue(),
                life.indicative == null ? null : life.indicative.bid(),
                life.indicative == null ? null : life.indicative.offer(),
                List.copyOf(life.outages),
                life.suspendedBy,
                rules.published() ? null : rules,
                notice().linked(),
                life.option,
                life.sealed == null ? null : life.sealed.seal());
    }

    public boolean isOverdue() {
        return life.overdue && life.state == AuctionState.CLOSED && life.heldDecision == null;
    }

    /** Whether the auction is allocated and every settlement figure is known. */
    public boolean isPriced() {
        return awards != null
                && life.state == AuctionState.ALLOCATED
                && awards.figures().complete();
    }

    /** The participants with a bid here, who are told when something happens to the auction. */
    public Set<String> bidders() {
        return Collections.unmodifiableSet(book.participants());
    }

    /** Every bid ever accepted, in folio order. Exercises of the option come last. */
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

    /** The decision that took effect, which may be the clock's. */
    public Optional<Decision> decision() {
        return Optional.ofNullable(decision);
    }

    public Optional<Event.Sealed> sealed() {
        return Optional.ofNullable(life.sealed);
    }

    /** The bid that took a changed one's place. */
    public Optional<Bid> replacement(Bid bid) {
        return bid(book.replacementOf(bid.folio()));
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

    public BidKind kind(Bid bid) {
        if (bid.competitive()) {
            return BidKind.COMPETITIVE;
        }
        return awards != null && awards.isOption(bid.folio()) ? BidKind.OPTION : BidKind.NON_COMPETITIVE;
    }

    /** What has become of a bid, after any default or annulment. */
    public BidState state(Bid bid) {
        BidState first = firstState(bid);
        if (awards == null || first.isRemoved()) {
            return first;
        }
        if (life.state == AuctionState.CANCELLED) {
            return BidState.CANCELLED;
        }
        if (awards.rescinded(bid.folio()) == 0) {
            return first;
        }
        return awarded(bid) == 0 ? BidState.CANCELLED : BidState.PARTLY_FILLED;
    }

    /** What became of a bid, leaving out the corrections to its auction's result. */
    public BidState firstState(Bid bid) {
        int index = book.indexOf(bid.folio());
        BidState own = book.state(index);
        if (!own.isLive()) {
            return own;
        }
        if (awards == null) {
            if (life.state == AuctionState.CANCELLED) {
                return BidState.CANCELLED;
            }
            return life.wasClosed ? BidState.LIVE : own;
        }
        int position = awards.positionOfBid(index);
        if (position < 0) {
            return BidState.EXPIRED;
        }
        return awards.awarded(position) < demand(bid) ? BidState.PARTLY_FILLED : BidState.FILLED;
    }

    /** Whether a bid was still pending at the close, which made it firm. */
    public boolean wasMadeFirmByClose(Bid bid) {
        return life.wasClosed && bid.pending() && book.state(book.indexOf(bid.folio())) == BidState.PENDING;
    }

    /** An award as it stands today; absent once the result is annulled. */
    public Optional<Award> award(long folio) {
        return life.state == AuctionState.CANCELLED ? Optional.empty() : ofAward(folio, Awards::get);
    }

    /** An award as it stood before the auction's first correction. */
    public Optional<Award> firstAward(long folio) {
        return ofAward(folio, Awards::first);
    }

    /** What the corrections did to an award, in order. Those that left it as it was are not listed. */
    public List<AwardChange> changes(long folio) {
        return ofAward(folio, Awards::changes).orElse(List.of());
    }

    public Optional<AwardChange> change(long folio, int correction) {
        return changes(folio).stream()
                .filter(change -> change.correction().number() == correction)
                .findFirst();
    }

    public List<Correction> corrections() {
        return awards == null ? List.of() : awards.history().corrections();
    }

    private <T> Optional<T> ofAward(long folio, BiFunction<Awards, Integer, @Nullable T> read) {
        int position = awards == null ? -1 : awards.positionOfFolio(folio);
        return position < 0 ? Optional.empty() : Optional.ofNullable(read.apply(requireNonNull(awards), position));
    }

    /** The amount that a bid won, net of any default; zero if nothing, or until the decision. */
    public long awarded(Bid bid) {
        int position =
                awards == null || life.state == AuctionState.CANCELLED ? -1 : awards.positionOfFolio(bid.folio());
        return position < 0 ? 0 : requireNonNull(awards).awarded(position) - awards.rescinded(bid.folio());
    }

    /** The folio of the coordinator's take-up, even if it was annulled; zero if there was none. */
    public long takeUpFolio() {
        return awards == null ? 0 : awards.allocation().takeUpFolio();
    }

    public Optional<Award> takeUpAward() {
        return award(takeUpFolio());
    }

    /** The auctions that are suspended, resumed and decided with this one: its linked series, or itself alone. */
    List<Auction> together() {
        return notice().linked() == null ? List.of(this) : offering.auctions();
    }

    Lifecycle life() {
        return life;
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
        return life.wasClosed;
    }

    boolean hasPaidAward() {
        return awards != null && awards.paid() > 0;
    }

    boolean invites(String participant) {
        return invited == null || invited.contains(participant);
    }

    MarketDepth depth() {
        if (depth == null || depth.version() != book.version()) {
            depth = MarketDepth.of(this);
        }
        return depth;
    }

    Instant nextDue() {
        return life.nextDue();
    }

    /** What a decision would award. The take-up gets the folio given, if the coordinator has committed to one. */
    Allocation allocate(Decision decision, long nextFolio) {
        return allocate(book.liveBids(), decision, life.takeUp ? nextFolio : 0);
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
                book.replace(entered.replaces(), entered.bid().folio());
            }
            book.add(entered.bid());
        } else if (event instanceof Event.BidWithdrawn withdrawn) {
            book.remove(withdrawn.folio(), BidState.WITHDRAWN);
        } else if (event instanceof Event.BidVoided voided) {
            book.voidBid(voided.folio(), voided.reason(), life.wasClosed);
        } else if (event instanceof Event.BidRestored restored) {
            book.restore(restored.folio());
        } else if (event instanceof Event.BidMadeFirm firm) {
            book.makeFirm(firm.folio());
        } else if (event instanceof Event.Decided decided) {
            decision = decided.decision();
            awards = new Awards(this, decided.allocation());
            life.end(decided.allocation().size() == 0 ? AuctionState.VOID : AuctionState.ALLOCATED, null);
        } else if (event instanceof Event.OptionExercised exercised) {
            book.addFilled(exercised.bid());
            requireNonNull(awards).addOption(exercised.bid());
        } else if (event instanceof Event.Corrected corrected) {
            requireNonNull(awards).correct(corrected.correction(), corrected.figures());
            if (corrected.correction().kind() == Correction.Kind.ANNULMENT) {
                life.end(AuctionState.CANCELLED, corrected.correction().reason());
            }
        } else if (event instanceof Event.Priced priced) {
            requireNonNull(awards).history().price(priced.figures());
        } else if (event instanceof Event.AwardSplit split) {
            requireNonNull(awards).history().split(split.folio(), split.split());
        } else if (event instanceof Event.AwardSettled settled) {
            requireNonNull(awards).settle(settled.folio(), settled.unpaid());
        } else {
            LocalDate settles = life.window.settles();
            life.apply(event);
            if (event instanceof Event.Closed) {
                atClose = Collections.unmodifiableList(new ArrayList<>(book.liveBids()));
            } else if (!life.window.settles().equals(settles)) {
                formula = new TitlePrice(terms, life.window.settles());
            }
        }
    }
}
