package mx.almoneda.gateway.fix;

import java.util.Set;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Spoken;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.engine.RecallingException;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.fix.codec.BusinessReject;
import mx.almoneda.gateway.fix.codec.HeaderOnlyMessage;
import mx.almoneda.gateway.fix.codec.ReplyTo;
import mx.almoneda.gateway.fix.marketdata.DataRequests;
import mx.almoneda.gateway.fix.marketdata.Subscribers;
import mx.almoneda.gateway.fix.orders.ClientAllocations;
import mx.almoneda.gateway.fix.orders.ListEntry;
import mx.almoneda.gateway.fix.orders.OrderEntry;
import mx.almoneda.gateway.fix.orders.OrderReader;
import mx.almoneda.gateway.fix.orders.OrderStatus;
import mx.almoneda.gateway.fix.orders.OwnBids;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.FixSessions;
import mx.almoneda.gateway.fix.session.MessageHandler;
import mx.almoneda.gateway.fix.session.PasswordChange;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldException;
import quickfix.FieldNotFound;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.UnsupportedMessageType;
import quickfix.field.SessionRejectReason;

/** Hands each application message to what answers it. */
public final class RequestRouter implements MessageHandler {

    private static final Logger LOG = LoggerFactory.getLogger(RequestRouter.class);
    private static final Set<String> ORDER_ENTRY = Set.of("D", "E", "F", "G");
    private static final Set<String> TAKEN = Spoken.inboundTypes();

    private final FixSessions sessions;
    private final Transaction transaction;
    private final Metrics metrics;
    private final OrderEntry orders;
    private final ListEntry lists;
    private final OrderStatus statuses;
    private final ClientAllocations allocations;
    private final PasswordChange passwordChange;
    private final DataRequests dataRequests;

    RequestRouter(
            Engine engine,
            Primary primary,
            FixSessions sessions,
            ReportRouter reports,
            Subscribers subscribers,
            PasswordChecks passwords) {
        this.sessions = sessions;
        transaction = primary.transaction();
        metrics = engine.metrics();
        Venue venue = primary.venue();
        OwnBids own = new OwnBids(venue, primary.archive());
        OrderReader reader = new OrderReader(venue, primary.archive());
        orders = new OrderEntry(venue, reader, transaction, reports, own);
        lists = new ListEntry(venue, reader, orders, reports);
        statuses = new OrderStatus(venue, reports, own);
        allocations = new ClientAllocations(venue, primary.archive(), reports, own);
        passwordChange = new PasswordChange(transaction, engine.sequencer(), passwords);
        dataRequests = new DataRequests(reports, own, subscribers);
    }

    static boolean takes(String type) {
        return TAKEN.contains(type);
    }

    @Override
    public void handle(FixSession session, Message message, long readAt, boolean retryable)
            throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        if (message instanceof HeaderOnlyMessage unread) {
            if (unread.isMalformed()) {
                throw new FieldException(
                        SessionRejectReason.INCORRECT_DATA_FORMAT_FOR_VALUE,
                        "A group's count or a data field's length is wrong",
                        0);
            }
            throw new UnsupportedMessageType();
        }
        long before = -1;
        session.replyTo(ReplyTo.of(message));
        try {
            transaction.begin(session.compId());
            before = transaction.entries();
            transaction.retryable(retryable);
            dispatch(session, message.getHeader().getString(Tag.MSG_TYPE), message, readAt);
        } catch (RecallingException e) {
            session.putOff();
            throw e;
        } catch (RuntimeException e) {
            if (e instanceof StoreException || transaction.entries() != before) {
                sessions.failed(e);
                throw e;
            }
            LOG.error("a message of FIX session {} could not be handled: {}", session.compId(), Faults.describe(e));
            session.answer(BusinessReject.of(message, 0, "INTERNAL_ERROR: the message had no effect"));
        } finally {
            transaction.retryable(false);
            session.replyTo(null);
        }
    }

    private void dispatch(FixSession session, String type, Message message, long readAt)
            throws FieldNotFound, IncorrectTagValue {
        if (type.equals("j")) {
            // Answering a reject with a reject would never end.
            return;
        }
        if (type.equals("AT")) {
            allocations.acknowledged(session, message);
        } else if (session.account().dropCopy() && ORDER_ENTRY.contains(type)) {
            session.answer(BusinessReject.of(message, 6, "NOT_ELIGIBLE: a drop copy enters no orders"));
        } else if (!session.isWithinRate(readAt)) {
            metrics.count(Metrics.Count.THROTTLED_FIX);
            String text = BusinessReject.RATE_LIMITED + ": this session may send "
                    + session.account().rateLimit() + " messages a second; this one had no effect";
            if (type.equals("E")) {
                lists.refuse(session, message, text);
            } else {
                session.answer(
                        ORDER_ENTRY.contains(type)
                                ? orders.throttled(session, type, message, text)
                                : BusinessReject.of(message, 0, text));
            }
        } else {
            switch (type) {
                case "D" -> orders.enter(session, message, readAt);
                case "E" -> lists.enter(session, message, readAt);
                case "F" -> orders.withdraw(session, message);
                case "G" -> orders.change(session, message, readAt);
                case "H" -> statuses.one(session, message);
                case "AF" -> statuses.many(session, message);
                case "J" -> allocations.split(session, message);
                case "BH" -> allocations.sendAgain(session, message);
                case "BE" -> passwordChange.request(session, message);
                case "x", "c", "g", "V" -> dataRequests.request(session, type, message);
                default -> throw new IllegalStateException("nothing answers " + type);
            }
        }
    }
}
