package mx.almoneda.gateway.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks that a look-up through either index finds each row once. */
final class Indexes {
    private Indexes() {}

    static List<String> faults(StoreReader store) {
        long journal = store.metaNumber(Store.JOURNAL_INDEXED);
        long fix = store.metaNumber(Store.FIX_INDEXED);
        List<String> faults = new ArrayList<>();
        first(store, """
                SELECT seq FROM journal j WHERE seq <= ? AND seq > coalesce((SELECT to_seq FROM journal_index i
                WHERE i.stream = j.stream AND from_seq <= j.seq ORDER BY from_seq DESC LIMIT 1), 0) ORDER BY seq""", journal).ifPresent(seq -> faults.add("the journal's index leaves out record " + seq));
        first(store, """
                SELECT from_seq FROM (SELECT from_seq, to_seq, lag(to_seq) OVER (PARTITION BY stream ORDER BY from_seq) AS earlier
                FROM journal_index) i WHERE from_seq <= earlier OR to_seq > ? ORDER BY from_seq""", journal)
                .ifPresent(seq -> faults.add("the journal's index has a wrong range from record " + seq));
        if (journal > first(store, "SELECT max(seq) FROM journal").orElse(0L)) {
            faults.add("the journal's index reaches record " + journal + ", which is not there");
        }
        first(
                        store,
                        "SELECT earlier + 1 FROM (SELECT id, lag(id, 1, CAST(0 AS BIGINT)) OVER (ORDER BY id) AS earlier FROM fix_log) f WHERE id <> earlier + 1 ORDER BY id")
                .ifPresent(id -> faults.add("row " + id + " of the FIX log was dropped"));
        first(store, """
                SELECT id FROM fix_log f WHERE id <= ? AND 1 <> coalesce((SELECT CASE WHEN to_id >= f.id AND i.next_out >= f.next_out THEN 1 ELSE 0 END
                FROM fix_index i WHERE i.session = f.session AND i.era = f.era AND from_id <= f.id ORDER BY from_id DESC LIMIT 1), 0) ORDER BY id""", fix).ifPresent(id -> faults.add("the FIX log's index leaves out row " + id));
        first(store, """
                SELECT from_id FROM (SELECT session, from_id, to_id, lag(to_id) OVER (PARTITION BY session, era ORDER BY from_id) AS earlier FROM fix_index) i
                WHERE from_id <= earlier OR to_id > ? OR NOT EXISTS (SELECT 1 FROM fix_log f WHERE f.id = i.to_id AND f.session = i.session) ORDER BY from_id""", fix).ifPresent(id -> faults.add("the FIX log's index has a wrong range from row " + id));
        return faults;
    }

    private static Optional<Long> first(StoreReader store, String sql, Object... values) {
        return store.first(sql + " LIMIT 1", row -> row.getLong(1), values);
    }
}
