package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BidCapacityTest {
    private static final long HEAP = 90L << 20;
    private static final long EMPTY = (50L << 20) / 500;

    private static long capacity(Sandbox sandbox) {
        return sandbox.call(primary -> BidCapacity.of(primary.ledger(), HEAP));
    }

    @Test
    void longTextsAndBooksThatAreOverTakeRoomUntilTheyLeaveMemoryAndRefusalsNone(@TempDir Path folder) {
        String longest = "ж".repeat(128);
        try (Sandbox sandbox = Sandbox.start(folder)) {
            sandbox.publish(Sandbox.notice("N", "scotiatrade"));
            sandbox.moveClock(Sandbox.OPENS);
            for (int i = 0; i < 10; i++) {
                sandbox.bid("N", "A", "short" + i, "7.10", "100000");
            }
            Map<String, String> bid = Map.of(
                    "ref", longest, "account", longest, "promoter", longest, "level", "7.10", "amount", "100000");
            assertThat(sandbox.bidder("B")
                            .call("POST", "/auctions/N/bids", Map.of("ref", longest, "level", "7.10", "amount", "1"))
                            .status())
                    .isEqualTo(422);
            assertThat(capacity(sandbox)).isEqualTo(EMPTY);

            sandbox.bidder("A").post("/auctions/N/bids", bid);
            assertThat(capacity(sandbox)).isEqualTo(EMPTY - 1);
            sandbox.restart();
            assertThat(capacity(sandbox)).isEqualTo(EMPTY - 1);

            sandbox.moveClock(Sandbox.CLOSES);
            sandbox.issuer().post("/auctions/N/decision", Map.of("outcome", "accept"));
            assertThat(capacity(sandbox)).isEqualTo(EMPTY - 7);
            Patience.until("the notice has left memory", () -> {
                sandbox.archive();
                return capacity(sandbox) == EMPTY;
            });
        }
    }
}
