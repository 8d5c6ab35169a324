package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Award;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.core.Split;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.ReasonJson;
import mx.almoneda.gateway.http.json.ResultJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;

/** What becomes of an award: its split, its payment, and more bought under the winners' option. */
public final class AwardRoutes {
    private static final String AWARD = "/auctions/{id}/awards/{folio}";

    private AwardRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.post(AWARD + "/split", "Share one's own award among accounts, in place of any earlier split")
                        .by(Role.BIDDER)
                        .body(OBJECT.optional("id", TEXT).required("accounts", ResultJson.SHARE.list()))
                        .answers(ResultJson.AWARD, AwardRoutes::split),
                Route.post(AWARD + "/settled", "Record that an award was paid")
                        .byItsOwn(Role.COORDINATOR)
                        .answers(
                                ResultJson.AWARD,
                                call -> change(
                                        call,
                                        venue -> venue.settlement()
                                                .recordSettled(call.actor(), call.path("id"), call.folio()))),
                Route.post(
                                AWARD + "/default",
                                "Rescind an award's unpaid titles, by default all, and bar its participant if asked")
                        .byItsOwn(Role.COORDINATOR)
                        .body(OBJECT.optional("unpaid", WHOLE)
                                .optional("bar", FLAG)
                                .optional("reason", TEXT))
                        .answers(ResultJson.AWARD, call -> {
                            Long unpaid = call.body().optional("unpaid", AwardRoutes::titles);
                            boolean bar = call.body().optional("bar", Input::flag, false);
                            String reason = ReasonJson.optional(call.body());
                            return change(
                                    call,
                                    venue -> venue.settlement()
                                            .recordDefault(
                                                    call.actor(), call.path("id"), call.folio(), unpaid, bar, reason));
                        }),
                Route.post(
                                AWARD + "/reopen",
                                "Undo an award's mark of paid or defaulted, and lift the bar that the default set")
                        .byItsOwn(Role.COORDINATOR)
                        .body(ReasonJson.SCHEMA)
                        .answers(ResultJson.AWARD, call -> {
                            String reason = ReasonJson.required(call.body());
                            return change(
                                    call,
                                    venue -> venue.mending()
                                            .reopen(call.actor(), call.path("id"), call.folio(), reason));
                        }),
                Route.post(
                                "/auctions/{id}/option",
                                "Buy more at the weighted level under the winners' option; an identical retry answers 200 with the same award")
                        .racingTheClose()
                        .byItsOwn(Role.BIDDER, Role.DESK)
                        .body(OBJECT.required("ref", TEXT)
                                .required("amount", DECIMAL)
                                .optional("auction participant account fund channel reason", TEXT))
                        .createsOnce()
                        .replies(ResultJson.AWARD, AwardRoutes::exercise));
    }

    private static CompletableFuture<JsonFields> split(Call call) {
        String id = call.body().optional("id", Input::id, "split-" + call.folio());
        List<Split.Share> shares = call.body().get("accounts").list().stream()
                .map(ResultJson.SHARE::admit)
                .map(share -> new Split.Share(share.get("account").id(), titles(share.get("titles"))))
                .toList();
        return change(
                call,
                venue ->
                        venue.settlement().split(call.user().participant(), call.path("id"), call.folio(), id, shares));
    }

    private static long titles(Input titles) {
        return titles.whole(0, Long.MAX_VALUE);
    }

    private static CompletableFuture<JsonFields> change(Call call, Consumer<Venue> act) {
        return call.about(venue -> {
                    act.accept(venue);
                    return call.view(venue).award(call.folio());
                })
                .thenApply(award -> ResultJson.award(award.orElseThrow()));
    }

    private static CompletableFuture<Reply> exercise(Call call) {
        Input body = call.body();
        BidSender sender = BidSender.of(call.user(), body);
        BidRequest request = Bodies.option(body, sender.bidder(body), sender.origin(), "channel", "reason")
                .auction(BidRoutes.auctionOfPath(call));
        return call.onPrimaryAbout(primary -> {
                    Receipt receipt = BidRoutes.counted(
                            primary, call.path("id"), request, call.readAt(), bidding -> bidding.exercise(request));
                    AuctionView view = call.view(primary.venue());
                    Award award = view.award(BidRoutes.bid(receipt).folio())
                            .orElseThrow(() -> new RefusedException(
                                    Code.WRONG_STATE,
                                    Phrase.of(
                                            "http.annulled",
                                            "auction {auction} was annulled, and this purchase with it",
                                            call.path("id"))));
                    return Map.entry(award, receipt instanceof Receipt.Accepted ? 201 : 200);
                })
                .thenApply(taken -> Reply.json(taken.getValue(), ResultJson.award(taken.getKey())));
    }
}
