package mx.almoneda.gateway.http.custody;

import static mx.almoneda.gateway.http.custody.CustodyJson.APPROVAL;
import static mx.almoneda.gateway.http.custody.CustodyJson.CHANGE;
import static mx.almoneda.gateway.http.custody.CustodyJson.CUSTODY;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import mx.almoneda.core.Page;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.AccessChanges;
import mx.almoneda.gateway.access.Approval;
import mx.almoneda.gateway.access.Custody;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.ReasonJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.json.Input;

/** Access changes, custody, and the approval of auditors and price vendors. */
public final class CustodyRoutes {
    private static final JsonSchema RELEASE =
            OBJECT.required("participant", TEXT).required("inCustody", FLAG).optional("custodyEnds", INSTANT);
    private static final JsonSchema SEEN = OBJECT.required("id", WHOLE);

    private CustodyRoutes() {}

    public static List<Route> routes() {
        return List.of(
                Route.get("/access-changes", "List the changes to who can act in the caller's participant's name")
                        .byAnyUser()
                        .paged()
                        .query("new", "`true` for only those that this user has not marked as seen")
                        .answers(CHANGE.page(), CustodyRoutes::changes),
                Route.post("/access-changes/seen", "Mark the access changes up to an `id` as seen by this user")
                        .byAnyUser()
                        .body(SEEN)
                        .answers(SEEN, CustodyRoutes::markSeen),
                Route.get("/custody", "Read the state of custody, and who else can see or bid")
                        .by(Role.OFFICER)
                        .answers(CUSTODY, call -> asOfficer(call, custodies -> {})),
                Route.post(
                                "/custody",
                                "Take custody, which ends every other password of the participant; or refuse a release")
                        .by(Role.OFFICER)
                        .answers(CUSTODY, call -> asOfficer(call, custodies -> custodies.take(call.user()))),
                Route.delete("/custody", "Hand custody back to the administrator, at once")
                        .by(Role.OFFICER)
                        .answers(CUSTODY, call -> asOfficer(call, custodies -> custodies.handBack(call.user()))),
                Route.put(
                                "/custody/agents",
                                "Name the coordinators whose desks may bid for the participant, and who may join its group")
                        .by(Role.OFFICER)
                        .body(OBJECT.optional("desks groupAdmits", TEXT.list()))
                        .answers(CUSTODY, call -> {
                            List<String> desks = ids(call, "desks");
                            List<String> admits = ids(call, "groupAdmits");
                            return asOfficer(call, custodies -> custodies.nameAgents(call.user(), desks, admits));
                        }),
                Route.delete(
                                "/participants/{id}/custody",
                                "End a custody after two business days and 48 hours, unless an officer refuses")
                        .by(Role.ADMIN)
                        .body(ReasonJson.SCHEMA)
                        .accepts()
                        .answers(RELEASE, call -> {
                            String reason = ReasonJson.read(call.body().get("reason"));
                            return release(
                                    call,
                                    custodies -> custodies.askRelease(
                                            call.path("id"), reason, call.user().id()));
                        }),
                Route.delete("/participants/{id}/custody/release", "Withdraw the request to end a custody")
                        .by(Role.ADMIN)
                        .answers(
                                RELEASE,
                                call -> release(
                                        call,
                                        custodies -> custodies.dropRelease(
                                                call.path("id"), call.user().id()))),
                Route.get("/approvals", "List the changes to auditors and price vendors that wait")
                        .by(Role.ADMIN, Role.AUDITOR, Role.OFFICER)
                        .paged()
                        .answers(
                                APPROVAL.page(),
                                call -> call.onPrimary(primary -> primary.accounts().approvals().stream()
                                                .map(one -> Map.entry(
                                                        one.user(), CustodyJson.approval(primary.accounts(), one)))
                                                .toList())
                                        .thenApply(all -> call.page(all, Map.Entry::getKey, Map.Entry::getValue))),
                Route.post("/approvals/{user}", "Approve the change to an auditor or price vendor, which ends its wait")
                        .by(Role.AUDITOR)
                        .answers(APPROVAL, call -> settle(call, Approvals::grant)),
                Route.delete("/approvals/{user}", "Withdraw or refuse the change to an auditor or price vendor")
                        .by(Role.ADMIN, Role.AUDITOR)
                        .answers(
                                APPROVAL,
                                call -> settle(
                                        call,
                                        (approvals, one) -> approvals.drop(
                                                one.user(), call.user().id()))));
    }

    private static CompletableFuture<JsonFields> changes(Call call) {
        User user = call.user();
        boolean onlyNew = call.flag("new");
        boolean ofTheVenue = user.role() == Role.ADMIN || user.role() == Role.AUDITOR;
        long after = call.after();
        int limit = call.limit();
        return call.onPrimary(primary -> {
                    AccessChanges changes = primary.accounts().changes();
                    return changes.shownTo(user, after)
                            .map(change -> Map.entry(change, changes.isNewTo(user, change)))
                            .filter(change -> !onlyNew || change.getValue())
                            .limit(limit + 1L)
                            .toList();
                })
                .thenApply(found -> JsonFields.page(
                        new Page<Map.Entry<AccessChange, Boolean>>(
                                found.stream().limit(limit).toList(),
                                found.size() > limit
                                        ? found.get(limit - 1).getKey().id()
                                        : null),
                        change -> CustodyJson.change(change.getKey(), change.getValue(), ofTheVenue)));
    }

    /** Never past the last one, so that nobody can mark as seen what has yet to happen. */
    private static CompletableFuture<JsonFields> markSeen(Call call) {
        long asked = call.body().get("id").whole(0, Long.MAX_VALUE);
        String user = call.user().id();
        return call.onPrimary(primary -> {
            AccessChanges changes = primary.accounts().changes();
            long id = Math.min(asked, changes.lastId());
            if (id != changes.seen().getOrDefault(user, 0L)) {
                primary.transaction().record(new Fact.AccessChangesSeen(user, id));
            }
            return new JsonFields().with("id", id);
        });
    }

    private static List<String> ids(Call call, String key) {
        return call.body()
                .optional(
                        key,
                        list -> list.list().stream().map(Input::id).distinct().toList(),
                        List.of());
    }

    private static CompletableFuture<JsonFields> asOfficer(Call call, Consumer<Custodies> act) {
        return call.onPrimary(primary -> {
            act.accept(new Custodies(primary));
            return CustodyJson.custody(primary, call.user().participant());
        });
    }

    private static CompletableFuture<JsonFields> release(Call call, Consumer<Custodies> act) {
        return call.onPrimary(primary -> {
            Custodies custodies = new Custodies(primary);
            act.accept(custodies);
            Custody.Release release = custodies.held(call.path("id")).release();
            return new JsonFields()
                    .with("participant", call.path("id"))
                    .with("inCustody", true)
                    .with("custodyEnds", release == null ? null : release.until());
        });
    }

    private static CompletableFuture<JsonFields> settle(Call call, BiConsumer<Approvals, Approval> act) {
        return call.onPrimary(primary -> {
            Approvals approvals = new Approvals(primary);
            Approval approval = approvals.waiting(call.path("user"));
            act.accept(approvals, approval);
            return CustodyJson.approval(primary.accounts(), approval);
        });
    }
}
