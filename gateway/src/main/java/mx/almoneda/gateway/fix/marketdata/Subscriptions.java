package mx.almoneda.gateway.fix.marketdata;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Event;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Archive;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.SessionConnection;
import mx.almoneda.gateway.fix.session.Updates;
import org.jspecify.annotations.Nullable;

/** The discovery requests that one connection is being served. They end with it. */
public final class Subscriptions implements Updates {
    public static final int MAX = 64;

    /** A discovery message, or a look at a book, costs about as much as so many reports. */
    private static final int EFFORT = 16;

    /** A request's type and its id. */
    record Key(String type, String id) {}

    private final Venue venue;
    private final Archive archive;
    private final Transaction transaction;
    private final FixSession session;
    private final SessionConnection connection;
    private final Map<Key, Subscription> all = new LinkedHashMap<>();
    private final Set<Key> withNews = new LinkedHashSet<>();

    Subscriptions(
            Venue venue, Archive archive, Transaction transaction, FixSession session, SessionConnection connection) {
        this.venue = venue;
        this.archive = archive;
        this.transaction = transaction;
        this.session = session;
        this.connection = connection;
    }

    static boolean changesState(Event.OfAuction event) {
        return event instanceof Event.Opened
                || event instanceof Event.Closed
                || event instanceof Event.Suspended
                || event instanceof Event.Resumed
                || event instanceof Event.Cancelled
                || event instanceof Event.Decided
                || event instanceof Event.SettlementMoved
                || event instanceof Event.OptionMoved
                || (event instanceof Event.Corrected corrected
                        && corrected.correction().kind() == Correction.Kind.ANNULMENT);
    }

    boolean isFull() {
        return all.size() >= MAX;
    }

    boolean has(Key key) {
        return all.containsKey(key);
    }

    void add(Key key, Subscription subscription) {
        all.put(key, subscription);
        step(key, true);
    }

    /** Says whether there was such a request. */
    boolean remove(Key key) {
        withNews.remove(key);
        return all.remove(key) != null;
    }

    void changed(Auction auction, boolean ofState) {
        if (all.isEmpty()) {
            return;
        }
        new LinkedHashMap<>(all).forEach((key, subscription) -> {
            if ((ofState || subscription.followsBook()) && subscription.follows(auction)) {
                subscription.changed(auction.id());
                step(key, !subscription.followsBook());
            }
        });
    }

    /** Notes that a state is being reported to this session in any case, and gives the id of the subscription that this serves. */
    @Nullable
    String toldAnyway(AuctionStatus status) {
        Auction auction = venue.auction(status.terms().id());
        for (Map.Entry<Key, Subscription> entry : all.entrySet()) {
            if (entry.getKey().type().equals("g") && entry.getValue().follows(auction)) {
                entry.getValue().told(status);
                return entry.getKey().id();
            }
        }
        return null;
    }

    boolean hasEnded() {
        return !connection.equals(session.connection());
    }

    @Override
    public boolean hasNews() {
        return !withNews.isEmpty();
    }

    /** Serves the requests in turn, for about the effort of so many reports. */
    @Override
    public void send(int reports) {
        for (int effort = 0; effort < reports && hasNews() && session.isUpToDate(); effort += EFFORT) {
            step(withNews.iterator().next(), true);
        }
    }

    /** Sends a request's next message, if that is asked for and there is room, and puts it at the back of the line. */
    private void step(Key key, boolean now) {
        Subscription subscription = requireNonNull(all.get(key));
        if (now && session.isUpToDate() && subscription.hasNews()) {
            subscription.next(this::view).ifPresent(body -> connection.send(body, false));
        }
        withNews.remove(key);
        if (subscription.hasNews()) {
            withNews.add(key);
            transaction.workSoon();
        } else if (!subscription.lasts()) {
            all.remove(key);
        }
    }

    private AuctionView view(String auction) {
        archive.auction(auction);
        return venue.view(session.actor(), auction);
    }
}
