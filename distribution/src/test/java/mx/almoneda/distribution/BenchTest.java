package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import mx.almoneda.simulator.client.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    @Test
    void aQuickRunMeasuresEveryPeerAndHoldsFiguresAgainstTargets(@TempDir Path folder) throws Exception {
        JsonNode card =
                Json.parse(Launched.run(0, folder, "bench", "--quick", "--json", "--only", "speed,encryption,awards")
                        .output());

        assertThat(card.path("figures").findValuesAsText("subject"))
                .contains(
                        "Almoneda",
                        "Almoneda, encrypted",
                        "Almoneda, TLS and encrypted SQLite",
                        "stock, synced file",
                        "stock, synced file, thread per session",
                        "stock, memory",
                        "the disk");
        assertThat(card.path("targets"))
                .hasSize(6)
                .allMatch(target -> target.has("value") && (target.has("met") || target.has("aimMet")));
        assertThat(card.path("failures")).isEmpty();
    }
}
