package mx.almoneda.gateway.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Iterator;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Award;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.Code;
import mx.almoneda.core.Page;
import mx.almoneda.core.Result;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Words;
import org.jspecify.annotations.Nullable;

/** A result as the interface shows it. Decimals are plain text, and a figure that is not known is absent. */
public final class Results {
    private static final int PAGE = 10_000;

    private Results() {}

    /** All of a result but its {@code awards} and {@code rejected}. */
    public static ObjectNode totals(Result result) {
        ObjectNode json = Json.object()
                .put("auction", result.auction())
                .put("state", Words.of(result.state()))
                .put("allocated", Long.toString(result.allocated()));
        Json.put(json, "marginal", result.marginal());
        Json.put(json, "weighted", result.weighted());
        if (result.optionAllocated() != null) {
            json.put("optionAllocated", result.optionAllocated().toString());
        }
        return json;
    }

    public static ObjectNode award(Award award) {
        ObjectNode json = Json.object();
        fields(award, json::put, json::put, json::put);
        return json;
    }

    private interface Field<T, E extends Exception> {
        void put(String key, T value) throws E;
    }

    /** One list of fields serves a tree and a stream, since a million trees would take seconds to build. */
    private static <E extends Exception> void fields(
            Award award, Field<String, E> text, Field<Long, E> number, Field<Boolean, E> flag) throws E {

        text.put("ref", award.ref());
        number.put("folio", award.folio());
        text.put("participant", award.participant());
        text.put("side", Words.of(award.side()));
        text.put("amount", Long.toString(award.amount()));
        decimal(text, "level", award.level());
        number.put("titles", award.titles());
        decimal(text, "price", award.price());
        decimal(text, "accrued", award.accrued());
        decimal(text, "affectedLevel", award.affectedLevel());
        decimal(text, "net", award.net());
        if (award.kind() == BidKind.OPTION) {
            flag.put("option", true);
        }
    }

    private static <E extends Exception> void decimal(Field<String, E> text, String key, @Nullable BigDecimal value)
            throws E {
        if (value != null) {
            text.put(key, value.toPlainString());
        }
    }

    /** A level as an allocation records it, in hundred-millionths. */
    public static BigDecimal level(Terms terms, long units) {
        return BigDecimal.valueOf(units, 8).setScale(terms.resultDecimals(), RoundingMode.UNNECESSARY);
    }

    public static ObjectNode rejected(String ref, Code code) {
        return Json.object().put("ref", ref).put("code", code.name());
    }

    /** Writes a decided or cancelled auction's whole result on one line, holding only a page of awards at a time. */
    public static void write(AuctionView view, Iterator<ObjectNode> rejected, Writer out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            json.writeStartObject();
            Result result = view.result()
                    .orElseGet(() -> new Result(
                            view.status().terms().id(), view.status().state(), 0, null, null, null, null, false));
            for (var total : totals(result).properties()) {
                json.writeObjectField(total.getKey(), total.getValue());
            }
            json.writeArrayFieldStart("awards");
            for (Long cursor = 0L; cursor != null; ) {
                Page<Award> page = view.awards(cursor, PAGE);
                for (Award award : page.items()) {
                    json.writeStartObject();
                    fields(award, json::writeStringField, json::writeNumberField, json::writeBooleanField);
                    json.writeEndObject();
                }
                cursor = page.next();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("rejected");
            while (rejected.hasNext()) {
                json.writeTree(rejected.next());
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }
}
