package mx.almoneda.core;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one auction is in its life, with its dates in force: all of its state but its bids and awards. */
final class Lifecycle {
    private static final Duration LAST_MINUTE = Duration.ofMinutes(1);

    final List<Event.OutageNoted> outages = new ArrayList<>();
    Window window;
    AuctionState state = AuctionState.ANNOUNCED;
    boolean wasClosed;
    boolean takeUp;
    boolean overdue;
    boolean optionClosed;
    List<AuctionRequest> requestsServed = List.of();

    @Nullable
    String reason;

    @Nullable
    SuspendedBy suspendedBy;

    @Nullable
    Decision heldDecision;

    @Nullable
    TakeUpOffer offer;

    Deal.@Nullable Option option;
    Event.@Nullable Sealed sealed;
    Event.@Nullable IndicativeQuoted indicative;
    Event.@Nullable VendorPricesEntered vendorPrices;

    Lifecycle(Window window, Deal.@Nullable Option option) {
        this.window = window;
        this.option = option;
    }

    /** The next instant at which the clock alone changes the auction. */
    Instant nextDue() {
        return switch (state) {
            case ANNOUNCED -> window.opens();
            case OPEN -> window.closes();
            case CLOSED -> {
                if (offer != null) {
                    yield offer.expires();
                }
                yield overdue || heldDecision != null ? Instant.MAX : window.decisionDue();
            }
            case ALLOCATED -> option == null || optionClosed ? Instant.MAX : option.closes();
            case SUSPENDED, VOID, CANCELLED -> Instant.MAX;
        };
    }

    /** Whether an outage took any part of the window's last minute. One of no length is a restart at that instant. */
    boolean missedLastMinute() {
        Instant start = window.closes().minus(LAST_MINUTE);
        return outages.stream()
                .anyMatch(outage -> overlapsWindow(outage.from(), outage.to())
                        && (outage.to().isAfter(start) || !outage.from().isBefore(start)));
    }

    boolean overlapsWindow(Instant from, Instant to) {
        return from.isBefore(window.closes()) && !to.isBefore(window.opens());
    }

    boolean isOptionOpen(Instant now) {
        return state == AuctionState.ALLOCATED && option != null && !optionClosed && !now.isBefore(option.opens());
    }

    void end(AuctionState outcome, @Nullable String why) {
        state = outcome;
        reason = why;
        heldDecision = null;
        offer = null;
    }

    void apply(Event.OfAuction event) {
        if (event instanceof Event.Opened) {
            state = AuctionState.OPEN;
        } else if (event instanceof Event.Closed) {
            state = AuctionState.CLOSED;
            wasClosed = true;
            reason = null;
        } else if (event instanceof Event.Suspended suspended) {
            state = AuctionState.SUSPENDED;
            reason = suspended.reason();
            suspendedBy = suspended.by();
        } else if (event instanceof Event.Sealed seal) {
            sealed = seal;
        } else if (event instanceof Event.Resumed resumed) {
            state = AuctionState.ANNOUNCED;
            window = resumed.window();
            reason = null;
        } else if (event instanceof Event.Cancelled cancelled) {
            end(AuctionState.CANCELLED, cancelled.reason());
        } else if (event instanceof Event.LetStand stand) {
            window = window.decidedBy(stand.decisionDue());
        } else if (event instanceof Event.DecisionPostponed postponed) {
            postpone(postponed.decisionDue());
        } else if (event instanceof Event.SettlementMoved moved) {
            window = window.settlingOn(moved.settles());
        } else if (event instanceof Event.OptionMoved moved) {
            option = moved.option();
        } else if (event instanceof Event.OptionClosed) {
            optionClosed = true;
        } else if (event instanceof Event.IndicativeQuoted quoted) {
            indicative = quoted;
        } else if (event instanceof Event.OutageNoted outage) {
            outages.add(outage);
        } else if (event instanceof Event.RequestsServed served) {
            requestsServed = served.requests();
        } else if (event instanceof Event.TakeUpCommitted || event instanceof Event.TakeUpWithdrawn) {
            takeUp = event instanceof Event.TakeUpCommitted;
            offer = null;
        } else if (event instanceof Event.DecisionHeld held) {
            heldDecision = held.decision();
        } else if (event instanceof Event.TakeUpOffered offered) {
            offer = offered.offer();
        } else if (event instanceof Event.DecisionOverdue) {
            overdue = true;
        } else if (event instanceof Event.VendorPricesEntered entered) {
            vendorPrices = entered;
        } else {
            throw new IllegalArgumentException(
                    "no rule applies " + event.getClass().getSimpleName());
        }
    }

    private void postpone(Instant due) {
        if (offer != null) {
            offer = new TakeUpOffer(
                    offer.amount(), offer.level(), offer.expires().plus(Duration.between(window.decisionDue(), due)));
        }
        window = window.decidedBy(due);
    }
}
