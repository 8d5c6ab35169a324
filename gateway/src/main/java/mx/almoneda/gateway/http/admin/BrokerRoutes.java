package mx.almoneda.gateway.http.admin;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.List;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.fix.Published;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.fix.FixOutlet;
import mx.almoneda.gateway.fix.certification.Certifications;
import mx.almoneda.gateway.fix.certification.Checklist;
import mx.almoneda.gateway.http.custody.Authority;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Input;

/** What a broker needs to connect by itself: the dictionary, the rules of engagement and certification. */
public final class BrokerRoutes {
    private static final String CERTIFICATION = "/fix-sessions/{compId}/certification";
    private static final JsonSchema STATE = word(Checklist.State.values());
    private static final JsonSchema STEP = OBJECT.required("id", word(Checklist.Step.values()))
            .required("description detail", TEXT)
            .optional("detailSpanish", TEXT)
            .required("state", STATE);
    private static final JsonSchema CHECKLIST =
            OBJECT.required("compId", TEXT).required("verdict", STATE).required("steps", STEP.list());

    private BrokerRoutes() {}

    public static List<Route> routes() {
        return List.of(
                download(
                        "dictionary.xml",
                        "Download the venue's FIX 4.4 dictionary, in QuickFIX's format",
                        "application/xml",
                        Published.DICTIONARY),
                download(
                        "reference.md",
                        "Download the rules of engagement, with example messages",
                        "text/markdown",
                        Published.REFERENCE),
                Route.post(
                                CERTIFICATION,
                                "Start a session's certification, or start it again, with corrections for two further steps; sandbox only")
                        .by(Role.ADMIN, Role.OFFICER)
                        .body(OBJECT.optional("corrections", JsonSchema.FLAG))
                        .answers(
                                CHECKLIST,
                                call -> call.onPrimary(primary -> toBegin(call, primary)
                                                .begin(
                                                        call.path("compId"),
                                                        call.body().optional("corrections", Input::flag, false)))
                                        .thenApply(BrokerRoutes::describe)),
                Route.get(CERTIFICATION, "Read what the gateway has seen of a session's certification")
                        .by(Role.ADMIN, Role.OFFICER, Role.BIDDER)
                        .answers(
                                CHECKLIST,
                                call -> call.onPrimary(primary -> primary.accounts()
                                                .fixAccount(call.path("compId"))
                                                .filter(account -> mayRead(call, primary, account))
                                                .flatMap(account ->
                                                        certifications(primary).find(account.compId()))
                                                .orElseThrow(() -> new RefusedException(
                                                        Code.NOT_FOUND,
                                                        Phrase.of(
                                                                "people.noCertification",
                                                                "there is no certification of FIX session {compId}",
                                                                call.path("compId")))))
                                        .thenApply(BrokerRoutes::describe)),
                Route.get("/certifications", "List the certifications; a bidder gets its own participant's")
                        .by(Role.ADMIN, Role.OFFICER, Role.BIDDER)
                        .paged()
                        .answers(
                                CHECKLIST.page(),
                                call -> call.onPrimary(primary -> primary.accounts().fixAccounts().stream()
                                                .filter(account -> mayRead(call, primary, account))
                                                .flatMap(account ->
                                                        certifications(primary).find(account.compId()).stream())
                                                .toList())
                                        .thenApply(all -> call.page(all, Checklist::compId, BrokerRoutes::describe))));
    }

    private static Route download(String name, String summary, String type, Published document) {
        return Route.get("/fix/" + name, summary)
                .withoutToken()
                .sends(
                        List.of(type),
                        call -> completedFuture(
                                Reply.file(type + "; charset=utf-8", "almoneda-" + name, document.bytes())));
    }

    private static Certifications certifications(Primary primary) {
        return primary.outlet(FixOutlet.class).certifications();
    }

    /** A certification watches a session's bids and fills, and withholds one of its messages. */
    private static Certifications toBegin(Call call, Primary primary) {
        primary.accounts()
                .fixAccount(call.path("compId"))
                .ifPresent(account -> new Authority(primary, call.user()).allow(account.participant(), Role.BIDDER));
        return certifications(primary);
    }

    private static boolean mayRead(Call call, Primary primary, FixAccount account) {
        return new Authority(primary, call.user()).mayOverhear(account.participant());
    }

    private static JsonFields describe(Checklist checklist) {
        return new JsonFields()
                .with("compId", checklist.compId())
                .with("verdict", checklist.verdict())
                .with(
                        "steps",
                        checklist.steps().stream()
                                .map(line -> new JsonFields()
                                        .with("id", line.step())
                                        .with("description", line.step().description())
                                        .with("state", line.state())
                                        .with("detail", line.detail())
                                        .with("detailSpanish", line.detailSpanish()))
                                .toList());
    }
}
