package mx.almoneda.gateway.http.routing;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.Serial;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import mx.almoneda.core.Code;
import mx.almoneda.core.Fault;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.engine.UnavailableException;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.store.StoreException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A request that is answered with an RFC 9457 problem document. */
public final class ProblemException extends RuntimeException {
    public static final String TYPE = "application/problem+json";
    public static final JsonSchema SCHEMA = JsonSchema.OBJECT
            .required("title code detail", JsonSchema.TEXT)
            .required("status", JsonSchema.WHOLE)
            .and(PhraseJson.SCHEMA)
            .optional("field", JsonSchema.TEXT)
            .optional("faults", PhraseJson.FAULT.list())
            .optional("items", JsonSchema.OBJECT.list());

    @Serial
    private static final long serialVersionUID = 1L;

    private static final Logger LOG = LoggerFactory.getLogger(ProblemException.class);

    private final int status;
    private final String code;
    private transient List<Fault> faults = List.of();
    private transient @Nullable Phrase phrase;
    private @Nullable String field;
    private transient @Nullable List<JsonFields> items;
    private long retrySeconds = 1;

    private ProblemException(int status, String code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
    }

    public ProblemException(int status, String code, Phrase phrase) {
        this(status, code, phrase.text());
        this.phrase = phrase;
    }

    public static ProblemException forbidden(Phrase phrase) {
        return new ProblemException(403, Code.FORBIDDEN.name(), phrase);
    }

    public static ProblemException notFound(Phrase phrase) {
        return new ProblemException(404, Code.NOT_FOUND.name(), phrase);
    }

    public static ProblemException malformed(Phrase phrase) {
        return new ProblemException(400, "MALFORMED", phrase);
    }

    public static ProblemException tooMany(Phrase phrase, long retrySeconds) {
        ProblemException problem = new ProblemException(429, "TOO_MANY_REQUESTS", phrase);
        problem.retrySeconds = retrySeconds;
        return problem;
    }

    public static ProblemException unavailable(String why) {
        return new ProblemException(503, "UNAVAILABLE", Phrase.of("http.unavailable", "{why}", why));
    }

    /** The same problem as a fault of one field, which its detail then names first. */
    public ProblemException about(String name) {
        return new ProblemException(status, code, name + ": " + getMessage()).saying(name, phrase);
    }

    private ProblemException saying(@Nullable String name, @Nullable Phrase words) {
        field = name == null || name.isEmpty() ? null : name;
        phrase = words;
        return this;
    }

    /** With the verdict on each item of a request that is taken whole or not at all. */
    public ProblemException listing(List<JsonFields> verdicts) {
        items = verdicts;
        return this;
    }

    public ProblemException naming(List<Fault> all) {
        faults = all;
        return this;
    }

    /** What the sender is told of a failure. One that nobody expected is logged, without its message. */
    public static ProblemException of(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return of(failure.getCause());
        }
        if (failure instanceof ProblemException problem) {
            return problem;
        }
        if (failure instanceof RefusedException refused) {
            Refusal refusal = refused.refusal();
            return new ProblemException(status(refusal.code()), refusal.code().name(), refusal.message())
                    .saying(refusal.field(), refusal.phrase())
                    .naming(refusal.faults());
        }
        if (failure instanceof BadInputException bad) {
            return new ProblemException(400, "MALFORMED", String.valueOf(bad.getMessage()))
                    .saying(bad.field(), bad.phrase());
        }
        if (failure instanceof RejectedExecutionException) {
            return tooMany(Phrase.of("http.busy", "the gateway is busy; try again in a moment"), 1);
        }
        if (failure instanceof UnavailableException || failure instanceof StoreException) {
            return unavailable(String.valueOf(failure.getMessage()));
        }
        LOG.error("an HTTP request failed: {}", Faults.describe(failure));
        return new ProblemException(
                500,
                "INTERNAL_ERROR",
                Phrase.of("http.failed", "the gateway could not answer; its log says where it failed"));
    }

    private static int status(Code code) {
        return switch (code) {
            case FORBIDDEN -> 403;
            case NOT_FOUND, UNKNOWN_AUCTION -> 404;
            case DUPLICATE_ID, ALREADY_EXISTS, WRONG_STATE, STALE_SETTLEMENT -> 409;
            default -> 422;
        };
    }

    public Reply reply() {
        JsonFields problem = new JsonFields()
                .with("title", HttpResponseStatus.valueOf(status).reasonPhrase())
                .with("status", status)
                .with("code", code)
                .with("detail", getMessage())
                .with("field", field)
                .with("items", items)
                .with("faults", faults.isEmpty() ? null : PhraseJson.faults(faults));
        Reply reply = Reply.json(status, PhraseJson.add(problem, phrase)).header("Content-Type", TYPE);
        return switch (status) {
            case 401 -> reply.header("WWW-Authenticate", "Bearer");
            case 429, 503 -> reply.header("Retry-After", Long.toString(retrySeconds));
            default -> reply;
        };
    }
}
