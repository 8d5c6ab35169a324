package mx.almoneda.gateway.http.audit;

import static java.util.Objects.requireNonNull;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import mx.almoneda.core.Allocation;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.SuspendedBy;
import mx.almoneda.core.VenueReasons;
import mx.almoneda.gateway.http.json.AccountJson;
import mx.almoneda.gateway.http.json.BidJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.json.NoticeJson;
import mx.almoneda.gateway.http.json.PhraseJson;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.json.Results;
import mx.almoneda.gateway.language.Spanish;
import org.jspecify.annotations.Nullable;

/** A journal entry as an auditor reads it: what was recorded, and nothing that came of it later. */
final class AuditTrailJson {
    static final JsonSchema ENTRY = OBJECT.required("record", WHOLE)
            .required("at", INSTANT)
            .required("type", TEXT)
            .required("summary", PhraseJson.SCHEMA)
            .optional("by auction participant", TEXT)
            .optional("folio", WHOLE)
            .optional("details", OBJECT);

    private static final ClassValue<Map<String, RecordComponent>> PARTS = new ClassValue<>() {
        @Override
        protected Map<String, RecordComponent> computeValue(Class<?> kind) {
            return Arrays.stream(kind.getRecordComponents())
                    .collect(Collectors.toMap(RecordComponent::getName, Function.identity()));
        }
    };

    private AuditTrailJson() {}

    static JsonFields entry(TrailRow row, List<String> parties) {
        return new JsonFields()
                .with("record", row.cursor() / TrailRow.PER_RECORD)
                .with("at", row.at())
                .with("type", row.type())
                .with("by", row.by())
                .with("auction", TrailRow.auctionOf(row.what()))
                .with("participant", parties.isEmpty() ? null : parties.get(0))
                .with("folio", row.folio() == 0 ? null : row.folio())
                .with("summary", PhraseJson.add(new JsonFields(), TrailSummaries.of(row)))
                .with("details", details(row));
    }

    private static @Nullable Object details(TrailRow row) {
        Object what = row.what();
        Bid bid = row.bid();
        if (bid != null) {
            return BidJson.recorded(bid, row.kind(bid), requireNonNull(row.published()))
                    .with(
                            "replaces",
                            what instanceof Event.BidEntered entered && entered.replaces() != 0
                                    ? entered.replaces()
                                    : null);
        }
        if (what instanceof Event.BidRefused refused) {
            return row.isAnonymous()
                    ? new JsonFields().with("code", refused.bid().code())
                    : BidJson.refused(refused.bid());
        }
        if (what instanceof Event.NoticePublished published) {
            return NoticeJson.notice(published.notice());
        }
        if (what instanceof Event.Decided decided) {
            Allocation allocation = decided.allocation();
            boolean some = allocation.size() > 0;
            return ((JsonFields) requireNonNull(plain(decided.decision())))
                    .text("allocated", allocation.allocated())
                    .with("awards", allocation.size())
                    .with("marginal", some ? Results.level(row.terms(), allocation.marginal()) : null)
                    .with("weighted", some ? Results.level(row.terms(), allocation.weighted()) : null);
        }
        if (what instanceof Event.RulebookSet set) {
            return JsonFields.of(set.rules().toMap());
        }
        if (what instanceof Event.Sealed sealed) {
            return new JsonFields().with("seal", sealed.seal());
        }
        if (what instanceof Event.GuardsSet set) {
            return new JsonFields().with("participant", set.participant());
        }
        if (what instanceof Fact.UserSet set) {
            return AccountJson.user(set.user());
        }
        if (what instanceof Fact.FixAccountSet set) {
            return AccountJson.fixAccount(set.account());
        }
        return TrailSummaries.isShownWhole(what.getClass()) ? plain(what) : null;
    }

    /** A record's component of that name, if it is a record and has one. */
    static @Nullable Object part(@Nullable Object whole, String name) {
        RecordComponent part =
                whole instanceof Record ? PARTS.get(whole.getClass()).get(name) : null;
        return part == null ? null : valueOf(part, requireNonNull(whole));
    }

    /** Records and maps as objects, under the journal's own field names. */
    private static @Nullable Object plain(@Nullable Object value) {
        JsonFields fields = new JsonFields();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> fields.with(key.toString(), plain(item)));
            return fields;
        }
        if (value instanceof Record) {
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                Object held = valueOf(part, value);
                fields.with(held instanceof SuspendedBy ? "suspendedBy" : part.getName(), plain(held));
                if (part.getName().equals("reason") && held instanceof String reason) {
                    fields.with(
                            "reasonSpanish",
                            VenueReasons.phrase(reason).map(Spanish::of).orElse(null));
                }
            }
            return fields;
        }
        return value instanceof Collection<?> list
                ? list.stream().map(AuditTrailJson::plain).toList()
                : value;
    }

    private static @Nullable Object valueOf(RecordComponent part, Object whole) {
        try {
            return part.getAccessor().invoke(whole);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the journal's records are public", e);
        }
    }
}
