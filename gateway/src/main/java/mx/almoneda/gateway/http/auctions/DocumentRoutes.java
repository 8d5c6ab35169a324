package mx.almoneda.gateway.http.auctions;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.documents.Documents;
import mx.almoneda.gateway.documents.Report;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.language.Language;

/** The records of an auction as files: PDF, Excel and CSV. */
public final class DocumentRoutes {
    private static final String PDF = "application/pdf";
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
                                .thenCompose(notice -> pdf(call, "notice", documents -> documents.notice(notice)))));
        routes.add(route("/auctions/{id}/placement.pdf", "The placement notice of a decided auction")
                .sends(
                        List.of(PDF),
                        call -> pdf(call, "placement", documents -> documents.placement(call.path("id")))));
        routes.add(route("/auctions/{id}/bids/{folio}/receipt.pdf", "A bid's receipt")
                .sends(
                        List.of(PDF),
                        call -> pdf(
                                call,
                                "receipt-" + call.folio(),
                                documents -> documents.receipt(call.path("id"), call.folio()))));
        for (Report report : Report.values()) {
            for (Documents.Format format : Documents.Format.values()) {
                String name = Words.of(report) + "." + Words.of(format);
                routes.add(route("/auctions/{id}/" + name, summary(report) + ", as far as the caller may see")
                        .query("participant", "Only the rows that name this participant")
                        .sends(
                                List.of(format.mediaType().split(";", 2)[0]),
                                call -> table(call, name, report, format)));
            }
        }
        return routes;
    }

    private static String summary(Report report) {
        return switch (report) {
            case REGISTER -> "The register: every bid, refused and voided ones too";
            case BOOK -> "The live and decided bids";
            case RESULTS -> "The awards of a decided auction";
            case PARTICIPATION -> "A member's record of participation";
            case VOIDED -> "The voided bids, with the reasons";
            case SETTLEMENT -> "The settlement file, by account, once every figure is known";
        };
    }

    private static Route route(String path, String summary) {
        return Route.get(path, summary).byAnyUser().query("lang", "`es`, the default, or `en`");
    }

    private static CompletableFuture<Reply> pdf(Call call, String name, Function<Documents, byte[]> paper) {
        Documents documents = documents(call);
        return call.slowly(() -> Reply.file(PDF, call.path("id") + "-" + name + ".pdf", paper.apply(documents)));
    }

    private CompletableFuture<Reply> table(Call call, String name, Report report, Documents.Format format) {
        Documents documents = documents(call);
        String auction = call.path("id");
        String member = call.query("participant").orElse(null);
        return CompletableFuture.supplyAsync(
                () -> Reply.file(
                        format.mediaType(), auction + "-" + name, documents.table(auction, report, format, member)),
                exports);
    }

    private static Documents documents(Call call) {
        Language language = Language.of(call.query("lang").orElse("es"))
                .orElseThrow(() -> new BadInputException("lang: give es or en"));
        return new Documents(call.engine(), call.actor(), language);
    }
}
