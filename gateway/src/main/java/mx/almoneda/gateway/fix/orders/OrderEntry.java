package mx.almoneda.gateway.fix.orders;

import mx.almoneda.core.Bid;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.Archive;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.codec.BusinessReject;
import mx.almoneda.gateway.fix.codec.FixText;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OnePassOrder;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.reports.ExecutionReports;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSession;
import org.jspecify.annotations.Nullable;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;

/** NewOrderSingle, cancel and replace. What succeeds is reported from its event; refusals and retries are answered here. */
public final class OrderEntry {
    private static final Refusal UNKNOWN =
            new Refusal(Code.UNKNOWN_BID, "this session's participant has no bid of that OrigClOrdID or OrderID");

    private final Venue venue;
    private final Archive archive;
    private final Transaction transaction;
    private final ReportRouter reports;
    private final OwnBids own;

    public OrderEntry(Venue venue, Archive archive, Transaction transaction, ReportRouter reports, OwnBids own) {
        this.venue = venue;
        this.archive = archive;
        this.transaction = transaction;
        this.reports = reports;
        this.own = own;
    }

    private static OrderFields order(Message message) {
        return message instanceof OnePassOrder plain ? plain.order() : OrderFields.of(message);
    }

    private BidRequest request(FixSession session, OrderFields order) throws IncorrectTagValue {
        if (order.overlong() != 0) {
            throw OrderFields.overlong(order.overlong());
        }
        BidRequest request = order.toRequest(session.participant(), session.origin(order.isUtf8()));
        archive.recallFor(request, order.auctionId(), order.symbolName(), order.isin());
        return request;
    }

    public void enter(FixSession session, Message message, long readAt) throws IncorrectTagValue {
        OrderFields order = order(message);
        Receipt receipt = venue.bidding().enter(request(session, order));
        transaction.answered(receipt, readAt);
        if (receipt instanceof Receipt.Refused refused) {
            Refusal refusal = refused.refusal();
            reports.answerAndCopy(
                    session,
                    ExecutionReports.refused(
                            order,
                            refused.auction(),
                            reports.freshExecId(),
                            FixValues.ordRejReason(refusal.code()),
                            refusal.text(),
                            venue.now()));
        } else if (receipt instanceof Receipt.Repeated repeated) {
            session.observer().retried(() -> reports.status(repeated.auction(), repeated.bid()));
            session.answer(reports.status(repeated.auction(), repeated.bid()));
        }
    }

    public void withdraw(FixSession session, Message message) throws FieldNotFound {
        Bid bid = own.bid(session, message, Tag.ORIG_CL_ORD_ID).orElse(null);
        if (bid == null) {
            session.answer(cancelReject(message, null, FixValues.cxlRejReason(UNKNOWN.code()), UNKNOWN.text()));
            return;
        }
        reports.onBehalfOf(session, message.getString(Tag.CL_ORD_ID));
        try {
            if (venue.bidding().withdraw(bid) instanceof Receipt.Refused refused) {
                session.answer(cancelReject(
                        message,
                        bid,
                        FixValues.cxlRejReason(refused.refusal().code()),
                        refused.refusal().text()));
            }
        } finally {
            reports.onBehalfOf(null, null);
        }
    }

    public void change(FixSession session, Message message, long readAt) throws FieldNotFound, IncorrectTagValue {
        Bid bid = own.bid(session, message, Tag.ORIG_CL_ORD_ID).orElse(null);
        Receipt receipt = bid == null
                ? new Receipt.Refused(null, UNKNOWN)
                : venue.bidding().change(bid, request(session, order(message)));
        transaction.answered(receipt, readAt);
        if (receipt instanceof Receipt.Refused refused) {
            session.answer(cancelReject(
                    message,
                    bid,
                    FixValues.cxlRejReason(refused.refusal().code()),
                    refused.refusal().text()));
        } else if (receipt instanceof Receipt.Repeated repeated) {
            session.answer(reports.status(repeated.auction(), repeated.bid()));
        }
    }

    /** The refusal of an order that came too fast, in the form that ends that order for its sender. */
    public MessageBody throttled(FixSession session, String type, Message message, String text) throws FieldNotFound {
        if (!type.equals("D")) {
            return cancelReject(
                    message,
                    venue.bidding()
                            .find(session.compId(), FixText.decode(message.getString(Tag.ORIG_CL_ORD_ID)))
                            .orElse(null),
                    99,
                    text);
        }
        OrderFields order = order(message);
        BidRequest request = order.toRequest(session.participant(), session.origin(order.isUtf8()));
        // A retry of a bid that stands must never be told that it was refused.
        Bid earlier = venue.bidding().find(request.scope(), request.ref()).orElse(null);
        return earlier != null
                ? BusinessReject.of(message, 0, text)
                : ExecutionReports.refused(
                        order, venue.findAuction(request).orElse(null), reports.freshExecId(), 99, text, venue.now());
    }

    private MessageBody cancelReject(Message request, @Nullable Bid bid, int reason, String text) throws FieldNotFound {
        return new MessageBody("9")
                .add(Tag.ORDER_ID, bid == null ? ExecutionReports.NO_ORDER : Long.toString(bid.folio()))
                .raw(Tag.CL_ORD_ID, request.getString(Tag.CL_ORD_ID))
                .raw(Tag.ORIG_CL_ORD_ID, request.getString(Tag.ORIG_CL_ORD_ID))
                .add(
                        Tag.ORD_STATUS,
                        bid == null
                                ? '8'
                                : FixValues.ordStatus(
                                        venue.auction(bid.auction()).state(bid)))
                .add(Tag.TRANSACT_TIME, venue.now())
                .add(
                        Tag.CXL_REJ_RESPONSE_TO,
                        request.getHeader().getString(Tag.MSG_TYPE).equals("F") ? '1' : '2')
                .add(Tag.CXL_REJ_REASON, reason)
                .add(Tag.TEXT, text);
    }
}
