package mx.almoneda.gateway.http.admin;

import static mx.almoneda.gateway.http.json.JsonSchema.DATE;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import mx.almoneda.core.Code;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.Approval;
import mx.almoneda.gateway.access.Custody;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.http.custody.Authority;
import mx.almoneda.gateway.http.custody.RecordChanges;
import mx.almoneda.gateway.http.custody.UserChanges;
import mx.almoneda.gateway.http.json.AccountJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.signin.SignIns;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;
import org.jspecify.annotations.Nullable;

/** Participants, and the users who sign in for them. An officer has these routes for its own participant. */
public final class PeopleRoutes {
    private static final JsonSchema PARTICIPANT = OBJECT.required("id", TEXT)
            .optional("name", TEXT)
            .required("kind", word(Participant.Kind.values()))
            .optional("group email settlementAgent operator indevalAccount", TEXT)
            .optional("clientEmails", TEXT.list())
            .optional("eligibleFrom", DATE);
    private static final JsonSchema NEW_USER =
            OBJECT.required("id", TEXT).required("role", word(Role.values())).optional("participant", TEXT);
    private static final JsonSchema ADMITTED =
            PARTICIPANT.optional("inCustody", FLAG).optional("custodyEnds", INSTANT);
    private static final JsonSchema USER =
            NEW_USER.required("disabled oneTimeCode needsPassword", FLAG).optional("pendingUntil", INSTANT);
    private static final Set<Role> OF_NO_PARTICIPANT = Set.of(Role.ADMIN, Role.AUDITOR, Role.VENDOR);

    private final PasswordChecks passwords;
    private final SignIns signIns;

    public PeopleRoutes(PasswordChecks passwords, SignIns signIns) {
        this.passwords = passwords;
        this.signIns = signIns;
    }

    public List<Route> routes() {
        return List.of(
                Route.post("/participants", "Admit a participant")
                        .by(Role.ADMIN)
                        .body(PARTICIPANT)
                        .creates()
                        .answers(ADMITTED, call -> record(call, read(call), RecordChanges::admit)),
                Route.get(
                                "/participants",
                                "List the participants; only an administrator, and an officer of its own, get the details")
                        .byAnyUser()
                        .paged()
                        .answers(
                                ADMITTED.page(),
                                call -> call.onPrimary(primary -> Map.entry(
                                                primary.accounts(),
                                                primary.venue().registry().participants()))
                                        .thenApply(all ->
                                                call.page(all.getValue(), one -> describe(call, all.getKey(), one)))),
                Route.get("/participants/{id}", "Read a participant")
                        .byAnyUser()
                        .answers(
                                ADMITTED,
                                call -> call.onPrimary(primary -> describe(
                                        call,
                                        primary.accounts(),
                                        primary.venue().registry().known(call.path("id"))))),
                Route.put("/participants/{id}", "Replace a participant's details")
                        .by(Role.ADMIN, Role.OFFICER)
                        .body(ADMITTED)
                        .answers(ADMITTED, call -> {
                            Participant participant = read(call);
                            if (!participant.id().equals(call.path("id"))) {
                                throw call.body()
                                        .get("id")
                                        .fault(Phrase.of(
                                                "people.sameId", "an id cannot change; give the one in the path"));
                            }
                            return record(call, participant, RecordChanges::amend);
                        }),
                Route.post("/users", "Add a user, whose generated password is shown this once")
                        .by(Role.ADMIN, Role.OFFICER)
                        .body(NEW_USER)
                        .creates()
                        .orAccepts()
                        .replies(USER.required("password", TEXT), this::addUser),
                Route.get("/users", "List the users")
                        .by(Role.ADMIN, Role.OFFICER)
                        .paged()
                        .answers(USER.page(), PeopleRoutes::listUsers),
                Route.patch("/users/{id}", "Disable a user, which signs it out, or enable it")
                        .by(Role.ADMIN, Role.OFFICER)
                        .body(OBJECT.required("disabled", FLAG))
                        .orAccepts()
                        .replies(USER, this::disable),
                Route.post(
                                "/users/{id}/password",
                                "Give a user a new generated password, and remove its second factor if asked")
                        .by(Role.ADMIN, Role.OFFICER)
                        .body(OBJECT.optional("removeOneTimeCode", FLAG))
                        .orAccepts()
                        .replies(USER.required("password", TEXT), this::resetPassword));
    }

    /** A record that was read can be sent back whole. What it says of custody changes nothing. */
    private static Participant read(Call call) {
        return Bodies.participant(call.body(), null, "inCustody", "custodyEnds");
    }

    private static CompletableFuture<JsonFields> record(
            Call call, Participant participant, BiConsumer<RecordChanges, Participant> change) {
        return call.onPrimary(primary -> {
            change.accept(new RecordChanges(new Authority(primary, call.user())), participant);
            return describe(call, primary.accounts(), participant);
        });
    }

    private static CompletableFuture<JsonFields> listUsers(Call call) {
        return call.onPrimary(primary -> Map.entry(
                        primary.accounts(),
                        primary.accounts().users().stream()
                                .filter(new Authority(primary, call.user())::manages)
                                .toList()))
                .thenApply(all -> call.page(all.getValue(), User::id, user -> describe(all.getKey(), user)));
    }

    private CompletableFuture<Reply> addUser(Call call) {
        Input body = call.body();
        String id = body.get("id").id();
        Role role = body.get("role").word(Role.class);
        boolean byOfficer = call.user().role() == Role.OFFICER;
        String participant = byOfficer || OF_NO_PARTICIPANT.contains(role)
                ? body.optional(
                        "participant", Input::id, byOfficer ? call.user().participant() : "")
                : body.get("participant").id();
        return passwords
                .generate()
                .thenCompose(generated -> change(
                        call,
                        id,
                        201,
                        generated.password(),
                        users -> users.add(id, participant, role, generated.hash())));
    }

    private CompletableFuture<Reply> disable(Call call) {
        String id = call.path("id");
        if (!call.body().get("disabled").flag()) {
            return change(call, id, 200, null, users -> users.enable(id));
        }
        if (id.equals(call.user().id())) {
            throw new RefusedException(
                    Code.NOT_ALLOWED,
                    Phrase.of(
                            "people.notOneself",
                            "another {role} must disable you, so that one always remains",
                            call.user().role() == Role.ADMIN
                                    ? Phrase.of("people.administrator", "administrator")
                                    : Role.OFFICER));
        }
        return change(call, id, 200, null, users -> {
            if (users.disable(id)) {
                signIns.closeAll(id);
            }
        });
    }

    private CompletableFuture<Reply> resetPassword(Call call) {
        String id = call.path("id");
        boolean removeCode = call.body().optional("removeOneTimeCode", Input::flag, false);
        return passwords
                .generate()
                .thenCompose(generated -> change(
                        call,
                        id,
                        200,
                        generated.password(),
                        users -> users.resetPassword(id, generated.hash(), removeCode)));
    }

    /** Answers with the user as it stands afterwards, and with 202 if the change has to wait. */
    private static CompletableFuture<Reply> change(
            Call call, String id, int status, @Nullable String password, Consumer<UserChanges> change) {
        return call.onPrimary(primary -> {
                    Accounts accounts = primary.accounts();
                    change.accept(new UserChanges(new Authority(primary, call.user())));
                    return Map.entry(
                            accounts.approval(id).isPresent() ? 202 : status,
                            describe(accounts, accounts.knownUser(id)));
                })
                .thenApply(done -> Reply.json(done.getKey(), done.getValue().with("password", password)));
    }

    private static JsonFields describe(Accounts accounts, User user) {
        return AccountJson.user(user)
                .with(
                        "pendingUntil",
                        accounts.approval(user.id()).map(Approval::until).orElse(null));
    }

    private static JsonFields describe(Call call, Accounts accounts, Participant participant) {
        Optional<Custody> custody = accounts.custody(participant.id());
        JsonFields fields = new JsonFields()
                .with("id", participant.id())
                .with("name", participant.name())
                .with("kind", participant.kind())
                .with("inCustody", custody.isPresent() ? true : null);
        User user = call.user();
        boolean manages = user.role() == Role.ADMIN
                || (user.role() == Role.OFFICER && user.participant().equals(participant.id()));
        return !manages
                ? fields
                : fields.with("group", participant.group())
                        .with("email", participant.email())
                        .with("settlementAgent", participant.settlementAgent())
                        .with("eligibleFrom", participant.eligibleFrom())
                        .with("operator", participant.operator())
                        .with("indevalAccount", participant.indevalAccount())
                        .with("clientEmails", participant.clientEmails().isEmpty() ? null : participant.clientEmails())
                        .with(
                                "custodyEnds",
                                custody.map(Custody::release)
                                        .map(Custody.Release::until)
                                        .orElse(null));
    }
}
