package mx.almoneda.gateway.http.auctions;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.documents.DateRange;
import mx.almoneda.gateway.documents.Documents;
import mx.almoneda.gateway.documents.Report;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.language.Language;
import mx.almoneda.gateway.store.encryption.TemporaryFile;
import org.jspecify.annotations.Nullable;

/** The records of an auction as files: PDF, Excel and CSV. */
public final class DocumentRoutes {
    private static final String PDF = "application/pdf";
    private static final String MEMBER = "Only the rows that name this participant";
    private static final int MAX_WAITING = 16;

    /** A thread of their own, so that long exports delay no uploaded bid file. It ends when it has nothing to do. */
    private final Executor exports = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), new DefaultThreadFactory("export", true));

    public List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        routes.add(route("/notices/{id}/notice.pdf", "The notice")
                .sends(
                        List.of(PDF),
                        call -> NoticeRoutes.find(call)
                                .thenCompose(
                                        notice -> pdf(call, "notice", "", documents -> documents.notice(notice)))));
        routes.add(route("/auctions/{id}/placement.pdf", "The placement notice of a decided auction")
                .sends(
                        List.of(PDF),
                        call -> pdf(call, "placement", "", documents -> documents.placement(call.path("id")))));
        routes.add(route("/auctions/{id}/bids/{folio}/receipt.pdf", "A bid's receipt")
                .sends(
                        List.of(PDF),
                        call -> pdf(
                                call,
                                "receipt",
                                "-" + call.folio(),
                                documents -> documents.receipt(call.path("id"), call.folio()))));
        routes.add(route("/annexes/{date}/annex.pdf", "The instruments of one day's two-sided auctions")
                .sends(List.of(PDF), DocumentRoutes::annex));
        for (Documents.Format format : Documents.Format.values()) {
            Arrays.stream(Report.values()).forEach(report -> routes.add(ofAuction(report, format)));
            routes.add(statement(format));
            routes.add(participation(format));
        }
        return routes;
    }

    /** The routes of a table that another subject fills. Its reader checks the request, and gives what then writes the file. */
    public List<Route> tables(
            String name,
            String summary,
            Function<Call, BiFunction<Documents, Documents.Format, TemporaryFile>> reader) {
        return Arrays.stream(Documents.Format.values())
                .map(format -> inLanguage("/" + name + extension(format), summary)
                        .sends(types(format), call -> {
                            BiFunction<Documents, Documents.Format, TemporaryFile> writer = reader.apply(call);
                            return table(call, "", name, format, documents -> writer.apply(documents, format));
                        }))
                .toList();
    }

    /** Runs what reads many auctions whole, in its turn with the exports. */
    <T> CompletableFuture<T> inTurn(Supplier<T> reading) {
        return CompletableFuture.supplyAsync(reading, exports);
    }

    private Route ofAuction(Report report, Documents.Format format) {
        String name = Words.of(report);
        return route("/auctions/{id}/" + name + extension(format), summary(report) + ", as far as the caller may see")
                .query("participant", MEMBER)
                .sends(
                        types(format),
                        call -> table(
                                call,
                                call.path("id") + "-",
                                name,
                                format,
                                documents -> documents.table(call.path("id"), report, format, member(call))));
    }

    private Route statement(Documents.Format format) {
        return spanning("/statement" + extension(format), "What a bidder pays and receives", "settlement date")
                .by(Role.BIDDER)
                .sends(
                        types(format),
                        call -> table(
                                call,
                                call.user().participant() + "-",
                                "statement",
                                format,
                                documents -> documents.statement(dates(call), format)));
    }

    private Route participation(Documents.Format format) {
        return spanning("/participation" + extension(format), "The members' bids and awards", "auction date")
                .by(Role.BIDDER, Role.COORDINATOR, Role.ISSUER, Role.AUDITOR)
                .query("participant", MEMBER)
                .sends(
                        types(format),
                        call -> table(
                                call,
                                "",
                                "participation",
                                format,
                                documents -> documents.participation(dates(call), format, member(call))));
    }

    private static Route spanning(String path, String summary, String date) {
        return dated(inLanguage(path, summary + " across auctions, by " + date), date);
    }

    static Route dated(Route route, String date) {
        return route.query("from", "The first " + date + "; by default 31 days ago")
                .query("to", "The last; by default, and at most, 366 days after the first");
    }

    /** The query's {@code from} and {@code to}. It blocks. */
    static DateRange dates(Call call) {
        Input query = call.queried("from", "to");
        return DateRange.of(call.engine(), query.optional("from", Input::date), query.optional("to", Input::date));
    }

    private static @Nullable String member(Call call) {
        return call.query("participant").orElse(null);
    }

    private static String extension(Documents.Format format) {
        return "." + Words.of(format);
    }

    private static List<String> types(Documents.Format format) {
        return List.of(format.mediaType().split(";", 2)[0]);
    }

    private static String summary(Report report) {
        return switch (report) {
            case REGISTER -> "The register: every bid, refused and voided ones too";
            case BOOK -> "The live and decided bids";
            case RESULTS -> "The awards of a decided auction";
            case PARTICIPATION -> "A member's record of participation";
            case VOIDED -> "The voided bids, with the reasons";
            case SETTLEMENT -> "The settlement file, by account, once every figure is known";
            case CORRECTIONS -> "What has changed in a result since its decision";
        };
    }

    private static Route route(String path, String summary) {
        return inLanguage(path, summary).byAnyUser();
    }

    private static Route inLanguage(String path, String summary) {
        return Route.get(path, summary).query("lang", "`es`, the default, or `en`");
    }

    private static CompletableFuture<Reply> annex(Call call) {
        Documents documents = documents(call);
        LocalDate day = new JsonFields()
                .with("date", call.path("date"))
                .asInput()
                .get("date")
                .date();
        return call.slowly(() -> Reply.file(PDF, day + "-" + documents.name("annex") + ".pdf", documents.annex(day)));
    }

    private static CompletableFuture<Reply> pdf(
            Call call, String name, String suffix, Function<Documents, byte[]> paper) {
        Documents documents = documents(call);
        return call.slowly(() -> Reply.file(
                PDF, call.path("id") + "-" + documents.name(name) + suffix + ".pdf", paper.apply(documents)));
    }

    private CompletableFuture<Reply> table(
            Call call, String prefix, String name, Documents.Format format, Function<Documents, TemporaryFile> table) {
        Documents documents = documents(call);
        return CompletableFuture.supplyAsync(
                () -> Reply.file(
                        format.mediaType(), prefix + documents.name(name) + extension(format), table.apply(documents)),
                exports);
    }

    private static Documents documents(Call call) {
        Language language = Language.of(call.query("lang").orElse("es"))
                .orElseThrow(() -> new BadInputException("lang", Phrase.of("document.language", "give es or en")));
        return new Documents(call.engine(), call.actor(), language);
    }
}
