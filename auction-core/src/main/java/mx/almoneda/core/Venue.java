package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The auction engine: a deterministic state machine with no I/O, thread or clock of its own. Move its time with
 * {@link #advance}, then give it commands. Whatever changes is handed to the journal as an {@link Event}, and
 * {@link #replay} builds the same state from the same events. It is not thread-safe.
 */
public final class Venue {
    static final Instant END_OF_TIME = Instant.parse("2200-01-01T00:00:00Z");

    private final Consumer<Event> journal;
    private final AuctionIndex index = new AuctionIndex();
    private final Registry registry = new Registry(this);
    private final Rulebooks rulebooks = new Rulebooks(this::emit);
    private final UnpaidAwards unpaidAwards = new UnpaidAwards();
    private final Programmes programmes = new Programmes(this::emit, registry);
    private final Selection selection = new Selection(this);
    private final Bidding bidding = new Bidding(this);
    private final Coordination coordination = new Coordination(this);
    private final Deciding deciding = new Deciding(this);
    private final Settlement settlement = new Settlement(this);
    private final Sealing sealing = new Sealing(this);
    private final Mending mending = new Mending(this);
    private Consumer<Predicate<AuctionStatus>> recall = wanted -> {};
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

    public Mending mending() {
        return mending;
    }

    public Rulebooks rulebooks() {
        return rulebooks;
    }

    public Instant now() {
        return now;
    }

    /** Moves time on, and opens, closes and decides whatever fell due, earliest first. Time never goes back. */
    public void advance(Instant to) {
        now = to.isAfter(now) ? to : now;
        index.sweep();

        while (!nextDue.isAfter(now)) {
            Auction due = Collections.min(index.timed(), Comparator.comparing(deciding.byClock()::nextDue));
            if (sealing.isAwaited(due)) {
                sealing.ask(due);
                continue;
            }
            switch (due.state()) {
                case ANNOUNCED -> emit(new Event.Opened(due.id()));
                case OPEN ->
                    emit(
                            due.life().missedLastMinute()
                                    ? new Event.Suspended(due.id(), VenueReasons.OUTAGE.text(), SuspendedBy.OUTAGE)
                                    : new Event.Closed(due.id()));
                case ALLOCATED -> emit(new Event.OptionClosed(due.id()));
                default -> deciding.fallDue(due);
            }
        }
    }

    /** Moves a stopped clock forward, and journals that it moved. */
    public void moveClock(Instant to) {
        moveClock(to, false);
    }

    /** The same. With {@code outage}, the time passes as if the venue had been down. */
    public void moveClock(Instant to, boolean outage) {
        if (to.isBefore(now) || to.isAfter(END_OF_TIME)) {
            throw new RefusedException(
                    to.isBefore(now) ? Code.WRONG_STATE : Code.BAD_VALUE,
                    Phrase.of(
                            "clock.forward",
                            "the clock moves forward only, up to the year 2199; it is now {now}",
                            now));
        }
        if (outage) {
            noteOutage(now, to);
        }
        now = to;
        emit(new Event.ClockMoved());
        advance(to);
    }

    /**
     * Records that the venue took no bids between two instants. Call it before moving time past the first. An auction
     * that lost any of its last minute is suspended at its close, and a closed one gets that much longer for its decision.
     */
    public void noteOutage(Instant from, Instant to) {
        advance(from);
        for (Auction auction : List.copyOf(index.live())) {
            boolean running = auction.state() == AuctionState.OPEN || auction.state() == AuctionState.ANNOUNCED;
            if (running && auction.life().overlapsWindow(from, to)) {
                emit(new Event.OutageNoted(auction.id(), from, to));
            } else if (auction.state() == AuctionState.CLOSED && !auction.isOverdue() && to.isAfter(from)) {
                emit(new Event.DecisionPostponed(
                        auction.id(), auction.window().decisionDue().plus(Duration.between(from, to))));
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
            throw new RefusedException(
                    Code.UNKNOWN_AUCTION, Phrase.of("auction.unknown", "there is no auction {auction}", id));
        }
        return auction;
    }

    /** The auction that a bid would go to; if the bid is ambiguous, the first of those that it could mean. */
    public Optional<Auction> findAuction(BidRequest request) {
        List<Auction> choice = AuctionChoice.of(this, request);
        return choice.isEmpty() ? Optional.empty() : Optional.of(choice.get(0));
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

    /**
     * Whether the rules give what an event from the journal says, if it is an allocation, a pricing, a correction, a
     * take-up offer or an exercise of an option. Ask before replaying it.
     */
    public boolean recomputes(Event event) {
        return ReplayCheck.agrees(this, event);
    }

    /** Events that, replayed, give everything that the venue knows apart from its notices. */
    public List<Event> snapshot() {
        List<Event> events = new ArrayList<>();
        registry.snapshot(events);
        rulebooks.snapshot(events);
        programmes.snapshot(events);
        unpaidAwards.snapshot(events);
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

    /**
     * Tells a venue whose notices leave memory how to get them back. Before it corrects a series or the calendar it gives
     * a test, and the host {@linkplain #adopt adopts} every notice with an allocated auction that passes it.
     */
    public void recallWith(Consumer<Predicate<AuctionStatus>> host) {
        recall = host;
    }

    void recall(Predicate<AuctionStatus> wanted) {
        recall.accept(wanted);
    }

    /** The auctions in memory. */
    List<Auction> auctions() {
        return index.offerings().stream()
                .flatMap(offering -> offering.auctions().stream())
                .toList();
    }

    Offering offering(String notice) {
        return findOffering(notice)
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND, Phrase.of("notice.unknown", "there is no notice {notice}", notice)));
    }

    UnpaidAwards unpaidAwards() {
        return unpaidAwards;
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

    private void apply(Event event) {
        if (event instanceof Event.BidEntered entered) {
            auction(entered.auction()).apply(entered);
            index.entered(entered.bid());
            lastFolio = entered.bid().folio();
        } else if (event instanceof Event.BidRefused refused) {
            if (refused.bid().auction() != null && bidding().holdsRefusals()) {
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
        } else if (event instanceof Event.PlacedElsewhere paper) {
            programmes.apply(paper);
        } else if (event instanceof Event.Unsettled unsettled) {
            unpaidAwards.remember(unsettled);
        } else if (event instanceof Event.Remembered remembered) {
            lastFolio = remembered.lastFolio();
            remembered.issues().forEach(issue -> programmes.add(issue, LocalDate.MIN));
            remembered.auctions().forEach(selection::remember);
        } else if (!registry.apply(event)
                && !selection.apply(event)
                && !rulebooks.apply(event)
                && !(event instanceof Event.ClockMoved)) {
            throw new IllegalArgumentException(
                    "no rule applies " + event.getClass().getSimpleName());
        }
    }

    private void applyToAuction(Auction auction, Event.OfAuction event) {
        AuctionState before = auction.state();
        Instant due = auction.nextDue();
        BigDecimal issued = Programmes.issuedBy(auction, event);
        auction.apply(event);
        programmes.count(auction, issued, today());
        if (event instanceof Event.Decided decided) {
            lastFolio = Math.max(lastFolio, decided.allocation().takeUpFolio());
        } else if (event instanceof Event.OptionExercised exercised) {
            lastFolio = exercised.bid().folio();
            index.exercised(exercised.bid());
        }
        if (!(event instanceof Event.AwardSplit || event instanceof Event.Priced)) {
            unpaidAwards.update(auction, today());
        }
        if (auction.state() != before || event instanceof Event.DecisionOverdue) {
            if (auction.state().isOver() && !before.isOver()) {
                index.ended(auction);
            }
            selection.changed(auction);
        }
        if (auction.state() != before || !auction.nextDue().equals(due) || event instanceof Event.Sealed) {
            index.retime(auction);
            reschedule();
        }
    }

    void reschedule() {
        nextDue = index.timed().stream()
                .map(deciding.byClock()::nextDue)
                .min(Comparator.naturalOrder())
                .orElse(Instant.MAX);
    }
}
