package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An auction's bids in folio order, with running totals so that no entry check has to read them. */
final class Book {
    /** Refusals past this many stay in the journal, but are not held for the register. */
    static final int MAX_REFUSED = 100_000;

    /** One participant's part in the book. */
    static final class ParticipantBids {
        final List<Bid> bids = new ArrayList<>();
        final Tally tally = new Tally();
    }

    /** Why and when a bid was voided, and the state to which it would be restored. */
    record Voiding(String reason, boolean afterClose, BidState before) {}

    /** The live bids of one side at one level. */
    static final class PriceLevel {
        final AmountSum demand = new AmountSum();
        int live;
    }

    private static final ParticipantBids NO_BIDS = new ParticipantBids();

    private final ToLongFunction<Bid> demand;
    private final List<Bid> bids = new ArrayList<>();
    private final Map<String, ParticipantBids> byParticipant = new HashMap<>();

    /** Bids that a participant keyed in for another: an operator's for its funds, and the desk's. */
    private final Map<String, List<Bid>> byAgent = new HashMap<>();

    private final Map<Long, PriceLevel> buys = new HashMap<>();
    private final Map<Long, PriceLevel> sells = new HashMap<>();
    private final PriceLevel nonCompetitive = new PriceLevel();
    private final Map<Long, Long> replacements = new HashMap<>();
    private final Map<Long, Voiding> voided = new HashMap<>();
    private final List<RefusedBid> refused = new ArrayList<>();
    private BidState[] states = new BidState[16];
    private int live;
    private int version;

    Book(ToLongFunction<Bid> demandAtOffer) {
        demand = demandAtOffer;
    }

    void add(Bid bid) {
        count(hold(bid, bid.pending() ? BidState.PENDING : BidState.LIVE), bid, 1);
    }

    /** Holds an exercise of the option, which is never live. */
    void addFilled(Bid bid) {
        hold(bid, BidState.FILLED);
    }

    private ParticipantBids hold(Bid bid, BidState state) {
        if (bids.size() == states.length) {
            states = Arrays.copyOf(states, states.length * 2);
        }
        states[bids.size()] = state;
        bids.add(bid);
        ParticipantBids own = byParticipant.computeIfAbsent(bid.participant(), participant -> new ParticipantBids());
        own.bids.add(bid);
        if (!bid.origin().house().equals(bid.participant())) {
            byAgent.computeIfAbsent(bid.origin().house(), house -> new ArrayList<>())
                    .add(bid);
        }
        return own;
    }

    void remove(long folio, BidState why) {
        int index = indexOf(folio);
        states[index] = why;
        count(of(bids.get(index).participant()), bids.get(index), -1);
    }

    void voidBid(long folio, String reason, boolean afterClose) {
        voided.put(folio, new Voiding(reason, afterClose, states[indexOf(folio)]));
        remove(folio, BidState.VOIDED);
    }

    void replace(long folio, long by) {
        remove(folio, BidState.REPLACED);
        replacements.put(folio, by);
    }

    /** Zero for a bid that was not changed. */
    long replacementOf(long folio) {
        return replacements.getOrDefault(folio, 0L);
    }

    void restore(long folio) {
        int index = indexOf(folio);
        states[index] = requireNonNull(voided.remove(folio)).before();
        count(of(bids.get(index).participant()), bids.get(index), 1);
    }

    void makeFirm(long folio) {
        states[indexOf(folio)] = BidState.LIVE;
    }

    void refuse(RefusedBid bid) {
        if (refused.size() < MAX_REFUSED) {
            refused.add(bid);
        }
    }

    private void count(ParticipantBids own, Bid bid, int sign) {
        version++;
        live += sign;
        long asks = demand.applyAsLong(bid);
        own.tally.count(bid, asks, sign);
        PriceLevel atLevel = bid.competitive()
                ? levels(bid.side()).computeIfAbsent(bid.levelUnits(), level -> new PriceLevel())
                : nonCompetitive;
        atLevel.demand.add(sign * asks);
        atLevel.live += sign;
        if (atLevel.live == 0) {
            levels(bid.side()).remove(bid.levelUnits());
        }
    }

    PriceLevel nonCompetitive() {
        return nonCompetitive;
    }

    /** Running totals by level, so that showing a book costs its levels and not its bids. */
    Map<Long, PriceLevel> levels(Side side) {
        return side == Side.BUY ? buys : sells;
    }

    /** Every bid ever accepted. */
    List<Bid> bids() {
        return bids;
    }

    /** The bids that take part in the allocation. */
    List<Bid> liveBids() {
        if (live == bids.size()) {
            return bids;
        }
        return IntStream.range(0, bids.size())
                .filter(i -> state(i).isLive())
                .mapToObj(bids::get)
                .toList();
    }

    int live() {
        return live;
    }

    /** Rises whenever the live bids change. */
    int version() {
        return version;
    }

    BidState state(int index) {
        return states[index];
    }

    ParticipantBids of(String participant) {
        return byParticipant.getOrDefault(participant, NO_BIDS);
    }

    Set<String> participants() {
        return byParticipant.keySet();
    }

    List<Bid> enteredForOthersBy(String house) {
        return byAgent.getOrDefault(house, List.of());
    }

    @Nullable
    Voiding voiding(long folio) {
        return voided.get(folio);
    }

    List<RefusedBid> refused() {
        return refused;
    }

    /** The position of a folio, or -1. */
    int indexOf(long folio) {
        // Folios rise by one at least, so in an auction that ran alone the first guess is right.
        long guess = bids.isEmpty() ? -1 : folio - bids.get(0).folio();
        if (guess >= 0 && guess < bids.size() && bids.get((int) guess).folio() == folio) {
            return (int) guess;
        }
        int index = firstAfter(bids, folio - 1);
        return index < bids.size() && bids.get(index).folio() == folio ? index : -1;
    }

    /** The position of the first bid whose folio is greater. */
    static int firstAfter(List<Bid> inFolioOrder, long folio) {
        int low = 0;
        int high = inFolioOrder.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (inFolioOrder.get(middle).folio() <= folio) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
