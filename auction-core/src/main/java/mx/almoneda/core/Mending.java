package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import mx.almoneda.core.Correction.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Corrects what was published. Nothing is rewritten: each correction is a new event with who and why, and an award
 * that is marked paid is not touched. A refused command throws {@link RefusedException}.
 */
public final class Mending {
    private final Venue venue;

    Mending(Venue venue) {
        this.venue = venue;
    }

    /** Moves the settlement date, of linked series all together. The awards stand and are repriced. */
    public void moveSettlement(Actor actor, String id, LocalDate settles, String reason) {
        Auction named = Permission.ofCoordinator(
                actor,
                venue.auction(id),
                AuctionState.ANNOUNCED,
                AuctionState.OPEN,
                AuctionState.SUSPENDED,
                AuctionState.CLOSED,
                AuctionState.ALLOCATED);
        requireNonePaid(named);
        new NewDates(venue, named).requireSettlement(settles);
        named.together().forEach(auction -> move(auction, settles, Kind.SETTLEMENT_DATE, actor.participant(), reason));
    }

    private void move(Auction auction, LocalDate settles, Kind kind, String by, String reason) {
        boolean settling = !auction.state().isOver() || auction.state() == AuctionState.ALLOCATED;
        if (!settling || settles.equals(auction.window().settles())) {
            return;
        }
        venue.emit(new Event.SettlementMoved(auction.id(), settles, reason));
        if (auction.state() == AuctionState.ALLOCATED) {
            reprice(auction, kind, by, reason);
        } else if (auction.isOverdue() && auction.rulebook().isTwoSided()) {
            // It has no issuer, and waited only for a date.
            venue.deciding().fallDue(auction);
        }
    }

    /** Takes back the record that an award was paid or defaulted, and lifts the bar that the default set. */
    public void reopen(Actor actor, String id, long folio, String reason) {
        Auction auction = Permission.ofCoordinator(actor, venue.auction(id), AuctionState.ALLOCATED);
        Award award = Settlement.award(auction, folio);
        Long unpaid = award.unpaid();
        if (unpaid == null) {
            throw new RefusedException(
                    Code.WRONG_STATE, Phrase.of("award.notRecorded", "the award is marked neither paid nor defaulted"));
        }
        ofOneAward(auction, Kind.REOPENING, reason, award, award.titles() + unpaid);
        if (unpaid > 0) {
            liftBar(auction, award, reason);
        }
        // While every award was marked paid, its inputs may have been corrected with nothing to reprice.
        if (auction.rulebook().isTwoSided()) {
            reprice(auction, Kind.VENDOR_PRICES, actor.participant(), reason);
        } else {
            repriceFromSeries(auction);
        }
    }

    /** Annuls a result, of linked series all together. The issuer does so, or in a two-sided auction the coordinator. */
    public void annul(Actor actor, String id, String reason) {
        Auction named = venue.auction(id);
        if (named.rulebook().isTwoSided()) {
            Permission.ofCoordinator(actor, venue.auction(id), AuctionState.values());
        } else if (!actor.isIssuerOf(named)) {
            throw new RefusedException(
                    Code.FORBIDDEN,
                    Phrase.of("annul.forbidden", "only the issuer of auction {auction} annuls its result", id));
        }
        Permission.inState(named, AuctionState.ALLOCATED, AuctionState.VOID);
        requireNonePaid(named);
        for (Auction auction : named.together()) {
            venue.emit(new Event.Corrected(
                    auction.id(), next(auction, Kind.ANNULMENT, actor.participant(), reason, 0, null, null), null));
            venue.selection().queueAgain(auction, false);
        }
    }

    private static void requireNonePaid(Auction named) {
        for (Auction auction : named.together()) {
            if (auction.hasPaidAward()) {
                throw new RefusedException(
                        Code.WRONG_STATE,
                        Phrase.of(
                                "award.somePaid",
                                "auction {auction} has an award marked paid; if that was a mistake, its coordinator reopens it first",
                                auction.id()));
            }
        }
    }

    /** Publishes a default that has just been recorded, and sets its bar. A bar that a person set stays that person's. */
    void defaulted(Auction auction, Award award, long unpaid, boolean bar, String reason) {
        ofOneAward(auction, Kind.DEFAULT, reason, award, award.titles() - unpaid);
        String coordinator = auction.notice().coordinator();
        Event.BarSet held = venue.registry().bar(coordinator, award.participant());
        if (bar && (held == null || !held.defaults().isEmpty())) {
            List<Long> defaults = new ArrayList<>(held == null ? List.of() : held.defaults());
            defaults.add(award.folio());
            venue.registry()
                    .setBar(new Event.BarSet(coordinator, award.participant(), true, barReason(auction), defaults));
        }
    }

    private void liftBar(Auction auction, Award award, String reason) {
        Event.BarSet bar = venue.registry().bar(auction.notice().coordinator(), award.participant());
        // A bar stored in format 1 names its default only in its reason.
        if (bar != null
                && (bar.defaults().isEmpty()
                        ? bar.reason().equals(barReason(auction))
                        : bar.defaults().contains(award.folio()))) {
            List<Long> others = bar.defaults().stream()
                    .filter(folio -> folio != award.folio())
                    .toList();
            venue.emit(new Event.BarSet(
                    bar.coordinator(),
                    bar.participant(),
                    !others.isEmpty(),
                    others.isEmpty() ? reason : bar.reason(),
                    others));
        }
    }

    private static String barReason(Auction auction) {
        return VenueReasons.defaulted(auction.id()).text();
    }

    private void ofOneAward(Auction auction, Kind kind, String reason, Award award, long titles) {
        venue.emit(new Event.Corrected(
                auction.id(),
                next(auction, kind, auction.notice().coordinator(), reason, award.folio(), award.titles(), titles),
                null));
    }

    void setHoliday(LocalDate date, boolean closed) {
        // Which days take the funding rate of the day before depends on the calendar.
        Predicate<AuctionStatus> compounds = status -> uses(status, Series.FUNDING, date);
        venue.recall(compounds.or(status -> closed && status.window().settles().equals(date)));
        venue.emit(new Event.HolidaySet(date, closed));
        String reason = VenueReasons.calendar(date, closed).text();
        for (Auction auction : venue.auctions()) {
            if (closed) {
                stepOver(auction, date, reason);
            }
            if (auction.state() == AuctionState.ALLOCATED && auction.isPriced() && compounds.test(auction.status())) {
                reprice(auction, Kind.HOLIDAY, "", reason);
            }
        }
        venue.settlement().priceAllWaiting();
    }

    private void stepOver(Auction auction, LocalDate holiday, String reason) {
        BusinessCalendar calendar = venue.registry().calendar();
        boolean running = auction.state() == AuctionState.ANNOUNCED || auction.state() == AuctionState.OPEN;
        if (running && auction.window().day().equals(holiday)) {
            venue.emit(new Event.Suspended(auction.id(), reason, SuspendedBy.HOLIDAY));
        }
        LocalDate next = calendar.plusBusinessDays(holiday, 1);
        if (auction.window().settles().equals(holiday)
                && auction.together().stream().noneMatch(Auction::hasPaidAward)
                && new NewDates(venue, auction).fitsPaper(next)) {
            move(auction, next, Kind.HOLIDAY, "", reason);
        }
        Deal.Option option = auction.life().option;
        boolean pending = !auction.state().isOver() || !auction.nextDue().equals(Instant.MAX);
        if (option != null
                && pending
                && MexicoCity.date(option.closes()).equals(holiday)
                && !next.isAfter(auction.window().settles())) {
            Deal.Option later = option.later(1, calendar);
            Instant opens = MexicoCity.date(option.opens()).equals(holiday) ? later.opens() : option.opens();
            venue.emit(new Event.OptionMoved(
                    auction.id(), new Deal.Option(option.share(), opens, later.closes(), option.holders())));
        }
    }

    /** Whether an auction's figures could depend on a series' value for a date. */
    boolean uses(AuctionStatus status, Series series, LocalDate date) {
        Instrument instrument = status.terms().instrument();
        LocalDate settles = status.window().settles();
        if (series == Series.UDI) {
            return instrument.currency() == Currency.UDI && !status.rulebook().isTwoSided() && date.equals(settles);
        }
        return instrument.pricing() == Pricing.FLOATING_COUPON
                && date.isBefore(settles)
                && !date.isBefore(
                        venue.registry().calendar().plusBusinessDays(requireNonNull(instrument.lastCoupon()), -1));
    }

    void repriceFromSeries(Auction auction) {
        Figures figures = venue.settlement().figures(auction);
        boolean udi = !Decimals.same(
                figures.udi(), requireNonNull(auction.awards()).figures().udi());
        reprice(auction, figures, udi ? Kind.UDI : Kind.FUNDING, "", "");
    }

    void reprice(Auction auction, Kind kind, String by, String reason) {
        reprice(auction, venue.settlement().figures(auction), kind, by, reason);
    }

    /** Publishes today's figures, if they or the date differ from the last published and an award is not marked paid or may yet be made. */
    private void reprice(Auction auction, Figures figures, Kind kind, String by, String reason) {
        Awards awards = requireNonNull(auction.awards());
        AwardHistory.Basis was = awards.history().latest();
        LocalDate settles = auction.window().settles();
        boolean moved = !settles.equals(was.settles());
        boolean optionToCome = auction.life().option != null && !auction.life().optionClosed;
        if ((awards.paid() == awards.size() && !optionToCome) || (!moved && figures.agreesWith(was.figures()))) {
            return;
        }
        Correction correction;
        if (moved) {
            correction = next(auction, kind, by, reason, 0, was.settles(), settles);
        } else if (kind == Kind.UDI) {
            correction = next(auction, kind, by, reason, 0, was.figures().udi(), figures.udi());
        } else {
            correction = next(auction, kind, by, reason, 0, was.figures().accrued(), figures.accrued());
        }
        venue.emit(new Event.Corrected(auction.id(), correction, figures));
    }

    private Correction next(
            Auction auction,
            Kind kind,
            String by,
            String reason,
            long folio,
            @Nullable Object was,
            @Nullable Object now) {
        return new Correction(
                auction.corrections().size() + 1, kind, venue.now(), by, reason, folio, text(was), text(now));
    }

    static @Nullable String text(@Nullable Object figure) {
        return figure instanceof BigDecimal number ? number.toPlainString() : Objects.toString(figure, null);
    }
}
