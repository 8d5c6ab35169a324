package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened. Events are outcomes: applying them decides nothing again. Their names and fields are the
 * journal's format.
 */
public sealed interface Event {
    /** An event in the life of one auction. */
    sealed interface OfAuction extends Event {
        String auction();
    }

    record ClockMoved() implements Event {}

    record ParticipantSet(Participant participant) implements Event {}

    record SeriesMerged(Series series, SortedMap<LocalDate, BigDecimal> values) implements Event {}

    record HolidaySet(LocalDate date, boolean closed) implements Event {}

    /** A null amount removes the line. */
    record CreditLineSet(
            String coordinator,
            String participant,
            Currency currency,
            @Nullable BigDecimal amount) implements Event {}

    /** A null amount removes the programme. */
    record ProgrammeSet(
            String issuer,
            Currency currency,
            @Nullable BigDecimal amount,
            @Nullable LocalDate expires) implements Event {}

    /** An empty coordinator stands for every auction of the venue. */
    record BarSet(String coordinator, String participant, boolean barred, String reason) implements Event {}

    record GuardsSet(String participant, List<Guard> guards) implements Event {}

    record EligibleListSet(String coordinator, List<String> symbols) implements Event {}

    record RequestQueued(AuctionRequest request) implements Event {}

    record RequestsDropped(String coordinator, String symbol) implements Event {}

    /** Stands in a snapshot for what earlier auctions left behind that the rules still need. */
    record Remembered(long lastFolio, List<Outstanding> issues, List<Held> auctions) implements Event {}

    /** What an issuer has outstanding until one date. */
    record Outstanding(String issuer, Currency currency, LocalDate maturity, BigDecimal amount) {}

    /** An auction as the two-sided selection rules remember it. */
    record Held(
            String auction,
            String symbol,
            String coordinator,
            boolean twoSided,
            LocalDate day,
            boolean cameToNothing) {}

    record NoticePublished(Notice notice) implements Event {}

    record BidRefused(RefusedBid bid) implements Event {}

    /** A bid was accepted, in place of the bid of folio {@code replaces} unless that is zero. */
    record BidEntered(Bid bid, long replaces) implements OfAuction {
        @Override
        public String auction() {
            return bid.auction();
        }
    }

    record BidWithdrawn(String auction, long folio) implements OfAuction {}

    record BidVoided(String auction, long folio, String reason) implements OfAuction {}

    record BidMadeFirm(String auction, long folio) implements OfAuction {}

    record Opened(String auction) implements OfAuction {}

    /** Pending bids become firm with it. */
    record Closed(String auction) implements OfAuction {}

    /**
     * The host has committed to the bids that stood at the close.
     *
     * @param seal the commitment, which is public
     * @param secret what the host needs to make it again, which is as sealed as the book
     */
    record Sealed(String auction, String seal, String secret) implements OfAuction {
        @Override
        public String toString() {
            return "Sealed[" + auction + "]";
        }
    }

    record Suspended(String auction, String reason) implements OfAuction {}

    record Resumed(String auction, Window window, String reason) implements OfAuction {}

    record Cancelled(String auction, String reason) implements OfAuction {}

    record IndicativeQuoted(
            String auction,
            @Nullable BigDecimal bid,
            @Nullable BigDecimal offer) implements OfAuction {}

    /** The venue took no bids from one instant to the other, at least partly inside the window. */
    record OutageNoted(String auction, Instant from, Instant to) implements OfAuction {}

    record TakeUpCommitted(String auction) implements OfAuction {}

    record DecisionOverdue(String auction) implements OfAuction {}

    /** An allocation with no awards makes the auction void. */
    record Decided(String auction, Decision decision, Allocation allocation) implements OfAuction {}

    record Priced(String auction, Figures figures) implements OfAuction {}

    record VendorPricesEntered(String auction, List<BigDecimal> buy, List<BigDecimal> sell) implements OfAuction {}

    record AwardSplit(String auction, long folio, Split split) implements OfAuction {}

    /** The titles that were not paid are rescinded. */
    record AwardSettled(String auction, long folio, long unpaid) implements OfAuction {}
}
