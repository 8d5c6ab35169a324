package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DATE;
import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import mx.almoneda.core.Role;
import mx.almoneda.core.Side;
import mx.almoneda.gateway.documents.Statement;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Route;

/** A bidder's statement as JSON, with the same figures as its Excel. */
public final class StatementRoute {
    private static final JsonSchema LINE = OBJECT.required(
                    "auction symbol participant counterparty counterpartyName", TEXT)
            .optional("counterpartyAccount", TEXT)
            .required("settles", DATE)
            .required("side", word(Side.values()))
            .required("awards titles rescinded", WHOLE)
            .required("paid", DECIMAL)
            .optional("net due", DECIMAL)
            .required("state", word(Statement.State.values()));
    private static final JsonSchema DAY = OBJECT.required("settles", DATE)
            .required("toPay toReceive paid received", DECIMAL)
            .required("priced", FLAG)
            .required("lines", LINE.list());

    private StatementRoute() {}

    public static Route route(DocumentRoutes documents) {
        return DocumentRoutes.dated(
                        Route.get("/statement", "What a bidder pays and receives across auctions, by settlement date"),
                        "settlement date")
                .by(Role.BIDDER)
                .paged()
                .answers(
                        DAY.page(),
                        call -> documents.inTurn(() -> call.page(
                                Statement.of(call.engine(), call.actor(), DocumentRoutes.dates(call)),
                                StatementRoute::day)));
    }

    private static JsonFields day(Statement.Day day) {
        return new JsonFields()
                .with("settles", day.settles())
                .with("toPay", day.toPay())
                .with("toReceive", day.toReceive())
                .with("paid", day.paid())
                .with("received", day.received())
                .with("priced", day.priced())
                .with("lines", day.lines().stream().map(StatementRoute::line).toList());
    }

    private static JsonFields line(Statement.Line line) {
        return new JsonFields()
                .with("settles", line.settles())
                .with("auction", line.auction())
                .with("symbol", line.symbol())
                .with("participant", line.participant())
                .with("side", line.side())
                .with("counterparty", line.counterparty().id())
                .with("counterpartyName", line.counterparty().name())
                .with("counterpartyAccount", line.counterparty().indevalAccount())
                .with("awards", line.awards())
                .with("titles", line.titles())
                .with("rescinded", line.rescinded())
                .with("net", line.net())
                .with("paid", line.paid())
                .with("due", line.due())
                .with("state", line.state());
    }
}
