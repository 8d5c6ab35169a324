package mx.almoneda.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What becomes of a store that the release of format 1 wrote. */
class MigrationTest {
    @TempDir
    Path folder;

    /** As the older release reads it, before anything else. */
    static String format(Settings settings) {
        try (Database database = settings.database();
                StoreReader store = Copies.read(database)) {
            return store.first("SELECT value FROM meta WHERE name = 'format'", row -> row.getString(1))
                    .orElseThrow();
        }
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void onlyAGatewayThatStartsMarksItAndItsHistoryStays(Backend backend) throws IOException {
        Settings settings = backend.fresh(Sandbox.settings(folder.resolve("store")));
        Verification before;
        try (Database database = settings.database()) {
            before = new Copies(false).restore(Database.sqlite(Backend.formatOne(folder.resolve("old"))), database);
            new Copies(false).backUp(database, folder.resolve("backup"));
        }
        assertThatThrownBy(() -> Sandbox.start(settings.with(Setting.SANDBOX, "")))
                .hasMessageContaining("is a sandbox store");
        assertThat(format(settings)).isEqualTo("1");
        assertThat(format(Sandbox.settings(folder.resolve("backup")))).isEqualTo("1");

        try (Sandbox sandbox = Sandbox.start(settings)) {
            Patience.untilReady(sandbox.gateway());
            assertThat(format(settings)).isEqualTo("2");
            Verification after = sandbox.gateway()
                    .engine()
                    .read(store -> Verification.of(store, List.of(before.head())))
                    .join();
            assertThat(after.faults()).isEmpty();
            assertThat(after.bids()).isEqualTo(before.bids()).isPositive();
        }
    }

    @Test
    void aMigrationThatIsNotCommittedLeavesTheOldFormat() throws IOException {
        Settings settings = Sandbox.settings(Backend.formatOne(folder));

        try (Store store = Store.tryToOpen(settings.database()).orElseThrow()) {
            assertThat(store.reader().meta("format")).contains("2");
        }
        assertThat(format(settings)).isEqualTo("1");
    }

    @Test
    void verifyingOrBackingItUpChangesNoByte() throws IOException {
        Path file = Backend.formatOne(folder.resolve("old")).resolve("almoneda.db");
        byte[] before = Files.readAllBytes(file);
        Database database = Database.sqlite(file.getParent());

        try (StoreReader store = Copies.read(database)) {
            assertThat(Verification.of(store).faults()).isEmpty();
        }
        new Copies(false).backUp(database, folder.resolve("backup"));

        assertThat(file).hasBinaryContent(before);
        assertThat(file.getParent().toFile().list()).containsExactly("almoneda.db");
    }
}
