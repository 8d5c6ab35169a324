package mx.almoneda.gateway.documents;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Award;
import mx.almoneda.core.AwardChange;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Code;
import mx.almoneda.core.Page;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Result;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.errors.Futures;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.RefusedBids;
import org.jspecify.annotations.Nullable;

/**
 * One auction as one actor may see it, read in slices so short that no bid waits for them. Every method blocks, so it
 * is for neither the sequencer nor an event loop.
 */
public final class Reading {
    private static final int SLICE = 2000;

    /** A bid with what it won, or a take-up, which is an award with no bid. */
    public record Line(
            @Nullable SeenBid bid,
            @Nullable Award award,
            @Nullable Participant participant) {
        /** Whether the reader sees all of it: because it is its own, or because it runs or audits the auction. */
        public boolean isWhole() {
            return bid == null || bid.origin() != null;
        }
    }

    /** A slice of a list, from a cursor. */
    private interface Slicing<T> {
        Page<T> from(Venue venue, AuctionView view, long cursor);
    }

    private final Engine engine;
    private final Actor actor;
    private final String auction;

    public Reading(Engine engine, Actor actor, String auction) {
        this.engine = engine;
        this.actor = actor;
        this.auction = auction;
    }

    public <T> T look(BiFunction<Venue, AuctionView, T> question) {
        return ask(primary -> question.apply(primary.venue(), primary.venue().view(actor, auction)));
    }

    /** The journal's head when the auction was decided, if it has been. */
    Optional<ChainHead> decidedAt() {
        return ask(primary -> primary.archive().decidedAt(auction));
    }

    private <T> T ask(Function<Primary, T> question) {
        return Futures.join(engine.callAbout(auction, "", question));
    }

    public AuctionStatus status() {
        return look((venue, view) -> view.status());
    }

    /** Refused until the auction is decided. */
    public Result result() {
        return look((venue, view) -> view.result()
                .orElseThrow(() -> new RefusedException(
                        Code.WRONG_STATE,
                        Phrase.of(
                                "document.undecided",
                                "auction {auction} is {state}, and this document needs it decided",
                                auction,
                                view.status().state()))));
    }

    public Participant participant(String id) {
        return look((venue, view) -> venue.registry().known(id));
    }

    /** Differs after anything that would leave a table half old and half new. */
    List<Object> edition() {
        return look((venue, view) -> List.of(
                view.status().state(),
                view.result().map(result -> result.corrections().size()).orElse(0)));
    }

    /** The live and decided bids, by folio. */
    void book(Consumer<Line> action) {
        each((venue, view, cursor) -> map(view.bids(cursor, SLICE), bid -> line(venue, view, bid)), action);
    }

    /** The same with those that were withdrawn, replaced or voided, and with the take-up. */
    void register(Consumer<Line> action) {
        each((venue, view, cursor) -> map(view.register(cursor, SLICE), bid -> line(venue, view, bid)), action);
        look((venue, view) -> venue.auction(auction)
                        .takeUpAward()
                        .flatMap(takeUp -> view.award(takeUp.folio()))
                        .map(award -> line(venue, view, award)))
                .ifPresent(action);
    }

    void refused(BiConsumer<RefusedBid, Optional<Participant>> action) {
        Map<String, Participant> participants = new HashMap<>();
        RefusedBids refused = ask(primary -> {
            primary.venue().registry().participants().forEach(one -> participants.put(one.id(), one));
            return new RefusedBids(
                    primary.ledger(), auction, actor, primary.venue().view(actor, auction));
        });
        Futures.join(engine.read(store -> refused.scan(store, bid -> {
            action.accept(bid, Optional.ofNullable(participants.get(bid.participant())));
            return true;
        })));
    }

    /** Buys before sells, best first. */
    void awards(Consumer<Line> action) {
        each((venue, view, cursor) -> map(view.awards(cursor, SLICE), award -> line(venue, view, award)), action);
    }

    /** A bidder's own awards, and those of the funds that it bid for. */
    public void ownAwards(Consumer<Award> action) {
        awards(line -> {
            Award award = requireNonNull(line.award());
            if (line.bid() == null ? award.participant().equals(actor.participant()) : line.isWhole()) {
                action.accept(award);
            }
        });
    }

    /** What one correction did to those awards. It goes by the bids, since an annulment leaves no award. */
    public void ownChanges(int correction, Consumer<AwardChange> action) {
        Slicing<AwardChange> slicing = (venue, view, cursor) -> {
            Auction whole = venue.auction(auction);
            List<Bid> bids = whole.bids();
            int to = (int) Math.min(bids.size(), cursor + SLICE);
            boolean last = to == bids.size();
            LongStream own = bids.subList((int) cursor, to).stream()
                    .filter(bid -> actor.participant().equals(bid.participant())
                            || actor.participant().equals(sender(bid)))
                    .mapToLong(Bid::folio);
            LongStream takeUp =
                    last && actor.participant().equals(whole.notice().coordinator())
                            ? LongStream.of(whole.takeUpFolio()).filter(folio -> folio != 0)
                            : LongStream.empty();
            return new Page<>(
                    LongStream.concat(own, takeUp)
                            .mapToObj(view::changes)
                            .flatMap(List::stream)
                            .filter(change -> change.correction().number() == correction)
                            .toList(),
                    last ? null : Long.valueOf(to));
        };
        each(slicing, action);
    }

    /** The bidder, or the operator that bid for it. */
    public static String sender(Bid bid) {
        return bid.origin().channel().isDesk()
                ? bid.participant()
                : bid.origin().house();
    }

    private <T> void each(Slicing<T> slicing, Consumer<T> action) {
        for (Long next = 0L; next != null; ) {
            long cursor = next;
            Page<T> page = look((venue, view) -> slicing.from(venue, view, cursor));
            page.items().forEach(action);
            next = page.next();
        }
    }

    private static <T, R> Page<R> map(Page<T> page, Function<T, R> change) {
        return new Page<>(page.items().stream().map(change).toList(), page.next());
    }

    static Line line(Venue venue, AuctionView view, SeenBid bid) {
        return new Line(
                bid,
                view.award(bid.folio()).orElse(null),
                bid.participant() == null ? null : venue.registry().known(bid.participant()));
    }

    private static Line line(Venue venue, AuctionView view, Award award) {
        return new Line(
                view.bid(award.folio()).orElse(null), award, venue.registry().known(award.participant()));
    }
}
