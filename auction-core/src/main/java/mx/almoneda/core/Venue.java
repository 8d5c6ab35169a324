package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The auction engine: a deterministic state machine with no I/O, thread or clock of its own. Move its time with
 * {@link #advance}, then give it commands. Whatever changes is handed to the journal as an {@link Event}, and
 * {@link #replay} builds the same state from the same events. It is not thread-safe.
 */
public final class Venue {
    static final Instant END_OF_TIME = Instant.parse("2200-01-01T00:00:00Z");

    private final Consumer<Event> journal;
    private final AuctionIndex index = new AuctionIndex();
    private final Registry registry = new Registry(this::emit);
    private final Programmes programmes = new Programmes(this::emit, registry);
    private final Selection selection = new Selection(this);
    private final Bidding bidding = new Bidding(this);
    private final Coordination coordination = new Coordination(this);
    private final Deciding deciding = new Deciding(this);
    private final Settlement settlement = new Settlement(this);
    private final Sealing sealing = new Sealing(this);
    private Instant now = Instant.EPOCH;
    private Instant nextDue = Instant.MAX;
    private long lastFolio;

    /** The journal is given each event once it has been applied; its time is {@link #now}. */
    public Venue(Consumer<Event> journal) {
        this.journal = journal;
    }

    public Registry registry() {
        return registry;
    }

    public Programmes programmes() {
        return programmes;
    }

    public Selection selection() {
        return selection;
    }

    public Bidding bidding() {
        return bidding;
    }

    public Coordination coordination() {
        return coordination;
    }

    public Deciding deciding() {
        return deciding;
    }

    public Settlement settlement() {
        return settlement;
    }

    public Sealing sealing() {
        return sealing;
    }

    public Instant now() {
        return now;
    }

    /** Moves time on, and opens, closes and decides whatever fell due, earliest first. Time never goes back. */
    public void advance(Instant to) {
        if (to.isAfter(now)) {
            now = to;
        }
        while (!nextDue.isAfter(now)) {
            Auction due = Collections.min(index.live(), Comparator.comparing(sealing::nextDue));
            if (sealing.isAwaited(due)) {
                sealing.ask(due);
                continue;
            }
            switch (due.state()) {
                case ANNOUNCED -> emit(new Event.Opened(due.id()));
                case OPEN -> emit(new Event.Closed(due.id()));
                default -> deciding.fallDue(due);
            }
        }
    }

    /** Moves a stopped clock forward, and journals that it moved. */
    public void moveClock(Instant to) {
        if (to.isBefore(now) || to.isAfter(END_OF_TIME)) {
            throw new RefusedException(
                    to.isBefore(now) ? Code.WRONG_STATE : Code.BAD_VALUE,
                    "the clock moves forward only, up to the year 2199; it is now " + MexicoCity.format(now));
        }
        now = to;
        emit(new Event.ClockMoved());
        advance(to);
    }

    /** Tells the auctions whose windows it overlapped that the venue took no bids between two instants. */
    public void noteOutage(Instant from, Instant to) {
        for (Auction auction : List.copyOf(index.live())) {
            boolean running = auction.state() == AuctionState.OPEN || auction.state() == AuctionState.ANNOUNCED;
            if (running
                    && from.isBefore(auction.window().closes())
                    && !to.isBefore(auction.window().opens())) {
                emit(new Event.OutageNoted(auction.id(), from, to));
            }
        }
    }

    public Optional<Auction> findAuction(String id) {
        return Optional.ofNullable(index.auction(id));
    }

    /** The auction, or a refusal that names the id. */
    public Auction auction(String id) {
        Auction auction = index.auction(id);
        if (auction == null) {
            throw new RefusedException(Code.UNKNOWN_AUCTION, "there is no auction " + id);
        }
        return auction;
    }

    /** The auction that a bid would go to. */
    public Optional<Auction> findAuction(BidRequest request) {
        return Optional.ofNullable(index.named(request));
    }

    public Optional<Offering> findOffering(String notice) {
        return Optional.ofNullable(index.offering(notice));
    }

    /** The notices in memory. */
    public Collection<Offering> offerings() {
        return Collections.unmodifiableCollection(index.offerings());
    }

    /** The auctions that are neither decided nor cancelled. */
    public Collection<Auction> liveAuctions() {
        return Collections.unmodifiableCollection(index.live());
    }

    /** An auction as somebody may see it now. */
    public AuctionView view(Actor actor, String id) {
        Auction auction = auction(id);
        return new AuctionView(auction, actor, new Visibility(auction, actor, registry, now), auction.awards());
    }

    /** Applies an event from the journal, deciding nothing. */
    public void replay(Instant at, Event event) {
        if (at.isAfter(now)) {
            now = at;
        }
        apply(event);
    }

    /** Whether today's rules give what an event from the journal says, if it is an allocation or a pricing. Ask before replaying it. */
    public boolean recomputes(Event event) {
        if (event instanceof Event.Decided decided) {
            return auction(decided.auction())
                    .allocate(decided.decision(), nextFolio())
                    .equals(decided.allocation());
        }
        return !(event instanceof Event.Priced priced)
                || settlement.figures(auction(priced.auction())).equals(priced.figures());
    }

    /** Events that, replayed, give everything that the venue knows apart from its notices. */
    public List<Event> snapshot() {
        List<Event> events = new ArrayList<>();
        registry.snapshot(events);
        events.addAll(programmes.all());
        selection.snapshot(events);
        events.add(new Event.Remembered(lastFolio, programmes.issues(), selection.held()));
        return events;
    }

    /** Takes in a notice that was rebuilt from its own events. What it left in a snapshot is not counted again. */
    public void adopt(Offering offering) {
        index.add(offering);
        reschedule();
    }

    /** Lets a finished notice leave memory. */
    public void release(Offering offering) {
        if (!offering.isFinished()) {
            throw new IllegalArgumentException("notice " + offering.notice().id() + " is not finished");
        }
        index.remove(offering);
    }

    AuctionIndex index() {
        return index;
    }

    LocalDate today() {
        return MexicoCity.date(now);
    }

    long nextFolio() {
        return lastFolio + 1;
    }

    void emit(Event event) {
        apply(event);
        journal.accept(event);
    }

    /** The auction, if the actor is its coordinator and it is in one of these states. */
    Auction asCoordinator(Actor actor, String id, AuctionState... states) {
        Auction auction = auction(id);
        if (actor.role() != Role.COORDINATOR
                || !actor.participant().equals(auction.notice().coordinator())) {
            throw new RefusedException(Code.FORBIDDEN, "only the coordinator of auction " + id + " may do this");
        }
        requireState(auction, states);
        return auction;
    }

    static void requireState(Auction auction, AuctionState... states) {
        if (!List.of(states).contains(auction.state())) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    "auction " + auction.id() + " is " + Words.of(auction.state()) + ", and this needs it "
                            + Words.list(List.of(states)).replace(", ", " or "));
        }
    }

    private void apply(Event event) {
        if (event instanceof Event.BidEntered entered) {
            auction(entered.auction()).apply(entered);
            index.entered(entered.bid());
            lastFolio = entered.bid().folio();
        } else if (event instanceof Event.BidRefused refused) {
            if (refused.bid().auction() != null) {
                auction(refused.bid().auction()).offering().apply(refused);
            }
        } else if (event instanceof Event.OfAuction ofAuction) {
            applyToAuction(auction(ofAuction.auction()), ofAuction);
        } else if (event instanceof Event.NoticePublished published) {
            Offering offering = new Offering(published.notice());
            adopt(offering);
            offering.auctions().forEach(auction -> selection.published(auction, today()));
        } else if (event instanceof Event.ProgrammeSet set) {
            programmes.apply(set);
        } else if (event instanceof Event.Remembered remembered) {
            lastFolio = remembered.lastFolio();
            remembered.issues().forEach(issue -> programmes.add(issue, LocalDate.MIN));
            remembered.auctions().forEach(selection::remember);
        } else if (!registry.apply(event) && !selection.apply(event) && !(event instanceof Event.ClockMoved)) {
            throw new IllegalArgumentException(
                    "no rule applies " + event.getClass().getSimpleName());
        }
    }

    private void applyToAuction(Auction auction, Event.OfAuction event) {
        AuctionState before = auction.state();
        auction.apply(event);
        if (event instanceof Event.Decided decided) {
            lastFolio = Math.max(lastFolio, decided.allocation().takeUpFolio());
            countIssued(auction, BigDecimal.valueOf(decided.allocation().allocated()));
        } else if (event instanceof Event.AwardSettled settled) {
            countIssued(
                    auction, auction.terms().instrument().faceValue().multiply(BigDecimal.valueOf(-settled.unpaid())));
        }
        if (auction.state() != before || event instanceof Event.DecisionOverdue || event instanceof Event.Sealed) {
            if (auction.state().isOver()) {
                index.ended(auction);
            }
            selection.changed(auction);
            reschedule();
        }
    }

    private void countIssued(Auction auction, BigDecimal amount) {
        String issuer = auction.notice().issuer();
        Instrument instrument = auction.terms().instrument();
        if (issuer != null && amount.signum() != 0) {
            programmes.add(
                    new Event.Outstanding(issuer, instrument.currency(), instrument.maturity(), amount), today());
        }
    }

    void reschedule() {
        nextDue = index.live().stream()
                .map(sealing::nextDue)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
    }
}
