package mx.almoneda.gateway.fix.orders;

import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Bidding;
import mx.almoneda.core.Code;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.codec.BusinessReject;
import mx.almoneda.gateway.fix.codec.FixText;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.codec.OrderView;
import mx.almoneda.gateway.fix.reports.ExecutionReports;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSession;
import org.jspecify.annotations.Nullable;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;

/** NewOrderSingle, cancel and replace. */
public final class OrderEntry {
    private static final Refusal UNKNOWN =
            new Refusal(Code.UNKNOWN_BID, "this session's participant has no bid of that OrigClOrdID or OrderID");
    private static final Refusal TWO_BIDS =
            new Refusal(Code.UNKNOWN_BID, "OrderID(37) is not a folio of the bid that OrigClOrdID(41) names");

    private final Venue venue;
    private final OrderReader reader;
    private final Transaction transaction;
    private final ReportRouter reports;
    private final OwnBids own;

    public OrderEntry(Venue venue, OrderReader reader, Transaction transaction, ReportRouter reports, OwnBids own) {
        this.venue = venue;
        this.reader = reader;
        this.transaction = transaction;
        this.reports = reports;
        this.own = own;
    }

    private static OrderFields fields(Message message) {
        return message instanceof OrderView plain ? plain.order().fields() : OrderFields.of(message);
    }

    public void enter(FixSession session, Message message, long readAt) throws IncorrectTagValue {
        OrderReader.Order order = reader.read(session, fields(message), null);
        Bidding bidding = venue.bidding();
        BidRequest request = order.request();
        answer(
                session,
                order,
                reports.request(() -> bidding.isOption(request) ? bidding.exercise(request) : bidding.enter(request)),
                readAt);
    }

    /** Gives an order its ExecutionReport. */
    void answer(FixSession session, OrderReader.Order order, Receipt receipt, long readAt) {
        transaction.answered(receipt, readAt);
        if (receipt instanceof Receipt.Accepted accepted) {
            reports.entered(accepted.auction(), accepted.bid(), null, order.note());
        } else if (receipt instanceof Receipt.Refused refused) {
            reports.refused(session, order.fields(), refused.auction(), order.explain(refused.refusal()));
        } else if (receipt instanceof Receipt.Repeated repeated) {
            session.observer().retried(() -> reports.status(session, repeated.auction(), repeated.bid()));
            session.answer(repeat(session, order, repeated));
        }
    }

    private MessageBody repeat(FixSession session, OrderReader.Order order, Receipt.Repeated repeated) {
        return reports.status(session, repeated.auction(), repeated.bid())
                .raw(Tag.LIST_ID, repeated.bid().origin().list() == null ? order.fields().list : null)
                .add(Tag.TEXT, order.note());
    }

    public void withdraw(FixSession session, Message message) throws FieldNotFound {
        Bid bid = named(session, message);
        if (bid == null) {
            return;
        }
        if (reports.request(() -> venue.bidding().withdraw(bid)) instanceof Receipt.Refused refused) {
            session.answer(cancelReject(message, bid, refused.refusal()));
        } else {
            reports.withdrawn(venue.auction(bid.auction()), bid, session, message.getString(Tag.CL_ORD_ID));
        }
    }

    public void change(FixSession session, Message message, long readAt) throws FieldNotFound, IncorrectTagValue {
        Bid bid = named(session, message);
        if (bid == null) {
            transaction.answered(new Receipt.Refused(null, UNKNOWN), readAt);
            return;
        }
        OrderReader.Order order = reader.read(session, fields(message), bid);
        Receipt receipt = reports.request(() -> venue.bidding().change(bid, order.request()));
        transaction.answered(receipt, readAt);
        if (receipt instanceof Receipt.Accepted accepted) {
            reports.entered(accepted.auction(), accepted.bid(), bid, order.note());
        } else if (receipt instanceof Receipt.Refused refused) {
            session.answer(cancelReject(message, bid, order.explain(refused.refusal())));
        } else if (receipt instanceof Receipt.Repeated repeated) {
            session.answer(repeat(session, order, repeated));
        }
    }

    /** The bid that a cancel or a replace names. If there is none, the request is answered here. */
    private @Nullable Bid named(FixSession session, Message request) throws FieldNotFound {
        OwnBids.Named named = own.find(session, request, Tag.ORIG_CL_ORD_ID);
        if (named.bid() == null || named.contradicted()) {
            session.answer(cancelReject(request, named.bid(), named.contradicted() ? TWO_BIDS : UNKNOWN));
            return null;
        }
        return named.bid();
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
        OrderFields order = fields(message);
        // A retry of a bid that stands must never be told that it was refused.
        return mayBeRetry(session, order) ? BusinessReject.of(message, 0, text) : unread(session, order, text);
    }

    boolean mayBeRetry(FixSession session, OrderFields order) {
        return venue.bidding()
                .find(session.compId(), FixText.decode(order.ref, order.isUtf8()))
                .isPresent();
    }

    /** The refusal of an order that the core never saw. */
    MessageBody unread(FixSession session, OrderFields order, String text) {
        Auction auction = venue.findAuction(order.toRequest(session.participant(), session.origin()))
                .orElse(null);
        return ExecutionReports.refused(order, auction, reports.freshExecId(), 99, text, venue.now());
    }

    private MessageBody cancelReject(Message request, @Nullable Bid bid, Refusal why) throws FieldNotFound {
        return cancelReject(request, bid, FixValues.cxlRejReason(why.code()), why.text());
    }

    /** It gives the order as it stands, which is the latest bid of the chain: an engine takes 39=4 for the end of them all. */
    private MessageBody cancelReject(Message request, @Nullable Bid named, int reason, String text)
            throws FieldNotFound {
        Bid bid = named == null ? null : own.latest(named);
        return MessageBody.to(bid == null ? null : bid.origin().replyTo(), "9")
                .add(Tag.ORDER_ID, bid == null ? ExecutionReports.NO_ORDER : Long.toString(bid.folio()))
                .raw(Tag.CL_ORD_ID, request.getString(Tag.CL_ORD_ID))
                .raw(Tag.ORIG_CL_ORD_ID, request.getString(Tag.ORIG_CL_ORD_ID))
                .add(Tag.ORD_STATUS, bid == null ? '8' : FixValues.ordStatus(venue.auction(bid.auction()), bid))
                .add(Tag.TRANSACT_TIME, venue.now())
                .add(
                        Tag.CXL_REJ_RESPONSE_TO,
                        request.getHeader().getString(Tag.MSG_TYPE).equals("F") ? '1' : '2')
                .add(Tag.CXL_REJ_REASON, reason)
                .add(Tag.TEXT, text);
    }
}
