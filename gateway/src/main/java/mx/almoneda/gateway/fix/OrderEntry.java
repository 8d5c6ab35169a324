package mx.almoneda.gateway.fix;

import mx.almoneda.core.Bid;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Refusal;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.Tenure;
import org.jspecify.annotations.Nullable;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;

/** NewOrderSingle, cancel and replace. What succeeds is reported from its event; refusals and retries are answered here. */
final class OrderEntry {
    private static final Refusal UNKNOWN =
            new Refusal(Code.UNKNOWN_BID, "this session's participant has no bid of that OrigClOrdID or OrderID");

    private final Tenure tenure;
    private final Reports reports;
    private final OwnBids own;

    OrderEntry(Tenure tenure, Reports reports, OwnBids own) {
        this.tenure = tenure;
        this.reports = reports;
        this.own = own;
    }

    private static Order order(Message message) {
        return message instanceof PlainOrder plain ? plain.order() : Order.of(message);
    }

    private BidRequest request(FixSession session, Order order) throws IncorrectTagValue {
        if (order.overlong() != 0) {
            throw Order.overlong(order.overlong());
        }
        BidRequest request = order.toRequest(session.participant(), session.origin(order.isUtf8()));
        tenure.archive().recallFor(request, order.auctionId(), order.symbolName(), order.isin());
        return request;
    }

    void enter(FixSession session, Message message, long readAt) throws IncorrectTagValue {
        Order order = order(message);
        Receipt receipt = tenure.venue().bidding().enter(request(session, order));
        tenure.answered(receipt, readAt);
        if (receipt instanceof Receipt.Refused refused) {
            Refusal refusal = refused.refusal();
            reports.answerAndCopy(
                    session,
                    Executions.refused(
                            order,
                            refused.auction(),
                            reports.freshExecId(),
                            Values.ordRejReason(refusal.code()),
                            refusal.text(),
                            tenure.venue().now()));
        } else if (receipt instanceof Receipt.Repeated repeated) {
            Certification certification = session.certification();
            if (certification != null) {
                certification.retried(() -> reports.status(repeated.auction(), repeated.bid()));
            }
            session.answer(reports.status(repeated.auction(), repeated.bid()));
        }
    }

    void withdraw(FixSession session, Message message) throws FieldNotFound {
        Bid bid = own.bid(session, message, Tag.ORIG_CL_ORD_ID).orElse(null);
        if (bid == null) {
            session.answer(cancelReject(message, null, Values.cxlRejReason(UNKNOWN.code()), UNKNOWN.text()));
            return;
        }
        reports.onBehalfOf(session, message.getString(Tag.CL_ORD_ID));
        try {
            if (tenure.venue().bidding().withdraw(bid) instanceof Receipt.Refused refused) {
                session.answer(cancelReject(
                        message,
                        bid,
                        Values.cxlRejReason(refused.refusal().code()),
                        refused.refusal().text()));
            }
        } finally {
            reports.onBehalfOf(null, null);
        }
    }

    void change(FixSession session, Message message, long readAt) throws FieldNotFound, IncorrectTagValue {
        Bid bid = own.bid(session, message, Tag.ORIG_CL_ORD_ID).orElse(null);
        Receipt receipt = bid == null
                ? new Receipt.Refused(null, UNKNOWN)
                : tenure.venue().bidding().change(bid, request(session, order(message)));
        tenure.answered(receipt, readAt);
        if (receipt instanceof Receipt.Refused refused) {
            session.answer(cancelReject(
                    message,
                    bid,
                    Values.cxlRejReason(refused.refusal().code()),
                    refused.refusal().text()));
        } else if (receipt instanceof Receipt.Repeated repeated) {
            session.answer(reports.status(repeated.auction(), repeated.bid()));
        }
    }

    /** The refusal of an order that came too fast, in the form that ends that order for its sender. */
    Body throttled(FixSession session, String type, Message message, String text) throws FieldNotFound {
        if (!type.equals("D")) {
            return cancelReject(
                    message,
                    tenure.venue()
                            .bidding()
                            .find(session.compId(), FixText.decode(message.getString(Tag.ORIG_CL_ORD_ID)))
                            .orElse(null),
                    99,
                    text);
        }
        Order order = order(message);
        BidRequest request = order.toRequest(session.participant(), session.origin(order.isUtf8()));
        // A retry of a bid that stands must never be told that it was refused.
        Bid earlier =
                tenure.venue().bidding().find(request.scope(), request.ref()).orElse(null);
        return earlier != null
                ? Requests.reject(message, 0, text)
                : Executions.refused(
                        order,
                        tenure.venue().findAuction(request).orElse(null),
                        reports.freshExecId(),
                        99,
                        text,
                        tenure.venue().now());
    }

    private Body cancelReject(Message request, @Nullable Bid bid, int reason, String text) throws FieldNotFound {
        return new Body("9")
                .add(Tag.ORDER_ID, bid == null ? Executions.NO_ORDER : Long.toString(bid.folio()))
                .raw(Tag.CL_ORD_ID, request.getString(Tag.CL_ORD_ID))
                .raw(Tag.ORIG_CL_ORD_ID, request.getString(Tag.ORIG_CL_ORD_ID))
                .add(
                        Tag.ORD_STATUS,
                        bid == null
                                ? '8'
                                : Values.ordStatus(
                                        tenure.venue().auction(bid.auction()).state(bid)))
                .add(Tag.TRANSACT_TIME, tenure.venue().now())
                .add(
                        Tag.CXL_REJ_RESPONSE_TO,
                        request.getHeader().getString(Tag.MSG_TYPE).equals("F") ? '1' : '2')
                .add(Tag.CXL_REJ_REASON, reason)
                .add(Tag.TEXT, text);
    }
}
