package mx.almoneda.gateway.fix;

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
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.Tenure;
import quickfix.FieldNotFound;
import quickfix.Message;

/** OrderStatusRequest and OrderMassStatusRequest. */
final class OrderStatus {
    private static final String FOR_A_SECURITY = "1";
    private static final String FOR_A_TRADING_SESSION = "6";
    private static final String FOR_ALL = "7";

    private final Tenure tenure;
    private final Reports reports;
    private final OwnBids own;

    OrderStatus(Tenure tenure, Reports reports, OwnBids own) {
        this.tenure = tenure;
        this.reports = reports;
        this.own = own;
    }

    void one(FixSession session, Message request) {
        Body answer = own.bid(session, request, Tag.CL_ORD_ID)
                .map(bid -> reports.status(tenure.venue().auction(bid.auction()), bid))
                .orElseGet(() -> nothing(request, "no bid of this session's participant has that ClOrdID or OrderID"));
        session.answer(answer.raw(Tag.ORD_STATUS_REQ_ID, Fields.raw(request, Tag.ORD_STATUS_REQ_ID)));
    }

    void many(FixSession session, Message request) throws FieldNotFound {
        String type = request.getString(Tag.MASS_STATUS_REQ_TYPE);
        String id = request.getString(Tag.MASS_STATUS_REQ_ID);
        if (!Set.of(FOR_A_SECURITY, FOR_A_TRADING_SESSION, FOR_ALL).contains(type)) {
            session.answer(Requests.reject(
                    request, 0, "BAD_VALUE: MassStatusReqType(585) is 1 for a symbol, 6 for an auction or 7 for all"));
            return;
        }
        if (!session.canAnswerAll()) {
            session.answer(Requests.reject(request, 0, Requests.BEHIND));
            return;
        }
        Stream<Auction> auctions = type.equals(FOR_ALL)
                ? tenure.venue().offerings().stream().flatMap(offering -> offering.auctions().stream())
                : own.auction(session, Order.of(request)).stream();
        Side side = Values.side(request.getOptionalString(Tag.SIDE).orElse(""));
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
        session.answerAll(IntStream.range(0, bids.size())
                .mapToObj(i -> counted(
                        reports.status(bids.get(i).getKey(), bids.get(i).getValue()),
                        id,
                        bids.size(),
                        i == bids.size() - 1))
                .iterator());
    }

    private static Body counted(Body report, String id, int total, boolean last) {
        return report.raw(Tag.MASS_STATUS_REQ_ID, id)
                .add(Tag.TOT_NUM_REPORTS, total)
                .add(Tag.LAST_RPT_REQUESTED, last ? 'Y' : 'N');
    }

    private Body nothing(Message request, String why) {
        return Executions.unknown(
                Order.of(request),
                reports.freshExecId(),
                new Refusal(Code.UNKNOWN_BID, why),
                tenure.venue().now());
    }
}
