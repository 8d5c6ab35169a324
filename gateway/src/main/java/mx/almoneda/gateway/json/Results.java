package mx.almoneda.gateway.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Award;
import mx.almoneda.core.Code;
import mx.almoneda.core.Page;
import mx.almoneda.core.Result;
import mx.almoneda.core.Words;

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
        return json;
    }

    public static ObjectNode award(Award award) {
        ObjectNode json = Json.object()
                .put("ref", award.ref())
                .put("folio", award.folio())
                .put("participant", award.participant())
                .put("side", Words.of(award.side()))
                .put("amount", Long.toString(award.amount()))
                .put("level", award.level().toPlainString())
                .put("titles", award.titles());
        Json.put(json, "price", award.price());
        Json.put(json, "accrued", award.accrued());
        Json.put(json, "affectedLevel", award.affectedLevel());
        Json.put(json, "net", award.net());
        return json;
    }

    public static ObjectNode rejected(String ref, Code code) {
        return Json.object().put("ref", ref).put("code", code.name());
    }

    /** Writes a decided auction's whole result on one line, holding only a page of awards at a time. */
    public static void write(AuctionView view, Iterator<ObjectNode> rejected, Writer out) throws IOException {
        try (JsonGenerator json = Json.generator(out)) {
            json.writeStartObject();
            for (var total : totals(view.result().orElseThrow()).properties()) {
                json.writeObjectField(total.getKey(), total.getValue());
            }
            json.writeArrayFieldStart("awards");
            for (Long cursor = 0L; cursor != null; ) {
                Page<Award> page = view.awards(cursor, PAGE);
                for (Award award : page.items()) {
                    json.writeTree(award(award));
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
