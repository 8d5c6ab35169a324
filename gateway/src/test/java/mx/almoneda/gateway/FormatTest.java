package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.journal.Entry;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.Schema;
import mx.almoneda.gateway.store.SnapshotRow;
import mx.almoneda.gateway.store.StoreReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every later release must open the store in {@code formats/}. {@code -Dalmoneda.writeFormat=true} writes the current format's. */
class FormatTest {
    private static final Path FORMATS =
            Path.of(System.getProperty("almoneda.root"), "gateway/src/test/resources/formats");

    private static final String KINDS_OF_FORMAT_ONE = """
            ClockMoved ParticipantSet SeriesMerged HolidaySet CreditLineSet ProgrammeSet BarSet GuardsSet
            EligibleListSet RequestQueued RequestsDropped Remembered NoticePublished BidRefused BidEntered
            BidWithdrawn BidVoided BidMadeFirm Opened Closed Suspended Resumed Cancelled IndicativeQuoted
            OutageNoted TakeUpCommitted DecisionOverdue Decided Priced VendorPricesEntered AwardSplit
            AwardSettled UserSet FixAccountSet Act Reported Live
            """;

    @TempDir
    Path folder;

    @BeforeAll
    static void writeIfAsked(@TempDir Path scratch) throws IOException {
        if (Boolean.getBoolean("almoneda.writeFormat")) {
            SampleStore sample = SampleStore.make(scratch.resolve("running"), scratch.resolve("store"));
            new ObjectMapper()
                    .writeValue(
                            Files.createDirectories(FORMATS)
                                    .resolve(Schema.FORMAT + ".json")
                                    .toFile(),
                            sample);
            try (OutputStream out =
                    new GZIPOutputStream(Files.newOutputStream(FORMATS.resolve(Schema.FORMAT + ".db.gz")))) {
                Files.copy(scratch.resolve("store/almoneda.db"), out);
            }
        }
    }

    @Test
    void aStoreOfFormatOneOpensWholeVerifiesAndCarriesOn() throws IOException {
        SampleStore sample =
                new ObjectMapper().readValue(FORMATS.resolve("1.json").toFile(), SampleStore.class);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(FORMATS.resolve("1.db.gz")))) {
            Files.copy(in, folder.resolve("almoneda.db"));
        }

        try (StoreReader store = Copies.read(Database.sqlite(folder))) {
            SnapshotRow snapshot = store.snapshot().orElseThrow();
            List<Entry> entries = new ArrayList<>(new EntryReader().read(snapshot.body()));
            store.journalAfter(0, row -> entries.addAll(new EntryReader().read(row.body())));
            assertThat(entries)
                    .extracting(entry -> entry.what().getClass().getSimpleName())
                    .contains(KINDS_OF_FORMAT_ONE.strip().split("\\s+"));
            assertThat(snapshot.journalSeq()).isLessThan(store.promisedJournalSeq());
        }
        assertThat(Ran.almoneda("verify", "--data", folder).exits(0)).contains("head " + sample.head());
        sample.carryOn(Sandbox.settings(folder));
    }
}
