package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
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

    /** Paper that an issuer placed outside the venue, under a name of its own choosing. A null amount removes it. */
    record PlacedElsewhere(
            String issuer,
            String id,
            Currency currency,
            @Nullable BigDecimal amount,
            LocalDate maturity) implements Event {}

    /**
     * An empty coordinator stands for every auction of the venue.
     *
     * @param defaults the folios of the defaults that set the bar; none if a person set it for another reason
     */
    record BarSet(String coordinator, String participant, boolean barred, String reason, List<Long> defaults)
            implements Event {
        /** A bar stored in format 1 names no defaults. */
        public BarSet {
            defaults = List.copyOf(requireNonNullElse(defaults, List.of()));
        }

        public BarSet(String coordinator, String participant, boolean barred, String reason) {
            this(coordinator, participant, barred, reason, List.of());
        }
    }

    record RulebookSet(Rules rules) implements Event {}

    record RulebookRemoved(String id) implements Event {}

    record GuardsSet(String participant, List<Guard> guards) implements Event {}

    record EligibleListSet(String coordinator, List<String> symbols) implements Event {}

    /** It takes the place of an earlier request from the same asker for the same instrument. */
    record RequestQueued(AuctionRequest request) implements Event {}

    record RequestsDropped(String coordinator, String symbol) implements Event {}

    /** Stands in a snapshot for what earlier auctions left behind that the rules still need. */
    record Remembered(long lastFolio, List<Outstanding> issues, List<Held> auctions) implements Event {}

    /** Stands in a snapshot for an auction's awards that still use credit lines: face value, by participant. */
    record Unsettled(
            String auction, String coordinator, Currency currency, LocalDate settles, Map<String, BigDecimal> owed)
            implements Event {}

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

    /** A voided bid is back in the book, with its folio and place. */
    record BidRestored(String auction, long folio, String reason) implements OfAuction {}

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

    record Suspended(String auction, String reason, SuspendedBy by) implements OfAuction {
        /** In format 1 only a coordinator suspends, and the event does not say so. */
        public Suspended {
            by = requireNonNullElse(by, SuspendedBy.COORDINATOR);
        }

        public Suspended(String auction, String reason) {
            this(auction, reason, SuspendedBy.COORDINATOR);
        }
    }

    /** A person accepts the book of an auction that an outage suspended. {@link Closed} follows. */
    record LetStand(String auction, Instant decisionDue, String reason) implements OfAuction {}

    /** An outage after the close gave the issuer, and any take-up offer, as much more time as it lasted. */
    record DecisionPostponed(String auction, Instant decisionDue) implements OfAuction {}

    /** If the auction is allocated, {@link Corrected} follows. */
    record SettlementMoved(String auction, LocalDate settles, String reason) implements OfAuction {}

    /** The requests that a two-sided auction answers. They queue again if it is cancelled. */
    record RequestsServed(String auction, List<AuctionRequest> requests) implements OfAuction {}

    record Resumed(String auction, Window window, String reason) implements OfAuction {}

    record Cancelled(String auction, String reason) implements OfAuction {}

    record IndicativeQuoted(
            String auction,
            @Nullable BigDecimal bid,
            @Nullable BigDecimal offer) implements OfAuction {}

    /** The venue took no bids from one instant to the other, at least partly inside the window. */
    record OutageNoted(String auction, Instant from, Instant to) implements OfAuction {}

    record TakeUpCommitted(String auction) implements OfAuction {}

    /** A commitment was withdrawn, or an offer was declined or expired. */
    record TakeUpWithdrawn(String auction, String reason) implements OfAuction {}

    /** A decision waits for the answer to a take-up offer. Null if it can no longer take effect, and the issuer decides anew. */
    record DecisionHeld(String auction, @Nullable Decision decision) implements OfAuction {}

    record TakeUpOffered(String auction, TakeUpOffer offer) implements OfAuction {}

    record DecisionOverdue(String auction) implements OfAuction {}

    /** An allocation with no awards makes the auction void. */
    record Decided(String auction, Decision decision, Allocation allocation) implements OfAuction {}

    /** Figures that arrive before the auction's first correction. Later ones come in {@link Corrected}. */
    record Priced(String auction, Figures figures) implements OfAuction {}

    /**
     * Awards changed after they were published; {@link Auction#change} says how.
     *
     * @param figures the new ones, where the correction reprices
     */
    record Corrected(
            String auction, Correction correction, @Nullable Figures figures) implements OfAuction {}

    /** A winner bought more at the weighted level. The bid has no level, and is filled at once. */
    record OptionExercised(Bid bid) implements OfAuction {
        @Override
        public String auction() {
            return bid.auction();
        }
    }

    /** The option's window followed its auction to a later day, or stepped over a new holiday. */
    record OptionMoved(String auction, Deal.Option option) implements OfAuction {}

    record OptionClosed(String auction) implements OfAuction {}

    record VendorPricesEntered(String auction, List<BigDecimal> buy, List<BigDecimal> sell) implements OfAuction {}

    record AwardSplit(String auction, long folio, Split split) implements OfAuction {}

    /** The titles that were not paid are rescinded. */
    record AwardSettled(String auction, long folio, long unpaid) implements OfAuction {}
}
