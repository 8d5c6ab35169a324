package mx.almoneda.gateway.http;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Code;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Tenure;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import static mx.almoneda.gateway.http.Schema.FLAG;
import static mx.almoneda.gateway.http.Schema.OBJECT;
import static mx.almoneda.gateway.http.Schema.TEXT;
import static mx.almoneda.gateway.http.Schema.WHOLE;

/** The operator's tools for FIX sessions. Each takes effect at once. */
final class FixSessionRoutes {
    private static final int MAX_RATE = 1_000_000_000;
    private static final Schema TERMS = OBJECT.optional("rateLimit", WHOLE).optional("certificate", TEXT);
    private static final Schema ACCOUNT = TERMS.required("compId participant", TEXT).required("dropCopy disabled", FLAG);

    private final PasswordChecks passwords;

    FixSessionRoutes(PasswordChecks passwords) { this.passwords = passwords; }

    List<Route> routes() {
        return List.of(
            Route.post("/participants/{id}/fix-sessions", "Add a FIX session, whose generated password is shown this once").by(Role.ADMIN)
                .body(TERMS.required("compId", TEXT).optional("dropCopy", FLAG)).creates().answers(ACCOUNT.required("password", TEXT), this::add));
    }

    private CompletableFuture<Fields> add(Call call) {
        Input body = call.body();
        Settings settings = call.engine().settings();
        String compId = body.get("compId").id();
        if (!FixAccount.COMP_ID.matcher(compId).matches() || compId.equals(settings.text(Setting.FIX_COMP_ID))) {
            throw body.get("compId").fault("give 1 to 64 printable ASCII characters without spaces, other than the gateway's own CompID");
        }
        boolean dropCopy = body.optional("dropCopy", Input::flag, false);
        int rateLimit = body.optional("rateLimit", FixSessionRoutes::rate, settings.number(Setting.FIX_RATE_LIMIT));
        String certificate = body.optional("certificate", FixSessionRoutes::fingerprint, "");
        return passwords.generate().thenCompose(generated -> call.command(tenure -> {
            String participant = tenure.venue().registry().known(call.path("id")).id();
            if (tenure.accounts().fixAccount(compId).isPresent()) { throw new RefusedException(Code.ALREADY_EXISTS, "FIX session " + compId + " already exists"); }
            return record(tenure, new FixAccount(compId, participant, dropCopy, rateLimit, generated.hash(), certificate.isEmpty() ? null : certificate, false));
        }).thenApply(account -> describe(account).with("password", generated.password())));
    }

    private static int rate(Input rate) { return (int) rate.whole(0, MAX_RATE); }

    /** As OpenSSL prints it, or as plain hex. Empty text asks for no certificate. */
    private static String fingerprint(Input certificate) {
        String hex = certificate.text().replace(":", "").strip().toLowerCase(Locale.ROOT);
        if (!hex.matches("([0-9a-f]{64})?")) { throw certificate.fault("give the client certificate's SHA-256 fingerprint, as 64 hex digits"); }
        return hex;
    }

    private static FixAccount record(Tenure tenure, FixAccount account) {
        tenure.record(new Fact.FixAccountSet(account));
        return account;
    }

    static Fields describe(FixAccount account) {
        return new Fields().with("compId", account.compId()).with("participant", account.participant()).with("dropCopy", account.dropCopy())
                .with("rateLimit", account.rateLimit()).with("certificate", account.certificate()).with("disabled", account.disabled());
    }
}
