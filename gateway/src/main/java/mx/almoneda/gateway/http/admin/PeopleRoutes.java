package mx.almoneda.gateway.http.admin;

import static mx.almoneda.gateway.http.json.JsonSchema.DATE;
import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Code;
import mx.almoneda.core.Participant;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.json.AccountJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.signin.SignIns;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;

/** Participants, and the users who sign in for them. */
public final class PeopleRoutes {
    private static final JsonSchema PARTICIPANT = OBJECT.required("id", TEXT)
            .optional("name", TEXT)
            .required("kind", word(Participant.Kind.values()))
            .optional("group email settlementAgent operator", TEXT)
            .optional("eligibleFrom", DATE);
    private static final JsonSchema NEW_USER =
            OBJECT.required("id", TEXT).required("role", word(Role.values())).optional("participant", TEXT);
    private static final JsonSchema USER = NEW_USER.required("disabled oneTimeCode", FLAG);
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
                        .answers(PARTICIPANT, call -> {
                            Participant participant = Bodies.participant(call.body(), null);
                            return call.change(
                                    describe(call, participant),
                                    venue -> venue.registry().admit(participant));
                        }),
                Route.get("/participants", "List the participants; all but an administrator get only id, name and kind")
                        .byAnyUser()
                        .paged()
                        .answers(
                                PARTICIPANT.page(),
                                call -> call.command(venue -> venue.registry().participants())
                                        .thenApply(all -> call.page(all, one -> describe(call, one)))),
                Route.get("/participants/{id}", "Read a participant")
                        .byAnyUser()
                        .answers(
                                PARTICIPANT,
                                call -> call.command(venue -> venue.registry().known(call.path("id")))
                                        .thenApply(one -> describe(call, one))),
                Route.put("/participants/{id}", "Replace a participant's details")
                        .by(Role.ADMIN)
                        .body(PARTICIPANT)
                        .answers(PARTICIPANT, call -> {
                            Participant participant = Bodies.participant(call.body(), null);
                            if (!participant.id().equals(call.path("id"))) {
                                throw call.body().get("id").fault("an id cannot change; give the one in the path");
                            }
                            return call.change(
                                    describe(call, participant),
                                    venue -> venue.registry().amend(participant));
                        }),
                Route.post("/users", "Add a user, whose generated password is shown this once")
                        .by(Role.ADMIN)
                        .body(NEW_USER)
                        .creates()
                        .answers(USER.required("password", TEXT), this::addUser),
                Route.get("/users", "List the users")
                        .by(Role.ADMIN)
                        .paged()
                        .answers(
                                USER.page(),
                                call -> call.onPrimary(primary ->
                                                List.copyOf(primary.accounts().users()))
                                        .thenApply(all -> call.page(all, User::id, AccountJson::user))),
                Route.patch("/users/{id}", "Disable a user, which signs it out, or enable it")
                        .by(Role.ADMIN)
                        .body(OBJECT.required("disabled", FLAG))
                        .answers(USER, this::disable),
                Route.post(
                                "/users/{id}/password",
                                "Give a user a new generated password, and remove its second factor if asked")
                        .by(Role.ADMIN)
                        .body(OBJECT.optional("removeOneTimeCode", FLAG))
                        .answers(USER.required("password", TEXT), this::resetPassword));
    }

    private CompletableFuture<JsonFields> addUser(Call call) {
        Input body = call.body();
        String id = body.get("id").id();
        Role role = body.get("role").word(Role.class);
        String participant = OF_NO_PARTICIPANT.contains(role)
                ? body.optional("participant", Input::id, "")
                : body.get("participant").id();
        return passwords
                .generate()
                .thenCompose(generated -> call.onPrimary(primary -> {
                            if (primary.accounts().user(id).isPresent()) {
                                throw new RefusedException(Code.ALREADY_EXISTS, "user " + id + " already exists");
                            }
                            if (!participant.isEmpty()) {
                                primary.venue().registry().known(participant);
                            }
                            return record(primary, new User(id, participant, role, generated.hash(), null, false));
                        })
                        .thenApply(user -> AccountJson.user(user).with("password", generated.password())));
    }

    private CompletableFuture<JsonFields> disable(Call call) {
        boolean disabled = call.body().get("disabled").flag();
        if (disabled && call.path("id").equals(call.user().id())) {
            throw new RefusedException(
                    Code.NOT_ALLOWED, "another administrator must disable you, so that one always remains");
        }
        return call.onPrimary(primary -> {
                    if (primary.accounts().knownUser(call.user().id()).disabled()) {
                        throw new RefusedException(Code.FORBIDDEN, "you have just been disabled");
                    }
                    return record(
                            primary,
                            primary.accounts().knownUser(call.path("id")).withDisabled(disabled));
                })
                .thenApply(user -> {
                    if (disabled) {
                        signIns.closeAll(user.id());
                    }
                    return AccountJson.user(user);
                });
    }

    private CompletableFuture<JsonFields> resetPassword(Call call) {
        boolean removeCode = call.body().optional("removeOneTimeCode", Input::flag, false);
        return passwords
                .generate()
                .thenCompose(generated -> call.onPrimary(primary -> {
                            User user = primary.accounts()
                                    .knownUser(call.path("id"))
                                    .withPasswordHash(generated.hash());
                            return record(primary, removeCode ? user.withOneTimeSecret(null) : user);
                        })
                        .thenApply(user -> AccountJson.user(user).with("password", generated.password())));
    }

    private static User record(Primary primary, User user) {
        primary.transaction().record(new Fact.UserSet(user));
        return user;
    }

    private static JsonFields describe(Call call, Participant participant) {
        JsonFields fields = new JsonFields()
                .with("id", participant.id())
                .with("name", participant.name())
                .with("kind", participant.kind());
        return call.user().role() != Role.ADMIN
                ? fields
                : fields.with("group", participant.group())
                        .with("email", participant.email())
                        .with("settlementAgent", participant.settlementAgent())
                        .with("eligibleFrom", participant.eligibleFrom())
                        .with("operator", participant.operator());
    }
}
