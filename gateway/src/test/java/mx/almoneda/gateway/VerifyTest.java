package mx.almoneda.gateway;

import static mx.almoneda.gateway.Ran.almoneda;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Event;
import mx.almoneda.core.Figures;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.EntryReader;
import mx.almoneda.gateway.journal.EntryWriter;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.HashChain;
import mx.almoneda.gateway.store.Backend;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.JournalRow;
import mx.almoneda.gateway.store.StoreReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyTest {
    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        SampleStore.copyTo(folder);
    }

    private Ran verify(Object... more) {
        return almoneda(Stream.concat(Stream.of("verify", "--data", folder), Stream.of(more))
                .toArray());
    }

    private void tamper(String... statements) {
        Backend.execute(Sandbox.settings(folder), statements);
    }

    private String head() {
        return verify().exits(0)
                .lines()
                .reduce((first, last) -> last)
                .orElseThrow()
                .substring("head ".length());
    }

    @Test
    void aSoundStoreHoldsAndIsLeftAsItWas() throws IOException {
        byte[] before = Files.readAllBytes(folder.resolve("almoneda.db"));

        assertThat(verify("--head", head()).exits(0))
                .contains("8 bids, 2 allocations and 2 pricings recomputed")
                .containsPattern("head \\d+:[0-9a-f]{64}");
        assertThat(folder.resolve("almoneda.db")).hasBinaryContent(before);
    }

    @Test
    void aFinishedNoticeThatACorrectionLeftUnpricedVerifiesHoweverManyFollowIt() {
        Path other = folder.resolve("other");
        try (Sandbox sandbox = Sandbox.start(other)) {
            ObjectNode notice = Sandbox.notice("UDI", "gbm");
            notice.withObject("/auctions/0").put("currency", "UDI");
            sandbox.admin().put("/series/udi", "{'2027-01-14':'8.7'}");
            sandbox.publish(notice);
            sandbox.moveClock(Sandbox.OPENS);
            sandbox.bid("UDI", "A", "1", "4.10", "1000000");
            sandbox.moveClock(Sandbox.CLOSES);
            sandbox.issuer().post("/auctions/UDI/decision", "{'outcome':'accept'}");
            Patience.until(
                    "its reports are out",
                    () -> !sandbox.call(primary -> primary.ledger().isReporting()));
            sandbox.coordinator()
                    .post("/auctions/UDI/settlement-date", "{'settles':'2027-01-15','reason':'no UDI yet'}");
            for (int i = 0; i < 40; i++) {
                sandbox.publish(Sandbox.notice("N" + i, "gbm")
                        .put("opens", "2027-01-13T10:00:00-06:00")
                        .put("closes", "2027-01-13T11:00:00-06:00"));
                sandbox.coordinator().post("/auctions/N" + i + "/cancel", "{'reason':'finished'}");
            }
        }

        assertThat(almoneda("verify", "--data", other).exits(0)).contains("1 corrections");
    }

    @Test
    void noStoreOrAMalformedHeadIsBadInput() {
        assertThat(almoneda("verify", "--data", folder.resolve("none")).exits(2))
                .contains("there is no store at");
        assertThat(folder.resolve("none")).doesNotExist();
        assertThat(almoneda("verify", "--db", Backend.newSchema()).exits(2)).contains("there is no store at");
        assertThat(verify("--head", "7:abc").exits(2)).contains("--head: give");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            UPDATE journal SET body = substr(body, 2) WHERE seq IN (5, 9)          | record 5 was altered
            UPDATE journal SET stream = 'X' WHERE seq = 5                          | record 5 was altered
            UPDATE journal SET hash = previous WHERE seq = 5                       | record 5 was altered
            UPDATE journal SET previous = hash WHERE seq = 5                       | record 5 was altered
            DELETE FROM journal WHERE seq = 1                                      | record 1 was dropped
            DELETE FROM journal WHERE seq IN (5, 6)                                | record 5 was dropped: the next is 7
            DELETE FROM journal WHERE seq = 5; UPDATE journal SET seq = seq - 1 WHERE seq > 5 | record 5 was dropped or altered
            UPDATE journal SET seq = -seq WHERE seq IN (5, 8); UPDATE journal SET seq = 13 + seq WHERE seq < 0 | record 5 was reordered: it stands at 8
            DELETE FROM journal WHERE seq > 5                                      | record 6 was dropped: the journal ends at 5
            DELETE FROM journal WHERE seq = (SELECT max(seq) FROM journal)         | was dropped: the journal ends at
            DELETE FROM journal WHERE seq > 5; DELETE FROM fix_log; DELETE FROM meta WHERE name = 'head' | record 6 was dropped
            UPDATE snapshot SET body = CAST(replace(CAST(hex(body) AS TEXT), '0', '1') AS BLOB) | the snapshot is not the state
            UPDATE snapshot SET journal_seq = 5, hash = (SELECT hash FROM journal WHERE seq = 5) | the snapshot is not the state
            DELETE FROM journal_index WHERE stream = 'DONE'                        | the journal's index leaves out record
            INSERT INTO journal_index SELECT stream, from_seq + 1, to_seq FROM journal_index WHERE stream = 'DONE' | the journal's index has a wrong range
            DELETE FROM fix_log WHERE id = 2                                       | row 2 of the FIX log was dropped
            UPDATE fix_index SET next_out = 1                                      | the FIX log's index leaves out row
            UPDATE fix_index SET to_id = 999                                       | the FIX log's index has a wrong range
            UPDATE auctions SET state = 'void' WHERE id = 'DONE'                   | the directory's line for auction DONE
            UPDATE auctions SET status = (SELECT status FROM auctions WHERE id = 'TWO') WHERE id = 'GONE' | the directory's line for auction GONE
            INSERT INTO auctions VALUES (9, 'X', 'X', 'X', NULL, 'open', 0, 0, 0, x'00') | the directory lists 5 auctions, and the journal has 4
            """)
    void tamperingIsNamed(String statements, String fault) {
        tamper(statements.split(";"));

        assertThat(verify().exits(1).lines().findFirst().orElseThrow())
                .startsWith("fault: ")
                .contains(fault);
    }

    @Test
    void aHistoryThatWasHashedAgainShowsAgainstAPublishedHead() {
        String published = head();
        rewrite(what -> what instanceof Fact.Act ? new Fact.Act("did nothing") : what, true);

        assertThat(head()).isNotEqualTo(published);
        assertThat(verify("--head", published).exits(1)).contains("is not the one that was published");
        assertThat(verify("--head", head(), "--head", "9999:" + "0".repeat(64)).exits(1))
                .contains("though it had reached 9999");
    }

    @Test
    void aMistypedHeadIsNotTakenForAnotherHistory() {
        String head = head();
        String hash = head.substring(head.indexOf(':') + 1);
        String digit = head.substring(0, head.length() - 1) + (head.endsWith("0") ? "1" : "0");
        String shifted = head.replace(hash, hash.substring(1) + "f");

        for (String slip : List.of(digit, shifted, "2:" + hash, "9999:" + hash)) {
            assertThat(verify("--head", slip).exits(1))
                    .startsWith("check your typing: the head given for record")
                    .contains("was mistyped", "2 allocations")
                    .doesNotContain("fault", "rewritten", "dropped");
        }
        tamper("UPDATE auctions SET state = 'void' WHERE id = 'DONE'");
        assertThat(verify("--head", digit).exits(1)).startsWith("fault: the directory's line");
    }

    @Test
    void oneRecordThatWasHashedAgainIsNamed() {
        rewrite(what -> what instanceof Fact.FixAccountSet ? new Fact.Act("did nothing") : what, false);

        assertThat(verify().exits(1)).contains("record 4 was altered and hashed again");
    }

    @Test
    void anOutcomeThatTheRulesDoNotGiveShowsEvenInAWholeChain() {
        rewrite(
                what -> {
                    if (what instanceof Event.VendorPricesEntered prices) {
                        return new Event.VendorPricesEntered(
                                prices.auction(), List.of(BigDecimal.TEN, BigDecimal.TEN), prices.sell());
                    }
                    return what instanceof Event.Decided decided
                                    && decided.auction().equals("DONE")
                            ? new Event.Decided("DONE", Decision.ACCEPT, decided.allocation())
                            : what;
                },
                true);

        assertThat(verify().exits(1))
                .contains(
                        "an allocation of auction DONE that the rules do not give",
                        "a pricing of auction TWO that the rules do not give");
    }

    @Test
    void aSealThatTheBidsDoNotGiveShowsEvenInAWholeChain() {
        rewrite(
                what -> what instanceof Event.Sealed seal && seal.auction().equals("DONE")
                        ? new Event.Sealed("DONE", seal.seal(), "00".repeat(32))
                        : what,
                true);

        assertThat(verify().exits(1))
                .contains("a seal of auction DONE that its bids do not give")
                .doesNotContain("auction TWO");
    }

    @Test
    void aCorrectionIsRecomputedAndATamperedOneShows() {
        try (Sandbox sandbox = Sandbox.start(folder)) {
            sandbox.call(primary -> {
                primary.archive().auction("TWO").orElseThrow();
                List<BigDecimal> right = List.of(new BigDecimal("99.5"), new BigDecimal("99.7"));
                return primary.venue()
                        .settlement()
                        .enterVendorPrices(SampleStore.COORDINATOR, "TWO", right, right, "mistyped", false);
            });
        }
        assertThat(verify().exits(0)).contains("and 2 corrections");

        rewrite(
                what -> what instanceof Event.Corrected corrected
                                && corrected.auction().equals("TWO")
                                && corrected.figures() != null
                        ? new Event.Corrected(
                                "TWO",
                                corrected.correction(),
                                new Figures(
                                        corrected.figures().prices(),
                                        BigDecimal.TEN,
                                        corrected.figures().sellPrice(),
                                        null,
                                        null,
                                        true))
                        : what,
                true);

        assertThat(verify().exits(1)).contains("a correction of auction TWO that the rules do not give");
    }

    @Test
    void aCorrectionThatMisstatesWhatItReplacedShows() {
        rewrite(
                what -> {
                    if (!(what instanceof Event.Corrected corrected)) {
                        return what;
                    }
                    Correction was = corrected.correction();
                    return new Event.Corrected(
                            corrected.auction(),
                            new Correction(
                                    was.number(),
                                    was.kind(),
                                    was.at(),
                                    was.by(),
                                    was.reason(),
                                    was.folio(),
                                    "1",
                                    was.now()),
                            corrected.figures());
                },
                true);

        assertThat(verify().exits(1)).contains("a correction of auction DONE that the rules do not give");
    }

    /** Changes entries and hashes their records again, and with them all that follow, if asked. */
    private void rewrite(UnaryOperator<Object> change, boolean relink) {
        List<JournalRow> rows = new ArrayList<>();
        try (StoreReader store = Copies.read(Database.sqlite(folder))) {
            store.journalAfter(0, rows::add);
        }
        List<String> statements = new ArrayList<>(List.of("BEGIN"));
        HexFormat hex = HexFormat.of();
        EntryWriter writer = new EntryWriter();
        byte[] previous = ChainHead.START.bytes();
        for (JournalRow row : rows) {
            new EntryReader()
                    .read(row.body())
                    .forEach(entry -> writer.write(entry.at(), entry.by(), change.apply(entry.what())));
            JournalRow forged =
                    new HashChain().link(row.seq(), row.stream(), relink ? previous : row.previous(), writer.take());
            statements.add("UPDATE journal SET previous = x'" + hex.formatHex(forged.previous()) + "', hash = x'"
                    + hex.formatHex(forged.hash()) + "', body = x'" + hex.formatHex(forged.body()) + "' WHERE seq = "
                    + row.seq());
            previous = forged.hash();
        }
        statements.addAll(
                List.of("UPDATE snapshot SET hash = (SELECT hash FROM journal WHERE seq = journal_seq)", "COMMIT"));
        tamper(statements.toArray(String[]::new));
    }

    @Test
    void aNoticeThatVerificationHasLetGoIsBroughtBackForALateEvent() {
        try (Sandbox sandbox = Sandbox.start(folder)) {
            sandbox.call(primary -> {
                for (int i = 0; i < 40; i++) {
                    primary.venue()
                            .coordination()
                            .publishOffline(
                                    SampleStore.COORDINATOR,
                                    SampleStore.draft(
                                            Sandbox.notice("N" + i, "gbm").put("closes", "2027-01-12T16:00:00-06:00")));
                    primary.venue().coordination().cancel(SampleStore.COORDINATOR, "N" + i, "a test", false);
                }
                return true;
            });
            Patience.until(
                    "the reports are out",
                    () -> sandbox.call(primary -> !primary.ledger().isReporting()));
            sandbox.call(primary -> {
                primary.venue()
                        .settlement()
                        .recordSettled(
                                SampleStore.COORDINATOR,
                                "DONE",
                                primary.archive()
                                        .auction("DONE")
                                        .orElseThrow()
                                        .takeUpAward()
                                        .orElseThrow()
                                        .folio());
                return true;
            });

            assertThat(verify().exits(0)).contains("2 allocations");
        }
    }
}
