package mx.almoneda.gateway.fix.marketdata;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.gateway.fix.codec.MessageBody;
import org.jspecify.annotations.Nullable;

/**
 * One discovery request being served: its snapshot, and then its updates if it asked for any. An auction is looked at
 * when its turn comes, so changes that a slow connection has no room for merge and never pile up.
 */
final class Subscription {
    private final Feed feed;
    private final @Nullable Predicate<Auction> follows;
    private final @Nullable String replyTo;
    private final Deque<String> snapshot;
    private final int total;
    private final Set<String> changed = new LinkedHashSet<>();
    private final Map<String, Object> told = new HashMap<>();
    private Iterator<MessageBody> writing = Collections.emptyIterator();

    /** One that follows nothing ends with its snapshot. */
    Subscription(Feed feed, List<String> auctions, @Nullable Predicate<Auction> follows, @Nullable String replyTo) {
        this.feed = feed;
        this.follows = follows;
        this.replyTo = replyTo;
        snapshot = new ArrayDeque<>(auctions);
        total = auctions.size();
    }

    boolean lasts() {
        return follows != null;
    }

    boolean follows(Auction auction) {
        return follows != null && follows.test(auction);
    }

    boolean followsBook() {
        return feed.followsBook();
    }

    void changed(String auction) {
        changed.add(auction);
    }

    void told(AuctionStatus status) {
        told.put(status.terms().id(), status);
    }

    boolean hasNews() {
        return writing.hasNext() || !snapshot.isEmpty() || !changed.isEmpty();
    }

    /** One short step, which may find nothing to say. */
    Optional<MessageBody> next(Function<String, AuctionView> views) {
        if (!writing.hasNext()) {
            boolean update = snapshot.isEmpty();
            List<AuctionView> news = new ArrayList<>();
            Iterator<String> due = (update ? changed : snapshot).iterator();
            for (int i = 0; i < feed.batch() && due.hasNext(); i++) {
                AuctionView view = views.apply(due.next());
                due.remove();
                if (isNews(view) || !update) {
                    news.add(view);
                }
            }
            if (!news.isEmpty()) {
                writing = feed.write(news, new Feed.Part(update ? news.size() : total, snapshot.isEmpty(), update));
            }
        }
        return writing.hasNext() ? Optional.of(writing.next().addressedTo(replyTo)) : Optional.empty();
    }

    private boolean isNews(AuctionView view) {
        String id = view.status().terms().id();
        Object seen = feed.seen(view);
        // Nothing follows the last state, so a subscription to all auctions need not remember those that are over.
        return !seen.equals(
                view.status().state().isOver() && !feed.followsBook() ? told.remove(id) : told.put(id, seen));
    }
}
