package mx.almoneda.gateway.fix.orders;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Code;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Sheet;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.BusinessReject;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSession;
import org.jspecify.annotations.Nullable;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;

/**
 * NewOrderList: a sheet, entered all or none. Its bids, its ListStatus and its reports share one commit, so a crash leaves
 * it whole or absent.
 */
public final class ListEntry {
    private static final char ACK = '1';
    private static final char EXECUTING = '3';
    private static final char REJECTED = '7';

    private final Venue venue;
    private final OrderReader reader;
    private final OrderEntry orders;
    private final ReportRouter reports;

    public ListEntry(Venue venue, OrderReader reader, OrderEntry orders, ReportRouter reports) {
        this.venue = venue;
        this.reader = reader;
        this.orders = orders;
        this.reports = reports;
    }

    public void enter(FixSession session, Message list, long readAt) throws FieldNotFound, IncorrectTagValue {
        List<OrderFields> rows = rows(list);
        String fault = null;
        if (rows.isEmpty() || rows.size() > Sheet.MAX_ROWS) {
            fault = "a list has 1 to " + Sheet.MAX_ROWS + " orders";
        } else if (list.getInt(Tag.TOT_NO_ORDERS) != rows.size()
                || "N".equals(OptionalFields.raw(list, Tag.LAST_FRAGMENT))) {
            fault = "a list comes whole in one message, so TotNoOrders(68) is NoOrders(73)";
        }
        if (fault != null) {
            refuse(session, list, Code.SHEET_REFUSED + ": " + fault);
            return;
        }
        List<OrderReader.Order> read = new ArrayList<>();
        for (OrderFields row : rows) {
            read.add(reader.read(session, row, null));
        }
        Sheet sheet = reports.request(() -> venue.bidding()
                .enterAll(null, read.stream().map(OrderReader.Order::request).toList()));
        MessageBody status = status(
                list, rows.size(), sheet.passes() ? null : Code.SHEET_REFUSED + ": no order of this list was entered");
        for (int i = 0; i < rows.size(); i++) {
            row(status, read.get(i), sheet.receipts().get(i));
        }
        session.answer(status);
        for (int i = 0; i < rows.size(); i++) {
            orders.answer(session, read.get(i), sheet.receipts().get(i), readAt);
        }
    }

    /** Refuses a list without looking into its orders, in the form that ends them for their sender. */
    public void refuse(FixSession session, Message list, String text) throws FieldNotFound, IncorrectTagValue {
        List<OrderFields> rows = rows(list);
        // A retry of a bid that stands must never be told that it was refused. And a ListStatus lists at least one
        // order.
        if (rows.isEmpty() || rows.stream().anyMatch(row -> orders.mayBeRetry(session, row))) {
            session.answer(
                    BusinessReject.of(list, 0, text).raw(Tag.BUSINESS_REJECT_REF_ID, list.getString(Tag.LIST_ID)));
            return;
        }
        MessageBody status = status(list, rows.size(), text);
        rows.forEach(row -> row(status, row, '8', BigDecimal.ZERO, BigDecimal.ZERO));
        session.answer(status);
        rows.forEach(row -> session.answer(orders.unread(session, row, text)));
    }

    private static List<OrderFields> rows(Message list) throws FieldNotFound, IncorrectTagValue {
        String id = list.getString(Tag.LIST_ID);
        if (OrderFields.isOverlong(id)) {
            throw OrderFields.overlong(Tag.LIST_ID);
        }
        List<OrderFields> rows =
                list.getGroups(Tag.NO_ORDERS).stream().map(OrderFields::of).toList();
        rows.forEach(row -> row.list = id);
        return rows;
    }

    private MessageBody status(Message list, int count, @Nullable String refusal) throws FieldNotFound {
        return new MessageBody("N")
                .raw(Tag.LIST_ID, list.getString(Tag.LIST_ID))
                .add(Tag.LIST_STATUS_TYPE, ACK)
                .add(Tag.NO_RPTS, 1)
                .add(Tag.LIST_ORDER_STATUS, refusal == null ? EXECUTING : REJECTED)
                .add(Tag.RPT_SEQ, 1)
                .add(Tag.LIST_STATUS_TEXT, refusal)
                .add(Tag.TRANSACT_TIME, venue.now())
                .add(Tag.TOT_NO_ORDERS, count)
                .add(Tag.NO_ORDERS, count);
    }

    private static void row(MessageBody status, OrderReader.Order order, Receipt receipt) {
        if (receipt instanceof Receipt.Accepted accepted) {
            row(status, order.fields(), accepted.auction(), accepted.bid());
        } else if (receipt instanceof Receipt.Repeated repeated) {
            row(status, order.fields(), repeated.auction(), repeated.bid());
        } else if (receipt instanceof Receipt.Refused refused) {
            row(status, order.fields(), '8', BigDecimal.ZERO, BigDecimal.ZERO)
                    .add(
                            Tag.ORD_REJ_REASON,
                            FixValues.ordRejReason(refused.refusal().code()))
                    .add(Tag.TEXT, order.explain(refused.refusal()).text());
        }
    }

    private static void row(MessageBody status, OrderFields order, Auction auction, Bid bid) {
        Terms terms = auction.terms();
        row(
                status,
                order,
                FixValues.ordStatus(auction, bid),
                terms.face(auction.award(bid.folio()).map(Award::amount).orElse(0L)),
                terms.face(auction.state(bid).isLive() ? auction.demand(bid) : 0));
    }

    private static MessageBody row(
            MessageBody status, OrderFields order, char state, BigDecimal awarded, BigDecimal left) {
        return status.raw(Tag.CL_ORD_ID, order.ref)
                .add(Tag.CUM_QTY, awarded)
                .add(Tag.ORD_STATUS, state)
                .add(Tag.LEAVES_QTY, left)
                .add(Tag.CXL_QTY, 0)
                .add(Tag.AVG_PX, 0);
    }
}
