package mx.almoneda.gateway.fix;

import java.util.Set;
import mx.almoneda.fix.Spoken;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Faults;
import mx.almoneda.gateway.engine.Tenure;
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
final class Requests {
    static final String RATE_LIMITED = "RATE_LIMITED";

    static final String BEHIND = RATE_LIMITED + ": read the answers to earlier requests first";
    private static final Logger LOG = LoggerFactory.getLogger(Requests.class);
    private static final Set<String> ORDER_ENTRY = Set.of("D", "F", "G");
    private static final Set<String> TAKEN = Spoken.inboundTypes();

    private final FixSessions sessions;
    private final Tenure tenure;
    private final OrderEntry orders;
    private final OrderStatus statuses;
    private final ClientAllocations allocations;
    private final PasswordChange passwordChange;
    private final Discovery discovery;
    private long readAt;

    Requests(FixSessions sessions, Reports reports, PasswordChecks passwords) {
        this.sessions = sessions;
        this.tenure = sessions.tenure();
        OwnBids own = new OwnBids(tenure);
        orders = new OrderEntry(tenure, reports, own);
        statuses = new OrderStatus(tenure, reports, own);
        allocations = new ClientAllocations(tenure, reports, own);
        passwordChange = new PasswordChange(tenure, passwords);
        discovery = new Discovery(reports, own);
    }

    static boolean takes(String type) {
        return TAKEN.contains(type);
    }

    /** When the bytes now being handled were read, by {@link System#nanoTime}. */
    void readAt(long nanos) {
        readAt = nanos;
    }

    void handle(FixSession session, Message message) throws FieldNotFound, IncorrectTagValue, UnsupportedMessageType {
        if (message instanceof Unread unread) {
            if (unread.isMalformed()) {
                throw new FieldException(
                        SessionRejectReason.INCORRECT_DATA_FORMAT_FOR_VALUE,
                        "A group's count or a data field's length is wrong",
                        0);
            }
            throw new UnsupportedMessageType();
        }
        long before = -1;
        try {
            tenure.begin(session.compId());
            before = tenure.entries();
            dispatch(session, message.getHeader().getString(Tag.MSG_TYPE), message);
        } catch (RuntimeException e) {
            if (e instanceof StoreException || tenure.entries() != before) {
                sessions.failed(e);
                throw e;
            }
            LOG.error("a message of FIX session {} could not be handled: {}", session.compId(), Faults.describe(e));
            session.answer(reject(message, 0, "INTERNAL_ERROR: the message had no effect"));
        }
    }

    private void dispatch(FixSession session, String type, Message message) throws FieldNotFound, IncorrectTagValue {
        if (type.equals("j")) {
            // Answering a reject with a reject would never end.
            return;
        }
        if (session.account().dropCopy() && ORDER_ENTRY.contains(type)) {
            session.answer(reject(message, 6, "NOT_ELIGIBLE: a drop copy enters no orders"));
        } else if (!session.isWithinRate(readAt)) {
            sessions.metrics().count(Metrics.Count.THROTTLED_FIX);
            String text = RATE_LIMITED + ": this session may send "
                    + session.account().rateLimit() + " messages a second; this one had no effect";
            session.answer(
                    ORDER_ENTRY.contains(type)
                            ? orders.throttled(session, type, message, text)
                            : reject(message, 0, text));
        } else {
            switch (type) {
                case "D" -> orders.enter(session, message, readAt);
                case "F" -> orders.withdraw(session, message);
                case "G" -> orders.change(session, message, readAt);
                case "H" -> statuses.one(session, message);
                case "AF" -> statuses.many(session, message);
                case "J" -> allocations.split(session, message);
                case "BH" -> allocations.sendAgain(session, message);
                case "BE" -> passwordChange.request(session, message);
                case "x", "c", "g", "V" -> discovery.request(session, type, message);
                default -> throw new IllegalStateException("nothing answers " + type);
            }
        }
    }

    /** A BusinessMessageReject. */
    static Body reject(Message message, int reason, String text) throws FieldNotFound {
        return new Body("j")
                .raw(Tag.REF_SEQ_NUM, message.getHeader().getString(Tag.MSG_SEQ_NUM))
                .raw(Tag.REF_MSG_TYPE, message.getHeader().getString(Tag.MSG_TYPE))
                .add(Tag.BUSINESS_REJECT_REASON, reason)
                .add(Tag.TEXT, text);
    }
}
