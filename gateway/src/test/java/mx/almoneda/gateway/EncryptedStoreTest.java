package mx.almoneda.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static mx.almoneda.gateway.Ran.almoneda;
import static mx.almoneda.gateway.Ran.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Backend;
import mx.almoneda.gateway.store.Finding;
import mx.almoneda.gateway.store.RawStore;
import mx.almoneda.gateway.store.SnapshotRow;
import mx.almoneda.gateway.store.StoreException;
import mx.almoneda.gateway.store.StoreReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The encrypted store as its operator, and as the staff of its database, meet it. */
class EncryptedStoreTest {
    @TempDir
    Path folder;

    private Path key;

    @BeforeEach
    void makeKey() {
        key = newKey("store.key");
    }

    private Path newKey(String name) {
        almoneda("new-key", folder.resolve(name)).exits(0);
        return folder.resolve(name);
    }

    private static String fingerprint(Path key) throws IOException {
        return Files.readString(key).split(" ", -1)[1];
    }

    private Settings plain(String name) {
        return Sandbox.settings(folder.resolve(name));
    }

    private Settings encrypted(String name) {
        return plain(name).with(Setting.STORE_KEY_FILE, key);
    }

    private Settings sampleIn(Settings target) throws IOException {
        on(target, "restore", Backend.formatOne(folder.resolve("released"))).exits(0);
        return target;
    }

    private SampleStore releasedSample() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/formats/1.json")) {
            return new ObjectMapper().readValue(in, SampleStore.class);
        }
    }

    private static Object place(Settings store) {
        return store.optional(Setting.DB).orElse(store.text(Setting.DATA));
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void noFileTableOrBackupShowsABidANameOrAHash(Backend backend) throws IOException {
        Settings settings = backend.fresh(encrypted("live"));
        String bank = "BANK-" + backend;
        String notice = "SECRETO-" + backend;
        String onDisk;
        try (Sandbox sandbox = Sandbox.start(settings);
                FixClient client = FixClient.loggedOn(sandbox, bank)) {
            sandbox.publish(Sandbox.notice(notice, "scotiatrade"));
            sandbox.moveClock(Sandbox.OPENS);
            client.bid("over-fix", "S_" + notice, "73.19", "100000").require("150=0");
            long folio = sandbox.bid(notice, bank, "over-http", "84.26", "100000");
            client.logOut();
            // The session is owed this report, which waits in a queue.
            sandbox.call(transaction -> {
                transaction
                        .venue()
                        .coordination()
                        .voidBid(SampleStore.COORDINATOR, notice, folio - 1, "mistyped in secret");
                return true;
            });
            sandbox.restart();
            Patience.untilReady(sandbox.gateway());
            on(settings, "backup", folder.resolve("backup")).exits(0);
            onDisk = RawStore.of(settings) + RawStore.of(plain("backup"));
        }
        on(encrypted("clear"), "restore", folder.resolve("backup"), "--decrypt").exits(0);
        String hash;
        try (StoreReader store = Copies.read(plain("clear").database())) {
            hash = new String(store.snapshot().map(SnapshotRow::hash).orElseThrow(), ISO_8859_1);
        }

        List<String> secrets = List.of("44=73.19", "over-fix", "over-http", "mistyped in secret", bank, notice, hash);
        assertThat(secrets).allMatch(RawStore.of(plain("clear"))::contains);
        assertThat(secrets)
                .noneMatch(onDisk::contains)
                .noneMatch(secret -> onDisk.contains(new String(secret.getBytes(UTF_16BE), ISO_8859_1)));
        assertThat(onDisk.contains(fingerprint(key))).isTrue();
    }

    @Test
    void aStoreOfTheReleasedFormatIsEncryptedMovedToANewKeyAndCarriesOn() throws IOException {
        SampleStore sample = releasedSample();
        Settings first = encrypted("first");
        Settings second = Backend.POSTGRES.fresh(plain("second").with(Setting.STORE_KEY_FILE, newKey("new.key")));

        assertThat(on(first, "restore", Backend.formatOne(folder.resolve("released")))
                        .exits(0))
                .contains(sample.head(), "is in the clear: destroy it");
        assertThat(first.database().check())
                .extracting(Finding::found)
                .anyMatch(found -> found.endsWith("is encrypted and has format 2"));
        assertThat(on(second, "restore", place(first)).exits(2)).contains("holds the wrong key", "--old-key-file");
        assertThat(on(second, "restore", place(first), "--old-key-file", key).exits(0))
                .contains(sample.head())
                .doesNotContain("in the clear");

        on(second.with(Setting.STORE_KEY_FILE, key), "verify").exits(2);
        sample.carryOn(second);
        on(second, "verify", "--head", sample.head()).exits(0);
    }

    @Test
    void nothingIsDecryptedOrTakenForEncryptedByMistake() throws IOException {
        Settings store = sampleIn(encrypted("store"));
        Path released = folder.resolve("released");

        assertThat(on(plain("copy"), "restore", place(store)).exits(2)).contains("is encrypted with the key");
        assertThat(on(plain("copy"), "restore", place(store), "--old-key-file", key)
                        .exits(2))
                .contains("or give --decrypt");
        assertThat(on(encrypted("copy"), "restore", released, "--old-key-file", key)
                        .exits(2))
                .contains("is not encrypted");
        assertThat(on(encrypted("released"), "restore", released).exits(2)).contains("there is already a store");
        assertThat(almoneda("new-key", key).exits(2)).contains("a new key goes to a new file");
        assertThat(folder.resolve("copy")).doesNotExist();
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void aMissingDamagedOrWrongKeyStopsEveryCommandAndTouchesNothing(Backend backend) throws IOException {
        Settings store = sampleIn(backend.fresh(encrypted("store")));
        Path other = newKey("other.key");
        Path damaged = Files.writeString(
                folder.resolve("damaged.key"), Files.readString(key).substring(0, 90));
        String before = RawStore.tables(store);

        Map.of(
                        "",
                        "is encrypted with the key " + fingerprint(key) + "; name that key's file",
                        other,
                        other + " holds the wrong key, " + fingerprint(other),
                        damaged,
                        "the key file " + damaged + " is damaged",
                        folder.resolve("none"),
                        "there is no key file")
                .forEach((file, cause) -> assertRefused(store.with(Setting.STORE_KEY_FILE, file), cause));
        assertThat(RawStore.tables(store).equals(before)).isTrue();
    }

    @Test
    void aKeyOpensNoStoreInTheClearAndAMissingOneMakesNoStore() throws IOException {
        Path file = Backend.formatOne(folder.resolve("released")).resolve("almoneda.db");
        byte[] before = Files.readAllBytes(file);

        assertRefused(encrypted("released"), "is not encrypted, though a key is set");
        assertRefused(plain("new").with(Setting.STORE_KEY_FILE, folder.resolve("none")), "there is no key file");
        assertThat(file).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("released", "store.key");
    }

    private void assertRefused(Settings settings, String cause) {
        StoreException refusal = catchThrowableOfType(StoreException.class, () -> Sandbox.start(settings));
        assertThat(refusal).hasMessageContaining(cause).matches(StoreException::isMisconfigured);
        assertThat(on(settings, "verify").exits(2)).contains(cause);
        assertThat(on(settings, "backup", folder.resolve("backup")).exits(2)).contains(cause);
        assertThat(settings.database().check())
                .filteredOn(finding -> finding.level() == Finding.Level.FAULT)
                .singleElement()
                .matches(finding -> finding.found().contains(cause));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            UPDATE journal SET body = (SELECT body FROM journal WHERE seq = 4) WHERE seq = 5 | record 5 was altered
            UPDATE journal SET stream = 'elsewhere' WHERE seq = 3                 | record 3 was altered
            DELETE FROM journal WHERE seq = 5                                     | record 5 was dropped
            UPDATE fix_log SET next_in = next_in + 1 WHERE id = 2                 | row 2 of the table fix_log was altered
            UPDATE queues SET name = (SELECT min(session) FROM fix_log)           | of the table queues was altered
            UPDATE snapshot SET body = substr(body, 2)                            | of the table snapshot was altered
            UPDATE auctions SET state = 'open' WHERE position = 1                 | row 1 of the table auctions was altered
            INSERT INTO meta VALUES ('mode', 'production')                        | a row of the table meta was altered
            UPDATE meta SET value = value + 1 WHERE name = 'encryption'           | the row of meta that names its key was altered
            DELETE FROM journal_index                                             | the journal's index leaves out record 1
            """)
    void verifyAndBackupNameWhatWasChangedWithoutTheKey(String change, String fault) throws IOException {
        Settings store = sampleIn(encrypted("store"));
        Backend.execute(store, change);

        assertThat(on(store, "verify").exits(1)).contains(fault);
        assertThat(on(store, "backup", folder.resolve("backup")).exits(1)).contains(fault);
        assertThat(folder.resolve("backup")).doesNotExist();
    }

    @Test
    void damagedRowsStopTheStartAndWhatARestoreKeepsCarriesOn() throws IOException {
        Settings store = sampleIn(encrypted("store"));
        Backend.execute(
                store,
                "UPDATE snapshot SET body = substr(body, 2)",
                "UPDATE meta SET value = 'x' WHERE name NOT IN ('format', 'encryption')");

        assertThatThrownBy(() -> Sandbox.start(store))
                .hasMessageContainingAll("the store is damaged", "of the table meta", "run verify");
        assertThat(on(encrypted("rest"), "restore", place(store), "--even-if-faulty")
                        .exits(1))
                .contains("of the table snapshot was altered");
        releasedSample().carryOn(encrypted("rest"));
    }

    @Test
    void aStandbyNeedsTheKeyAndWithItTakesOver() {
        Settings settings = Backend.POSTGRES.fresh(encrypted("unused"));
        try (Sandbox primary = Sandbox.start(settings);
                Sandbox standby = Sandbox.start(settings);
                FixClient a = FixClient.loggedOn(primary, "A");
                FixClient moved = new FixClient(standby, "A", a.password())) {
            primary.publish(Sandbox.notice("N", "scotiatrade"));
            primary.moveClock(Sandbox.OPENS);
            int acknowledged = a.bid("first", "S_N", "7.10", "100000").seq();
            assertRefused(settings.with(Setting.STORE_KEY_FILE, newKey("other.key")), "holds the wrong key");
            a.logOut();
            primary.close();

            Patience.untilReady(standby.gateway());
            moved.nextOut(a.nextOut());
            moved.logOn("");
            moved.ask("2", "7=" + acknowledged + "|16=" + acknowledged).require("43=Y|150=0|11=first");
            moved.bid("second", "S_N", "7.10", "100000").require("150=0|37=2");
        }
    }

    @Test
    void theCheckWarnsOfAKeyThatOthersMayReadOrThatLiesWithItsStore() throws IOException {
        Settings inside = Sandbox.settings(folder).with(Setting.STORE_KEY_FILE, key);
        Settings open = plain("store").with(Setting.STORE_KEY_FILE, newKey("open.key"));
        Files.setPosixFilePermissions(folder.resolve("open.key"), PosixFilePermissions.fromString("rw-r--r--"));

        assertThat(Stream.of(encrypted("store"), inside, open)
                        .flatMap(settings -> settings.database().check().stream())
                        .filter(finding -> finding.level() != Finding.Level.OK))
                .extracting(Finding::mend)
                .containsExactly("move it elsewhere", "run chmod o-r " + folder.resolve("open.key"));
    }
}
