package mx.almoneda.gateway.clearing;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.Deal;
import mx.almoneda.core.Decision;
import mx.almoneda.core.LinkedPreview;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.core.Venue;
import mx.almoneda.core.Window;
import mx.almoneda.gateway.files.BidFile;
import org.jspecify.annotations.Nullable;

/** One notice run from opening to result on a venue of its own, with no store and no clock. */
public final class Clearing {
    public record Refused(String ref, String participant, Refusal refusal) {}

    record Purchase(String participant, String auction, BidRequest request) {}

    private final Venue venue;
    private final Actor coordinator;
    private final Notice notice;
    private final Map<String, Origin> origins = new HashMap<>();
    private final Map<String, List<Refused>> refused = new HashMap<>();
    private final Map<String, Decision> decisions = new HashMap<>();
    /** One copy of each sentence, however many bids it refuses. */
    private final Map<Refusal, Refusal> sentences = new HashMap<>();

    private @Nullable LinkedPreview linked;

    Clearing(Venue venue, String coordinator, @Nullable String issuer, Map<String, ?> draft) {
        this.venue = venue;
        this.coordinator = new Actor(Role.COORDINATOR, coordinator);
        admit(coordinator);
        if (issuer != null) {
            admit(issuer);
        }
        notice = venue.coordination().publishOffline(this.coordinator, draft);
        // Bids enter on the day of the auction, which is the day against which eligibility is held.
        Window window = notice.window();
        venue.advance(window.opens());
        venue.advance(MexicoCity.date(window.closes().minusNanos(1))
                .atStartOfDay(MexicoCity.ZONE)
                .toInstant());
    }

    /** Whoever the case does not list is a broker. */
    private void admit(String participant) {
        if (venue.registry().participant(participant).isEmpty()) {
            venue.registry().admit(Participant.of(participant, Participant.Kind.BROKER));
        }
    }

    void giveCreditLine(String participant, BigDecimal amount) {
        notice.auctions().stream()
                .map(terms -> terms.instrument().currency())
                .distinct()
                .forEach(currency ->
                        venue.registry().setCreditLine(coordinator.participant(), participant, currency, amount));
    }

    public List<Auction> auctions() {
        return notice.auctions().stream()
                .map(terms -> venue.auction(terms.id()))
                .toList();
    }

    String firstAuction() {
        return notice.auctions().get(0).id();
    }

    /** A form's bidder that the case does not list is admitted under the form's key or name, like any other. */
    BidFile.Target target() {
        BidFile.Target listed =
                BidFile.Target.of(firstAuction(), notice, venue.registry().participants());
        return new BidFile.Target(
                listed.auction(),
                listed.auctions(),
                names -> listed.bidder().apply(names).or(() -> names.stream().findFirst()));
    }

    /** Each participant has its own references, as it would on its own session. */
    Origin origin(String participant) {
        return origins.computeIfAbsent(participant, id -> {
            admit(id);
            return Origin.of(Origin.Channel.FIX, id, id);
        });
    }

    void enter(String participant, BidRequest request) {
        note(participant, request, venue.bidding().enter(request));
    }

    /** A bid for an auction that the notice lacks is listed with the first one's refusals. */
    private void note(String participant, BidRequest request, Receipt receipt) {
        if (receipt instanceof Receipt.Refused answer) {
            refused.computeIfAbsent(
                            answer.auction() == null
                                    ? firstAuction()
                                    : answer.auction().id(),
                            id -> new ArrayList<>())
                    .add(new Refused(
                            request.ref(), participant, sentences.computeIfAbsent(answer.refusal(), same -> same)));
        }
    }

    Venue venue() {
        return venue;
    }

    Actor coordinator() {
        return coordinator;
    }

    /** Whoever decides: the issuer, or where there is none, the coordinator. */
    Actor decider() {
        return notice.issuer() == null ? coordinator : new Actor(Role.ISSUER, notice.issuer());
    }

    void close() {
        auctions().stream()
                .filter(auction -> !auction.state().isOver())
                .map(auction -> notice.rulebook().isTwoSided()
                        ? auction.window().decisionDue()
                        : auction.window().closes())
                .max(Comparator.naturalOrder())
                .ifPresent(venue::advance);
        for (Auction auction : auctions()) {
            if (auction.state() == AuctionState.SUSPENDED) {
                throw new RefusedException(
                        Code.WRONG_STATE,
                        "auction " + auction.id()
                                + " is left suspended; add an act that resumes, closes or cancels it");
            }
        }
    }

    /** An offer of the shortfall ends as the case's {@code takeUp} says, which is what a commitment beforehand gives too. */
    void choose(Auction auction, Decision decision, boolean takeUp) {
        Decision plain = new Decision(decision.outcome(), decision.amount(), decision.cutoff());
        if (auction.state() != AuctionState.CLOSED
                && auction.state() != AuctionState.CANCELLED
                && (takeUp || !plain.equals(Decision.ACCEPT))) {
            throw new RefusedException(
                    Code.NOT_ALLOWED, "this auction clears by itself at the close, so there is nothing to decide");
        }
        if (takeUp && auction.state() == AuctionState.CLOSED) {
            venue.coordination().commitTakeUp(coordinator, auction.id());
        }
        decisions.put(auction.id(), plain);
    }

    boolean isLinked() {
        return notice.linked() != null;
    }

    void decide(Auction auction) {
        if (auction.state() == AuctionState.CLOSED) {
            venue.deciding().decide(decider(), auction.id(), decision(auction));
        }
    }

    void decideLinked() {
        if (auctions().get(0).state() == AuctionState.CLOSED) {
            linked = venue.deciding().previewLinked(decider(), notice.id(), decisions);
            venue.deciding().decideLinked(decider(), notice.id(), decisions);
        }
    }

    /** What linked series came to when they were decided. */
    Optional<LinkedPreview> linked() {
        return Optional.ofNullable(linked);
    }

    /** Each is made when its option opens. Those of an auction that allocated nothing are ignored. */
    void exercise(List<Purchase> purchases) {
        Function<Purchase, Instant> opens = purchase -> venue.findAuction(purchase.auction())
                .map(auction -> auction.status().option())
                .map(Deal.Option::opens)
                .orElse(Instant.MIN);
        for (Purchase purchase :
                purchases.stream().sorted(Comparator.comparing(opens)).toList()) {
            if (venue.findAuction(purchase.auction())
                    .filter(auction -> auction.state() != AuctionState.ALLOCATED)
                    .isEmpty()) {
                venue.advance(opens.apply(purchase));
                note(purchase.participant(), purchase.request(), venue.bidding().exercise(purchase.request()));
            }
        }
    }

    /** A void auction has nothing to price. */
    void price(Auction auction, List<BigDecimal> buy, List<BigDecimal> sell) {
        if (auction.state() == AuctionState.ALLOCATED) {
            venue.settlement().enterVendorPrices(coordinator, auction.id(), buy, sell);
        }
    }

    Decision decision(Auction auction) {
        return decisions.getOrDefault(auction.id(), Decision.ACCEPT);
    }

    public List<Refused> refused(Auction auction) {
        return refused.getOrDefault(auction.id(), List.of());
    }

    public AuctionView view(Auction auction) {
        return venue.view(new Actor(Role.AUDITOR, ""), auction.id());
    }
}
