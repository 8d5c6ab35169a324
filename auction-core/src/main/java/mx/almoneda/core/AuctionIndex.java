package mx.almoneda.core;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The notices in memory, indexed by auction, by instrument and by the references of their bids. */
final class AuctionIndex {
    private final Map<String, Offering> offerings = new LinkedHashMap<>();
    private final Map<String, Auction> auctions = new HashMap<>();
    private final Map<String, List<Auction>> bySymbol = new HashMap<>();
    private final Map<String, List<Auction>> byIsin = new HashMap<>();
    private final Map<String, Map<String, Bid>> byReference = new HashMap<>();
    private final Set<Auction> live = new LinkedHashSet<>();
    private long bidsHeld;

    void add(Offering offering) {
        offerings.put(offering.notice().id(), offering);
        for (Auction auction : offering.auctions()) {
            Instrument instrument = auction.terms().instrument();
            auctions.put(auction.id(), auction);
            bySymbol.computeIfAbsent(instrument.symbol(), symbol -> new ArrayList<>())
                    .add(auction);
            if (instrument.isin() != null) {
                byIsin.computeIfAbsent(instrument.isin(), isin -> new ArrayList<>())
                        .add(auction);
            }
            for (Bid bid : auction.bids()) {
                referencesLike(bid).merge(bid.ref(), bid, (one, other) -> one.folio() > other.folio() ? one : other);
            }
            if (!auction.state().isOver()) {
                live.add(auction);
                bidsHeld += auction.bids().size();
            }
        }
    }

    void remove(Offering offering) {
        offerings.remove(offering.notice().id());
        for (Auction auction : offering.auctions()) {
            Instrument instrument = auction.terms().instrument();
            auctions.remove(auction.id());
            unlist(bySymbol, instrument.symbol(), auction);
            unlist(byIsin, instrument.isin(), auction);
            for (Bid bid : auction.bids()) {
                referencesLike(bid)
                        .computeIfPresent(bid.ref(), (ref, held) -> held.folio() == bid.folio() ? null : held);
            }
        }
        byReference.values().removeIf(Map::isEmpty);
    }

    private static void unlist(Map<String, List<Auction>> index, @Nullable String key, Auction auction) {
        index.computeIfPresent(key, (same, list) -> list.remove(auction) && list.isEmpty() ? null : list);
    }

    void entered(Bid bid) {
        referencesLike(bid).put(bid.ref(), bid);
        bidsHeld++;
    }

    void ended(Auction auction) {
        live.remove(auction);
        bidsHeld -= auction.bids().size();
    }

    private Map<String, Bid> referencesLike(Bid bid) {
        return byReference.computeIfAbsent(bid.origin().scope(bid.participant()), scope -> new HashMap<>());
    }

    @Nullable
    Bid bid(String scope, String ref) {
        Map<String, Bid> references = byReference.get(scope);
        return references == null ? null : references.get(ref);
    }

    @Nullable
    Offering offering(String notice) {
        return offerings.get(notice);
    }

    Collection<Offering> offerings() {
        return offerings.values();
    }

    @Nullable
    Auction auction(String id) {
        return auctions.get(id);
    }

    /** The auctions that are neither decided nor cancelled. */
    Set<Auction> live() {
        return live;
    }

    long bidsHeld() {
        return bidsHeld;
    }

    /** The auction that a bid names: by id, or the one of its instrument that is open, else the next or the latest. */
    @Nullable
    Auction named(BidRequest request) {
        Auction found = null;
        if (request.auction != null) {
            found = auctions.get(request.auction);
        } else {
            for (Auction candidate : request.isin != null
                    ? byIsin.getOrDefault(request.isin, List.of())
                    : bySymbol.getOrDefault(request.symbol, List.of())) {
                found = found == null || comesBefore(candidate, found) ? candidate : found;
            }
        }
        return found != null && fits(request, found) ? found : null;
    }

    /** Whether nothing in the request names another auction. Beside an ISIN the symbol is the sender's own. */
    static boolean fits(BidRequest request, Auction auction) {
        Instrument instrument = auction.terms().instrument();
        return (request.auction == null || request.auction.equals(auction.id()))
                && (request.isin != null
                        ? request.isin.equals(instrument.isin())
                        : request.symbol == null || request.symbol.equals(instrument.symbol()));
    }

    private static boolean comesBefore(Auction one, Auction other) {
        if (rank(one) != rank(other)) {
            return rank(one) < rank(other);
        }
        int byOpening = one.window().opens().compareTo(other.window().opens());
        int order = byOpening != 0 ? byOpening : one.id().compareTo(other.id());
        return (one.wasClosed() || one.state().isOver()) ? order > 0 : order < 0;
    }

    private static int rank(Auction auction) {
        return switch (auction.state()) {
            case OPEN -> 0;
            case SUSPENDED -> 1;
            case ANNOUNCED -> 2;
            case CLOSED, ALLOCATED, VOID, CANCELLED -> 3;
        };
    }
}
