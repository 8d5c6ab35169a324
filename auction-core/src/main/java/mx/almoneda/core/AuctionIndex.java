package mx.almoneda.core;

import java.time.Instant;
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
    private final References references = new References();
    private final Set<Auction> live = new LinkedHashSet<>();
    private final Set<Auction> timed = new LinkedHashSet<>();
    private long bidsHeld;

    void add(Offering offering) {
        offerings.put(offering.notice().id(), offering);
        references.add(offering);
        for (Auction auction : offering.auctions()) {
            Instrument instrument = auction.terms().instrument();
            auctions.put(auction.id(), auction);
            bySymbol.computeIfAbsent(instrument.symbol(), symbol -> new ArrayList<>())
                    .add(auction);
            if (instrument.isin() != null) {
                byIsin.computeIfAbsent(instrument.isin(), isin -> new ArrayList<>())
                        .add(auction);
            }

            retime(auction);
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
        }
        references.remove(offering);
    }

    private static void unlist(Map<String, List<Auction>> index, @Nullable String key, Auction auction) {
        index.computeIfPresent(key, (same, list) -> list.remove(auction) && list.isEmpty() ? null : list);
    }

    void entered(Bid bid) {
        references.add(bid);
        bidsHeld++;
    }

    void exercised(Bid bid) {
        references.add(bid);
    }

    void retime(Auction auction) {
        if (auction.state().isOver() && auction.nextDue().equals(Instant.MAX)) {
            timed.remove(auction);
        } else {
            timed.add(auction);
        }
    }

    /** The auctions that the clock may still change: the live ones, and those whose option has not closed. */
    Set<Auction> timed() {
        return timed;
    }

    void ended(Auction auction) {
        live.remove(auction);
        bidsHeld -= auction.bids().size();
    }

    void sweep() {
        references.sweep();
    }

    @Nullable
    Bid bid(String scope, String ref) {
        Bid bid = references.find(scope, ref);
        return bid != null && auctions.containsKey(bid.auction()) ? bid : null;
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

    /** The auctions that a bid's id, ISIN or symbol could name. */
    List<Auction> candidates(BidRequest request) {
        if (request.auction != null) {
            Auction named = auctions.get(request.auction);
            return named != null && fits(request, named) ? List.of(named) : List.of();
        }
        return request.isin != null
                ? byIsin.getOrDefault(request.isin, List.of())
                : bySymbol.getOrDefault(request.symbol, List.of());
    }

    /** Whether nothing in the request names another auction. Beside an ISIN the symbol is the sender's own. */
    static boolean fits(BidRequest request, Auction auction) {
        Instrument instrument = auction.terms().instrument();
        return (request.auction == null || request.auction.equals(auction.id()))
                && (request.isin != null
                        ? request.isin.equals(instrument.isin())
                        : request.symbol == null || request.symbol.equals(instrument.symbol()));
    }
}
