package mx.almoneda.gateway.http;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.http.admin.BrokerRoutes;
import mx.almoneda.gateway.http.admin.CalendarRoutes;
import mx.almoneda.gateway.http.admin.FixSessionRoutes;
import mx.almoneda.gateway.http.admin.PeopleRoutes;
import mx.almoneda.gateway.http.auctions.ActRoutes;
import mx.almoneda.gateway.http.auctions.AuctionRoutes;
import mx.almoneda.gateway.http.auctions.AwardRoutes;
import mx.almoneda.gateway.http.auctions.BidFileRoutes;
import mx.almoneda.gateway.http.auctions.BidRoutes;
import mx.almoneda.gateway.http.auctions.Comparables;
import mx.almoneda.gateway.http.auctions.DocumentRoutes;
import mx.almoneda.gateway.http.auctions.LimitRoutes;
import mx.almoneda.gateway.http.auctions.NoticeRoutes;
import mx.almoneda.gateway.http.auctions.ProgrammeRoutes;
import mx.almoneda.gateway.http.auctions.QueueRoutes;
import mx.almoneda.gateway.http.auctions.ResultRoutes;
import mx.almoneda.gateway.http.auctions.RulebookRoutes;
import mx.almoneda.gateway.http.auctions.SheetRoutes;
import mx.almoneda.gateway.http.auctions.StatementRoute;
import mx.almoneda.gateway.http.auctions.Tasks;
import mx.almoneda.gateway.http.audit.AuditRoutes;
import mx.almoneda.gateway.http.custody.CustodyRoutes;
import mx.almoneda.gateway.http.live.EventStreams;
import mx.almoneda.gateway.http.proofs.ProofRoutes;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.signin.SignInRoutes;
import mx.almoneda.gateway.http.signin.SignIns;

/** The table of every route. A new subject adds its list here, and is then served and described. */
final class RouteTable {
    private RouteTable() {}

    static List<Route> all(Engine engine, PasswordChecks passwords, SignIns signIns, EventStreams streams) {
        Map<String, List<Route>> subjects = new LinkedHashMap<>();
        subjects.put("Signing in", new SignInRoutes(engine, passwords, signIns).routes());
        subjects.put("Participants and users", new PeopleRoutes(passwords, signIns).routes());
        subjects.put("Access changes and custody", CustodyRoutes.routes());
        subjects.put("FIX sessions", new FixSessionRoutes(passwords).routes());
        subjects.put("Connecting over FIX", BrokerRoutes.routes());
        subjects.put("Clock, calendar and series", CalendarRoutes.routes());
        subjects.put("Limits", LimitRoutes.routes());
        subjects.put("Programmes", ProgrammeRoutes.routes());
        subjects.put("Rulebooks", RulebookRoutes.routes());
        subjects.put("Notices", NoticeRoutes.routes());
        subjects.put("Auctions", AuctionRoutes.routes());
        subjects.put("Running and mending an auction", ActRoutes.routes());
        subjects.put("Bids", BidRoutes.routes());
        Comparables comparables = new Comparables();
        subjects.put("Sheets", new SheetRoutes(comparables).routes());
        subjects.put("Bid files", new BidFileRoutes(comparables).routes());
        subjects.put("Results", ResultRoutes.routes());
        subjects.put("Like paper", List.of(comparables.route()));
        DocumentRoutes documents = new DocumentRoutes();
        subjects.put("Awards", AwardRoutes.routes());
        subjects.put("What to do next", List.of(Tasks.route(), StatementRoute.route(documents)));

        subjects.put("Documents", documents.routes());
        subjects.put("Receipts and proofs", new ProofRoutes().routes());
        subjects.put("Two-sided queue", QueueRoutes.routes());
        subjects.put("Audit", new AuditRoutes().routes());
        subjects.put("The trail as a file", AuditRoutes.exports(documents));
        subjects.put("Live updates", List.of(streams.route()));
        subjects.put("Console", ConsoleRoutes.routes());
        subjects.put("Operation", OperationRoutes.routes(() -> OpenApi.describe(subjects)));
        return subjects.values().stream().flatMap(List::stream).toList();
    }
}
