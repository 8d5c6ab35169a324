package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An auction as one actor may see it at one moment. Every outlet reads bids and awards through this. */
public final class AuctionView {
    private final Auction auction;
    private final Actor actor;
    private final Visibility visibility;
    private final @Nullable Awards awards;

    AuctionView(Auction auction, Actor actor, Visibility visibility, @Nullable Awards awards) {
        this.auction = auction;
        this.actor = actor;
        this.visibility = visibility;
        this.awards = awards;
    }

    public AuctionStatus status() {
        return auction.status();
    }

    /** How much the actor sees of bids that are not its own. */
    public Sight sight() {
        return visibility.ofOthers();
    }

    /** The live and decided bids after a folio. */
    public Page<SeenBid> bids(long afterFolio, int limit) {
        return page(afterFolio, limit, false);
    }

    /** The same with the bids that were withdrawn, replaced or voided, for those who see a bid whole. */
    public Page<SeenBid> register(long afterFolio, int limit) {
        return page(afterFolio, limit, true);
    }

    public Optional<SeenBid> bid(long folio) {
        return auction.bid(folio).flatMap(bid -> Optional.ofNullable(see(bid, true)));
    }

    private Page<SeenBid> page(long afterFolio, int limit, boolean withRemoved) {
        // Someone who sees only its own bids never pays for the size of the book.
        Book book = auction.book();
        List<Bid> first = sight() == Sight.NONE ? book.of(actor.participant()).bids : book.bids();
        List<Bid> second = sight() == Sight.NONE ? book.enteredForOthersBy(actor.participant()) : List.of();
        int i = Book.firstAfter(first, afterFolio);
        int j = Book.firstAfter(second, afterFolio);
        List<SeenBid> items = new ArrayList<>();
        while (i < first.size() || j < second.size()) {
            boolean fromFirst = j == second.size()
                    || (i < first.size() && first.get(i).folio() < second.get(j).folio());
            SeenBid seen = see(fromFirst ? first.get(i++) : second.get(j++), withRemoved);
            if (seen != null) {
                if (items.size() == limit) {
                    return new Page<>(items, items.get(limit - 1).folio());
                }
                items.add(seen);
            }
        }
        return new Page<>(items, null);
    }

    private @Nullable SeenBid see(Bid bid, boolean withRemoved) {
        Sight sight = visibility.of(bid.participant(), bid.origin());
        BidState state = auction.state(bid);
        boolean whole = sight == Sight.ALL;
        if (sight == Sight.NONE || (state.isRemoved() && !(withRemoved && whole))) {
            return null;
        }
        Long awarded = null;
        BigDecimal awardedLevel = null;
        if (awards != null) {
            int position = awards.positionOfFolio(bid.folio());
            awarded = position < 0 ? 0 : awards.allocation().amount(position);
            awardedLevel = position < 0 ? null : resultLevel(awards.allocation().level(position));
        }
        return new SeenBid(
                bid.folio(),
                state,
                bid.side(),
                bid.amount() == 0 ? null : bid.amount(),
                bid.percent(),
                auction.demand(bid),
                sight.showsNames() ? bid.participant() : null,
                sight.showsLevels() ? bid.level(auction.terms()) : null,
                sight.showsBoth() ? bid.ref() : null,
                sight.showsNames() ? bid.entered() : null,
                whole ? bid.capacity() : null,
                whole ? bid.account() : null,
                whole ? bid.promoter() : null,
                whole ? bid.origin() : null,
                whole ? auction.book().voidReason(bid.folio()) : null,
                awarded,
                awardedLevel);
    }

    /** The refused bids that the actor sees whole, in order of entry. The first cursor is zero. */
    public Page<RefusedBid> refused(long cursor, int limit) {
        // The cursor counts only these: a place in the whole list would tell how often rivals were refused.
        List<RefusedBid> seen = sight() == Sight.ALL
                ? auction.book().refused()
                : auction.book().refused().stream()
                        .filter(bid -> visibility.of(bid.participant(), bid.origin()) == Sight.ALL)
                        .toList();
        return byPosition(seen.size(), cursor, limit, seen::get);
    }

    /** Totals by level, each side best first; absent where the actor may not see them. */
    public Optional<List<LevelTotal>> levels() {
        return visibility.seesTotalsByLevel() ? Optional.of(auction.depth().levels()) : Optional.empty();
    }

    /** Totals by the notice's ranges; absent where there are none or the actor may not see them. */
    public Optional<List<RangeTotal>> ranges() {
        return visibility.seesTotalsByRange()
                ? Optional.of(auction.depth().byRanges(auction.terms().ranges()))
                : Optional.empty();
    }

    /** Absent until the auction is decided. */
    public Optional<Result> result() {
        if (awards == null) {
            return Optional.empty();
        }
        Allocation allocation = awards.allocation();
        boolean nothing = allocation.size() == 0;
        boolean totals = visibility.seesSideTotals();
        return Optional.of(new Result(
                auction.id(),
                nothing ? AuctionState.VOID : AuctionState.ALLOCATED,
                allocation.allocated(),
                nothing ? null : resultLevel(allocation.marginal()),
                nothing ? null : resultLevel(allocation.weighted()),
                totals ? auction.depth().summary(Side.BUY) : null,
                totals ? auction.depth().summary(Side.SELL) : null,
                awards.figures().complete()));
    }

    /** The awards whose winners the actor may know: buys before sells, best first. The first cursor is zero. */
    public Page<Award> awards(long cursor, int limit) {
        if (awards == null) {
            return new Page<>(List.of(), null);
        }
        if (sight().showsBoth()) {
            return byPosition(awards.allocation().size(), cursor, limit, this::awardAt);
        }
        // The cursor counts the actor's own awards: a place in the whole list would tell how rivals bid.
        Book book = auction.book();
        int[] own = LongStream.concat(
                        Stream.concat(
                                        book.of(actor.participant()).bids.stream(),
                                        book.enteredForOthersBy(actor.participant()).stream())
                                .filter(bid -> visibility.of(bid.participant(), bid.origin()) == Sight.ALL)
                                .mapToLong(Bid::folio),
                        LongStream.of(
                                visibility.ofTakeUp() == Sight.ALL
                                        ? awards.allocation().takeUpFolio()
                                        : 0))
                .mapToInt(awards::positionOfFolio)
                .filter(position -> position >= 0)
                .sorted()
                .toArray();
        return byPosition(own.length, cursor, limit, i -> awardAt(own[i]));
    }

    public Optional<Award> award(long folio) {
        int position = awards == null ? -1 : awards.positionOfFolio(folio);
        return position < 0 ? Optional.empty() : Optional.ofNullable(awardAt(position));
    }

    private @Nullable Award awardAt(int position) {
        Award award = requireNonNull(awards).get(position);
        Sight sight = auction.bid(award.folio())
                .map(bid -> visibility.of(bid.participant(), bid.origin()))
                .orElse(visibility.ofTakeUp());
        if (sight == Sight.ALL) {
            return award;
        }
        return sight.showsBoth() ? award.withoutClients() : null;
    }

    /** What all the buyers pay, in pesos; absent unless every figure is known and the actor sees every award. */
    public Optional<BigDecimal> proceeds() {
        if (awards == null || !awards.figures().complete() || !sight().showsBoth()) {
            return Optional.empty();
        }
        return IntStream.range(0, awards.allocation().size())
                .mapToObj(awards::get)
                .filter(award -> award.side() == Side.BUY)
                .map(award -> requireNonNull(award.net()))
                .reduce(BigDecimal::add);
    }

    /** The operator's record of who was matched with whom; absent for anyone but the coordinator and auditors. */
    public Optional<List<Pair>> pairs() {
        return awards != null && auction.rulebook().isTwoSided() && sight() == Sight.ALL
                ? Optional.of(Pair.of(awards))
                : Optional.empty();
    }

    private BigDecimal resultLevel(long units) {
        return Decimals.level(units, auction.terms().resultDecimals());
    }

    private static <T> Page<T> byPosition(int size, long cursor, int limit, IntFunction<@Nullable T> visible) {
        List<T> items = new ArrayList<>();
        for (long i = Math.max(0, cursor); i < size; i++) {
            T item = visible.apply((int) i);
            if (item != null) {
                if (items.size() == limit) {
                    return new Page<>(items, i);
                }
                items.add(item);
            }
        }
        return new Page<>(items, null);
    }
}
