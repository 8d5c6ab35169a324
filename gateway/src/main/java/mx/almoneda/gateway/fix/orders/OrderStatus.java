package mx.almoneda.gateway.fix.orders;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Code;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.Side;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.BusinessReject;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.reports.ExecutionReports;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSession;
import quickfix.FieldNotFound;
import quickfix.Message;

/** OrderStatusRequest and OrderMassStatusRequest. */
public final class OrderStatus {
    private static final String FOR_A_SECURITY = "1";
    private static final String FOR_A_TRADING_SESSION = "6";
    private static final String FOR_ALL = "7";

    private final Venue venue;
    private final ReportRouter reports;
    private final OwnBids own;

    public OrderStatus(Venue venue, ReportRouter reports, OwnBids own) {
        this.venue = venue;
        this.reports = reports;
        this.own = own;
    }

    public void one(FixSession session, Message request) {
        MessageBody answer = own.bid(session, request, Tag.CL_ORD_ID)
                .map(bid -> reports.status(session, venue.auction(bid.auction()), bid))
                .orElseGet(() -> nothing(request, "no bid of this session's participant has that ClOrdID or OrderID"));
        session.answer(answer.raw(Tag.ORD_STATUS_REQ_ID, OptionalFields.raw(request, Tag.ORD_STATUS_REQ_ID)));
    }

    public void many(FixSession session, Message request) throws FieldNotFound {
        String type = request.getString(Tag.MASS_STATUS_REQ_TYPE);
        String id = request.getString(Tag.MASS_STATUS_REQ_ID);
        if (!Set.of(FOR_A_SECURITY, FOR_A_TRADING_SESSION, FOR_ALL).contains(type)) {
            session.answer(BusinessReject.of(
                    request, 0, "BAD_VALUE: MassStatusReqType(585) is 1 for a symbol, 6 for an auction or 7 for all"));
            return;
        }
        if (!session.canAnswerAll()) {
            session.answer(BusinessReject.of(
                    request, 0, BusinessReject.RATE_LIMITED + ": read the answers to earlier requests first"));
            return;
        }
        Stream<Auction> auctions = type.equals(FOR_ALL)
                ? venue.offerings().stream().flatMap(offering -> offering.auctions().stream())
                : own.auctions(session, OrderFields.of(request)).stream();
        Side side = FixValues.side(request.getOptionalString(Tag.SIDE).orElse(""));
        List<Map.Entry<Auction, Bid>> bids = auctions.flatMap(auction -> auction.bidsOf(session.participant())
                        .filter(bid -> OwnBids.follows(session, bid)
                                && (side == null || side == bid.side())
                                && auction.state(bid) != BidState.REPLACED)
                        .map(bid -> Map.entry(auction, bid)))
                .toList();
        if (bids.isEmpty()) {
            session.answer(counted(nothing(request, "this session has no such bids"), id, 0, true));
            return;
        }
        String replyTo = session.replyTo();
        session.answerAll(IntStream.range(0, bids.size())
                .mapToObj(i -> counted(
                        reports.status(
                                        session,
                                        bids.get(i).getKey(),
                                        bids.get(i).getValue())
                                .addressedTo(replyTo),
                        id,
                        bids.size(),
                        i == bids.size() - 1))
                .iterator());
    }

    private static MessageBody counted(MessageBody report, String id, int total, boolean last) {
        return report.raw(Tag.MASS_STATUS_REQ_ID, id)
                .add(Tag.TOT_NUM_REPORTS, total)
                .add(Tag.LAST_RPT_REQUESTED, last ? 'Y' : 'N');
    }

    private MessageBody nothing(Message request, String why) {
        return ExecutionReports.unknown(
                OrderFields.of(request), reports.freshExecId(), new Refusal(Code.UNKNOWN_BID, why), venue.now());
    }
}
