package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out again what an event from the journal says, from the state just before it. */
final class ReplayCheck {
    private ReplayCheck() {}

    /** True for an event that holds nothing computed. */
    static boolean agrees(Venue venue, Event event) {
        if (event instanceof Event.Decided decided) {
            return venue.auction(decided.auction())
                    .allocate(decided.decision(), venue.nextFolio())
                    .equals(decided.allocation());
        }
        if (event instanceof Event.Priced priced) {
            return venue.settlement().figures(venue.auction(priced.auction())).equals(priced.figures());
        }
        if (event instanceof Event.TakeUpOffered offered) {
            return offer(venue.auction(offered.auction()), offered.offer());
        }
        if (event instanceof Event.OptionExercised exercised) {
            Auction auction = venue.auction(exercised.auction());
            Bid bid = exercised.bid();
            Long left = WinnersOption.left(auction, bid.participant());
            return left != null
                    && bid.amount() > 0
                    && bid.amount() <= left
                    && auction.life().isOptionOpen(bid.entered());
        }
        return !(event instanceof Event.Corrected corrected)
                || correction(venue, venue.auction(corrected.auction()), corrected);
    }

    private static boolean offer(Auction auction, TakeUpOffer offer) {
        Decision decision = auction.life().heldDecision;
        Allocation allocation = decision == null
                ? Allocation.NOTHING
                : auction.allocate(auction.book().liveBids(), decision, 1);
        return allocation.takeUpFolio() != 0
                && Deciding.offer(auction, allocation, offer.expires()).equals(offer);
    }

    private static boolean correction(Venue venue, Auction auction, Event.Corrected corrected) {
        Correction correction = corrected.correction();
        if (!auction.state().isDecided()
                || correction.number() != auction.corrections().size() + 1) {
            return false;
        }
        Optional<Award> marked = auction.award(correction.folio()).filter(award -> award.unpaid() != null);
        return switch (correction.kind()) {
            case DEFAULT ->
                marked.filter(award -> !award.paid()
                                && says(correction, award.titles() + requireNonNull(award.unpaid()), award.titles()))
                        .isPresent();
            case REOPENING ->
                marked.filter(award ->
                                says(correction, award.titles(), award.titles() + requireNonNull(award.unpaid())))
                        .isPresent();
            case ANNULMENT -> !auction.hasPaidAward();
            case UDI, FUNDING, VENDOR_PRICES, SETTLEMENT_DATE, HOLIDAY ->
                auction.state() == AuctionState.ALLOCATED
                        && venue.settlement().figures(auction).equals(corrected.figures())
                        && namesItsChange(auction, correction, requireNonNull(corrected.figures()));
        };
    }

    /** A repricing names the date if that moved, and otherwise the figure that its kind is about. */
    private static boolean namesItsChange(Auction auction, Correction correction, Figures now) {
        AwardHistory.Basis was = requireNonNull(auction.awards()).history().latest();
        if (!was.settles().equals(auction.window().settles())) {
            return says(correction, was.settles(), auction.window().settles());
        }
        return correction.kind() == Correction.Kind.UDI
                ? says(correction, was.figures().udi(), now.udi())
                : says(correction, was.figures().accrued(), now.accrued());
    }

    private static boolean says(Correction correction, @Nullable Object was, @Nullable Object now) {
        return Objects.equals(correction.was(), Mending.text(was))
                && Objects.equals(correction.now(), Mending.text(now));
    }
}
