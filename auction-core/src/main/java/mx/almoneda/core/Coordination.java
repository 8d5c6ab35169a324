package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a coordinator, and in part a corporate issuer, does to announce and run an auction. Linked series are suspended,
 * resumed, closed and cancelled together. A refused command throws {@link RefusedException}.
 */
public final class Coordination {
    static final AuctionState[] UNDECIDED = {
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

    /** What is doubtful in a notice that is valid. */
    public List<Fault> warnings(Notice notice) {
        return NoticeWarnings.of(notice, venue);
    }

    /** The participants to whom an auction is addressed: of a kind that may bid, invited, not barred, and not its issuer. */
    public List<Participant> syndicate(String id) {
        Auction auction = venue.auction(id);
        return venue.registry().participants().stream()
                .filter(who -> Eligibility.whyNotInSyndicate(venue.registry(), auction, who) == null)
                .toList();
    }

    /** Whether one participant is of an auction's {@link #syndicate}. */
    public boolean isAddressedTo(String id, String participant) {
        return Eligibility.whyNotInSyndicate(
                        venue.registry(), venue.auction(id), venue.registry().known(participant))
                == null;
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
                    Phrase.of(
                            "notice.forbidden",
                            "a notice is published by a coordinator of the participant that it names as coordinator"));
        }
        String id = String.valueOf(draft.get("id")).strip();
        if (venue.index().offering(id) != null) {
            throw new RefusedException(
                    Code.ALREADY_EXISTS,
                    "id",
                    Phrase.of("notice.exists", "notice {notice} already exists, and a notice cannot change", id));
        }
        Notice notice = reader.read();
        for (int i = 0; i < notice.auctions().size(); i++) {
            String auction = notice.auctions().get(i).id();
            if (venue.index().auction(auction) != null) {
                throw new RefusedException(
                        Code.ALREADY_EXISTS,
                        "auctions[" + i + "].id",
                        Phrase.of("auction.exists", "auction {auction} already exists", auction));
            }
        }
        return notice;
    }

    public void voidBid(Actor actor, String id, long folio, String reason) {
        Auction auction = withOpenDecision(actor, id);
        if (!auction.state(bid(auction, folio)).isLive()) {
            throw new RefusedException(
                    Code.WRONG_STATE, Phrase.of("bid.gone", "bid {folio} is no longer in the book", folio));
        }
        venue.emit(new Event.BidVoided(id, folio, reason));
    }

    /** Puts a voided bid back, with its folio and place, if it fits the limits again. */
    public void restoreBid(Actor actor, String id, long folio, String reason) {
        Auction auction = withOpenDecision(actor, id);
        Bid bid = bid(auction, folio);
        Book.Voiding voiding = auction.book().voiding(folio);
        if (voiding == null) {
            throw new RefusedException(
                    Code.WRONG_STATE, Phrase.of("bid.notVoided", "bid {folio} is not voided", folio));
        }
        if (auction.wasClosed() && !voiding.afterClose()) {
            // Its bidder may have bid again since, and whoever restores it would choose with the book in sight.
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "bid.restoreTooLate",
                            "bid {folio} was voided before the close, and could be restored only until the close",
                            folio));
        }
        Refusal refusal = whyUnfit(auction, bid);
        if (refusal != null) {
            // The limit's own words may hold figures that are between the bidder and the coordinator.
            throw new RefusedException(
                    actor.role() == Role.COORDINATOR
                            ? refusal
                            : new Refusal(
                                    refusal.code(),
                                    Phrase.of(
                                            "bid.noLongerFits",
                                            "bid {folio} no longer fits its bidder's limits",
                                            folio)));
        }
        venue.emit(new Event.BidRestored(id, folio, reason));
    }

    private @Nullable Refusal whyUnfit(Auction auction, Bid bid) {
        Bid latest = venue.index().bid(bid.origin().scope(bid.participant()), bid.ref());
        if (latest != null && latest.folio() != bid.folio()) {
            return new Refusal(
                    Code.DUPLICATE_ID,
                    Phrase.of("bid.referenceReused", "its reference has since been used for another bid"));
        }
        BidRequest request = BidRequest.behind(bid, venue.registry());
        Refusal refusal = new Eligibility(venue, auction, request).refusal();
        return refusal != null
                ? refusal
                : new BidLimits(venue, auction, bid.participant(), Holdings.ALL).check(bid, null, "");
    }

    private Auction withOpenDecision(Actor actor, String id) {
        Auction auction = Permission.ofCoordinatorOrIssuer(actor, venue.auction(id), UNDECIDED);
        Deciding.requireNotHeld(auction);
        return auction;
    }

    private static Bid bid(Auction auction, long folio) {
        return auction.bid(folio)
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND,
                        Phrase.of("bid.notFound", "auction {auction} has no bid {folio}", auction.id(), folio)));
    }

    /** Voids a barred participant's live bids in a coordinator's auctions, or in all if the coordinator is empty. */
    void voidBidsOf(String participant, String coordinator, String reason) {
        for (Auction auction : List.copyOf(venue.liveAuctions())) {
            boolean covered =
                    coordinator.isEmpty() || coordinator.equals(auction.notice().coordinator());
            for (Bid bid : covered && auction.life().heldDecision == null
                    ? auction.book().of(participant).bids
                    : List.<Bid>of()) {
                if (auction.state(bid).isLive()) {
                    venue.emit(new Event.BidVoided(auction.id(), bid.folio(), reason));
                }
            }
        }
    }

    /** Commits the coordinator to buy whatever demand does not cover, or accepts the shortfall that is on offer. */
    public void commitTakeUp(Actor actor, String id) {
        Auction auction = withTakeUp(actor, id);
        if (!auction.life().takeUp) {
            answerTakeUp(auction, new Event.TakeUpCommitted(id));
        }
    }

    /** Withdraws a commitment, or declines the shortfall that is on offer. */
    public void withdrawTakeUp(Actor actor, String id, String reason) {
        Auction auction = withTakeUp(actor, id);
        if (!auction.life().takeUp && auction.life().offer == null) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of("takeUp.nothing", "auction {auction} has no take-up, committed or on offer", id));
        }
        answerTakeUp(auction, new Event.TakeUpWithdrawn(id, reason));
    }

    private Auction withTakeUp(Actor actor, String id) {
        Auction auction = Permission.ofCoordinator(actor, venue.auction(id), UNDECIDED);
        Phrase why = Deciding.whyNoTakeUp(auction);
        if (why != null) {
            throw new RefusedException(Code.NOT_ALLOWED, why);
        }
        return auction;
    }

    private void answerTakeUp(Auction auction, Event answer) {
        if (auction.life().offer == null) {
            Deciding.requireNotHeld(auction);
        }
        venue.emit(answer);
        venue.deciding().concludeIfAnswered(auction);
        venue.advance(venue.now());
    }

    /** A closed auction cannot be suspended, since its book may have been seen. */
    public void suspend(Actor actor, String id, String reason) {
        SuspendedBy by = actor.role() == Role.ISSUER ? SuspendedBy.ISSUER : SuspendedBy.COORDINATOR;
        for (Auction auction : Permission.ofCoordinatorOrIssuer(
                        actor, venue.auction(id), AuctionState.ANNOUNCED, AuctionState.OPEN)
                .together()) {
            venue.emit(new Event.Suspended(auction.id(), reason, by));
        }
    }

    /** Gives a suspended auction a new window. Its bids stand. Without a date, settlement keeps its distance. */
    public void resume(
            Actor actor, String id, Instant opens, Instant closes, @Nullable LocalDate settles, String reason) {
        Auction named = Permission.ofCoordinator(actor, venue.auction(id), AuctionState.SUSPENDED);
        BusinessCalendar calendar = venue.registry().calendar();
        Window window = new NewDates(venue, named).resumed(opens, closes, settles);
        int later = calendar.businessDaysBetween(named.window().day(), window.day());
        for (Auction auction : named.together()) {
            venue.emit(new Event.Resumed(auction.id(), window, reason));
            Deal.Option option = auction.life().option;
            Deal.Option moved = option == null ? null : NewDates.after(option.later(later, calendar), window.closes());
            if (moved != null && !moved.equals(option)) {
                venue.emit(new Event.OptionMoved(auction.id(), moved));
            }
        }
        venue.advance(venue.now());
    }

    /** Closes an auction that an outage suspended, with the bids that it has. The time to decide runs from now. */
    public void close(Actor actor, String id, String reason) {
        Auction named = Permission.ofCoordinatorOrIssuer(actor, venue.auction(id), AuctionState.SUSPENDED);
        if (named.life().suspendedBy != SuspendedBy.OUTAGE) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "auction.notByOutage",
                            "no outage suspended auction {auction}, so it must be resumed or cancelled",
                            id));
        }
        if (named.rulebook().isTwoSided()) {
            Deciding.requireFreshSettlement(named, venue.today());
        }
        Instant due = venue.now()
                .plus(Duration.between(named.window().closes(), named.window().decisionDue()));
        for (Auction auction : named.together()) {
            venue.emit(new Event.LetStand(auction.id(), due, reason));
            venue.emit(new Event.Closed(auction.id()));
        }
        venue.advance(venue.now());
    }

    /** Cancels an auction. At an authority's request that is possible only before it opens (SUBASEC, appendix 2). */
    public void cancel(Actor actor, String id, String reason, boolean forAuthority) {
        Auction named = Permission.ofCoordinatorOrIssuer(
                actor, venue.auction(id), forAuthority ? new AuctionState[] {AuctionState.ANNOUNCED} : UNDECIDED);
        for (Auction auction : named.together()) {
            venue.emit(new Event.Cancelled(auction.id(), reason));
            venue.selection().queueAgain(auction, forAuthority);
        }
    }

    /** Refreshes the best bid and offer that a corporate two-sided notice shows until it opens. */
    public void quote(Actor actor, String id, @Nullable BigDecimal bid, @Nullable BigDecimal offer) {
        Auction auction = Permission.ofCoordinator(actor, venue.auction(id), AuctionState.ANNOUNCED);
        if (!auction.rules().has(Rulebook.Clause.INDICATIVE_QUOTES)) {
            throw new RefusedException(
                    Code.NOT_ALLOWED,
                    Phrase.of(
                            "quote.none",
                            "{rulebook} has no indicative quotes",
                            auction.rules().id()));
        }
        if (!Stream.of(bid, offer).filter(Objects::nonNull).allMatch(Decimals::isLevel)) {
            throw new RefusedException(
                    Code.BAD_VALUE, Phrase.of("quote.level", "a quote is a level of at most 8 decimals"));
        }
        venue.emit(new Event.IndicativeQuoted(id, bid, offer));
    }
}
