package mx.almoneda.gateway.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.errors.Futures;
import mx.almoneda.gateway.store.jdbc.Inserts;
import mx.almoneda.gateway.store.jdbc.Sql;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a store. Whatever is written between two commits is one transaction. After a
 * {@link StoreException} the outcome is unknown, so the only thing left to do is to close it and open it again.
 */
public final class Store implements AutoCloseable {
    static final String HEAD = "head";
    static final String JOURNAL_INDEXED = "journal-indexed";
    static final String FIX_INDEXED = "fix-indexed";

    /** The most rows that a look-up has to scan beyond the index. */
    private static final int ROWS_PER_INDEXING = 1000;

    private static final String INSERT_JOURNAL = Table.JOURNAL.insert();
    private static final String INSERT_FIX = Table.FIX_LOG.insert();

    private static final String ROOM = "room";
    private static final int ROOM_BYTES = 256 * 1024;

    /** A write that has taken this long is holding up every bid. */
    private static final Duration STALL = Duration.ofSeconds(3);

    private interface Request {
        void run() throws SQLException;
    }

    /** Rows that the database has not been sent yet. */
    private record Appended(List<Supplier<Object[]>> journal, List<Supplier<Object[]>> fix) {
        Appended() {
            this(new ArrayList<>(), new ArrayList<>());
        }
    }

    private final Lease lease;
    private final Connection connection;
    private final RowCodec codec;
    private final StoreReader reader;
    private final PreparedStatement insertJournal;
    private final PreparedStatement insertFix;
    private long journalSeq;
    private long fixId;
    private long queueId;
    private long journalIndexed;
    private long fixIndexed;
    private Appended waiting = new Appended();
    private @Nullable CompletableFuture<?> elsewhere;
    private boolean headIsStale;
    private boolean touched;
    private volatile long awaitedSince;
    private volatile boolean awaiting;
    private volatile @Nullable StoreException failure;

    private Store(Lease lease, Database database) throws SQLException {
        this.lease = lease;
        connection = lease.connection();
        if (!Schema.isPresent(connection)) {
            Schema.create(connection, database);
        } else if (Schema.formatOf(connection, database) < Schema.FORMAT) {
            Schema.migrate(connection);
        }
        codec = new RowCodec(connection, database);
        reader = new StoreReader(connection, codec);
        insertJournal = connection.prepareStatement(INSERT_JOURNAL);
        insertFix = connection.prepareStatement(INSERT_FIX);
        journalSeq = Sql.number(connection, "SELECT max(seq) FROM journal");
        fixId = Sql.number(connection, "SELECT max(id) FROM fix_log");
        // Rows that were put in front have ids below one, which new rows must not reach.
        queueId = Math.max(0, Sql.number(connection, "SELECT max(id) FROM queues"));
        journalIndexed = reader.metaNumber(JOURNAL_INDEXED);
        fixIndexed = reader.metaNumber(FIX_INDEXED);
        // A restore that left out an altered row of meta has lost how far an index had come, so it is built again.
        if (journalIndexed == 0) {
            write("DELETE FROM journal_index");
        }
        if (fixIndexed == 0) {
            write("DELETE FROM fix_index");
        }
        index(journalSeq, fixId);
    }

    /** Opens the store to write, creating or migrating it with its first commit. Empty while another gateway is its primary. */
    public static Optional<Store> tryToOpen(Database database) {
        Encryption.keyOf(database);
        Lease lease = null;
        try {
            lease = database.tryToLead().orElse(null);
            Optional<Store> store = lease == null ? Optional.empty() : Optional.of(new Store(lease, database));
            lease = null;
            return store;
        } catch (SQLException e) {
            throw StoreException.cannotOpen(database, e);
        } finally {
            Sql.closeQuietly(lease);
        }
    }

    /** Reads through the writer's own connection, which sees what has not been committed yet. */
    public StoreReader reader() {
        settle();
        send(waiting);
        touched = true;
        return reader;
    }

    public void append(JournalRow row) {
        waiting.journal().add(row::cells);
        journalSeq = row.seq();
        headIsStale = true;
        touched = true;
    }

    public void append(FixRow row) {
        append(row, row::messages);
    }

    /** Appends a row with other messages, made when the database needs them, perhaps by the thread that commits. */
    public void append(FixRow row, Supplier<byte[]> messages) {
        long id = ++fixId;
        long reached = journalSeq;
        waiting.fix().add(() -> row.cells(id, reached, messages.get()));
        // The row says how far the journal had come, which spares the bids' commits a write to a third table.
        headIsStale = false;
        touched = true;
    }

    public void setMeta(String name, Object value) {
        settle();
        touched = true;
        putMeta(name, value);
    }

    private void putMeta(String name, Object value) {
        execute(Table.META.upsert(), codec.encode(Table.META, name, value.toString()));
    }

    public void replaceSnapshot(SnapshotRow row) {
        write("DELETE FROM snapshot");
        write(Table.SNAPSHOT.insert(), codec().encode(Table.SNAPSHOT, row.cells()));
    }

    public void put(AuctionRow row) {
        write(Table.AUCTIONS.upsert(), codec().encode(Table.AUCTIONS, row.cells(reader.positionFor(row.id()))));
    }

    public void putDayReferences(String notice, long day, byte[] fingerprints) {
        write(
                Table.DAY_REFERENCES.insert() + " ON CONFLICT (notice) DO NOTHING",
                codec().encode(Table.DAY_REFERENCES, notice, day, fingerprints));
    }

    public void dropReferencesBefore(long day) {
        write("DELETE FROM day_references WHERE day < ?", day);
    }

    public void enqueue(String queue, int items, byte[] body) {
        write(Table.QUEUES.insert(), codec().encode(Table.QUEUES, new QueueRow(++queueId, items, body).cells(queue)));
    }

    /** Puts items in front of all the others. */
    public void enqueueFirst(String queue, int items, byte[] body) {
        write(
                Table.QUEUES.insert(),
                codec().encode(Table.QUEUES, new QueueRow(reader.idBeforeQueues(), items, body).cells(queue)));
    }

    /** Removes a queue's rows from one id to another, both included. */
    public void dequeue(String queue, long fromId, long toId) {
        write(
                "DELETE FROM queues WHERE name = ? AND id BETWEEN ? AND ?",
                codec().name(Table.QUEUES, queue),
                fromId,
                toId);
    }

    /** Whether anything was read or written since the last commit that has ended. */
    public boolean isTouched() {
        return touched || elsewhere != null;
    }

    /** Whether no standby can have taken over. Any thread may ask. */
    public boolean isLeading() {
        return lease.isFresh();
    }

    /** Empty while a bid could be committed now; otherwise the reason why not. Any thread may ask. */
    public Optional<String> whyNotReady() {
        if (!isLeading()) {
            return Optional.of("the database has not confirmed that this gateway is still the primary");
        }
        boolean stalled = awaiting && System.nanoTime() - awaitedSince > STALL.toNanos();
        return lease.whyCommitsWait()
                .or(() -> stalled ? Optional.of("a write to the store has not returned") : Optional.empty());
    }

    /** Commits a batch's worth of filler and frees it again, so that a disk with next to no room fails now. */
    public void proveRoom() {
        setMeta(ROOM, " ".repeat(ROOM_BYTES));
        commit();
        write("DELETE FROM meta WHERE name = ?", codec().name(Table.META, ROOM));
    }

    /** Returns once everything written is on disk. After any failure it refuses, even if somebody swallowed that one. */
    public void commit() {
        endTransaction().run();
    }

    /**
     * Has another thread make the commit. Rows of the next transaction can be appended meanwhile, and anything else waits
     * for it to end.
     */
    public CompletableFuture<?> commitOn(Executor thread) {
        CompletableFuture<?> commit = CompletableFuture.runAsync(endTransaction(), thread);
        elsewhere = commit;
        return commit;
    }

    /** Waits for a commit that another thread is making, and throws if it failed. */
    public void settle() {
        CompletableFuture<?> commit = elsewhere;
        if (commit != null) {
            Futures.join(commit);
            elsewhere = null;
        }
    }

    /** Begins the next transaction, and gives the work of committing this one. */
    private Runnable endTransaction() {
        settle();
        StoreException earlier = failure == null ? reader.failure() : failure;
        if (earlier != null) {
            throw earlier;
        }
        Appended rows = waiting;
        boolean writeHead = headIsStale;
        long lastSeq = journalSeq;
        long lastFixId = fixId;
        waiting = new Appended();
        headIsStale = false;
        touched = false;
        return () -> {
            if (writeHead) {
                putMeta(HEAD, lastSeq);
            }
            if (lastSeq - journalIndexed + lastFixId - fixIndexed >= ROWS_PER_INDEXING) {
                send(rows);
                index(lastSeq, lastFixId);
            }
            await(() -> lease.commit(take(rows)));
        };
    }

    private void send(Appended rows) {
        await(() -> {
            for (Inserts inserts : take(rows)) {
                inserts.execute();
            }
        });
    }

    private List<Inserts> take(Appended rows) {
        return List.of(
                new Inserts(INSERT_JOURNAL, insertJournal, take(Table.JOURNAL, rows.journal())),
                new Inserts(INSERT_FIX, insertFix, take(Table.FIX_LOG, rows.fix())));
    }

    private List<@Nullable Object[]> take(Table table, List<Supplier<Object[]>> rows) {
        List<@Nullable Object[]> stored = new ArrayList<>(rows.size());
        for (Supplier<Object[]> row : rows) {
            stored.add(codec.parameters(codec.encode(table, row.get())));
        }
        rows.clear();
        return stored;
    }

    private void index(long lastSeq, long lastFixId) {
        execute(
                "INSERT INTO journal_index SELECT stream, min(seq), max(seq) FROM journal WHERE seq > ? GROUP BY stream",
                journalIndexed);
        execute(
                "INSERT INTO fix_index SELECT session, era, min(id), max(id), max(next_out) FROM fix_log WHERE id > ? GROUP BY session, era",
                fixIndexed);
        journalIndexed = lastSeq;
        fixIndexed = lastFixId;
        putMeta(JOURNAL_INDEXED, journalIndexed);
        putMeta(FIX_INDEXED, fixIndexed);
    }

    /** The codec, to use between commits: another thread's commit uses it too. */
    private RowCodec codec() {
        settle();
        return codec;
    }

    private void write(String sql, @Nullable Object... values) {
        settle();
        touched = true;
        execute(sql, values);
    }

    private void execute(String sql, @Nullable Object... values) {
        await(() -> Sql.execute(connection, sql, codec.parameters(values)));
    }

    /** Has the database do something, where other threads can see how long it takes. */
    private void await(Request request) {
        awaitedSince = System.nanoTime();
        awaiting = true;
        try {
            request.run();
        } catch (SQLException e) {
            throw failure(e);
        } catch (RuntimeException | Error e) {
            // A row that could not be made is lost to the transaction, which must then never commit.
            failure = new StoreException("cannot write to the store: " + Faults.describe(e));
            throw e;
        } finally {
            awaiting = false;
        }
    }

    private StoreException failure(SQLException cause) {
        StoreException failed = new StoreException("cannot write to the store", cause);
        failure = failed;
        return failed;
    }

    @Override
    public void close() {
        lease.close();
    }
}
