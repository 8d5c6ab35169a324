package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.util.List;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.http.json.BidJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;

/** A ladder of bids over a notice's auctions: seen checked, and then sent whole. */
public final class SheetRoutes {
    private static final String[] DESK_KEYS = {"channel", "reason", "askedLevel"};
    private static final JsonSchema SHEET = OBJECT.required(
                    "bids",
                    BidJson.REQUEST
                            .optional("channel reason", TEXT)
                            .optional("askedLevel", DECIMAL)
                            .list())
            .optional("channel reason", TEXT);
    private static final JsonSchema ITEM = Sheets.VERDICT.required("ref", TEXT).optional("auction", TEXT);

    private final Sheets sheets;

    public SheetRoutes(Comparables comparables) {
        sheets = new Sheets(comparables);
    }

    public List<Route> routes() {
        return List.of(
                Route.post(
                                "/notices/{id}/sheet-checks",
                                "Give the code that each bid would get now after those before it, and the room then left under the caller's limits; nothing changes")
                        .by(Role.BIDDER, Role.DESK)
                        .body(SHEET)
                        .answers(
                                OBJECT.required("items", ITEM.list()).required("room", Sheets.ROOM),
                                call -> NoticeRoutes.findOwn(call)
                                        .thenCompose(notice -> sheets.check(call, notice, lines(call, false)))
                                        .thenApply(outcome -> new JsonFields()
                                                .with("items", outcome.items())
                                                .with("room", outcome.room()))),
                Route.post(
                                "/notices/{id}/sheets",
                                "Enter all the bids in one commit, or none: SHEET_REFUSED has the check's `items`. An identical retry answers 200 with the same folios")
                        .racingTheClose()
                        .by(Role.BIDDER, Role.DESK)
                        .body(SHEET)
                        .createsOnce()
                        .replies(
                                OBJECT.required(
                                        "items", ITEM.required("folio", WHOLE).list()),
                                call -> NoticeRoutes.findOwn(call)
                                        .thenCompose(notice -> sheets.enter(call, notice, lines(call, true)))
                                        .thenApply(Sheets.Outcome::entered)
                                        .thenApply(outcome -> Reply.json(
                                                outcome.anew() > 0 ? 201 : 200,
                                                new JsonFields().with("items", outcome.items())))));
    }

    private static List<Sheets.Line> lines(Call call, boolean entering) {
        Input body = call.body();
        List<Input> bids = body.get("bids").list();
        Sheets.requireFits("bids", bids.size());
        if (entering && bids.isEmpty()) {
            throw body.get("bids").fault(Phrase.of("http.emptySheet", "give at least one bid"));
        }
        return bids.stream()
                .map(bid -> {
                    BidSender sender = entering || call.user().role() != Role.DESK
                            ? BidSender.of(call.user(), bid, body)
                            : BidSender.toCheck(call.user());
                    String participant = sender.bidder(bid);
                    return new Sheets.Line(
                            Bodies.bid(bid, participant, sender.origin(), DESK_KEYS),
                            participant,
                            bid.optional("fund", Input::id),
                            sender.origin(),
                            bid.optional("level", Input::decimal));
                })
                .toList();
    }
}
