package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.Fault;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.Role;
import mx.almoneda.core.Sheet;
import mx.almoneda.core.Terms;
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
import org.jspecify.annotations.Nullable;

/** Bids from a CSV file, an Excel workbook or a pasted sheet, which is the whole body of the request. */
public final class BidFileRoutes {
    /** The bids that the sequencer enters before it looks at its sockets again. */
    private static final int SLICE = 200;

    private static final int MAX_FAULTS = 1000;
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

    private record Outcome(
            BidRow row, long folio, boolean anew, @Nullable Refusal refusal) {}

    private record Upload(Notice notice, BidFile.Preview file) {}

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
                        .answers(READ, call -> read(call).thenCompose(upload -> check(call, upload))),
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

    /** A row may name any auction of the same notice. */
    private static CompletableFuture<Upload> read(Call call) {
        String id = call.path("id");
        return call.about(venue ->
                        Map.entry(venue.auction(id).notice(), venue.registry().participants()))
                .thenCompose(found -> call.slowly(() -> {
                    Notice notice = found.getKey();
                    Set<String> auctions =
                            notice.auctions().stream().map(Terms::id).collect(Collectors.toSet());
                    List<BidRow> rows = new ArrayList<>();
                    List<RowFault> faults = new ArrayList<>();
                    List<Phrase> notes = BidFile.of(call.upload(), BidFile.Limits.UPLOAD)
                            .read(
                                    BidFile.Target.of(id, notice, found.getValue()),
                                    row -> {
                                        Phrase objection = BidSender.objection(call.user(), row.participant());
                                        if (objection != null) {
                                            faults.add(new RowFault(row.row(), "participant", objection));
                                        } else if (!auctions.contains(row.auction())) {
                                            faults.add(new RowFault(
                                                    row.row(),
                                                    "auction",
                                                    Phrase.of(
                                                            "file.otherNotice",
                                                            "give an auction of notice {notice}",
                                                            notice.id())));
                                        } else {
                                            rows.add(row);
                                        }
                                    },
                                    faults::add);
                    return new Upload(notice, new BidFile.Preview(rows, faults, notes));
                }));
    }

    private CompletableFuture<JsonFields> check(Call call, Upload upload) {
        BidFile.Preview file = upload.file();
        if (file.rows().size() > Sheet.MAX_ROWS) {
            return CompletableFuture.completedFuture(describe(call, file, Map.of()));
        }
        return sheets.check(call, upload.notice(), lines(BidSender.toCheck(call.user()), file))
                .thenApply(outcome -> describe(call, file, verdicts(file, outcome))
                        .with("refusedCount", outcome.refused())
                        .with("room", outcome.room()));
    }

    private static List<Sheets.Line> lines(BidSender sender, BidFile.Preview file) {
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
    private static Map<BidRow, JsonFields> verdicts(BidFile.Preview file, Sheets.Outcome outcome) {
        Map<BidRow, JsonFields> verdicts = new HashMap<>();
        for (int i = 0; i < file.rows().size(); i++) {
            BidRow row = file.rows().get(i);
            verdicts.put(row, outcome.items().get(i).with("row", row.row()));
        }
        return verdicts;
    }

    private static JsonFields describe(Call call, BidFile.Preview file, Map<BidRow, JsonFields> verdicts) {
        Page<BidRow> page = call.slice(file.rows());
        return notes(file)
                .with("count", file.rows().size())
                .with("faultCount", file.faults().size())
                .with(
                        "faults",
                        file.faults().stream()
                                .limit(MAX_FAULTS)
                                .map(fault -> PhraseJson.add(
                                        new JsonFields()
                                                .with("row", fault.row())
                                                .with("column", fault.column()),
                                        fault.phrase()))
                                .toList())
                .with(
                        "rows",
                        page.items().stream()
                                .map(row -> place(row)
                                        .with("participant", row.participant())
                                        .with("side", row.side())
                                        .with("capacity", row.capacity())
                                        .with("level", row.level())
                                        .with("amount", row.amount())
                                        .with("percent", row.percent())
                                        .with("pending", row.pending())
                                        .with("account", row.account())
                                        .with("promoter", row.promoter())
                                        .with("fund", row.fund())
                                        .and(verdicts.getOrDefault(row, new JsonFields())))
                                .toList())
                .text("next", page.next());
    }

    private static JsonFields notes(BidFile.Preview file) {
        return new JsonFields()
                .with("notes", file.notes().stream().map(Phrase::text).toList())
                .with("notesSpanish", file.notes().stream().map(Spanish::of).toList());
    }

    private static JsonFields place(BidRow row) {
        return new JsonFields().with("row", row.row()).with("ref", row.ref()).with("auction", row.auction());
    }

    private CompletableFuture<JsonFields> enter(Call call) {
        BidSender sender = BidSender.of(call.user(), call.queried("channel", "reason"));
        boolean whole = call.flag("whole");
        return read(call).thenCompose(upload -> {
            BidFile.Preview file = upload.file();
            if (!file.faults().isEmpty()) {
                RowFault first = file.faults().get(0);
                throw new ProblemException(
                                422,
                                "BAD_FILE",
                                Phrase.of(
                                        "file.refused",
                                        "no bid was entered; the first of {count} faults is at row {row}, column {column}: {fault}",
                                        file.faults().size(),
                                        first.row(),
                                        first.column(),
                                        first.phrase()))
                        .naming(file.faults().stream()
                                .limit(MAX_FAULTS)
                                .map(fault ->
                                        new Fault("row " + fault.row() + ", column " + fault.column(), fault.phrase()))
                                .toList());
            }
            if (whole) {
                return enterWhole(call, sender, upload);
            }
            List<Outcome> outcomes = new ArrayList<>();
            CompletableFuture<Boolean> entered = CompletableFuture.completedFuture(true);
            for (int from = 0; from < file.rows().size(); from += SLICE) {
                List<BidRow> slice = file.rows()
                        .subList(from, Math.min(from + SLICE, file.rows().size()));
                entered = entered.thenCompose(before -> enter(call, sender, slice))
                        .thenApply(outcomes::addAll);
            }
            return entered.thenApply(all -> summary(file, outcomes));
        });
    }

    private CompletableFuture<JsonFields> enterWhole(Call call, BidSender sender, Upload upload) {
        BidFile.Preview file = upload.file();
        Sheets.requireFits("whole", file.rows().size());
        return sheets.enter(call, upload.notice(), lines(sender, file)).thenApply(outcome -> {
            verdicts(file, outcome);
            return notes(file)
                    .with("receipts", outcome.entered().items())
                    .with("accepted", outcome.anew())
                    .with("repeated", file.rows().size() - outcome.anew())
                    .with("refused", 0)
                    .with("refusals", List.of());
        });
    }

    private static CompletableFuture<List<Outcome>> enter(Call call, BidSender sender, List<BidRow> rows) {
        long readAt = System.nanoTime();
        return call.onPrimaryAbout(primary -> rows.stream()
                .map(row -> {
                    BidRequest request =
                            row.toRequest(sender.bidder(row.participant(), "participant"), sender.origin());
                    Receipt receipt = BidRoutes.counted(
                            primary, row.auction(), request, readAt, bidding -> bidding.enter(request));
                    return receipt instanceof Receipt.Refused refused
                            ? new Outcome(row, 0, false, refused.refusal())
                            : new Outcome(
                                    row, BidRoutes.bid(receipt).folio(), receipt instanceof Receipt.Accepted, null);
                })
                .toList());
    }

    /** The counts are of the whole file; each list stops at the length of a page. */
    private static JsonFields summary(BidFile.Preview file, List<Outcome> outcomes) {
        long accepted = outcomes.stream().filter(Outcome::anew).count();
        List<JsonFields> receipts = new ArrayList<>();
        List<JsonFields> refusals = new ArrayList<>();
        long refused = 0;
        for (Outcome outcome : outcomes) {
            Refusal refusal = outcome.refusal();
            if (refusal == null && receipts.size() < Call.MAX_LIMIT) {
                receipts.add(place(outcome.row()).with("folio", outcome.folio()));
            } else if (refusal != null && ++refused <= Call.MAX_LIMIT) {
                refusals.add(PhraseJson.add(place(outcome.row()), refusal));
            }
        }
        return notes(file)
                .with("accepted", accepted)
                .with("repeated", outcomes.size() - accepted - refused)
                .with("refused", refused)
                .with("receipts", receipts)
                .with("refusals", refusals);
    }
}
