package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mx.almoneda.gateway.store.jdbc.Sql;
import mx.almoneda.gateway.store.jdbc.StoredText;
import org.jspecify.annotations.Nullable;

/** Reads a store through one connection, on one thread at a time. Every method may throw {@link StoreException}. */
public final class StoreReader implements AutoCloseable {
    static final int MOST_FAULTS = 20;

    /** Row numbers, both ends included. */
    public record Range(long from, long to) {}

    private final Connection connection;
    private final RowCodec codec;
    private @Nullable StoreException failure;

    StoreReader(Connection connection, RowCodec codec) {
        this.connection = connection;
        this.codec = codec;
    }

    /** Opens a store that exists, without changing it. Empty if there is none; a newer format or the wrong key is refused. */
    public static Optional<StoreReader> open(Database database) {
        Encryption.keyOf(database);
        if (!database.exists()) {
            return Optional.empty();
        }
        Connection connection = null;
        try {
            connection = database.connectToRead();
            if (!Schema.isPresent(connection)) {
                return Optional.empty();
            }
            Schema.formatOf(connection, database);
            StoreReader reader = new StoreReader(connection, new RowCodec(connection, database));
            connection = null;
            return Optional.of(reader);
        } catch (SQLException e) {
            throw StoreException.cannotOpen(database, e);
        } finally {
            Sql.closeQuietly(connection);
        }
    }

    public Optional<String> meta(String name) {
        return rows(Table.META, "WHERE name = ?", row -> row.skip().text(), codec.name(Table.META, name)).stream()
                .findFirst();
    }

    public long metaNumber(String name) {
        try {
            return meta(name).map(Long::parseLong).orElse(0L);
        } catch (NumberFormatException e) {
            throw new StoreException("the store is damaged: its " + name + " is not a number");
        }
    }

    public Optional<SnapshotRow> snapshot() {
        return rows(Table.SNAPSHOT, "", SnapshotRow::of).stream().findFirst();
    }

    /** The last journal record that any commit says it wrote. A journal that ends before it has been shortened. */
    public long promisedJournalSeq() {
        return Math.max(
                metaNumber(Store.HEAD),
                first("SELECT journal_seq FROM fix_log ORDER BY id DESC LIMIT 1", row -> row.getLong(1))
                        .orElse(0L));
    }

    /** Streams the records after one, for as long as the visitor says true. */
    public void journalAfter(long seq, Predicate<JournalRow> visitor) {
        scan(Table.JOURNAL, "WHERE seq > ? ORDER BY seq", JournalRow::of, visitor, seq);
    }

    /** Streams the records before the first that fails its authentication, for as long as the visitor says true. */
    public void journalWhileIntact(Predicate<JournalRow> visitor) {
        scan(
                Table.JOURNAL.select("ORDER BY seq"),
                row -> codec.decode(Table.JOURNAL, Table.JOURNAL.read(row)).map(Table.Cells::new),
                cells -> cells.map(JournalRow::of).filter(visitor).isPresent());
    }

    /** The place of the record that names this hash as the one before it. It reads the whole journal. */
    public Optional<Long> placeAfter(byte[] hash) {
        List<Long> places = new ArrayList<>();
        journalAfter(Long.MIN_VALUE, row -> !(Arrays.equals(row.previous(), hash) && places.add(row.seq())));
        return places.stream().findFirst();
    }

    /** The first rows of an encrypted store that fail their authentication. It reads the whole store. */
    public List<String> alteredRows() {
        List<String> faults = new ArrayList<>();
        for (Table table : codec.encrypts() ? Table.values() : new Table[0]) {
            scan(table.select(""), table::read, stored -> {
                if (faults.size() < MOST_FAULTS && codec.decode(table, stored).isEmpty()) {
                    faults.add(StoreException.altered(table.nameOf(stored)));
                }
                return true;
            });
        }
        return faults;
    }

    /** Where the indexes disagree with the rows that they stand for. It reads the whole store. */
    public List<String> indexFaults() {
        return Indexes.faults(this);
    }

    /** Streams the records of a range from either end, for as long as the visitor says true, and says whether it always did. */
    public boolean journalBetween(long from, long to, boolean newestFirst, Predicate<JournalRow> visitor) {
        String condition = "WHERE seq BETWEEN ? AND ? ORDER BY seq" + (newestFirst ? " DESC" : "");
        return scan(Table.JOURNAL, condition, JournalRow::of, visitor, from, to);
    }

    /** The stretches of the journal that hold a notice's records, among others'. */
    public List<Range> rangesOf(String stream) {
        long indexed = metaNumber(Store.JOURNAL_INDEXED);
        return ranges(
                indexed,
                "SELECT from_seq, to_seq FROM journal_index WHERE stream = ? AND to_seq <= ? ORDER BY from_seq",
                codec.name(Table.JOURNAL, stream),
                indexed);
    }

    /** Streams one notice's records, up to and with one. */
    public void stream(String stream, long upTo, Consumer<JournalRow> visitor) {
        String name = codec.name(Table.JOURNAL, stream);
        for (Range range : rangesOf(stream)) {
            scan(
                    Table.JOURNAL,
                    "WHERE seq BETWEEN ? AND ? AND stream = ? ORDER BY seq",
                    JournalRow::of,
                    row -> {
                        visitor.accept(row);
                        return true;
                    },
                    range.from(),
                    Math.min(range.to(), upTo),
                    name);
        }
    }

    /** Each session's last row. It is right only while the index is up to date, as it is when a store has just been opened. */
    public List<FixRow> lastFixRows() {
        // It steps from one session to the next, since grouping would read the index's whole history.
        return rows(Table.FIX_LOG, """
        WHERE id IN (WITH RECURSIVE s(name) AS (SELECT min(session) FROM fix_index
        UNION ALL SELECT (SELECT min(session) FROM fix_index WHERE session > s.name) FROM s WHERE name IS NOT NULL)
        SELECT (SELECT to_id FROM fix_index i WHERE i.session = s.name ORDER BY era DESC, from_id DESC LIMIT 1) FROM s)""", FixRow::of);
    }

    /** Streams the rows that hold a session's messages from a number on, for as long as the visitor says true. */
    public void sentFrom(String session, long era, int seq, Predicate<FixRow> visitor) {
        String name = codec.name(Table.FIX_LOG, session);
        long indexed = metaNumber(Store.FIX_INDEXED);
        for (Range range : ranges(
                indexed,
                "SELECT from_id, to_id FROM fix_index WHERE session = ? AND era = ? AND next_out > ? AND to_id <= ? ORDER BY from_id",
                name,
                era,
                seq,
                indexed)) {
            if (!scan(
                    Table.FIX_LOG,
                    "WHERE id BETWEEN ? AND ? AND session = ? AND era = ? AND next_out > ? ORDER BY id",
                    FixRow::of,
                    visitor,
                    range.from(),
                    range.to(),
                    name,
                    era,
                    seq)) {
                return;
            }
        }
    }

    /** The ranges that an index gives, and then all the rows that it does not cover yet. */
    private List<Range> ranges(long indexed, String sql, Object... values) {
        List<Range> ranges = list(sql, row -> new Range(row.getLong(1), row.getLong(2)), values);
        ranges.add(new Range(indexed + 1, Long.MAX_VALUE));
        return ranges;
    }

    public Optional<AuctionRow> auction(String id) {
        return rows(Table.AUCTIONS, "WHERE id = ?", AuctionRow::of, codec.name(Table.AUCTIONS, id)).stream()
                .findFirst();
    }

    /** An auction's position in the directory, or the next one if it is not listed yet. */
    long positionFor(String auction) {
        return number(
                "SELECT coalesce((SELECT position FROM auctions WHERE id = ?), (SELECT max(position) + 1 FROM auctions), 1)",
                codec.name(Table.AUCTIONS, auction));
    }

    /** The id of a row that goes in front of all the others. */
    long idBeforeQueues() {
        return number("SELECT coalesce(min(id), 1) - 1 FROM queues");
    }

    public boolean hasNotice(String notice) {
        return notice("WHERE notice = ?", notice).isPresent();
    }

    public Optional<String> noticeOfAuction(String auction) {
        return notice("WHERE id = ?", auction);
    }

    public Optional<String> latestNoticeOfSymbol(String symbol) {
        return notice("WHERE symbol = ? ORDER BY opens DESC, position DESC", symbol);
    }

    public Optional<String> latestNoticeOfIsin(String isin) {
        return notice("WHERE isin = ? ORDER BY opens DESC, position DESC", isin);
    }

    private Optional<String> notice(String condition, String value) {
        return rows(Table.AUCTIONS, condition + " LIMIT 1", AuctionRow::of, codec.name(Table.AUCTIONS, value)).stream()
                .map(AuctionRow::notice)
                .findFirst();
    }

    /** The finished auctions whose folios span this one. Auctions that ran side by side span each other's. */
    public List<String> auctionsAroundFolio(long folio) {
        return rows(
                Table.AUCTIONS,
                "WHERE last_folio >= ? AND first_folio <= ? ORDER BY last_folio LIMIT 200",
                row -> AuctionRow.of(row).id(),
                folio,
                folio);
    }

    /** Auctions' statuses by their position in order of publication, past a cursor, in the states named or in any. */
    public Map<Long, byte[]> auctionStatuses(long cursor, boolean newestFirst, List<String> states, int limit) {
        List<Object> values = new ArrayList<>(List.of(cursor));
        values.addAll(states);
        values.add(limit);
        Map<Long, byte[]> statuses = new LinkedHashMap<>();
        rows(
                        Table.AUCTIONS,
                        "WHERE position " + (newestFirst ? "<" : ">") + " ?"
                                + (states.isEmpty()
                                        ? ""
                                        : " AND state IN (" + String.join(",", Collections.nCopies(states.size(), "?"))
                                                + ")")
                                + " ORDER BY position" + (newestFirst ? " DESC" : "") + " LIMIT ?",
                        row -> Map.entry(row.number(), row.payload()),
                        values.toArray())
                .forEach(entry -> statuses.put(entry.getKey(), entry.getValue()));
        return statuses;
    }

    /** Each retired notice's fingerprints of the references that were used on a day. */
    public List<Map.Entry<String, byte[]>> dayReferences(long day) {
        return rows(Table.DAY_REFERENCES, "WHERE day >= ?", row -> Map.entry(row.text(), row.payload()), day);
    }

    /** The items waiting in each queue. */
    public Map<String, Long> queueSizes() {
        Map<String, Long> sizes = counts("SELECT name, sum(items) FROM queues GROUP BY name");
        // Only a whole row gives the name that a pseudonym stands for.
        return rows(
                        Table.QUEUES,
                        "WHERE id IN (SELECT min(id) FROM queues GROUP BY name)",
                        row -> row.skip().text())
                .stream()
                .collect(Collectors.toMap(
                        name -> name, name -> sizes.getOrDefault(codec.name(Table.QUEUES, name), 0L)));
    }

    public Map<String, Long> auctionsByState() {
        return counts("SELECT state, count(*) FROM auctions GROUP BY state");
    }

    private Map<String, Long> counts(String sql) {
        return list(sql, row -> Map.entry(StoredText.unescape(row.getString(1)), row.getLong(2))).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** The first rows of a queue after an id: as many as it takes to reach so many items. */
    public List<QueueRow> queue(String name, long afterId, int items) {
        List<QueueRow> rows = new ArrayList<>();
        int[] wanted = {items};
        scan(
                Table.QUEUES,
                "WHERE name = ? AND id > ? ORDER BY id LIMIT ?",
                QueueRow::of,
                row -> {
                    rows.add(row);
                    wanted[0] -= row.items();
                    return wanted[0] > 0;
                },
                codec.name(Table.QUEUES, name),
                afterId,
                Math.min(items, 32));
        return rows;
    }

    Connection connection() {
        return connection;
    }

    RowCodec codec() {
        return codec;
    }

    /** Lets the next read see what has been committed since the last began. */
    public void refresh() {
        try {
            connection.rollback();
        } catch (SQLException e) {
            throw new StoreException("cannot read the store", e);
        }
    }

    <T> Optional<T> first(String sql, Sql.Row<T> reader, Object... values) {
        return list(sql, reader, values).stream().findFirst();
    }

    private long number(String sql, Object... values) {
        return first(sql, row -> row.getLong(1), values).orElse(0L);
    }

    private <T> List<T> rows(Table table, String condition, Function<Table.Cells, T> reader, Object... values) {
        List<T> rows = new ArrayList<>();
        scan(table, condition, reader, rows::add, values);
        return rows;
    }

    private <T> boolean scan(
            Table table, String condition, Function<Table.Cells, T> reader, Predicate<T> visitor, Object... values) {
        return scan(table.select(condition), row -> reader.apply(cells(table, table.read(row))), visitor, values);
    }

    private Table.Cells cells(Table table, @Nullable Object[] stored) {
        return new Table.Cells(
                codec.decode(table, stored).orElseThrow(() -> StoreException.damaged(table.nameOf(stored))));
    }

    private <T> List<T> list(String sql, Sql.Row<T> reader, Object... values) {
        List<T> rows = new ArrayList<>();
        scan(sql, reader, rows::add, values);
        return rows;
    }

    private <T> boolean scan(String sql, Sql.Row<T> reader, Predicate<T> visitor, Object... values) {
        try {
            return Sql.scan(connection, sql, reader, visitor, codec.parameters(values));
        } catch (SQLException e) {
            failure = new StoreException("cannot read the store", e);
            throw failure;
        }
    }

    /** A read that failed may have ended the transaction. */
    @Nullable
    StoreException failure() {
        return failure;
    }

    @Override
    public void close() {
        Sql.closeQuietly(connection);
    }
}
