package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Origin;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.SampleStore;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.audit.Verification;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Books too large for the sequencer to decide or to read back by itself. */
class LargeBookTest {
    private static final int BIDS = 10_000;

    private static void fill(Sandbox sandbox, String auction) {
        sandbox.participant("B", "broker");
        sandbox.participant("C", "broker");
        sandbox.call(primary -> {
            for (int i = 0; i < BIDS; i++) {
                String bidder = i % 2 == 0 ? "B" : "C";
                primary.venue()
                        .bidding()
                        .enter(new BidRequest(bidder, auction + i, Origin.of(Origin.Channel.HTTP, "user", bidder))
                                .auction(auction)
                                .level(new BigDecimal("7.10"))
                                .amount(new BigDecimal("100000")));
            }
            return true;
        });
    }

    private static ObjectNode notice(String id, String rulebook) {
        ObjectNode notice = Sandbox.notice(id, rulebook);
        notice.withObject("/auctions/0").put("amount", "2000000000");
        return notice;
    }

    private static void assertVerifies(Sandbox sandbox) {
        assertThat(sandbox.gateway().engine().read(Verification::of).join().faults())
                .isEmpty();
    }

    @Test
    void theClockDecidesOneElsewhereAndItsReferencesOutliveItsStayInMemory(@TempDir Path folder) {
        try (Sandbox sandbox = Sandbox.start(folder);
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            sandbox.publish(notice("N", "banxico"));
            sandbox.publish(notice("M", "gbm").put("closes", "2027-01-12T12:00:00-06:00"));
            sandbox.moveClock(Sandbox.OPENS);
            a.bid("first", "S_N", "7.00", "5000000").require("150=0");
            fill(sandbox, "N");
            sandbox.moveClock(Sandbox.CLOSES);

            AuctionState whenDue = sandbox.call(primary -> {
                primary.venue().moveClock(SampleStore.instant("2027-01-12T10:40:00-06:00"));
                return primary.venue().auction("N").state();
            });
            sandbox.moveClock("2027-01-12T10:41:00-06:00");

            assertThat(whenDue).isEqualTo(AuctionState.CLOSED);
            assertThat(sandbox.issuer()
                            .get("/auctions/N/result?limit=1")
                            .path("allocated")
                            .asLong())
                    .isEqualTo(1_005_000_000);
            assertThat(a.drain()).anyMatch(report -> report.has("150=F|32=5000000"));
            for (int stay = 0; stay < 2; stay++) {
                sandbox.archive();
                assertThat(sandbox.<Boolean>call(
                                primary -> primary.venue().findAuction("N").isPresent()))
                        .isFalse();
                a.write(a.wire("D", FixClient.order("first", "S_M", "7.00", "100000"))
                        + a.wire("D", FixClient.order("next" + stay, "S_M", "7.00", "100000")));
                a.expect("150=8|11=first|58=DUPLICATE_ID*");
                a.expect("150=0|11=next" + stay);
            }
            assertVerifies(sandbox);
        }
    }

    @Test
    void aTakeUpOfferThatExpiresLetsTheIssuersDecisionTakeEffect(@TempDir Path folder) {
        try (Sandbox sandbox = Sandbox.start(folder)) {
            sandbox.publish(notice("N", "gbm"));
            sandbox.moveClock(Sandbox.OPENS);
            fill(sandbox, "N");
            sandbox.moveClock(Sandbox.CLOSES);
            sandbox.call(primary -> {
                primary.venue()
                        .deciding()
                        .decide(SampleStore.ISSUER, "N", new Decision(Decision.Outcome.ACCEPT, null, null, true));
                return true;
            });
            sandbox.moveClock("2027-01-12T10:25:00-06:00");

            assertThat(sandbox.issuer()
                            .get("/auctions/N/result?limit=1")
                            .path("allocated")
                            .asLong())
                    .isEqualTo(1_000_000_000);
            assertVerifies(sandbox);
        }
    }
}
