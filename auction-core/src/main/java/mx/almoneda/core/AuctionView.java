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

    private boolean seesClients() {
        return visibility.seesClients();
    }

    /** The shortfall on offer to the coordinator; absent for anyone but it, the issuer and auditors. */
    public Optional<TakeUpOffer> takeUpOffer() {
        return Optional.ofNullable(visibility.seesTakeUpOffer() ? auction.life().offer : null);
    }

    /** The vendors' prices in force, as they were entered; absent for anyone but the coordinator and auditors. */
    public Optional<Event.VendorPricesEntered> vendorPrices() {
        return Optional.ofNullable(sight() == Sight.ALL ? auction.life().vendorPrices : null);
    }

    /** What a bidder may still buy under the winners' option; absent if it holds none, or the option has closed. */
    public Optional<Long> optionLeft() {
        return Optional.ofNullable(
                actor.role() == Role.BIDDER && !auction.life().optionClosed
                        ? WinnersOption.left(auction, actor.participant())
                        : null);
    }

    /** The live and decided bids after a folio. */
    public Page<SeenBid> bids(long afterFolio, int limit) {
        return page(afterFolio, limit, false);
    }

    /** The same with the bids that were withdrawn, replaced or voided, for those who see a bid whole; coordinator and issuer see the voided ones. */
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
        boolean whole = sight == Sight.ALL;
        // A default is known only to those who see the bid whole.
        BidState state = whole || isAnnulled() ? auction.state(bid) : auction.firstState(bid);
        // Whoever may restore a voided bid sees as much of it as it did before.
        boolean traceable = whole || (state == BidState.VOIDED && visibility.runsIt());
        if (sight == Sight.NONE || (state.isRemoved() && !(withRemoved && traceable))) {
            return null;
        }
        Long awarded = null;
        BigDecimal awardedLevel = null;
        if (awards != null) {
            int position = isAnnulled() ? -1 : awards.positionOfFolio(bid.folio());
            awarded = position < 0 ? 0 : awards.awarded(position) - (whole ? awards.rescinded(bid.folio()) : 0);
            awardedLevel = position < 0 ? null : awards.level(position);
        }
        Book.Voiding voiding = traceable ? auction.book().voiding(bid.folio()) : null;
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
                whole && seesClients() ? bid.account() : null,
                whole && seesClients() ? bid.promoter() : null,
                whole ? bid.origin() : null,
                voiding == null ? null : voiding.reason(),
                awarded,
                awardedLevel,
                sight.showsLevels() ? auction.kind(bid) : null);
    }

    private boolean isAnnulled() {
        return awards != null && auction.state() == AuctionState.CANCELLED;
    }

    /** The refused bids that the actor sees whole, in order of entry. The first cursor is zero. */
    public Page<RefusedBid> refused(long cursor, int limit) {
        // The cursor counts only these: a place in the whole list would tell how often rivals were refused.
        List<RefusedBid> seen = sight() == Sight.ALL
                ? auction.book().refused()
                : auction.book().refused().stream()
                        .filter(bid -> visibility.of(bid.participant(), bid.origin()) == Sight.ALL)
                        .toList();
        return byPosition(seen.size(), cursor, limit, i -> seen(seen.get(i)).orElseThrow());
    }

    /** One of this auction's refused bids as the actor sees it, for a host that keeps them itself. Any thread may ask. */
    public Optional<RefusedBid> seen(RefusedBid bid) {
        return visibility.of(bid.participant(), bid.origin()) == Sight.ALL
                ? Optional.of(seesClients() ? bid : bid.withoutClients())
                : Optional.empty();
    }

    /** Totals by level, each side best first; absent where the actor may not see them. */
    public Optional<List<LevelTotal>> levels() {
        return visibility.seesTotalsByLevel() ? Optional.of(auction.depth().levels()) : Optional.empty();
    }

    /** The total of the non-competitive bids, which {@link #levels} leaves out; absent where it is, or the auction takes none. */
    public Optional<BigDecimal> nonCompetitive() {
        return visibility.seesTotalsByLevel() && auction.terms().deal().nonCompetitive() != null
                ? Optional.of(auction.depth().nonCompetitive())
                : Optional.empty();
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
        boolean nothing = allocation.size() == 0 || isAnnulled();
        boolean totals = visibility.seesSideTotals();
        AuctionState outcome = allocation.size() == 0 ? AuctionState.VOID : AuctionState.ALLOCATED;
        long rescinded = nothing ? 0 : awards.rescinded();
        return Optional.of(new Result(
                auction.id(),
                isAnnulled() ? AuctionState.CANCELLED : outcome,
                nothing ? 0 : allocation.allocated() - rescinded,
                nothing ? null : resultLevel(allocation.marginal()),
                nothing ? null : resultLevel(allocation.weighted()),
                totals ? auction.depth().summary(Side.BUY) : null,
                totals ? auction.depth().summary(Side.SELL) : null,
                !nothing && awards.figures().complete(),
                rescinded,
                nothing || auction.terms().deal().option() == null ? null : awards.optionAllocated(),
                corrections()));
    }

    /** The corrections to the whole result, and those to the awards that the actor sees whole. */
    public List<Correction> corrections() {
        return auction.corrections().stream()
                .filter(correction -> correction.folio() == 0 || sightOfAward(correction.folio()) == Sight.ALL)
                .toList();
    }

    /** What the corrections did to an award that the actor sees whole, even if it was annulled. */
    public List<AwardChange> changes(long folio) {
        return auction.changes(folio).stream()
                .filter(change -> sightOfAward(folio) == Sight.ALL)
                .map(change -> seesClients()
                        ? change
                        : new AwardChange(
                                change.correction(),
                                change.before().withoutClients(),
                                change.after().withoutClients(),
                                0))
                .toList();
    }

    /** The awards whose winners the actor may know: buys before sells, best first. The first cursor is zero. */
    public Page<Award> awards(long cursor, int limit) {
        if (awards == null || isAnnulled()) {
            return new Page<>(List.of(), null);
        }
        if (sight().showsBoth()) {
            return byPosition(awards.size(), cursor, limit, this::awardAt);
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
        int position = awards == null || isAnnulled() ? -1 : awards.positionOfFolio(folio);
        return position < 0 ? Optional.empty() : Optional.ofNullable(awardAt(position));
    }

    private @Nullable Award awardAt(int position) {
        Sight sight = sightOfAward(requireNonNull(awards).folio(position));
        if (sight == Sight.ALL) {
            return seesClients() ? awards.get(position) : awards.get(position).withoutClients();
        }
        return sight.showsBoth() ? awards.award(position, awards.history().untouched()) : null;
    }

    private Sight sightOfAward(long folio) {
        return auction.bid(folio)
                .map(bid -> visibility.of(bid.participant(), bid.origin()))
                .orElse(visibility.ofTakeUp());
    }

    /**
     * What all the buyers pay, or in a buy-back the issuer, in pesos and net of defaults; absent unless every figure is
     * known and the actor sees every award.
     */
    public Optional<BigDecimal> proceeds() {
        if (awards == null || isAnnulled() || !awards.figures().complete() || !sight().showsBoth()) {
            return Optional.empty();
        }
        return IntStream.range(0, awards.size())
                .mapToObj(position -> requireNonNull(awardAt(position)))
                .filter(award -> award.side() == auction.terms().side())
                .map(award -> requireNonNull(award.net()))
                .reduce(BigDecimal::add);
    }

    /** The operator's record of who was matched with whom; absent for anyone but the coordinator and auditors. */
    public Optional<List<Pair>> pairs() {
        return awards != null && !isAnnulled() && auction.rulebook().isTwoSided() && sight() == Sight.ALL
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
