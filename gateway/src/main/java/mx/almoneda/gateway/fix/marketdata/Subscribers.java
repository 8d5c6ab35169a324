package mx.almoneda.gateway.fix.marketdata;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Event;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Archive;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.FixSessions;
import mx.almoneda.gateway.fix.session.SessionConnection;
import org.jspecify.annotations.Nullable;

/** Tells sessions of auctions as they change: those that subscribe, and bidders who must know whether or not they do. */
public final class Subscribers {
    private final FixSessions sessions;
    private final Venue venue;
    private final Archive archive;
    private final Transaction transaction;
    private final Map<SessionConnection, Subscriptions> byConnection = new LinkedHashMap<>();

    /** The auctions whose books have changed since subscribers were last told. */
    private final Set<String> stirred = new HashSet<>();

    public Subscribers(FixSessions sessions, Venue venue, Archive archive, Transaction transaction) {
        this.sessions = sessions;
        this.venue = venue;
        this.archive = archive;
        this.transaction = transaction;
    }

    /** Those of the connection that a session has now. */
    Subscriptions of(FixSession session) {
        return byConnection.computeIfAbsent(requireNonNull(session.connection()), connection -> {
            Subscriptions fresh = new Subscriptions(venue, archive, transaction, session, connection);
            session.follow(fresh);
            return fresh;
        });
    }

    /** Subscribers hear of a change of state at once, and of changes to a book together, at the next tick. */
    public void tell(Event event) {
        if (event instanceof Event.NoticePublished published) {
            published.notice().auctions().forEach(terms -> announce(terms.id(), true));
        } else if (event instanceof Event.OfAuction of) {
            if (of instanceof Event.BidEntered) {
                stirred.add(of.auction());
                return;
            }
            tellBidders(venue.auction(of.auction()), of);
            if (Subscriptions.changesState(of)) {
                announce(of.auction(), true);
            } else {
                stirred.add(of.auction());
            }
        }
    }

    public void tick() {
        byConnection.values().removeIf(Subscriptions::hasEnded);
        stirred.forEach(id -> announce(id, false));
        stirred.clear();
    }

    private void announce(String id, boolean ofState) {
        venue.findAuction(id)
                .ifPresent(auction -> byConnection.values().stream()
                        .filter(own -> !own.hasEnded())
                        .forEach(own -> own.changed(auction, ofState)));
    }

    private void tellBidders(Auction auction, Event.OfAuction event) {
        if (event instanceof Event.Sealed sealed) {
            tellBidders(auction, "seal=" + sealed.seal());
        } else if (event instanceof Event.SettlementMoved moved
                && !auction.state().isOver()) {
            tellBidders(auction, "settles=" + moved.settles() + " " + moved.reason());
        } else if (event instanceof Event.Suspended
                || event instanceof Event.Resumed
                || event instanceof Event.Cancelled
                || (event instanceof Event.Corrected corrected
                        && corrected.correction().kind() == Correction.Kind.ANNULMENT)) {
            tellBidders(auction, auction.status().reason());
        }
    }

    /** Every session of each bidder, of its operator, and of whoever else entered a bid in its name but a desk. */
    private void tellBidders(Auction auction, @Nullable String news) {
        AuctionStatus status = auction.status();
        Stream<String> operators = auction.bidders().stream()
                .flatMap(id -> Stream.ofNullable(venue.registry().known(id).operator()));
        Stream<String> agents = sessions.participants().stream()
                .filter(id -> auction.bidsOf(id)
                        .anyMatch(bid -> !bid.origin().channel().isDesk()));
        Stream.concat(auction.bidders().stream(), Stream.concat(operators, agents))
                .distinct()
                .flatMap(participant -> sessions.of(participant).stream())
                .forEach(session -> tellStatus(session, status, news));
    }

    /** A bidder is owed this whether or not it subscribes. If it does, this is its subscription's update. */
    private void tellStatus(FixSession session, AuctionStatus status, @Nullable String news) {
        Subscriptions own = byConnection.get(session.connection());
        session.report(TradingStatus.of(status, own == null ? null : own.toldAnyway(status), true, news));
    }
}
