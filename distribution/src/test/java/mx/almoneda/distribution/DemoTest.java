package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Address;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @TempDir
    Path folder;

    @Test
    void theDemoShowsItsExamplesAndMasksThePassword() throws Exception {
        assertThat(Launched.run(0, folder, "demo").output())
                .contains(
                        "allocated 100,000,000 in 6 awards; marginal 1.60",
                        "Banco Tepozán",
                        "55,045,871.40",
                        "PIRUL27-V1 allocated 1,100,000,000",
                        "35=AS|",
                        "554=********|")
                .doesNotContainPattern("554=[^*]");
    }

    @Test
    void aDemoThatStaysIsAliveAndLeavesNothingBehind() throws Exception {
        List<ProcessHandle> children;
        Launched demo = Launched.start(folder, "demo", "--stay");
        try (demo) {
            URI console = URI.create(demo.awaitOutput("Console: (\\S+)\n").group(1));
            children = demo.process().descendants().toList();
            assertThat(demo.output().split("\\s+"))
                    .contains("announced", "open", "suspended", "closed", "allocated", "void")
                    .contains("multivalores", "gbm", "scotiatrade", "banxico", "ipab", "subasec")
                    .contains("admin", "coordinator", "issuer", "desk", "bidder", "officer", "auditor");

            Sandbox sandbox = new Sandbox(
                    new Address(console, "", 0, ""),
                    "admin",
                    demo.awaitOutput("admin +admin +(\\S+)").group(1));
            Api coordinator = sandbox.user("coordinator", "AHUEHUETE");
            assertThat(coordinator
                            .get("/auctions/CETES-182-A")
                            .path("suspendedBy")
                            .asText())
                    .isEqualTo("outage");
            assertThat(coordinator.get("/auctions/PIRUL32U").path("state").asText())
                    .isEqualTo("closed");
            Api bidder = sandbox.user("bidder", "CEIBA");
            assertThat(bidder.get("/auctions/PIRUL27-7/comparables").path("items"))
                    .hasSizeGreaterThan(3);
            assertThat(bidder.get("/statement").findValuesAsText("state")).contains("settled", "pending");
            Supplier<Integer> bids = () -> Stream.of("PIRUL27-6", "PIRUL27-7")
                    .mapToInt(id -> coordinator
                            .get(Api.path("auctions", id, "bids"))
                            .path("items")
                            .size())
                    .sum();
            Instant then = sandbox.now();
            int before = bids.get();
            Await.until("the clock and the bidders", () -> sandbox.now().isAfter(then) && bids.get() > before);
        }
        assertThat(children).isNotEmpty().noneMatch(ProcessHandle::isAlive);
        assertThat(demo.folder()).isEmptyDirectory();
    }
}
