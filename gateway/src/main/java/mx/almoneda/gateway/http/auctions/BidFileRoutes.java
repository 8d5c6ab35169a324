package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import mx.almoneda.core.Code;
import mx.almoneda.core.Fault;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.core.Sheet;
import mx.almoneda.gateway.files.BidFile;
import mx.almoneda.gateway.files.BidRow;
import mx.almoneda.gateway.files.RowFault;
import mx.almoneda.gateway.http.json.BidJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.language.Spanish;

/** Bids from a CSV file, an Excel workbook or a pasted sheet, which is the whole body of the request. */
public final class BidFileRoutes {
    private static final JsonSchema ROW = OBJECT.required("row", WHOLE).required("ref auction", TEXT);
    private static final JsonSchema READ = OBJECT.required("count faultCount", WHOLE)
            .required(
                    "rows",
                    BidJson.REQUEST.and(ROW).and(Sheets.VERDICT.allOptional()).list())
            .optional("refusedCount", WHOLE)
            .optional("room", Sheets.ROOM)
            .optional("next", TEXT)
            .required("notes notesSpanish", TEXT.list())
            .required(
                    "faults",
                    PhraseJson.SCHEMA
                            .required("row", WHOLE)
                            .required("column message", TEXT)
                            .list());
    private static final JsonSchema ENTERED = OBJECT.required("accepted repeated refused", WHOLE)
            .required("notes notesSpanish", TEXT.list())
            .required(
                    "receipts",
                    ROW.required("folio", WHOLE)
                            .and(Sheets.VERDICT.allOptional())
                            .list())
            .required(
                    "refusals",
                    ROW.and(PhraseJson.REFUSAL)
                            .required("code", word(Code.values()))
                            .required("message", TEXT)
                            .list());

    private final Sheets sheets;

    public BidFileRoutes(Comparables comparables) {
        sheets = new Sheets(comparables);
    }

    public List<Route> routes() {
        return List.of(
                Route.post(
                                "/auctions/{id}/bid-file-checks",
                                "Show the rows of a bid file, its faults by row and column, and for up to 500 bids the verdict on each; nothing is entered")
                        .byItsOwn(Role.BIDDER, Role.DESK)
                        .upload(BidFile.Limits.UPLOAD.bytes())
                        .paged()
                        .answers(
                                READ, call -> UploadedBids.read(call, true).thenCompose(upload -> check(call, upload))),
                Route.post(
                                "/auctions/{id}/bid-files",
                                "Enter the bids of a file that has no faults; sending it again doubles nothing")
                        .racingTheClose()
                        .byItsOwn(Role.BIDDER, Role.DESK)
                        .upload(BidFile.Limits.UPLOAD.bytes())
                        .query("channel", "For the desk: phone, e-mail, fax or envelope")
                        .query("reason", "For the desk: why it enters them")
                        .query("whole", "`true` enters all its bids, up to 500, or none, as a sheet")
                        .answers(ENTERED, this::enter));
    }

    private CompletableFuture<JsonFields> check(Call call, UploadedBids file) {
        if (file.count() > Sheet.MAX_ROWS) {
            return CompletableFuture.completedFuture(describe(file, Map.of()));
        }
        return sheets.check(call, file.notice(), lines(BidSender.toCheck(call.user()), file))
                .thenApply(outcome -> describe(file, verdicts(file, outcome))
                        .with("refusedCount", outcome.refused())
                        .with("room", outcome.room()));
    }

    private static List<Sheets.Line> lines(BidSender sender, UploadedBids file) {
        return file.rows().stream()
                .map(row -> {
                    String participant = sender.bidder(row.participant(), "participant");
                    return new Sheets.Line(
                            row.toRequest(participant, sender.origin()),
                            participant,
                            row.fund(),
                            sender.origin(),
                            row.level());
                })
                .toList();
    }

    /** Marks each of a sheet's items with its row of the file. */
    private static Map<BidRow, JsonFields> verdicts(UploadedBids file, Sheets.Outcome outcome) {
        Map<BidRow, JsonFields> verdicts = new HashMap<>();
        for (int i = 0; i < file.count(); i++) {
            BidRow row = file.rows().get(i);
            verdicts.put(row, outcome.items().get(i).with("row", row.row()));
        }
        return verdicts;
    }

    private static JsonFields describe(UploadedBids file, Map<BidRow, JsonFields> verdicts) {
        Page<BidRow> page = file.page();
        return notes(file)
                .with("count", file.count())
                .with("faultCount", file.faultCount())
                .with(
                        "faults",
                        file.faults().stream()
                                .map(fault -> PhraseJson.add(
                                        new JsonFields()
                                                .with("row", fault.row())
                                                .with("column", fault.column()),
                                        fault.phrase()))
                                .toList())
                .with(
                        "rows",
                        page.items().stream()
                                .map(row -> FileEntry.place(row)
                                        .with("participant", row.participant())
                                        .with("side", row.side())
                                        .with("capacity", row.capacity())
                                        .with("level", row.level())
                                        .with("amount", row.amount())
                                        .with("percent", row.percent())
                                        .with("pending", row.pending())
                                        .with("competitive", row.competitive() ? null : false)
                                        .with("account", row.account())
                                        .with("promoter", row.promoter())
                                        .with("fund", row.fund())
                                        .and(verdicts.getOrDefault(row, new JsonFields())))
                                .toList())
                .text("next", page.next());
    }

    private static JsonFields notes(UploadedBids file) {
        return new JsonFields()
                .with("notes", file.notes().stream().map(Phrase::text).toList())
                .with("notesSpanish", file.notes().stream().map(Spanish::of).toList());
    }

    private CompletableFuture<JsonFields> enter(Call call) {
        BidSender sender = BidSender.of(call.user(), call.queried("channel", "reason"));
        boolean whole = call.flag("whole");
        return UploadedBids.read(call, false).thenCompose(file -> {
            if (!file.faults().isEmpty()) {
                RowFault first = file.faults().get(0);
                throw new ProblemException(
                                422,
                                "BAD_FILE",
                                Phrase.of(
                                        "file.refused",
                                        "no bid was entered; the first of {count} faults is at row {row}, column {column}: {fault}",
                                        file.faultCount(),
                                        first.row(),
                                        first.column(),
                                        first.phrase()))
                        .naming(file.faults().stream()
                                .map(fault ->
                                        new Fault("row " + fault.row() + ", column " + fault.column(), fault.phrase()))
                                .toList());
            }
            if (whole) {
                return enterWhole(call, sender, file);
            }
            return FileEntry.of(call, sender, file).thenApply(notes(file)::and);
        });
    }

    private CompletableFuture<JsonFields> enterWhole(Call call, BidSender sender, UploadedBids file) {
        Sheets.requireFits("whole", file.count());
        return sheets.enter(call, file.notice(), lines(sender, file)).thenApply(outcome -> {
            verdicts(file, outcome);
            return notes(file)
                    .with("receipts", outcome.entered().items())
                    .with("accepted", outcome.anew())
                    .with("repeated", file.count() - outcome.anew())
                    .with("refused", 0)
                    .with("refusals", List.of());
        });
    }
}
