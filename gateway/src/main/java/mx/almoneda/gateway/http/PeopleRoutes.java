package mx.almoneda.gateway.http;

import static mx.almoneda.gateway.http.Schema.DATE;
import static mx.almoneda.gateway.http.Schema.FLAG;
import static mx.almoneda.gateway.http.Schema.OBJECT;
import static mx.almoneda.gateway.http.Schema.TEXT;
import static mx.almoneda.gateway.http.Schema.word;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Code;
import mx.almoneda.core.Participant;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Tenure;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;

/** Participants, and the users who sign in for them. */
final class PeopleRoutes {
    private static final Schema PARTICIPANT = OBJECT.required("id", TEXT)
            .optional("name", TEXT)
            .required("kind", word(Participant.Kind.values()))
            .optional("group email settlementAgent operator", TEXT)
            .optional("eligibleFrom", DATE);
    private static final Schema NEW_USER =
            OBJECT.required("id", TEXT).required("role", word(Role.values())).optional("participant", TEXT);
    private static final Schema USER = NEW_USER.required("disabled oneTimeCode", FLAG);
    private static final Set<Role> OF_NO_PARTICIPANT = Set.of(Role.ADMIN, Role.AUDITOR, Role.VENDOR);

    private final PasswordChecks passwords;
    private final SignIns signIns;

    PeopleRoutes(PasswordChecks passwords, SignIns signIns) {
        this.passwords = passwords;
        this.signIns = signIns;
    }

    List<Route> routes() {
        return List.of(
                Route.post("/participants", "Admit a participant")
                        .by(Role.ADMIN)
                        .body(PARTICIPANT)
                        .creates()
                        .answers(PARTICIPANT, call -> {
                            Participant participant = Bodies.participant(call.body(), null);
                            return call.change(
                                    describe(call, participant),
                                    tenure -> tenure.venue().registry().admit(participant));
                        }),
                Route.get("/participants", "List the participants; all but an administrator get only id, name and kind")
                        .byAnyUser()
                        .paged()
                        .answers(
                                PARTICIPANT.page(),
                                call -> call.command(tenure ->
                                                tenure.venue().registry().participants())
                                        .thenApply(all -> call.page(all, one -> describe(call, one)))),
                Route.get("/participants/{id}", "Read a participant")
                        .byAnyUser()
                        .answers(
                                PARTICIPANT,
                                call -> call.command(tenure ->
                                                tenure.venue().registry().known(call.path("id")))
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
                                    tenure -> tenure.venue().registry().amend(participant));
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
                                call -> call.command(tenure ->
                                                List.copyOf(tenure.accounts().users()))
                                        .thenApply(all -> call.page(all, User::id, PeopleRoutes::describe))),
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

    private CompletableFuture<Fields> addUser(Call call) {
        Input body = call.body();
        String id = body.get("id").id();
        Role role = body.get("role").word(Role.class);
        String participant = OF_NO_PARTICIPANT.contains(role)
                ? body.optional("participant", Input::id, "")
                : body.get("participant").id();
        return passwords
                .generate()
                .thenCompose(generated -> call.command(tenure -> {
                            if (tenure.accounts().user(id).isPresent()) {
                                throw new RefusedException(Code.ALREADY_EXISTS, "user " + id + " already exists");
                            }
                            if (!participant.isEmpty()) {
                                tenure.venue().registry().known(participant);
                            }
                            return record(tenure, new User(id, participant, role, generated.hash(), null, false));
                        })
                        .thenApply(user -> describe(user).with("password", generated.password())));
    }

    private CompletableFuture<Fields> disable(Call call) {
        boolean disabled = call.body().get("disabled").flag();
        if (disabled && call.path("id").equals(call.user().id())) {
            throw new RefusedException(
                    Code.NOT_ALLOWED, "another administrator must disable you, so that one always remains");
        }
        return call.command(tenure -> {
                    if (user(tenure, call.user().id()).disabled()) {
                        throw new RefusedException(Code.FORBIDDEN, "you have just been disabled");
                    }
                    return record(tenure, user(tenure, call.path("id")).withDisabled(disabled));
                })
                .thenApply(user -> {
                    if (disabled) {
                        signIns.closeAll(user.id());
                    }
                    return describe(user);
                });
    }

    private CompletableFuture<Fields> resetPassword(Call call) {
        boolean removeCode = call.body().optional("removeOneTimeCode", Input::flag, false);
        return passwords
                .generate()
                .thenCompose(generated -> call.command(tenure -> {
                            User user = user(tenure, call.path("id")).withPasswordHash(generated.hash());
                            return record(tenure, removeCode ? user.withOneTimeSecret(null) : user);
                        })
                        .thenApply(user -> describe(user).with("password", generated.password())));
    }

    static User user(Tenure tenure, String id) {
        return tenure.accounts()
                .user(id)
                .orElseThrow(() -> new RefusedException(Code.NOT_FOUND, "there is no user " + id));
    }

    static User record(Tenure tenure, User user) {
        tenure.record(new Fact.UserSet(user));
        return user;
    }

    static Fields describe(User user) {
        return new Fields()
                .with("id", user.id())
                .with("role", user.role())
                .with("participant", user.participant().isEmpty() ? null : user.participant())
                .with("disabled", user.disabled())
                .with("oneTimeCode", user.oneTimeSecret() != null);
    }

    private static Fields describe(Call call, Participant participant) {
        Fields fields = new Fields()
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
