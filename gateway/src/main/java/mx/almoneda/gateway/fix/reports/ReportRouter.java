package mx.almoneda.gateway.fix.reports;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.Origin;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.codec.FixText;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.FixSessions;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * Turns events into reports, for the session that entered a bid and its participant's drop copies. What one event owes
 * to a whole book is written in slices, each committed with how far it has come, so it neither holds up other auctions'
 * bids nor is lost or doubled by a crash.
 */
public final class ReportRouter {
    private static final int BIDS_PER_SLICE = 192;

    private final FixSessions sessions;
    private final Transaction transaction;
    private final Ledger ledger;
    private final Venue venue;
    private final String execIdPrefix;
    private final List<Runnable> deferred = new ArrayList<>();
    private @Nullable FixSession asking;
    private @Nullable String cancelId;
    private long execIds;
    private int turn;

    /** The prefix is one that no earlier primary has used. */
    public ReportRouter(FixSessions sessions, Transaction transaction, Ledger ledger, String execIdPrefix) {
        this.sessions = sessions;
        this.transaction = transaction;
        this.ledger = ledger;
        this.venue = ledger.venue();
        this.execIdPrefix = execIdPrefix;
    }

    /** Names the session whose request causes the next events, which is told of them whoever entered the bid. */
    public void onBehalfOf(@Nullable FixSession session, @Nullable String cancelClOrdId) {
        asking = session;
        cancelId = cancelClOrdId;
    }

    /** An ExecID for a report that belongs to no event of a bid. */
    public String freshExecId() {
        return execIdPrefix + "." + ++execIds;
    }

    public MessageBody status(Auction auction, Bid bid) {
        return ExecutionReports.status(auction, bid, freshExecId(), venue.now());
    }

    public void answerAndCopy(FixSession session, MessageBody report) {
        session.answer(report);
        copy(session.participant(), report);
    }

    public void tell(Event event) {
        if (event instanceof Event.BidEntered entered) {
            entered(venue.auction(entered.auction()), entered.bid(), entered.replaces());
        } else if (event instanceof Event.BidRefused refused
                && refused.bid().origin().channel() != Origin.Channel.FIX) {
            copyRefusal(refused.bid());
        } else if (event instanceof Event.OfAuction of) {
            tell(venue.auction(of.auction()), of);
        }
    }

    private void entered(Auction auction, Bid bid, long replaces) {
        Bid replaced = replaces == 0 ? null : auction.bid(replaces).orElseThrow();
        MessageBody report = ExecutionReports.entered(auction, bid, replaced);
        FixSession sender = sender(bid);
        if (sender != null) {
            sender.answer(report);
        }
        FixSession earlier = replaced == null ? null : sender(replaced);
        if (earlier != null && !earlier.equals(sender)) {
            earlier.report(report);
        }
        copy(bid, report);
    }

    private void tell(Auction auction, Event.OfAuction event) {
        Instant now = venue.now();
        if (event instanceof Event.BidWithdrawn withdrawn) {
            Bid bid = auction.bid(withdrawn.folio()).orElseThrow();
            send(bid, ExecutionReports.cancelled(auction, bid, cancelId, "WITHDRAWN: by the bidder", now), asking);
        } else if (event instanceof Event.BidVoided voided) {
            Bid bid = auction.bid(voided.folio()).orElseThrow();
            send(bid, ExecutionReports.cancelled(auction, bid, null, "VOIDED: " + voided.reason(), now), null);
        } else if (event instanceof Event.BidMadeFirm firm) {
            Bid bid = auction.bid(firm.folio()).orElseThrow();
            send(bid, ExecutionReports.madeFirm(auction, bid, now), null);
        } else if (event instanceof Event.AwardSplit split) {
            split(auction, split.folio(), asking);
        }
        if (ledger.isReporting()) {
            transaction.workSoon();
        }
    }

    /** If the award's first report has not gone out yet, that one will carry the split. */
    private void split(Auction auction, long folio, @Nullable FixSession requester) {
        if (auction.isPriced()
                && ledger.reportsOf(auction.id()).stream()
                        .noneMatch(run -> run.kind() == Fact.Reports.ALLOCATION && !hasPassed(auction, run, folio))) {
            Award award = auction.award(folio).orElseThrow();
            MessageBody report = AllocationReports.report(auction, award, venue.now());
            // Deferred, so that the instruction's ack goes first.
            deferred.add(() -> auction.bid(folio)
                    .ifPresentOrElse(bid -> send(bid, report, requester), () -> sendTakeUp(award, report, requester)));
        }
    }

    private static boolean hasPassed(Auction auction, Fact.Reported run, long folio) {
        return run.next() > 0 && folio <= auction.bids().get(run.next() - 1).folio();
    }

    public void sendDeferred() {
        deferred.forEach(Runnable::run);
        deferred.clear();
    }

    /** Writes one slice for one auction, taking them in turn, and says whether any has more. */
    public boolean writeSlice() {
        List<Fact.Reported> runs = ledger.nextReports();
        if (runs.isEmpty()) {
            return false;
        }
        Fact.Reported run = runs.get(Math.floorMod(turn++, runs.size()));
        Auction auction = venue.auction(run.auction());
        List<Bid> bids = auction.bids();
        int next = run.next();
        // Bids that nobody follows cost next to nothing, so many more of them fit in a slice.
        for (int effort = 0; next < bids.size() && effort < 64 * BIDS_PER_SLICE; next++) {
            effort += isFollowed(bids.get(next)) && write(run.kind(), auction, bids.get(next)) ? 64 : 1;
        }
        if (next == bids.size()) {
            auction.takeUpAward().ifPresent(award -> writeTakeUp(run.kind(), auction, award));
        }
        transaction.record(new Fact.Reported(run.auction(), run.kind(), next == bids.size() ? -1 : next));
        return ledger.isReporting();
    }

    /** Says whether the bid was owed anything. */
    private boolean write(Fact.Reports kind, Auction auction, Bid bid) {
        Instant now = venue.now();
        Award award = kind == Fact.Reports.MADE_FIRM
                ? null
                : auction.award(bid.folio()).orElse(null);
        List<MessageBody> owed =
                switch (kind) {
                    case MADE_FIRM ->
                        auction.wasMadeFirmByClose(bid)
                                ? List.of(ExecutionReports.madeFirm(auction, bid, now))
                                : List.of();
                    case ALLOCATION ->
                        award == null ? List.of() : List.of(AllocationReports.report(auction, award, false, now));
                    case OUTCOME ->
                        switch (auction.state(bid)) {
                            case CANCELLED ->
                                List.of(ExecutionReports.cancelled(
                                        auction,
                                        bid,
                                        null,
                                        "CANCELLED: " + auction.status().reason(),
                                        now));
                            case FILLED -> List.of(ExecutionReports.filled(auction, bid, requireNonNull(award), now));
                            case PARTLY_FILLED ->
                                List.of(
                                        ExecutionReports.filled(auction, bid, requireNonNull(award), now),
                                        ExecutionReports.expired(auction, bid, award, now));
                            case EXPIRED -> List.of(ExecutionReports.expired(auction, bid, null, now));
                            case LIVE, PENDING, WITHDRAWN, REPLACED, VOIDED -> List.of();
                        };
                };
        owed.forEach(report -> send(bid, report, null));
        return !owed.isEmpty();
    }

    private void writeTakeUp(Fact.Reports kind, Auction auction, Award award) {
        Instant now = venue.now();
        if (kind != Fact.Reports.MADE_FIRM) {
            sendTakeUp(
                    award,
                    kind == Fact.Reports.OUTCOME
                            ? ExecutionReports.takeUp(auction, award, now)
                            : AllocationReports.report(auction, award, false, now),
                    null);
        }
    }

    private void sendTakeUp(Award award, MessageBody report, @Nullable FixSession requester) {
        if (requester != null && !requester.account().dropCopy()) {
            requester.answer(report);
        }
        copy(award.participant(), report);
    }

    private void copyRefusal(RefusedBid bid) {
        if (sessions.of(bid.participant()).isEmpty() || bid.auction() == null) {
            return;
        }
        OrderFields order = new OrderFields();
        order.ref = FixText.encode(bid.ref(), false);
        order.side = bid.side() == null ? "" : String.valueOf(FixValues.side(bid.side()));
        copy(
                bid.participant(),
                ExecutionReports.refused(
                        order,
                        venue.auction(bid.auction()),
                        freshExecId(),
                        FixValues.ordRejReason(bid.code()),
                        bid.code() + ": a bid entered by " + bid.origin().by() + " was refused",
                        bid.entered()));
    }

    private @Nullable FixSession sender(Bid bid) {
        return bid.origin().channel() == Origin.Channel.FIX
                ? sessions.find(bid.origin().by())
                : null;
    }

    private boolean isFollowed(Bid bid) {
        return bid.origin().channel() == Origin.Channel.FIX
                || !sessions.of(bid.participant()).isEmpty()
                || !sessions.of(bid.origin().house()).isEmpty();
    }

    private void send(Bid bid, MessageBody report, @Nullable FixSession requester) {
        FixSession sender = sender(bid);
        if (sender != null) {
            sender.report(report);
        }
        if (requester != null
                && !requester.equals(sender)
                && !requester.account().dropCopy()) {
            requester.answer(report);
        }
        copy(bid, report);
    }

    /** The desk's house is the coordinator, whose drop copies must not see what its desk keys in for others. */
    private void copy(Bid bid, MessageBody report) {
        copy(bid.participant(), report);
        if (!bid.origin().channel().isDesk() && !bid.origin().house().equals(bid.participant())) {
            copy(bid.origin().house(), report);
        }
    }

    private void copy(String participant, MessageBody report) {
        List<FixSession> all = sessions.of(participant);
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).account().dropCopy()) {
                all.get(i).report(report.dropCopy());
            }
        }
    }
}
