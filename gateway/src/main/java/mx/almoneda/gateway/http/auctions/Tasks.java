package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Deal;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Role;
import mx.almoneda.core.Rulebook;
import mx.almoneda.core.Series;
import mx.almoneda.core.Side;
import mx.almoneda.core.Venue;
import mx.almoneda.core.Window;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.StoredJson;
import org.jspecify.annotations.Nullable;

/** What a user must do next, by its deadline. */
public final class Tasks {
    /** An award that is still not marked this long after its settlement date is a matter for the statement. */
    private static final int DAYS_OVERDUE = 7;

    private static final int RESULTS_SEARCHED = 200;
    private static final int PENDING_COUNTED = 1_000;

    private enum Kind {
        BID,
        MAKE_FIRM,
        EXERCISE_OPTION,
        PAY,
        DELIVER,
        DECIDE,
        RESOLVE_SUSPENSION,
        ANSWER_TAKE_UP,
        MOVE_SETTLEMENT,
        CHASE_DECISION,
        ENTER_VENDOR_PRICES,
        RECORD_SETTLEMENT,
        ENTER_UDI,
        ENTER_FUNDING
    }

    private record Task(
            Kind kind,
            AuctionStatus auction,
            Instant due,
            @Nullable BigDecimal amount,
            @Nullable Long count) {}

    private final Call call;
    private final Role role;
    private final String self;
    private final List<Task> tasks = new ArrayList<>();

    private Tasks(Call call) {
        this.call = call;
        role = call.user().role();
        self = call.user().participant();
    }

    public static Route route() {
        JsonSchema task = OBJECT.required("task", word(Kind.values()))
                .required("auction notice symbol", TEXT)
                .required("due", INSTANT)
                .optional("amount", DECIMAL)
                .optional("count", WHOLE);
        return Route.get("/tasks", "List what the caller must do next, the earliest deadline first")
                .byAnyUser()
                .paged()
                .answers(task.page(), call -> new Tasks(call).list());
    }

    private CompletableFuture<JsonFields> list() {
        return call.command(venue -> {
                    venue.offerings()
                            .forEach(offering -> offering.auctions().forEach(auction -> consider(venue, auction)));
                    return MexicoCity.date(venue.now());
                })
                .thenCompose(this::settling)
                .thenCompose(auctions -> Call.inTurn(auctions, this::considerPayment))
                .thenApply(done -> {
                    tasks.sort(Comparator.comparing(Task::due)
                            .thenComparing(task -> task.auction().terms().id()));
                    return call.page(
                            tasks,
                            task -> new JsonFields()
                                    .with("task", task.kind())
                                    .with("auction", task.auction().terms().id())
                                    .with("notice", task.auction().notice())
                                    .with(
                                            "symbol",
                                            task.auction().terms().instrument().symbol())
                                    .with("due", task.due())
                                    .with("amount", task.amount())
                                    .with("count", task.count()));
                });
    }

    private void consider(Venue venue, Auction auction) {
        Notice notice = auction.notice();
        if (role == Role.BIDDER) {
            asBidder(venue, auction);
        } else if (role == Role.ADMIN) {
            asAdministrator(venue, auction);
        } else if (role == Role.DESK && self.equals(notice.coordinator()) && auction.state() == AuctionState.OPEN) {
            add(Kind.BID, auction, auction.window().closes());
        } else if (role == Role.ISSUER && self.equals(notice.issuer())) {
            asIssuer(venue.view(call.actor(), auction.id()), auction);
        } else if (role == Role.COORDINATOR && self.equals(notice.coordinator())) {
            asCoordinator(venue, auction);
        }
    }

    private void asBidder(Venue venue, Auction auction) {
        boolean coming = auction.state() == AuctionState.OPEN || auction.state() == AuctionState.ANNOUNCED;
        if (coming && venue.coordination().isAddressedTo(auction.id(), self)) {
            add(Kind.BID, auction, auction.window().closes());
            long pending = auction.bidsOf(self)
                    .limit(PENDING_COUNTED)
                    .filter(bid -> auction.state(bid) == BidState.PENDING)
                    .count();
            if (pending > 0) {
                tasks.add(new Task(
                        Kind.MAKE_FIRM, auction.status(), auction.window().closes(), null, pending));
            }
        }
        Deal.Option option =
                auction.state() == AuctionState.ALLOCATED ? auction.status().option() : null;
        if (option != null && venue.now().isBefore(option.closes())) {
            venue.view(call.actor(), auction.id())
                    .optionLeft()
                    .filter(left -> left > 0)
                    .ifPresent(left -> tasks.add(new Task(
                            Kind.EXERCISE_OPTION, auction.status(), option.closes(), BigDecimal.valueOf(left), null)));
        }
    }

    private void asIssuer(AuctionView view, Auction auction) {
        if (auction.state() == AuctionState.CLOSED && view.takeUpOffer().isEmpty()) {
            add(Kind.DECIDE, auction, auction.window().decisionDue());
        } else if (auction.state() == AuctionState.SUSPENDED && auction.rules().market() == Rulebook.Market.CORPORATE) {
            add(Kind.RESOLVE_SUSPENSION, auction, auction.window().closes());
        }
    }

    private void asCoordinator(Venue venue, Auction auction) {
        if (auction.state() == AuctionState.SUSPENDED) {
            add(Kind.RESOLVE_SUSPENSION, auction, auction.window().closes());
        } else if (auction.state() == AuctionState.CLOSED) {
            venue.view(call.actor(), auction.id())
                    .takeUpOffer()
                    .ifPresent(offer -> tasks.add(new Task(
                            Kind.ANSWER_TAKE_UP,
                            auction.status(),
                            offer.expires(),
                            BigDecimal.valueOf(offer.amount()),
                            null)));
            if (MexicoCity.date(venue.now()).isAfter(auction.window().settles())) {
                add(Kind.MOVE_SETTLEMENT, auction, endOfSettlement(auction.window()));
            } else if (auction.isOverdue()) {
                add(Kind.CHASE_DECISION, auction, auction.window().decisionDue());
            }
        } else if (isUnpriced(auction) && auction.rulebook().isTwoSided()) {
            add(Kind.ENTER_VENDOR_PRICES, auction, endOfSettlement(auction.window()));
        }
    }

    private void asAdministrator(Venue venue, Auction auction) {
        if (isUnpriced(auction) && !auction.rulebook().isTwoSided()) {
            boolean lacksUdi = auction.terms().instrument().currency() == Currency.UDI
                    && !venue.registry()
                            .series(Series.UDI)
                            .containsKey(auction.window().settles());
            add(lacksUdi ? Kind.ENTER_UDI : Kind.ENTER_FUNDING, auction, endOfSettlement(auction.window()));
        }
    }

    private static boolean isUnpriced(Auction auction) {
        return auction.state() == AuctionState.ALLOCATED && !auction.isPriced();
    }

    private static Instant endOfSettlement(Window window) {
        return window.settles().atTime(23, 59).atZone(MexicoCity.ZONE).toInstant();
    }

    private void add(Kind kind, Auction auction, Instant due) {
        tasks.add(new Task(kind, auction.status(), due, null, null));
    }

    /** A priced auction is finished and may have left memory, so those that settle about now come from the directory. */
    private CompletableFuture<List<AuctionStatus>> settling(LocalDate today) {
        if (role != Role.BIDDER && role != Role.COORDINATOR) {
            return CompletableFuture.completedFuture(List.of());
        }
        return call.onWorker(call.engine()
                .read(store -> store
                        .auctionStatuses(
                                Long.MAX_VALUE, true, List.of(Words.of(AuctionState.ALLOCATED)), RESULTS_SEARCHED)
                        .values()
                        .stream()
                        .map(status -> StoredJson.read(status, AuctionStatus.class))
                        .filter(status -> !status.window().settles().isBefore(today.minusDays(DAYS_OVERDUE))
                                && (role == Role.BIDDER || self.equals(status.coordinator())))
                        .toList()));
    }

    private CompletableFuture<Boolean> considerPayment(AuctionStatus auction) {
        String id = auction.terms().id();
        Instant due = endOfSettlement(auction.window());
        return call.onPrimaryAbout(
                        id,
                        primary ->
                                primary.venue().view(call.actor(), id).result().orElseThrow())
                .thenCompose(result -> result.priced()
                        ? BottomLine.of(call, result)
                        : CompletableFuture.completedFuture(Optional.<BottomLine>empty()))
                .thenApply(found -> {
                    found.ifPresent(line -> {
                        if (role == Role.COORDINATOR && line.unsettled() > 0) {
                            tasks.add(new Task(Kind.RECORD_SETTLEMENT, auction, due, null, line.unsettled()));
                        }
                        for (Side side : Side.values()) {
                            if (role == Role.BIDDER && line.due(side).signum() > 0) {
                                tasks.add(new Task(
                                        side == Side.BUY ? Kind.PAY : Kind.DELIVER,
                                        auction,
                                        due,
                                        line.due(side),
                                        null));
                            }
                        }
                    });
                    return true;
                });
    }
}
