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
import mx.almoneda.gateway.http.custody.Officers;
import mx.almoneda.gateway.journal.Entry;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Schema;
import mx.almoneda.gateway.store.SnapshotRow;
import mx.almoneda.gateway.store.StoreReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    private static final String ADDED_IN_FORMAT_TWO = """
            Unsettled AccessChanged SigningKeyAdded Salted Sealed Corrected PlacedElsewhere RulebookSet
            RulebookRemoved BidRestored LetStand DecisionPostponed SettlementMoved RequestsServed TakeUpWithdrawn
            DecisionHeld TakeUpOffered OptionExercised OptionMoved OptionClosed AccessChangesSeen CustodySet
            CustodyEnded ApprovalSet ApprovalEnded ReasonGiven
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
            pack(scratch.resolve("store"), Schema.FORMAT + ".db.gz");
            Path key = scratch.resolve("key");
            Ran.almoneda("new-key", key).exits(0);
            Files.writeString(
                    FORMATS.resolve(Schema.FORMAT + "-encrypted.txt"),
                    playEveryKind(scratch.resolve("encrypted"), key));
            pack(scratch.resolve("encrypted"), Schema.FORMAT + "-encrypted.db.gz");
            Files.write(FORMATS.resolve(Schema.FORMAT + "-encrypted.key"), Files.readAllBytes(key));
        }
    }

    /** Makes a store with bad days, deals and custody, and gives the password of a bidder in it. */
    private static String playEveryKind(Path store, Path key) {
        try (Sandbox sandbox = Sandbox.start(Sandbox.settings(store).with(Setting.STORE_KEY_FILE, key))) {
            sandbox.call(primary -> {
                SampleStore.playOn(primary.venue());
                return true;
            });
            Api admin = sandbox.admin();
            Officers.takeCustody(sandbox, "KEPT").post("/access-changes/seen", "{'id':1}");
            Officers.takeCustody(sandbox, "GIVEN-BACK")
                    .call("DELETE", "/custody", null)
                    .ok();
            admin.post("/users", "{'id':'waiting','role':'auditor'}");
            admin.post("/users", "{'id':'withdrawn','role':'auditor'}");
            admin.call("DELETE", "/approvals/withdrawn", null).ok();
            sandbox.call(primary -> {
                primary.transaction().record(new Fact.ReasonGiven("udi", "a slip"));
                return true;
            });
            return admin.post("/users", "{'id':'dealer','role':'bidder','participant':'B'}")
                    .path("password")
                    .asText();
        }
    }

    private static void pack(Path store, String name) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(FORMATS.resolve(name)))) {
            Files.copy(store.resolve("almoneda.db"), out);
        }
    }

    private void unpack(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(FORMATS.resolve(name + ".db.gz")))) {
            Files.copy(in, folder.resolve("almoneda.db"));
        }
    }

    private static SampleStore sample(int format) throws IOException {
        return new ObjectMapper().readValue(FORMATS.resolve(format + ".json").toFile(), SampleStore.class);
    }

    private static List<String> kinds(Settings settings, boolean hasTail) {
        try (StoreReader store = Copies.read(settings.database())) {
            SnapshotRow snapshot = store.snapshot().orElseThrow();
            List<Entry> entries = new ArrayList<>(new EntryReader().read(snapshot.body()));
            store.journalAfter(0, row -> entries.addAll(new EntryReader().read(row.body())));
            assertThat(snapshot.journalSeq() < store.promisedJournalSeq()).isEqualTo(hasTail);
            return entries.stream()
                    .map(entry -> entry.what().getClass().getSimpleName())
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aStoreOfEachFormatOpensWholeVerifiesAndCarriesOn(int format) throws IOException {
        unpack(Integer.toString(format));
        SampleStore sample = sample(format);

        assertThat(kinds(Sandbox.settings(folder), true))
                .contains(KINDS_OF_FORMAT_ONE.strip().split("\\s+"));
        assertThat(Ran.almoneda("verify", "--data", folder).exits(0)).contains("head " + sample.head());
        sample.carryOn(Sandbox.settings(folder));
    }

    @Test
    void soDoesAnEncryptedOneWithWhatFormatTwoAdded() throws IOException {
        unpack("2-encrypted");
        Path key = FORMATS.resolve("2-encrypted.key");
        Settings settings = Sandbox.settings(folder).with(Setting.STORE_KEY_FILE, key);

        assertThat(kinds(settings, false)).contains(ADDED_IN_FORMAT_TWO.strip().split("\\s+"));
        Ran.almoneda("verify", "--data", folder, "--store-key-file", key).exits(0);
        try (Sandbox sandbox = Sandbox.start(settings)) {
            Api dealer = new Api(sandbox, "dealer", Files.readString(FORMATS.resolve("2-encrypted.txt")));
            assertThat(dealer.get("/auctions/DEAL/result")
                            .path("optionAllocated")
                            .asLong())
                    .isEqualTo(1_000_000);
            assertThat(dealer.get("/participants/KEPT").path("inCustody").asBoolean())
                    .isTrue();
            assertThat(dealer.call("GET", "/auctions/DEAL/proof.jws", null).status())
                    .isEqualTo(200);
        }
    }
}
