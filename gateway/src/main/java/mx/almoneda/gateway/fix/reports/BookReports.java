package mx.almoneda.gateway.fix.reports;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * Writes what one event owes to a whole book, in slices. Each is committed with how far it has come, so it neither holds
 * up other auctions' bids nor is lost or doubled by a crash. An auction's runs go in the order of their events.
 */
final class BookReports {
    private static final int BIDS_PER_SLICE = 192;

    /** While bids are coming, each waits for the slice under way. */
    private static final int BIDS_PER_SHORT_SLICE = 32;

    /** What writing a bid's reports costs, and what looking at an award costs, beside a bid that nobody follows. */
    private static final int WRITING = 64;

    private static final int LOOKING = 4;

    /** While bids are coming, they have the sequencer to themselves for so long after each slice. */
    private static final Duration REST = Duration.ofMillis(1);

    private final Recipients recipients;
    private final AwardReports awards;
    private final Transaction transaction;
    private final Ledger ledger;
    private final Venue venue;
    private int turn;
    private boolean bidsAreComing;
    private boolean resting;

    BookReports(Recipients recipients, AwardReports awards, Transaction transaction, Ledger ledger) {
        this.recipients = recipients;
        this.awards = awards;
        this.transaction = transaction;
        this.ledger = ledger;
        this.venue = ledger.venue();
    }

    void bidEntered() {
        bidsAreComing = true;
    }

    /** Writes one slice for one auction, taking them in turn, and says whether another can follow at once. */
    boolean writeSlice() {
        List<Fact.Reported> runs = resting ? List.of() : ledger.nextReports();
        if (runs.isEmpty()) {
            return false;
        }
        Fact.Reported run = runs.get(Math.floorMod(turn++, runs.size()));
        Auction auction = venue.auction(run.auction());
        Integer number = run.correction();
        long only = number == null ? 0 : auction.corrections().get(number - 1).folio();
        int next = -1;
        if (only != 0) {
            write(run, auction, auction.bid(only).orElse(null), only);
        } else {
            next = writeFrom(run, auction);
        }
        transaction.record(
                next < 0 && number != null && number < auction.corrections().size()
                        ? new Fact.Reported(run.auction(), run.kind(), 0, number + 1)
                        : new Fact.Reported(run.auction(), run.kind(), next, number));
        if (bidsAreComing && ledger.isReporting()) {
            rest();
        }
        bidsAreComing = false;
        return !resting && ledger.isReporting();
    }

    private void rest() {
        resting = true;
        transaction.after(REST, () -> {
            resting = false;
            transaction.workSoon();
        });
    }

    /** Gives the position of the next bid, or -1 once the book is done. */
    private int writeFrom(Fact.Reported run, Auction auction) {
        List<Bid> bids = auction.bids();
        int next = run.next();
        int mostEffort = WRITING * (bidsAreComing ? BIDS_PER_SHORT_SLICE : BIDS_PER_SLICE);
        for (int effort = 0; next < bids.size() && effort < mostEffort; next++) {
            Bid bid = bids.get(next);
            effort += !recipients.isFollowed(bid) ? 1 : write(run, auction, bid, bid.folio()) ? WRITING : LOOKING;
        }
        if (next < bids.size()) {
            return next;
        }
        if (auction.takeUpFolio() != 0) {
            write(run, auction, null, auction.takeUpFolio());
        }
        return -1;
    }

    /** Says whether anything was owed. The bid is null for a take-up. */
    private boolean write(Fact.Reported run, Auction auction, @Nullable Bid bid, long folio) {
        return switch (run.kind()) {
            case MADE_FIRM -> bid != null && madeFirm(auction, bid);
            case OUTCOME -> bid == null ? fill(auction, null, folio) : outcome(auction, bid);
            case ALLOCATION -> awards.allocated(auction, folio);
            case CORRECTION -> awards.corrected(auction, folio, requireNonNull(run.correction()));
        };
    }

    private boolean madeFirm(Auction auction, Bid bid) {
        boolean firm = auction.wasMadeFirmByClose(bid);
        if (firm) {
            recipients.send(bid, null, to -> to.madeFirm(auction, bid, venue.now()));
        }
        return firm;
    }

    /** As it was decided, whatever has been corrected since. An option was reported when it was exercised. */
    private boolean outcome(Auction auction, Bid bid) {
        BidState state = auction.firstState(bid);
        if (state.isLive() || state.isRemoved() || auction.kind(bid) == BidKind.OPTION) {
            return false;
        }
        if (state == BidState.CANCELLED) {
            String why = "CANCELLED: " + auction.status().reason();
            recipients.send(bid, null, to -> to.cancelled(auction, bid, bid.folio() + "-K", null, why, venue.now()));
            return true;
        }
        fill(auction, bid, bid.folio());
        if (state != BidState.FILLED) {
            Award award = auction.firstAward(bid.folio()).orElse(null);
            recipients.send(bid, null, to -> to.expired(auction, bid, award, venue.now()));
        }
        return true;
    }

    private boolean fill(Auction auction, @Nullable Bid bid, long folio) {
        Award award = auction.firstAward(folio).orElse(null);
        if (award != null) {
            recipients.send(bid, award, null, to -> to.filled(auction, bid, award, venue.now()));
        }
        return award != null;
    }
}
