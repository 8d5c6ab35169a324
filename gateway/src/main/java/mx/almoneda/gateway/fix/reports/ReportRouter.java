package mx.almoneda.gateway.fix.reports;

import java.time.Instant;
import java.util.function.Function;
import java.util.function.Supplier;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.Event;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.codec.FixText;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.FixSessions;
import mx.almoneda.gateway.journal.Ledger;
import org.jspecify.annotations.Nullable;

/** Turns events into reports. Those that one event owes to a whole book are left to {@link BookReports}. */
public final class ReportRouter {
    private final Recipients recipients;
    private final AwardReports awards;
    private final BookReports books;
    private final Transaction transaction;
    private final Ledger ledger;
    private final Venue venue;
    private final String execIdPrefix;
    private boolean requested;
    private long execIds;

    /** The prefix is one that no earlier primary has used. */
    public ReportRouter(FixSessions sessions, Transaction transaction, Ledger ledger, String execIdPrefix) {
        this.transaction = transaction;
        this.ledger = ledger;
        this.venue = ledger.venue();
        this.execIdPrefix = execIdPrefix;
        recipients = new Recipients(sessions);
        awards = new AwardReports(recipients, ledger);
        books = new BookReports(recipients, awards, transaction, ledger);
    }

    /**
     * Runs a session's request. The caller reports the bids that it enters or withdraws and the award that it splits,
     * since only it knows what else the answer says and what must come first.
     */
    public <T> T request(Supplier<T> command) {
        requested = true;
        try {
            return command.get();
        } finally {
            requested = false;
        }
    }

    /** An ExecID for a report that belongs to no event of a bid, or to one that can happen twice. */
    public String freshExecId() {
        return execIdPrefix + "." + ++execIds;
    }

    public MessageBody status(FixSession to, Auction auction, Bid bid) {
        return ExecutionReports.to(to).status(auction, bid, freshExecId(), venue.now());
    }

    public AwardReports awards() {
        return awards;
    }

    /** Writes one slice for one auction, and says whether another can follow at once. */
    public boolean writeSlice() {
        return books.writeSlice();
    }

    public void tell(Event event) {
        if (event instanceof Event.BidEntered) {
            books.bidEntered();
        }
        if (event instanceof Event.BidRefused refused) {
            copyRefusal(refused.bid());
        } else if (event instanceof Event.OfAuction of && !(requested && isRequestersToReport(of))) {
            tell(venue.auction(of.auction()), of);
        }
    }

    private static boolean isRequestersToReport(Event.OfAuction event) {
        return event instanceof Event.BidEntered
                || event instanceof Event.OptionExercised
                || event instanceof Event.BidWithdrawn
                || event instanceof Event.AwardSplit;
    }

    private void tell(Auction auction, Event.OfAuction event) {
        Instant now = venue.now();
        if (event instanceof Event.BidEntered entered) {
            entered(auction, entered.bid(), auction.bid(entered.replaces()).orElse(null), null);
        } else if (event instanceof Event.OptionExercised option) {
            entered(auction, option.bid(), null, null);
        } else if (event instanceof Event.BidRestored restored) {
            Bid bid = auction.bid(restored.folio()).orElseThrow();
            String id = freshExecId();
            recipients.send(bid, null, to -> to.restored(auction, bid, id, restored.reason(), now));
        } else if (event instanceof Event.BidWithdrawn withdrawn) {
            withdrawn(auction, auction.bid(withdrawn.folio()).orElseThrow(), null, null);
        } else if (event instanceof Event.BidVoided voided) {
            Bid bid = auction.bid(voided.folio()).orElseThrow();
            String id = freshExecId();
            recipients.send(bid, null, to -> to.cancelled(auction, bid, id, null, "VOIDED: " + voided.reason(), now));
        } else if (event instanceof Event.BidMadeFirm firm) {
            Bid bid = auction.bid(firm.folio()).orElseThrow();
            recipients.send(bid, null, to -> to.madeFirm(auction, bid, now));
        } else if (event instanceof Event.AwardSplit split) {
            awards.split(auction, split.folio(), null);
        } else if (ledger.isReporting()) {
            transaction.workSoon();
        }
    }

    /** Acknowledges a bid. The note is what its sender should know of how it was read. */
    public void entered(Auction auction, Bid bid, @Nullable Bid replaced, @Nullable String note) {
        Function<ExecutionReports, MessageBody> report =
                to -> to.entered(auction, bid, replaced).add(Tag.TEXT, note);
        FixSession sender = recipients.sender(bid);
        if (sender != null) {
            ExecutionReports to = ExecutionReports.to(sender);
            sender.answerWithDraft(() -> report.apply(to));
        }
        FixSession earlier = replaced == null ? null : recipients.sender(replaced);
        if (earlier != null && !earlier.equals(sender)) {
            earlier.report(report.apply(ExecutionReports.to(earlier)));
        }
        recipients.forEachDropCopy(bid, session -> {
            ExecutionReports to = ExecutionReports.to(session);
            session.reportWithDraft(() -> report.apply(to).dropCopy());
        });
        if (!bid.competitive() && auction.kind(bid) == BidKind.OPTION) {
            awards.exercised(auction, bid);
        }
    }

    public void withdrawn(Auction auction, Bid bid, @Nullable FixSession requester, @Nullable String cancelId) {
        recipients.send(
                bid,
                requester,
                to -> to.cancelled(
                        auction, bid, bid.folio() + "-W", cancelId, "WITHDRAWN: by the bidder", venue.now()));
    }

    public void refused(FixSession sender, OrderFields order, @Nullable Auction auction, Refusal why) {
        String id = freshExecId();
        Function<ExecutionReports, MessageBody> report =
                to -> to.refused(order, sender.spreadUnit(), auction, id, why, venue.now());
        sender.answer(report.apply(ExecutionReports.to(sender)));
        recipients.copy(sender.participant(), report);
    }

    private void copyRefusal(RefusedBid bid) {
        if (bid.origin().channel() == Origin.Channel.FIX
                || !recipients.hasSessions(bid.participant())
                || bid.auction() == null) {
            return;
        }
        OrderFields order = new OrderFields();
        order.ref = FixText.encode(bid.ref(), false);
        order.side = bid.side() == null ? "" : String.valueOf(FixValues.side(bid.side()));
        MessageBody report = ExecutionReports.refused(
                order,
                venue.auction(bid.auction()),
                freshExecId(),
                FixValues.ordRejReason(bid.code()),
                bid.code() + ": a bid entered by " + bid.origin().by() + " was refused",
                bid.entered());
        recipients.copy(bid.participant(), to -> report);
    }
}
