package mx.almoneda.gateway.http.audit;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import mx.almoneda.core.Event;
import mx.almoneda.core.SeenBid;
import mx.almoneda.gateway.http.json.AccountJson;
import mx.almoneda.gateway.http.json.BidJson;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.NoticeJson;
import mx.almoneda.gateway.journal.Entry;
import mx.almoneda.gateway.journal.Fact;
import org.jspecify.annotations.Nullable;

/** A journal entry as an auditor reads it. A kind of entry that is not named here shows who and when, and nothing more. */
final class AuditTrailJson {
    private static final Set<Class<?>> SHOWN_WHOLE = Set.of(
            Event.ParticipantSet.class,
            Event.SeriesMerged.class,
            Event.HolidaySet.class,
            Event.CreditLineSet.class,
            Event.ProgrammeSet.class,
            Event.BarSet.class,
            Event.EligibleListSet.class,
            Event.RequestQueued.class,
            Event.RequestsDropped.class,
            Event.BidWithdrawn.class,
            Event.BidVoided.class,
            Event.BidMadeFirm.class,
            Event.Suspended.class,
            Event.Resumed.class,
            Event.Cancelled.class,
            Event.IndicativeQuoted.class,
            Event.OutageNoted.class,
            Event.VendorPricesEntered.class,
            Event.AwardSplit.class,
            Event.AwardSettled.class,
            Fact.Act.class);

    private AuditTrailJson() {}

    /** The auction whose bids an entry tells of, if it does. */
    static @Nullable String bookOf(Object what) {
        boolean ofBid = what instanceof Event.BidEntered
                || what instanceof Event.BidRefused
                || what instanceof Event.BidWithdrawn
                || what instanceof Event.BidVoided
                || what instanceof Event.BidMadeFirm;
        return ofBid ? auction(what) : null;
    }

    private static @Nullable String auction(Object what) {
        if (what instanceof Event.BidRefused refused) {
            return refused.bid().auction();
        }
        return what instanceof Event.OfAuction event ? event.auction() : null;
    }

    static JsonFields entry(long record, Entry entry, Map<Long, SeenBid> bids) {
        Object what = entry.what();
        JsonFields fields = new JsonFields()
                .with("record", record)
                .with("at", entry.at())
                .with(
                        "type",
                        what.getClass()
                                .getSimpleName()
                                .replaceAll("(?<=.)(?=[A-Z])", "-")
                                .toLowerCase(Locale.ROOT))
                .with("auction", auction(what));
        if (what instanceof Event.BidRefused refused && refused.bid().auction() == null) {
            // It may have been meant for an auction that is still sealed.
            return fields.with(
                    "details", new JsonFields().with("code", refused.bid().code()));
        }
        return fields.with("by", entry.by().isEmpty() ? null : entry.by()).with("details", details(what, bids));
    }

    private static @Nullable Object details(Object what, Map<Long, SeenBid> bids) {
        if (what instanceof Event.BidEntered entered) {
            return BidJson.bid(requireNonNull(bids.get(entered.bid().folio())))
                    .with("replaces", entered.replaces() == 0 ? null : entered.replaces());
        }
        if (what instanceof Event.BidRefused refused) {
            return BidJson.refused(refused.bid());
        }
        if (what instanceof Event.NoticePublished published) {
            return NoticeJson.notice(published.notice());
        }
        if (what instanceof Event.Decided decided) {
            return plain(decided.decision());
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
        return SHOWN_WHOLE.contains(what.getClass()) ? plain(what) : null;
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
                fields.with(part.getName(), plain(valueOf(part, value)));
            }
            return fields;
        }
        return value instanceof List<?> list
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
