package mx.almoneda.gateway.http.admin;

import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import mx.almoneda.core.Code;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.access.FixDialect;
import mx.almoneda.gateway.access.FixDialect.SpreadUnit;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.fix.FixOutlet;
import mx.almoneda.gateway.fix.session.LogonRefusal;
import mx.almoneda.gateway.fix.session.SessionAdmin;
import mx.almoneda.gateway.fix.session.SessionStatus;
import mx.almoneda.gateway.http.custody.Authority;
import mx.almoneda.gateway.http.custody.SessionChanges;
import mx.almoneda.gateway.http.json.AccountJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The tools for FIX sessions, of an administrator, or of an officer for its own. Each takes effect at once. */
public final class FixSessionRoutes {
    private static final int MAX_NUMBER = 1_000_000_000;
    private static final JsonSchema TERMS = OBJECT.optional("rateLimit", WHOLE)
            .optional("certificate", TEXT)
            .optional("strict", FLAG)
            .optional("spreadUnit", JsonSchema.word(SpreadUnit.values()));
    private static final JsonSchema ACCOUNT =
            TERMS.required("compId participant", TEXT).required("dropCopy disabled needsPassword", FLAG);

    private static final JsonSchema SESSION = ACCOUNT.required("loggedOn", FLAG)
            .required("nextIn nextOut owed", WHOLE)
            .optional("address", TEXT)
            .optional(
                    "lastRefusal",
                    OBJECT.required("at", INSTANT)
                            .required("address message", TEXT)
                            .required("code", JsonSchema.word(LogonRefusal.Reason.values())));
    private static final String ONE = "/fix-sessions/{compId}";

    private record Session(FixAccount account, SessionStatus status) {}

    private final PasswordChecks passwords;

    public FixSessionRoutes(PasswordChecks passwords) {
        this.passwords = passwords;
    }

    public List<Route> routes() {
        return List.of(
                Route.post(
                                "/participants/{id}/fix-sessions",
                                "Add a FIX session, whose generated password is shown this once")
                        .by(Role.ADMIN, Role.OFFICER)
                        .body(TERMS.required("compId", TEXT).optional("dropCopy", FLAG))
                        .creates()
                        .answers(ACCOUNT.required("password", TEXT), this::add),
                Route.get("/fix-sessions", "List the FIX sessions, with their state and numbers")
                        .by(Role.ADMIN, Role.OFFICER)
                        .paged()
                        .answers(
                                SESSION.page(),
                                call -> call.onPrimary(primary -> primary.accounts().fixAccounts().stream()
                                                .filter(account -> new Authority(primary, call.user())
                                                        .manages(account.participant()))
                                                .map(account -> session(primary, account))
                                                .toList())
                                        .thenApply(all -> call.page(
                                                all,
                                                session -> session.account().compId(),
                                                FixSessionRoutes::describe))),
                Route.get(ONE, "Read a FIX session")
                        .by(Role.ADMIN, Role.OFFICER)
                        .answers(SESSION, call -> act(call, (primary, account) -> {})),
                Route.patch(
                                ONE,
                                "Change a session's limit, dialect or certificate (empty for none), or disable or enable it")
                        .by(Role.ADMIN, Role.OFFICER)
                        .body(TERMS.optional("disabled", FLAG))
                        .answers(SESSION, FixSessionRoutes::amend),
                Route.post(ONE + "/disconnect", "Log a session out; it may log on again")
                        .by(Role.ADMIN, Role.OFFICER)
                        .answers(
                                SESSION,
                                call -> act(
                                        call,
                                        (primary, account) -> sessions(primary).disconnect(account.compId()))),
                Route.put(ONE + "/numbers", "Set the next numbers of a session that is logged out")
                        .by(Role.ADMIN, Role.OFFICER)
                        .body(OBJECT.optional("nextIn nextOut", WHOLE))
                        .answers(SESSION, FixSessionRoutes::setNumbers),
                Route.post(ONE + "/reset", "Start both numbers of a session that is logged out again at 1")
                        .by(Role.ADMIN, Role.OFFICER)
                        .answers(
                                SESSION,
                                call -> act(
                                        call,
                                        (primary, account) ->
                                                inside(call, primary).resetNumbers(account.compId()))),
                Route.post(ONE + "/password", "Give a session a new generated password")
                        .by(Role.ADMIN, Role.OFFICER)
                        .answers(
                                SESSION.required("password", TEXT),
                                call -> passwords
                                        .generate()
                                        .thenCompose(generated -> act(
                                                        call,
                                                        (primary, account) -> record(
                                                                call,
                                                                primary,
                                                                account.withPasswordHash(generated.hash())))
                                                .thenApply(session -> session.with("password", generated.password())))),
                Route.get(
                                ONE + "/messages",
                                "List a session's latest messages, oldest first, with secrets and sealed fields masked")
                        .by(Role.ADMIN, Role.OFFICER)
                        .query("limit", "How many")
                        .answers(
                                OBJECT.required("at", INSTANT)
                                        .required("inbound", FLAG)
                                        .required("text", TEXT)
                                        .page(),
                                call -> call.onPrimary(primary ->
                                                inside(call, primary).messages(call.path("compId"), call.limit()))
                                        .thenApply(all -> JsonFields.page(
                                                new Page<>(all, null),
                                                message -> new JsonFields()
                                                        .with("at", message.at())
                                                        .with("inbound", message.inbound())
                                                        .with("text", message.text())))));
    }

    private CompletableFuture<JsonFields> add(Call call) {
        Input body = call.body();
        Settings settings = call.engine().settings();
        String compId = body.get("compId").id();
        if (!FixAccount.COMP_ID.matcher(compId).matches() || compId.equals(settings.text(Setting.FIX_COMP_ID))) {
            throw body.get("compId")
                    .fault(
                            Phrase.of(
                                    "people.compId",
                                    "give 1 to 64 printable ASCII characters without spaces, other than the gateway's own CompID"));
        }
        boolean dropCopy = body.optional("dropCopy", Input::flag, false);
        int rateLimit = body.optional("rateLimit", FixSessionRoutes::rate, settings.number(Setting.FIX_RATE_LIMIT));
        String certificate = body.optional("certificate", FixSessionRoutes::fingerprint, "");
        FixDialect dialect = dialect(body).apply(FixDialect.USUAL);
        return passwords
                .generate()
                .thenCompose(generated -> call.onPrimary(primary -> {
                            String participant = primary.venue()
                                    .registry()
                                    .known(call.path("id"))
                                    .id();
                            new Authority(primary, call.user()).requireManages(participant);
                            if (primary.accounts().fixAccount(compId).isPresent()) {
                                throw new RefusedException(
                                        Code.ALREADY_EXISTS,
                                        Phrase.of(
                                                "people.sessionExists", "FIX session {compId} already exists", compId));
                            }
                            return record(
                                    call,
                                    primary,
                                    new FixAccount(
                                            compId,
                                            participant,
                                            dropCopy,
                                            rateLimit,
                                            generated.hash(),
                                            unlessEmpty(certificate),
                                            false,
                                            dialect));
                        })
                        .thenApply(account -> AccountJson.fixAccount(account).with("password", generated.password())));
    }

    private static CompletableFuture<JsonFields> amend(Call call) {
        Integer rateLimit = call.body().optional("rateLimit", FixSessionRoutes::rate);
        String certificate = call.body().optional("certificate", FixSessionRoutes::fingerprint);
        Boolean disabled = call.body().optional("disabled", Input::flag);
        UnaryOperator<FixDialect> dialect = dialect(call.body());
        return act(
                call,
                (primary, old) -> record(
                        call,
                        primary,
                        new FixAccount(
                                old.compId(),
                                old.participant(),
                                old.dropCopy(),
                                Objects.requireNonNullElse(rateLimit, old.rateLimit()),
                                old.passwordHash(),
                                certificate == null ? old.certificate() : unlessEmpty(certificate),
                                Objects.requireNonNullElse(disabled, old.disabled()),
                                dialect.apply(old.dialect()))));
    }

    /** What a body changes in a dialect. */
    private static UnaryOperator<FixDialect> dialect(Input body) {
        Boolean strict = body.optional("strict", Input::flag);
        SpreadUnit unit = body.optional("spreadUnit", given -> given.word(SpreadUnit.class));
        return old -> new FixDialect(
                Objects.requireNonNullElse(strict, old.strict()), Objects.requireNonNullElse(unit, old.spreadUnit()));
    }

    private static CompletableFuture<JsonFields> setNumbers(Call call) {
        Function<Input, Integer> number = given -> (int) given.whole(1, MAX_NUMBER);
        Integer nextIn = call.body().optional("nextIn", number);
        Integer nextOut = call.body().optional("nextOut", number);
        if (nextIn == null && nextOut == null) {
            throw call.body().fault(Phrase.of("people.numbers", "give nextIn, nextOut or both"));
        }
        return act(call, (primary, account) -> inside(call, primary).setNumbers(account.compId(), nextIn, nextOut));
    }

    /** Answers with the session as it stands afterwards. */
    private static CompletableFuture<JsonFields> act(Call call, BiConsumer<Primary, FixAccount> act) {
        return call.onPrimary(primary -> {
                    act.accept(primary, account(call, primary));
                    return session(primary, account(call, primary));
                })
                .thenApply(FixSessionRoutes::describe);
    }

    private static FixAccount account(Call call, Primary primary) {
        FixAccount account = primary.accounts()
                .fixAccount(call.path("compId"))
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND,
                        Phrase.of("people.noSession", "there is no FIX session {compId}", call.path("compId"))));
        new Authority(primary, call.user()).requireManages(account.participant());
        return account;
    }

    /**
     * For what a custody keeps from the administrator though it changes no account. A session's messages tell when it
     * bid, and winding its numbers back has it send its old orders again.
     */
    private static SessionAdmin inside(Call call, Primary primary) {
        new Authority(primary, call.user()).allow(account(call, primary).participant(), Role.BIDDER);
        return sessions(primary);
    }

    private static SessionAdmin sessions(Primary primary) {
        return primary.outlet(FixOutlet.class).admin();
    }

    private static Session session(Primary primary, FixAccount account) {
        return new Session(account, sessions(primary).status(account.compId()));
    }

    private static @Nullable String unlessEmpty(String text) {
        return text.isEmpty() ? null : text;
    }

    private static int rate(Input rate) {
        return (int) rate.whole(0, MAX_NUMBER);
    }

    /** As OpenSSL prints it, or as plain hex. Empty text asks for no certificate. */
    private static String fingerprint(Input certificate) {
        String hex = certificate.text().replace(":", "").strip().toLowerCase(Locale.ROOT);
        if (!hex.matches("([0-9a-f]{64})?")) {
            throw certificate.fault(Phrase.of(
                    "people.fingerprint", "give the client certificate's SHA-256 fingerprint, as 64 hex digits"));
        }
        return hex;
    }

    private static FixAccount record(Call call, Primary primary, FixAccount account) {
        return new SessionChanges(new Authority(primary, call.user())).set(account);
    }

    private static JsonFields describe(Session session) {
        SessionStatus status = session.status();
        LogonRefusal refusal = status.lastRefusal();
        return AccountJson.fixAccount(session.account())
                .with("loggedOn", status.loggedOn())
                .with("nextIn", status.nextIn())
                .with("nextOut", status.nextOut())
                .with("owed", status.owed())
                .with("address", status.address())
                .with(
                        "lastRefusal",
                        refusal == null
                                ? null
                                : new JsonFields()
                                        .with("at", refusal.at())
                                        .with("address", refusal.address())
                                        .with("code", refusal.reason())
                                        .with("message", refusal.message()));
    }
}
