package mx.almoneda.gateway.fix.marketdata;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import mx.almoneda.core.Auction;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.BusinessReject;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.orders.OwnBids;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSession;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.IncorrectTagValue;
import quickfix.Message;

/** SecurityListRequest, SecurityDefinitionRequest, TradingSessionStatusRequest and MarketDataRequest. */
public final class DataRequests {
    private static final String SUBSCRIBE = "1";
    private static final String UNSUBSCRIBE = "2";
    private static final int MAX_NAMED = 20;
    private static final String UNKNOWN = "UNKNOWN_AUCTION: no auction has that id, symbol or ISIN";

    private final ReportRouter reports;
    private final OwnBids own;
    private final Subscribers subscribers;

    public DataRequests(ReportRouter reports, OwnBids own, Subscribers subscribers) {
        this.reports = reports;
        this.own = own;
        this.subscribers = subscribers;
    }

    private record Asked(
            FixSession session,
            Subscriptions subscriptions,
            Message message,
            Subscriptions.Key key,
            boolean subscribes) {
        String id() {
            return key.id();
        }

        void serve(Feed feed, List<String> auctions, Predicate<Auction> follows) {
            subscriptions.add(key, new Subscription(feed, auctions, subscribes ? follows : null, session.replyTo()));
        }

        /** Market data has a reject of its own for this, with its own reasons. */
        void refuse(int businessReason, char marketDataReason, String text) throws FieldNotFound {
            session.answer(
                    key.type().equals("V")
                            ? MarketData.reject(id(), marketDataReason, text)
                            : BusinessReject.of(message, businessReason, text).raw(Tag.BUSINESS_REJECT_REF_ID, id()));
        }
    }

    public void request(FixSession session, String type, Message message) throws FieldNotFound, IncorrectTagValue {
        int idTag =
                switch (type) {
                    case "V" -> Tag.MD_REQ_ID;
                    case "g" -> Tag.TRAD_SES_REQ_ID;
                    default -> Tag.SECURITY_REQ_ID;
                };
        if (OrderFields.isOverlong(message.getString(idTag))) {
            throw OrderFields.overlong(idTag);
        }
        String mode = OptionalFields.raw(message, Tag.SUBSCRIPTION_REQUEST_TYPE);
        Asked asked = new Asked(
                session,
                subscribers.of(session),
                message,
                new Subscriptions.Key(type, message.getString(idTag)),
                SUBSCRIBE.equals(mode));
        if (UNSUBSCRIBE.equals(mode)) {
            if (!asked.subscriptions().remove(asked.key())) {
                asked.refuse(1, '4', "NOT_FOUND: this connection has no subscription of that id");
            }
        } else if (asked.subscriptions().has(asked.key())) {
            asked.refuse(0, '1', "DUPLICATE_ID: a request of that id is still being served; give each its own");
        } else if (asked.subscriptions().isFull()) {
            asked.refuse(
                    0,
                    '2',
                    BusinessReject.RATE_LIMITED + ": a connection may have " + Subscriptions.MAX
                            + " subscriptions and unfinished requests");
        } else {
            switch (type) {
                case "x" -> list(asked);
                case "c" -> define(asked);
                case "g" -> status(asked);
                default -> marketData(asked);
            }
        }
    }

    private void list(Asked asked) throws FieldNotFound {
        Securities feed = new Securities(asked.id(), true, asked.session().spreadUnit(), reports::freshExecId);
        String by = asked.message().getString(Tag.SECURITY_LIST_REQUEST_TYPE);
        if (by.equals("4")) {
            serveAll(asked, feed, feed.emptyList(0));
        } else if (!by.equals("0") && !by.equals("3")) {
            asked.session().answer(feed.emptyList(1));
        } else if (!serveNamed(asked, feed)) {
            asked.session().answer(feed.emptyList(2));
        }
    }

    private void define(Asked asked) throws FieldNotFound {
        Securities feed = new Securities(asked.id(), false, asked.session().spreadUnit(), reports::freshExecId);
        String by = asked.message().getString(Tag.SECURITY_REQUEST_TYPE);
        if (by.equals("3")) {
            serveAll(asked, feed, feed.noDefinition(6, "NOT_FOUND: no auction is under way"));
        } else if (by.equals("2")) {
            asked.session()
                    .answer(feed.noDefinition(
                            5, "BAD_VALUE: SecurityRequestType(321) is 0 or 1 for one security, or 3 for all"));
        } else if (!serveNamed(asked, feed)) {
            asked.session().answer(feed.noDefinition(6, UNKNOWN));
        }
    }

    private void status(Asked asked) {
        Feed feed = (views, part) -> views.stream()
                .map(view -> TradingStatus.of(view.status(), asked.id(), part.update()))
                .iterator();
        String auction = OptionalFields.raw(asked.message(), Tag.TRADING_SESSION_ID);
        if (auction == null) {
            serveAll(asked, feed, TradingStatus.none(asked.id()));
        } else if (!serveNamed(asked, feed)) {
            asked.session().answer(TradingStatus.unknown(asked.id(), auction, UNKNOWN));
        }
    }

    private void serveAll(Asked asked, Feed feed, MessageBody ifNone) {
        List<String> live = live(auction -> true);
        if (live.isEmpty()) {
            asked.session().answer(ifNone);
        }
        asked.serve(feed, live, auction -> true);
    }

    /** An id names one auction. A symbol or an ISIN names those of its auctions that are under way, else the latest, and all to come. */
    private boolean serveNamed(Asked asked, Feed feed) {
        OrderFields names = OrderFields.flat(asked.message());
        Auction named = own.auction(asked.session(), names).orElse(null);
        if (named != null) {
            String id = named.id();
            String symbol = named.terms().instrument().symbol();
            Predicate<Auction> follows = names.auction != null
                    ? auction -> auction.id().equals(id)
                    : auction -> auction.terms().instrument().symbol().equals(symbol);
            List<String> live = live(follows);
            asked.serve(feed, live.isEmpty() ? List.of(id) : live, follows);
        }
        return named != null;
    }

    private List<String> live(Predicate<Auction> wanted) {
        return own.liveAuctions()
                .filter(wanted)
                .sorted(Comparator.comparing(
                                (Auction auction) -> auction.window().opens())
                        .thenComparing(Auction::id))
                .map(Auction::id)
                .toList();
    }

    private void marketData(Asked asked) throws FieldNotFound {
        MarketData feed = new MarketData(asked.message(), asked.session().spreadUnit());
        MessageBody objection = feed.objection();
        boolean byId = asked.message().hasGroup(Tag.NO_TRADING_SESSIONS);
        List<Group> named = asked.message().getGroups(byId ? Tag.NO_TRADING_SESSIONS : Tag.NO_RELATED_SYM);
        if (objection != null) {
            asked.session().answer(objection);
            return;
        }
        if (named.size() > MAX_NAMED) {
            asked.refuse(0, '2', "BAD_VALUE: a request names at most " + MAX_NAMED + " auctions");
            return;
        }
        List<String> found = named.stream()
                .flatMap(group -> own.auction(asked.session(), OrderFields.flat(group)).stream())
                .map(Auction::id)
                .toList();
        if (found.isEmpty() || found.size() < named.size()) {
            asked.refuse(0, byId ? '9' : '0', UNKNOWN);
        } else {
            asked.serve(feed, found.stream().distinct().toList(), auction -> found.contains(auction.id()));
        }
    }
}
