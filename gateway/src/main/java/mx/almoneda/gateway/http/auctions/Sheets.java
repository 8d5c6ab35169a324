package mx.almoneda.gateway.http.auctions;

import static mx.almoneda.gateway.http.json.JsonSchema.DECIMAL;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.Fault;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Role;
import mx.almoneda.core.Room;
import mx.almoneda.core.Sheet;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.http.routing.Call;
import mx.almoneda.gateway.http.routing.ProblemException;
import org.jspecify.annotations.Nullable;

/** Has the core check a sheet of bids, or enter it whole, and words the verdict on each row. */
final class Sheets {
    static final JsonSchema VERDICT =
            PhraseJson.REFUSAL.and(PhraseJson.WARNINGS).optional("price net", DECIMAL);
    static final JsonSchema ROOM = OBJECT.required("auction participant", TEXT)
            .optional("cap line nonCompetitive", DECIMAL)
            .optional("bids", WHOLE)
            .list();

    /** One bid of a sheet. */
    record Line(
            BidRequest request,
            String participant,
            @Nullable String fund,
            Origin origin,
            @Nullable BigDecimal level) {
        /** Whose limits it uses. A fund is ignored in the bid of anyone but an operator. */
        String bidder(Registry registry) {
            return fund != null && registry.known(participant).kind() == Participant.Kind.OPERATOR ? fund : participant;
        }
    }

    /**
     * @param items a verdict for each line, with its folio if the sheet was entered
     * @param anew how many bids were entered that had not been before
     */
    record Outcome(List<JsonFields> items, List<JsonFields> room, long refused, long anew) {
        /** @throws ProblemException if any row was refused, and so none was entered */
        Outcome entered() {
            if (refused > 0) {
                throw new ProblemException(
                                422,
                                Code.SHEET_REFUSED.name(),
                                Phrase.of(
                                        "http.sheetRefused",
                                        "no bid was entered; rows with a fault: {refused} of {rows}",
                                        refused,
                                        items.size()))
                        .listing(items);
            }
            return this;
        }
    }

    private record Seen(Sheet sheet, Map<String, AuctionStatus> auctions, List<JsonFields> room) {}

    private record Holder(String auction, String participant) {}

    /** After these refusals the sender has not shown that it may bid for that participant, so it is not told the room. */
    private static final Set<Code> UNPROVEN = Set.of(Code.DUPLICATE_ID, Code.NOT_ELIGIBLE);

    private final Comparables comparables;

    Sheets(Comparables comparables) {
        this.comparables = comparables;
    }

    static void requireFits(String field, int rows) {
        if (rows > Sheet.MAX_ROWS) {
            throw new RefusedException(
                    Code.BAD_VALUE,
                    field,
                    Phrase.of(
                            "http.longSheet",
                            "a sheet that is taken whole has at most {most} bids, and this has {rows}",
                            Sheet.MAX_ROWS,
                            rows));
        }
    }

    CompletableFuture<Outcome> check(Call call, Notice notice, List<Line> lines) {
        return judge(call, notice, lines, (primary, requests) -> {
            Sheet sheet = primary.venue().bidding().check(notice.id(), requests);
            return seen(sheet, room(call, primary.venue().registry(), notice, lines, sheet));
        });
    }

    CompletableFuture<Outcome> enter(Call call, Notice notice, List<Line> lines) {
        return judge(call, notice, lines, (primary, requests) -> {
            Sheet sheet = primary.venue().bidding().enterAll(notice.id(), requests);
            sheet.receipts().forEach(receipt -> primary.transaction().answered(receipt, call.readAt()));
            return seen(sheet, List.of());
        });
    }

    private CompletableFuture<Outcome> judge(
            Call call, Notice notice, List<Line> lines, BiFunction<Primary, List<BidRequest>, Seen> command) {
        List<BidRequest> requests = lines.stream().map(Line::request).toList();
        return NoticeRoutes.about(call, notice, primary -> {
                    requests.forEach(request -> primary.archive().recallReference(request.scope(), request.ref()));
                    return command.apply(primary, requests);
                })
                .thenCompose(seen -> comparables
                        .lastLevels(call, seen.auctions().values())
                        // Bids that are on disk must be acknowledged even if the store cannot be read for a warning.
                        .exceptionally(failure -> Map.of())
                        .thenApply(levels -> outcome(lines, seen, levels)));
    }

    private static Seen seen(Sheet sheet, List<JsonFields> room) {
        Map<String, AuctionStatus> auctions = new HashMap<>();
        sheet.rows().stream()
                .map(Sheet.Row::auction)
                .filter(Objects::nonNull)
                .forEach(auction -> auctions.computeIfAbsent(auction.id(), id -> auction.status()));
        return new Seen(sheet, auctions, room);
    }

    private static List<JsonFields> room(Call call, Registry registry, Notice notice, List<Line> lines, Sheet sheet) {
        Map<Holder, Origin> holders = new LinkedHashMap<>();
        if (call.user().role() == Role.BIDDER) {
            notice.auctions()
                    .forEach(terms -> holders.put(
                            new Holder(terms.id(), call.user().participant()),
                            BidSender.toCheck(call.user()).origin()));
        }
        for (int i = 0; i < lines.size(); i++) {
            Sheet.Row row = sheet.rows().get(i);
            if (row.auction() != null
                    && (row.refusal() == null
                            || !UNPROVEN.contains(row.refusal().code()))) {
                holders.putIfAbsent(
                        new Holder(row.auction().id(), lines.get(i).bidder(registry)),
                        lines.get(i).origin());
            }
        }
        return holders.entrySet().stream()
                .map(holder -> {
                    Room room = sheet.room(
                            holder.getKey().auction(), holder.getKey().participant(), holder.getValue());
                    return new JsonFields()
                            .with("auction", holder.getKey().auction())
                            .with("participant", holder.getKey().participant())
                            .with("cap", room.cap())
                            .with("line", room.line())
                            .with("bids", room.bids())
                            .with("nonCompetitive", room.nonCompetitive());
                })
                .toList();
    }

    private static Outcome outcome(List<Line> lines, Seen seen, Map<String, BigDecimal> lastLevels) {
        Sheet sheet = seen.sheet();
        List<JsonFields> items = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            JsonFields item = verdict(sheet.rows().get(i), lines.get(i).level(), lastLevels);
            items.add(
                    sheet.passes() && !sheet.receipts().isEmpty()
                            ? item.with(
                                    "folio",
                                    BidRoutes.bid(sheet.receipts().get(i)).folio())
                            : item);
        }
        return new Outcome(
                items,
                seen.room(),
                sheet.rows().stream().filter(row -> row.refusal() != null).count(),
                sheet.receipts().stream()
                        .filter(Receipt.Accepted.class::isInstance)
                        .count());
    }

    private static JsonFields verdict(Sheet.Row row, @Nullable BigDecimal level, Map<String, BigDecimal> lastLevels) {
        Auction auction = row.auction();
        List<Fault> warnings = new ArrayList<>(row.warnings());
        BigDecimal last = auction == null ? null : lastLevels.get(auction.id());
        if (auction != null
                && level != null
                && last != null
                && (row.refusal() == null || row.refusal().code() == Code.NOT_OPEN)) {
            Sheet.farFromMarket(auction.terms().quote(), level, last).ifPresent(warnings::add);
        }
        JsonFields item =
                new JsonFields().with("ref", row.ref()).with("auction", auction == null ? null : auction.id());
        return (row.refusal() == null ? item : PhraseJson.add(item, row.refusal()))
                .with("warnings", PhraseJson.faults(warnings))
                .with("price", row.price())
                .with("net", row.net());
    }
}
