package mx.almoneda.gateway.clearing;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Series;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.json.Input;

/** The acts that a case scripts between its bids and its result: outages, voids, corrections, defaults. */
final class Acts {
    private static final Duration HALF_A_MINUTE = Duration.ofSeconds(30);

    /** After the last bid; after the close; or after the decisions, vendors' prices and options. */
    enum When {
        OPEN,
        CLOSED,
        DECIDED
    }

    private enum Kind {
        OUTAGE(When.OPEN, ""),
        SUSPEND(When.OPEN, ""),
        RESUME(When.OPEN, "opens closes settles"),
        CLOSE(When.OPEN, ""),
        CANCEL(When.OPEN, ""),
        VOID(When.OPEN, "ref participant"),
        RESTORE(When.OPEN, "ref participant"),
        BAR(When.OPEN, "participant"),
        SETTLEMENT_DATE(When.DECIDED, "settles"),
        HOLIDAY(When.DECIDED, "date"),
        SERIES(When.DECIDED, "name values"),
        VENDOR_PRICES(When.DECIDED, "buy sell"),
        SETTLED(When.DECIDED, "ref participant"),
        DEFAULT(When.DECIDED, "ref participant unpaid bar"),
        REOPEN(When.DECIDED, "ref participant"),
        ANNUL(When.DECIDED, "");

        private final When usually;
        private final String keys;

        Kind(When usually, String keys) {
            this.usually = usually;
            this.keys = "act when auction reason " + keys;
        }
    }

    private final Clearing clearing;
    private final Venue venue;
    private final Actor coordinator;
    private final List<Input> acts;

    Acts(Clearing clearing, List<Input> acts) {
        this.clearing = clearing;
        this.venue = clearing.venue();
        this.coordinator = clearing.coordinator();
        this.acts = acts;
    }

    void play(When now) {
        for (Input act : acts) {
            Kind kind = act.get("act").word(Kind.class);
            act.only(kind.keys.strip().split(" ", -1));
            if (act.optional("when", when -> when.word(When.class), kind.usually) == now) {
                CaseFile.at(
                        act,
                        () -> command(
                                        kind,
                                        act,
                                        venue.auction(act.optional("auction", Input::id, clearing.firstAuction())))
                                .run());
            }
        }
    }

    private Runnable command(Kind kind, Input act, Auction auction) {
        String id = auction.id();
        String reason = act.optional("reason", Input::text, "scripted by the case");
        return switch (kind) {
            case OUTAGE -> () -> outage(auction.window().closes());
            case SUSPEND -> () -> venue.coordination().suspend(coordinator, id, reason);
            case RESUME ->
                () -> venue.coordination()
                        .resume(
                                coordinator,
                                id,
                                act.get("opens").instant(),
                                act.get("closes").instant(),
                                act.optional("settles", Input::date),
                                reason);
            case CLOSE -> () -> venue.coordination().close(coordinator, id, reason);
            case CANCEL -> () -> venue.coordination().cancel(coordinator, id, reason, false);
            case VOID -> () -> venue.coordination().voidBid(coordinator, id, folio(act, auction), reason);
            case RESTORE -> () -> venue.coordination().restoreBid(coordinator, id, folio(act, auction), reason);
            case BAR ->
                () -> venue.registry()
                        .setBar(
                                coordinator.participant(),
                                act.get("participant").id(),
                                true,
                                reason);
            case SETTLEMENT_DATE ->
                () -> venue.mending()
                        .moveSettlement(coordinator, id, act.get("settles").date(), reason);
            case HOLIDAY -> () -> venue.registry().setHoliday(act.get("date").date(), true);
            case SERIES ->
                () -> venue.settlement()
                        .mergeSeries(
                                act.get("name").word(Series.class),
                                act.get("values").series());
            case VENDOR_PRICES ->
                () -> venue.settlement()
                        .enterVendorPrices(
                                coordinator,
                                id,
                                act.get("buy").decimals(),
                                act.get("sell").decimals(),
                                reason,
                                false);
            case SETTLED -> () -> venue.settlement().recordSettled(coordinator, id, folio(act, auction));
            case DEFAULT ->
                () -> venue.settlement()
                        .recordDefault(
                                coordinator,
                                id,
                                folio(act, auction),
                                act.optional("unpaid", titles -> titles.whole(1, Long.MAX_VALUE)),
                                act.optional("bar", Input::flag, false),
                                reason);
            case REOPEN -> () -> venue.mending().reopen(coordinator, id, folio(act, auction), reason);
            case ANNUL -> () -> venue.mending().annul(clearing.decider(), id, reason);
        };
    }

    private void outage(Instant close) {
        venue.advance(close.minus(HALF_A_MINUTE));
        venue.moveClock(Collections.max(List.of(close, venue.now())).plus(HALF_A_MINUTE), true);
    }

    private static long folio(Input act, Auction auction) {
        String ref = act.get("ref").id();
        String participant = act.optional("participant", Input::id);
        if (ref.equals(Award.TAKE_UP) && auction.takeUpFolio() != 0) {
            return auction.takeUpFolio();
        }
        List<Bid> named = auction.bids().stream()
                .filter(bid -> bid.ref().equals(ref) && (participant == null || participant.equals(bid.participant())))
                .toList();
        if (named.size() != 1) {
            throw act.get("ref")
                    .fault(
                            named.isEmpty()
                                    ? "auction " + auction.id() + " accepted no such bid"
                                    : "more than one bid has it; give the participant too");
        }
        return named.get(0).folio();
    }
}
