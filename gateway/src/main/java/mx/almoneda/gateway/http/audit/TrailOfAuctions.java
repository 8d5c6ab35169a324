package mx.almoneda.gateway.http.audit;

import static java.util.Objects.requireNonNullElse;
import static mx.almoneda.gateway.http.audit.TrailSummaries.because;

import java.math.BigDecimal;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Unit;
import mx.almoneda.gateway.json.Results;

/** What the trail says of each event in an auction's life. */
final class TrailOfAuctions {
    private TrailOfAuctions() {}

    static void addTo(TrailSummaries all) {
        addBids(all);
        addWindow(all);
        addResult(all);
        addOption(all);
    }

    private static void addBids(TrailSummaries all) {
        all.inPart(
                Event.BidEntered.class,
                (e, row) -> e.replaces() == 0
                        ? bid(e.bid(), row)
                        : Phrase.of(
                                "trail.replaces", "{bid}, in place of folio {folio}", bid(e.bid(), row), e.replaces()));
        all.inPart(
                Event.BidRefused.class,
                (e, row) -> row.isAnonymous()
                        ? Phrase.of(
                                "trail.refusedNowhere",
                                "a bid that named no one auction was refused ({code})",
                                e.bid().code())
                        : Phrase.of(
                                "trail.refused",
                                "bid {ref} was refused ({code})",
                                e.bid().ref(),
                                e.bid().code()));
        all.whole(Event.BidWithdrawn.class, e -> Phrase.of("trail.withdrawn", "bid {folio} was withdrawn", e.folio()));
        all.whole(
                Event.BidVoided.class,
                e -> because(Phrase.of("trail.voided", "bid {folio} was voided", e.folio()), e.reason()));
        all.whole(Event.BidMadeFirm.class, e -> Phrase.of("trail.firm", "bid {folio} was made firm", e.folio()));
    }

    private static void addWindow(TrailSummaries all) {
        all.inPart(
                Event.NoticePublished.class,
                (e, row) -> Phrase.of(
                        "trail.published",
                        "notice {notice} was published, of {symbols}, closing at {closes}",
                        e.notice().id(),
                        e.notice().auctions().stream()
                                .map(terms -> terms.instrument().symbol())
                                .toList(),
                        e.notice().window().closes()));
        all.inPart(Event.Opened.class, (e, row) -> Phrase.of("trail.opened", "bidding opened"));
        all.inPart(Event.Closed.class, (e, row) -> Phrase.of("trail.closed", "bidding closed"));
        all.inPart(Event.Sealed.class, (e, row) -> Phrase.of("trail.sealed", "the book was sealed"));
        all.whole(
                Event.Suspended.class,
                e -> because(Phrase.of("trail.suspended", "the auction was suspended"), e.reason()));
        all.whole(
                Event.Resumed.class,
                e -> because(
                        Phrase.of(
                                "trail.resumed",
                                "the auction was resumed, to close at {closes}",
                                e.window().closes()),
                        e.reason()));
        all.whole(
                Event.Cancelled.class,
                e -> because(Phrase.of("trail.cancelled", "the auction was cancelled"), e.reason()));
        all.whole(
                Event.IndicativeQuoted.class,
                e -> Phrase.of(
                        "trail.quoted",
                        "the indicative bid and offer are {bid} and {offer}",
                        requireNonNullElse(e.bid(), "-"),
                        requireNonNullElse(e.offer(), "-")));
        all.whole(
                Event.OutageNoted.class,
                e -> Phrase.of("trail.outage", "no bids were taken from {from} to {to}", e.from(), e.to()));
    }

    private static void addResult(TrailSummaries all) {
        all.inPart(
                Event.TakeUpCommitted.class,
                (e, row) -> Phrase.of("trail.takeUp", "the coordinator committed to take up the shortfall"));
        all.inPart(Event.DecisionOverdue.class, (e, row) -> Phrase.of("trail.overdue", "the time to decide ran out"));
        all.inPart(
                Event.Decided.class,
                (e, row) -> e.allocation().size() == 0
                        ? Phrase.of("trail.void", "the auction is void")
                        : Phrase.of(
                                "trail.decided",
                                "{amount} allocated, at a marginal level of {marginal}",
                                amount(e.allocation().allocated(), row),
                                Results.level(row.terms(), e.allocation().marginal())));
        all.whole(
                Event.Priced.class,
                e -> e.figures().complete()
                        ? Phrase.of("trail.priced", "the awards were priced")
                        : Phrase.of("trail.partlyPriced", "the awards were priced in part; an input is still to come"));
        all.whole(
                Event.VendorPricesEntered.class,
                e -> Phrase.of(
                        "trail.vendors", "the vendors' prices are {buy} to buy and {sell} to sell", e.buy(), e.sell()));
        all.whole(
                Event.AwardSplit.class,
                e -> Phrase.of(
                        "trail.split",
                        "award {folio} was split; accounts: {accounts}",
                        e.folio(),
                        e.split().shares().size()));
        all.whole(
                Event.AwardSettled.class,
                e -> e.unpaid() == 0
                        ? Phrase.of("trail.paid", "award {folio} was marked paid", e.folio())
                        : Phrase.of(
                                "trail.defaulted",
                                "award {folio} was marked defaulted, for {titles:amount} titles",
                                e.folio(),
                                e.unpaid()));
    }

    private static void addOption(TrailSummaries all) {
        all.inPart(
                Event.OptionExercised.class,
                (e, row) -> Phrase.of(
                        "trail.option",
                        "option {ref}: {amount} more at the weighted level",
                        e.bid().ref(),
                        amount(e.bid().amount(), row)));
        all.whole(
                Event.OptionMoved.class,
                e -> Phrase.of(
                        "trail.optionMoved",
                        "the option's window moved, to open at {opens}",
                        e.option().opens()));
        all.inPart(Event.OptionClosed.class, (e, row) -> Phrase.of("trail.optionClosed", "the option's window closed"));
    }

    private static Phrase bid(Bid bid, TrailRow row) {
        BigDecimal percent = bid.percent();
        Phrase size = percent == null
                ? amount(bid.amount(), row)
                : Phrase.of("trail.percent", "{percent}% of the issue", percent);
        BigDecimal level = bid.level(row.terms());
        return level == null
                ? Phrase.of("trail.nonCompetitive", "non-competitive bid {ref}: {size}", bid.ref(), size)
                : Phrase.of("trail.bid", "bid {ref}: {side} {size} at {level}", bid.ref(), bid.side(), size, level);
    }

    private static Phrase amount(long amount, TrailRow row) {
        return row.terms().unit() == Unit.TITLES
                ? Phrase.of("trail.titles", "{amount:amount} titles", amount)
                : Phrase.of(
                        "trail.money",
                        "{amount:amount} {currency}",
                        amount,
                        row.terms().instrument().currency());
    }
}
