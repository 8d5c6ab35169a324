package mx.almoneda.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.encryption.BadKeyException;
import mx.almoneda.gateway.store.encryption.KeyFile;
import mx.almoneda.gateway.store.jdbc.Sql;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** What the engine relies on, from either database, encrypted or not. */
@ParameterizedClass
@CsvSource({"SQLITE, false", "SQLITE, true", "POSTGRES, false", "POSTGRES, true"})
class StoreContractTest {
    private static final byte[] NONE = {};
    private static final byte[] ODD = {0, -1, 39, 92};

    @Parameter(0)
    Backend backend;

    @Parameter(1)
    boolean encrypted;

    @TempDir
    Path folder;

    private Settings settings;
    private Database database;
    private Store store;

    @BeforeEach
    void create() throws BadKeyException {
        settings = backend.fresh(Sandbox.settings(folder.resolve("store")));
        if (encrypted) {
            new KeyFile(folder.resolve("key")).create();
            settings = settings.with(Setting.STORE_KEY_FILE, folder.resolve("key"));
        }
        database = settings.database();
        assertThat(StoreReader.open(database)).isEmpty();
        store = Store.tryToOpen(database).orElseThrow();
        store.commit();
    }

    @AfterEach
    void close() {
        store.close();
        database.close();
    }

    private StoreReader reopen() {
        store.close();
        Patience.until(
                "the store is free",
                () -> Store.tryToOpen(database).map(opened -> store = opened).isPresent());
        return store.reader();
    }

    private void append(long seq, String stream) {
        store.append(new JournalRow(seq, stream, ODD, ODD, ODD));
    }

    private static List<Long> journal(StoreReader reader) {
        List<Long> seqs = new ArrayList<>();
        reader.journalAfter(0, row -> seqs.add(row.seq()));
        return seqs;
    }

    @Test
    void aCommitKeepsEverythingAndNothingIsKeptWithoutOne() {
        for (int seq = 1; seq <= 2; seq++) {
            store.commit();
            append(seq, "ñ'");
            store.append(new FixRow("A", 7, seq, seq + 1, 10 * seq, 0, NONE));
            store.enqueue("A", seq, ODD);
            store.setMeta("name", seq);
            store.replaceSnapshot(new SnapshotRow(seq, ODD, ODD));
            assertThat(journal(store.reader())).hasSize(seq);
        }
        StoreReader reader = reopen();

        List<JournalRow> rows = new ArrayList<>();
        reader.journalAfter(0, rows::add);
        assertThat(rows).usingRecursiveComparison().isEqualTo(List.of(new JournalRow(1, "ñ'", ODD, ODD, ODD)));
        assertThat(reader.lastFixRows())
                .usingRecursiveComparison()
                .isEqualTo(List.of(new FixRow("A", 7, 1, 2, 10, 0, NONE)));
        assertThat(reader.queueSizes()).isEqualTo(Map.of("A", 1L));
        assertThat(List.of(
                        reader.metaNumber("name"),
                        reader.snapshot().orElseThrow().journalSeq(),
                        reader.promisedJournalSeq()))
                .containsOnly(1L);
    }

    @Test
    void aReaderSeesOneCommitUntilItIsRefreshed() {
        try (StoreReader reader = StoreReader.open(database).orElseThrow()) {
            append(1, "");
            store.commit();
            append(2, "");
            store.reader();

            assertThat(journal(reader)).isEmpty();
            reader.refresh();
            assertThat(journal(reader)).containsExactly(1L);
            assertThatThrownBy(() -> Sql.execute(reader.connection(), "DELETE FROM meta"))
                    .isInstanceOf(SQLException.class);
        }
    }

    @Test
    void eachRowIsFoundOnceOnBothSidesOfTheIndex() {
        for (int seq = 1; seq <= 1400; seq++) {
            append(seq, "N" + seq % 7);
            store.append(new FixRow("S" + seq % 2, seq <= 200 ? 1 : 2, seq, seq + 1, 1, 0, ODD));
            if (seq % 100 == 0) {
                store.commit();
            }
        }
        List<Long> records = new ArrayList<>();
        store.reader().stream("N3", 1300, row -> records.add(row.seq()));
        List<Integer> sent = new ArrayList<>();
        store.reader().sentFrom("S1", 2, 101, row -> sent.add(row.firstOut()));

        List<Long> newest = new ArrayList<>();
        boolean whole = store.reader().journalBetween(5, 1001, true, row -> newest.add(row.seq()) && row.seq() > 999);

        assertThat(whole).isFalse();
        assertThat(newest).containsExactly(1001L, 1000L, 999L);
        assertThat(store.reader().metaNumber(Store.JOURNAL_INDEXED)).isEqualTo(1000);
        assertThat(records)
                .isEqualTo(LongStream.iterate(3, seq -> seq <= 1300, seq -> seq + 7)
                        .boxed()
                        .toList());
        assertThat(sent)
                .isEqualTo(IntStream.iterate(201, seq -> seq <= 1400, seq -> seq + 2)
                        .boxed()
                        .toList());
        assertThat(reopen().lastFixRows()).extracting(FixRow::firstOut).containsExactlyInAnyOrder(1399, 1400);
        assertThat(store.reader().indexFaults()).isEmpty();
    }

    @Test
    void aQueueKeepsItsOrderWhenRowsWerePutInFrontBeforeARestart() {
        for (int items = 1; items <= 3; items++) {
            store.enqueueFirst("A", items, ODD);
        }
        store.dequeue("A", -1, 0);
        store.commit();
        reopen();
        store.dequeue("A", -2, -2);
        store.enqueueFirst("A", 4, ODD);
        store.enqueue("A", 5, ODD);
        store.enqueue("B", 9, ODD);
        store.enqueue("A", 6, ODD);

        assertThat(store.reader().queue("A", Long.MIN_VALUE, 100))
                .extracting(QueueRow::items)
                .containsExactly(4, 5, 6);
        assertThat(store.reader().queue("A", Long.MIN_VALUE, 5))
                .extracting(QueueRow::items)
                .containsExactly(4, 5);
    }

    @Test
    void theDirectoryFindsAnAuctionByEachOfItsNames() {
        store.put(new AuctionRow("1", "N1", "S", null, "open", 20, 0, 0, ODD));
        store.put(new AuctionRow("2", "N2", "S", "MX1", "open", 10, 0, 0, ODD));
        store.put(new AuctionRow("1", "N1", "S", null, "allocated", 20, 5, 9, NONE));
        StoreReader reader = store.reader();

        assertThat(reader.latestNoticeOfSymbol("S")).contains("N1");
        assertThat(reader.latestNoticeOfIsin("MX1")).contains("N2");
        assertThat(reader.noticeOfAuction("1\0")).isEmpty();
        assertThat(reader.auctionsAroundFolio(7)).containsExactly("1");
        assertThat(reader.auctionStatuses(Long.MAX_VALUE, true, List.of(), 10).keySet())
                .containsExactly(2L, 1L);
        assertThat(reader.auctionStatuses(0, false, List.of("allocated"), 10)).containsOnlyKeys(1L);
    }

    @Test
    void aFailureThatWasSwallowedStillStopsTheCommitAndQuotesNoValue() {
        append(1, "sealed");
        append(1, "sealed");
        assertThatThrownBy(store::reader)
                .isInstanceOf(StoreException.class)
                .message()
                .doesNotContain("sealed");

        assertThatThrownBy(store::commit).isInstanceOf(StoreException.class);
        assertThat(journal(reopen())).isEmpty();
    }

    @Test
    void thereIsOneWriter() {
        try (Database second = settings.database()) {
            assertThatThrownBy(() -> StoreCopy.hold(second)).hasMessageContaining("is in use by another process");
        }
    }

    @Test
    void aNewerFormatIsRefusedToReadersAndWriters() {
        store.setMeta("format", Schema.FORMAT + 1);
        store.commit();

        assertThatThrownBy(() -> StoreReader.open(database))
                .hasMessageContaining("has format 3, and this release reads formats up to 2");
        assertThatThrownBy(this::reopen).hasMessageContaining("run the newer release");
    }
}
