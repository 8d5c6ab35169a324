package mx.almoneda.core;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a new window or settlement date for a published auction against the rules that its notice obeyed. */
final class NewDates {
    private static final Duration LEAST_NOTICE = Duration.ofMinutes(2);

    private final Venue venue;
    private final Auction auction;
    private final BusinessCalendar calendar;
    private final Set<Fault> faults = new LinkedHashSet<>();
    private final WindowRules rules;

    NewDates(Venue venue, Auction auction) {
        this.venue = venue;
        this.auction = auction;
        this.calendar = venue.registry().calendar();
        this.rules = new WindowRules(
                auction.rules().schedule(), calendar, venue.now(), (field, why) -> faults.add(new Fault(field, why)));
    }

    /** The window with which a suspended auction resumes, or a refusal that names every fault. */
    Window resumed(Instant opens, Instant closes, @Nullable LocalDate settles) {
        requirePlausible(Stream.of(opens, closes)
                        .allMatch(time -> !time.isAfter(Venue.END_OF_TIME) && !time.isBefore(Instant.EPOCH))
                && (settles == null || WindowRules.isPlausible(settles)));
        Window was = auction.window();
        Window published = auction.notice().window();
        int lag = Math.max(
                calendar.businessDaysBetween(was.day(), was.settles()),
                was.settles().isAfter(was.day()) ? 1 : 0);
        Window window = new Window(
                opens,
                closes,
                closes.plus(Duration.between(was.closes(), was.decisionDue())),
                settles == null ? calendar.plusBusinessDays(MexicoCity.date(closes), lag) : settles);
        rules.checkDates(window);
        if (closes.isBefore(published.closes())) {
            fault(
                    "closes",
                    Phrase.of(
                            "resume.beforePublished",
                            "cannot be earlier than the published close, {closes}",
                            published.closes()));
        }
        if (closes.isAfter(venue.now()) && closes.isBefore(venue.now().plus(LEAST_NOTICE))) {
            fault("closes", Phrase.of("resume.tooSoon", "must be at least 2 minutes from now, {now}", venue.now()));
        }
        if (settles != null && settles.isBefore(was.settles()) && settles.isBefore(published.settles())) {
            fault(
                    "settles",
                    Phrase.of(
                            "resume.settlesEarlier",
                            "cannot be earlier than the {settles} for which the bids were made",
                            was.settles()));
        }
        checkSettlement(window, calendar.businessDaysBetween(was.day(), window.day()));
        if (auction.rulebook().isTwoSided()) {
            venue.selection().objectionsToResuming(auction, window.day()).forEach(why -> fault("closes", why));
        }
        if (auction.life().requestsServed.stream()
                .noneMatch(request -> request.source() == AuctionRequest.Source.AUTHORITY)) {
            rules.checkTradingHours(window);
        }
        refuseIfFaulty(Code.BAD_NOTICE);
        return window;
    }

    /** Refuses a date on which the auction, or a series linked with it, cannot settle. */
    void requireSettlement(LocalDate date) {
        requirePlausible(WindowRules.isPlausible(date));
        if (date.isBefore(venue.today())) {
            fault("settles", Phrase.of("settles.past", "has passed: it is now {today}", venue.today()));
        }
        Window window = auction.window().settlingOn(date);
        rules.checkSettlement(window);
        checkSettlement(window, 0);
        String issuer = auction.notice().issuer();
        for (Auction series : auction.together()) {
            Phrase expired = issuer == null ? null : venue.programmes().expiry(issuer, series.terms(), date);
            if (expired != null) {
                fault("settles", expired);
            }
        }
        refuseIfFaulty(Code.BAD_VALUE);
    }

    /** Whether the paper allows a settlement date: before its maturity, and not long after its last coupon. */
    boolean fitsPaper(LocalDate date) {
        checkPaper(date);
        return faults.isEmpty();
    }

    private void checkPaper(LocalDate date) {
        for (Auction series : auction.together()) {
            TermsReader.checkDates(series.terms().instrument(), date, this::fault);
        }
    }

    private void checkSettlement(Window window, int daysLater) {
        Window published = auction.notice().window();
        if (window.settles().equals(window.day()) && !published.settles().equals(published.day())) {
            fault(
                    "settles",
                    Phrase.of("settles.sameDay", "cannot be the day of the auction, since its notice settles later"));
        }
        checkPaper(window.settles());
        for (Auction series : auction.together()) {
            Deal.Option option = series.life().option;
            if (option != null
                    && !series.life().optionClosed
                    && MexicoCity.date(option.later(daysLater, calendar).closes())
                            .isAfter(window.settles())) {
                fault("settles", Phrase.of("settles.beforeOption", "cannot be before the winners' option closes"));
            }
        }
    }

    /** The option, put off as far as is needed for it to open no earlier than its auction closes. */
    static Deal.Option after(Deal.Option option, Instant closes) {
        return option.opens().isBefore(closes)
                ? new Deal.Option(
                        option.share(),
                        closes,
                        closes.plus(Duration.between(option.opens(), option.closes())),
                        option.holders())
                : option;
    }

    private static void requirePlausible(boolean plausible) {
        if (!plausible) {
            throw new RefusedException(Code.BAD_VALUE, Phrase.of("dates.range", "give dates from 1970 to 2199"));
        }
    }

    private void fault(String field, Phrase why) {
        faults.add(new Fault(field, why));
    }

    private void refuseIfFaulty(Code code) {
        if (!faults.isEmpty()) {
            throw new RefusedException(Refusal.of(code, List.copyOf(faults)));
        }
    }
}
