package mx.almoneda.gateway.http.proofs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import mx.almoneda.core.Role;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.SigningKey;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.language.Language;
import mx.almoneda.gateway.proofs.signing.Ed25519;
import mx.almoneda.gateway.proofs.signing.Jws;
import mx.almoneda.gateway.proofs.signing.PublicKeys;
import mx.almoneda.gateway.proofs.signing.Receipts;

/** The public keys, signed receipts and proofs. Signing has threads of its own, so that no bid waits behind it. */
public final class ProofRoutes {
    private static final JsonSchema KEYS = OBJECT.required(
            "keys", OBJECT.required("kty crv x kid use alg", TEXT).list());

    private static final String LANG = "The language of the file's name: `es`, the default, or `en`";

    private final Executor receipts = threads("receipts", 1, 1024);
    private final Executor proofs = threads("proofs", 2, 256);

    public List<Route> routes() {
        return List.of(
                Route.page("/.well-known/jwks.json", "The public keys of receipts and proofs, old ones included")
                        .answers(KEYS, ProofRoutes::keys),
                Route.post("/signing-keys", "Sign with a new key from now on; the old ones stay published")
                        .by(Role.ADMIN)
                        .creates()
                        .answers(
                                OBJECT.required("kid", TEXT),
                                call -> call.command(Venue::now).thenCompose(now -> addKey(call, now))),
                Route.get("/auctions/{id}/bids/{folio}/receipt.jws", "A bid's signed receipt")
                        .query("lang", LANG)
                        .byAnyUser()
                        .sends(
                                List.of(Jws.MEDIA_TYPE),
                                call -> Receipts.signed(
                                                call.engine(), call.actor(), call.path("id"), call.folio(), receipts)
                                        .thenApply(jws -> file(call, name(call, "receipt") + "-" + call.folio(), jws))),
                Route.get(
                                "/auctions/{id}/proof.jws",
                                "The signed proof of a decided auction, as far as the caller may see")
                        .byAnyUser()
                        .query(
                                "limit",
                                "The most of the caller's own bids to give: 1 to " + Call.MAX_LIMIT + ", the default")
                        .query("lang", LANG)
                        .query("after", "The `next` of the proof before")
                        .sends(
                                List.of(Jws.MEDIA_TYPE),
                                call -> CompletableFuture.supplyAsync(() -> proof(call), proofs)));
    }

    /** Threads that end when they have nothing to do. When too much waits for them, the answer is 429. */
    private static Executor threads(String name, int count, int waiting) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                count,
                count,
                1,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(waiting),
                new DefaultThreadFactory(name, true));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** Anybody may ask, so it gives the sequencer nothing to do. */
    private static CompletableFuture<JsonFields> keys(Call call) {
        List<SigningKey> keys = call.engine()
                .accounts()
                .map(Accounts::signingKeys)
                .orElseThrow(() ->
                        ProblemException.unavailable(call.engine().whyNotReady().orElse("the gateway is starting")));
        return CompletableFuture.completedFuture(new JsonFields(PublicKeys.write(keys)));
    }

    private static CompletableFuture<JsonFields> addKey(Call call, Instant now) {
        SigningKey key = Ed25519.generate(now);
        return call.onPrimary(primary -> {
            primary.transaction().record(new Fact.SigningKeyAdded(key));
            return new JsonFields().with("kid", key.id());
        });
    }

    private static Reply proof(Call call) {
        SigningKey key =
                call.onPrimary(primary -> primary.accounts().signingKey()).join();
        return file(call, name(call, "proof"), Jws.sign(key, ProofJson.of(new Evidence(call))));
    }

    private static String name(Call call, String document) {
        return call.query("lang").flatMap(Language::of).orElse(Language.ES).say("file." + document);
    }

    private static Reply file(Call call, String name, String jws) {
        return Reply.file(Jws.MEDIA_TYPE, call.path("id") + "-" + name + ".jws", jws.getBytes(US_ASCII));
    }
}
