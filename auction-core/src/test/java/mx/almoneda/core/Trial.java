package mx.almoneda.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;

/** One auction under test. A bid's size is written {@code 60M}, {@code 250k}, {@code 5%}, or {@code 60M 5%} for both. */
record Trial(Market market, String id) {
    static final String ACCEPTED = "accepted";

    record Won(String participant, String level, long amount) {}

    static Won award(String participant, String level, String amount) {
        return new Won(participant, level, amount(amount).longValueExact());
    }

    static BigDecimal amount(String text) {
        return new BigDecimal(text.replace("M", "e6").replace("k", "e3"));
    }

    Venue venue() {
        return market.venue;
    }

    Auction auction() {
        return venue().auction(id);
    }

    AuctionView as(Actor actor) {
        return venue().view(actor, id);
    }

    BidRequest request(String participant, String level, String size) {
        return request(participant, market.nextRef(), level, size);
    }

    BidRequest request(String participant, String ref, String level, String size) {
        return request(
                new BidRequest(
                        market.broker(participant), ref, Origin.of(Origin.Channel.FIX, participant, participant)),
                level,
                size);
    }

    BidRequest request(BidRequest request, String level, String size) {
        for (String part : size == null ? new String[0] : size.split(" ")) {
            if (part.endsWith("%")) {
                request.percent(new BigDecimal(part.replace("%", "")));
            } else {
                request.amount(amount(part));
            }
        }
        return request.auction(id).level(level == null ? null : new BigDecimal(level));
    }

    static String outcome(Receipt receipt) {
        if (receipt instanceof Receipt.Refused refused) {
            return refused.refusal().code().name();
        }
        return receipt instanceof Receipt.Accepted ? ACCEPTED : "repeated";
    }

    String answer(BidRequest request) {
        return outcome(venue().bidding().enter(request));
    }

    String answer(String participant, String level, String size) {
        return answer(request(participant, level, size));
    }

    Bid enter(BidRequest request) {
        Receipt receipt = venue().bidding().enter(request);
        assertThat(outcome(receipt)).isEqualTo(ACCEPTED);
        return ((Receipt.Accepted) receipt).bid();
    }

    Trial bid(String participant, String level, String size) {
        enter(request(participant, level, size));
        return this;
    }

    Trial sell(String participant, String level, String size) {
        enter(request(participant, level, size).side(Side.SELL));
        return this;
    }

    /** A bid without a level, or an exercise of the option. */
    BidRequest unpriced(String participant, String size) {
        return request(participant, null, size).competitive(false);
    }

    Trial takeUp() {
        venue().coordination().commitTakeUp(Market.COORDINATOR, id);
        return this;
    }

    Trial close() {
        venue().advance(auction().window().closes());
        return this;
    }

    static Decision accepting(String amount, String cutoff) {
        return new Decision(
                Decision.Outcome.ACCEPT,
                amount == null ? null : amount(amount),
                cutoff == null ? null : new BigDecimal(cutoff));
    }

    List<Won> accept() {
        return decide(Decision.ACCEPT);
    }

    /** Closes the auction and, where it has an issuer, decides it. */
    List<Won> decide(Decision decision) {
        close();
        if (!auction().rulebook().isTwoSided()) {
            venue().deciding().decide(Market.ISSUER, id, decision);
        }
        return won(as(Market.AUDITOR));
    }

    static List<Won> won(AuctionView view) {
        return view.awards(0, 10_000).items().stream()
                .map(award -> new Won(award.participant(), award.level().toPlainString(), award.amount()))
                .toList();
    }

    List<Award> awards() {
        return as(Market.AUDITOR).awards(0, 10_000).items();
    }

    Result result() {
        return as(Market.AUDITOR).result().orElseThrow();
    }
}
