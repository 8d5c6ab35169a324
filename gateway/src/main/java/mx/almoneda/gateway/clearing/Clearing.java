package mx.almoneda.gateway.clearing;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.Decision;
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

    private final Venue venue;
    private final Actor coordinator;
    private final Notice notice;
    private final Map<String, Origin> origins = new HashMap<>();
    private final Map<String, List<Refused>> refused = new HashMap<>();
    private final Map<String, Decision> decisions = new HashMap<>();
    /** One copy of each sentence, however many bids it refuses. */
    private final Map<Refusal, Refusal> sentences = new HashMap<>();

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

    /** A bid for an auction that the notice lacks is listed with the first one's refusals. */
    void enter(String participant, BidRequest request) {
        if (venue.bidding().enter(request) instanceof Receipt.Refused answer) {
            refused.computeIfAbsent(
                            answer.auction() == null
                                    ? firstAuction()
                                    : answer.auction().id(),
                            id -> new ArrayList<>())
                    .add(new Refused(
                            request.ref(), participant, sentences.computeIfAbsent(answer.refusal(), same -> same)));
        }
    }

    void close() {
        venue.advance(
                notice.rulebook().isTwoSided()
                        ? notice.window().decisionDue()
                        : notice.window().closes());
    }

    void decide(Auction auction, Decision decision, boolean takeUp) {
        if (takeUp && auction.state() == AuctionState.CLOSED) {
            venue.coordination().commitTakeUp(coordinator, auction.id());
        }
        if (auction.state() == AuctionState.CLOSED) {
            venue.deciding().decide(new Actor(Role.ISSUER, requireNonNull(notice.issuer())), auction.id(), decision);
        } else if (takeUp || !decision.equals(Decision.ACCEPT)) {
            throw new RefusedException(
                    Code.NOT_ALLOWED, "this auction clears by itself at the close, so there is nothing to decide");
        }
        decisions.put(auction.id(), decision);
    }

    /** A void auction has nothing to price. */
    void price(Auction auction, List<BigDecimal> buy, List<BigDecimal> sell) {
        if (auction.state() == AuctionState.ALLOCATED) {
            venue.settlement().enterVendorPrices(coordinator, auction.id(), buy, sell);
        }
    }

    Decision decision(Auction auction) {
        return requireNonNull(decisions.get(auction.id()));
    }

    public List<Refused> refused(Auction auction) {
        return refused.getOrDefault(auction.id(), List.of());
    }

    public AuctionView view(Auction auction) {
        return venue.view(new Actor(Role.AUDITOR, ""), auction.id());
    }
}
