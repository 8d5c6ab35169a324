package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a coordinator does to announce and run an auction. A refused command throws {@link RefusedException}. */
public final class Coordination {
    private static final AuctionState[] UNDECIDED = {
        AuctionState.ANNOUNCED, AuctionState.OPEN, AuctionState.SUSPENDED, AuctionState.CLOSED
    };

    private final Venue venue;

    Coordination(Venue venue) {
        this.venue = venue;
    }

    /**
     * Checks a notice and fills in its defaults, without publishing it. The keys are those of the HTTP interface; each
     * value is text, an exact number, a boolean, a list or a map.
     */
    public Notice check(Actor actor, Map<String, ?> draft) {
        return read(actor, draft, new NoticeReader(venue, draft, true));
    }

    public Notice publish(Actor actor, Map<String, ?> draft) {
        return publish(actor, draft, true);
    }

    /** Publishes without the checks of lead time, business days and selection, in order to recompute a result. */
    public Notice publishOffline(Actor actor, Map<String, ?> draft) {
        return publish(actor, draft, false);
    }

    private Notice publish(Actor actor, Map<String, ?> draft, boolean checkSchedule) {
        NoticeReader reader = new NoticeReader(venue, draft, checkSchedule);
        Notice notice = read(actor, draft, reader);
        venue.emit(new Event.NoticePublished(notice));
        reader.followUps().forEach(venue::emit);
        venue.advance(venue.now());
        return notice;
    }

    private Notice read(Actor actor, Map<String, ?> draft, NoticeReader reader) {
        Object named = draft.get("coordinator");
        if (actor.role() != Role.COORDINATOR
                || (named != null
                        && !actor.participant().equals(named.toString().strip()))) {
            throw new RefusedException(
                    Code.FORBIDDEN,
                    "a notice is published by a coordinator of the participant that it names as coordinator");
        }
        String id = String.valueOf(draft.get("id")).strip();
        if (venue.index().offering(id) != null) {
            throw new RefusedException(
                    Code.ALREADY_EXISTS, "notice " + id + " already exists, and a notice cannot change");
        }
        Notice notice = reader.read();
        for (Terms terms : notice.auctions()) {
            if (venue.index().auction(terms.id()) != null) {
                throw new RefusedException(Code.ALREADY_EXISTS, "auction " + terms.id() + " already exists");
            }
        }
        return notice;
    }

    public void voidBid(Actor actor, String id, long folio, String reason) {
        Auction auction = venue.asCoordinator(actor, id, UNDECIDED);
        Bid bid = auction.bid(folio)
                .orElseThrow(() -> new RefusedException(Code.NOT_FOUND, "auction " + id + " has no bid " + folio));
        if (!auction.state(bid).isLive()) {
            throw new RefusedException(Code.WRONG_STATE, "bid " + folio + " is no longer in the book");
        }
        venue.emit(new Event.BidVoided(id, folio, reason));
    }

    /** Commits the coordinator to buy whatever demand does not cover. */
    public void commitTakeUp(Actor actor, String id) {
        Auction auction = venue.asCoordinator(actor, id, UNDECIDED);
        if (!auction.rulebook().has(Rulebook.Clause.TAKE_UP)) {
            throw new RefusedException(Code.NOT_ALLOWED, Words.of(auction.rulebook()) + " has no take-up");
        }
        if (!auction.hasTakeUp()) {
            venue.emit(new Event.TakeUpCommitted(id));
        }
    }

    /** A closed auction cannot be suspended, since its book may have been seen. */
    public void suspend(Actor actor, String id, String reason) {
        venue.asCoordinator(actor, id, AuctionState.ANNOUNCED, AuctionState.OPEN);
        venue.emit(new Event.Suspended(id, reason));
    }

    /** Gives a suspended auction a new window. Its bids stand. Without a date, settlement keeps its distance if it must move. */
    public void resume(
            Actor actor, String id, Instant opens, Instant closes, @Nullable LocalDate settles, String reason) {
        Auction auction = venue.asCoordinator(actor, id, AuctionState.SUSPENDED);
        if (closes.isAfter(Venue.END_OF_TIME)
                || opens.isBefore(Instant.EPOCH)
                || (settles != null && !WindowRules.isPlausible(settles))) {
            throw new RefusedException(Code.BAD_VALUE, "give dates from 1970 to 2199");
        }
        BusinessCalendar calendar = venue.registry().calendar();
        Schedule schedule = auction.rulebook().schedule();
        LocalDate settlement = settles == null ? auction.window().settles() : settles;
        if (settles == null && settlement.isBefore(MexicoCity.date(closes))) {
            settlement = calendar.plusBusinessDays(MexicoCity.date(closes), schedule.settlementLag());
        }
        Window window = new Window(opens, closes, schedule.decisionDue(closes), settlement);
        List<Fault> faults = new ArrayList<>();
        BiConsumer<String, String> fault = (field, message) -> faults.add(new Fault(field, message));
        new WindowRules(auction.rulebook(), calendar, venue.now(), fault).checkDates(window);
        TermsReader.checkDates(auction.terms().instrument(), settlement, fault);
        if (settlement.isBefore(auction.window().settles())) {
            fault.accept(
                    "settles",
                    "cannot be earlier than the " + auction.window().settles() + " for which the bids were made");
        }
        if (!faults.isEmpty()) {
            throw new RefusedException(Refusal.of(Code.BAD_NOTICE, faults));
        }
        venue.emit(new Event.Resumed(id, window, reason));
        venue.advance(venue.now());
    }

    /** Cancels an auction. At an authority's request that is possible only before it opens (SUBASEC, appendix 2). */
    public void cancel(Actor actor, String id, String reason, boolean forAuthority) {
        venue.asCoordinator(actor, id, forAuthority ? new AuctionState[] {AuctionState.ANNOUNCED} : UNDECIDED);
        venue.emit(new Event.Cancelled(id, reason));
    }

    /** Refreshes the best bid and offer that a corporate two-sided notice shows until it opens. */
    public void quote(Actor actor, String id, @Nullable BigDecimal bid, @Nullable BigDecimal offer) {
        Auction auction = venue.asCoordinator(actor, id, AuctionState.ANNOUNCED);
        if (!auction.rulebook().has(Rulebook.Clause.INDICATIVE_QUOTES)) {
            throw new RefusedException(Code.NOT_ALLOWED, Words.of(auction.rulebook()) + " has no indicative quotes");
        }
        if (!Stream.of(bid, offer).filter(Objects::nonNull).allMatch(Decimals::isLevel)) {
            throw new RefusedException(Code.BAD_VALUE, "a quote is a level of at most 8 decimals");
        }
        venue.emit(new Event.IndicativeQuoted(id, bid, offer));
    }
}
