package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificationTest extends Floor {
    private static String path(FixClient broker) {
        return "/fix-sessions/" + broker.compId() + "/certification";
    }

    /** The verdict, and then each step's state. */
    private String states(FixClient broker) {
        JsonNode checklist = sandbox.admin().get(path(broker));
        return checklist.path("verdict").asText() + ": " + String.join(" ", checklist.findValuesAsText("state"));
    }

    private FixClient upToTheGap(boolean corrections) {
        open("gbm");
        FixClient broker = broker();
        assertThat(sandbox.admin()
                        .post(path(broker), corrections ? "{'corrections':true}" : "{}")
                        .findValuesAsText("id"))
                .startsWith("logon", "bid", "refusal", "duplicate", "gap-recovery", "fill", "allocation")
                .hasSize(corrections ? 9 : 7);
        broker.logOn("");
        bid(broker, "1");
        broker.bid("2", symbol, "7.255", "1000000").require("150=8");
        broker.ask("H", "11=1|55=" + symbol + "|54=1").require("150=I");
        assertThat(states(broker)).startsWith("pending: pass pass pass pending pending pending pending");
        int retry = broker.ask("D", order("1")).require("150=I").seq();
        broker.expect("35=1|34=" + (retry + 2));
        return broker;
    }

    private FixClient pastTheGap(boolean corrections) {
        FixClient broker = upToTheGap(corrections);
        int missing = broker.nextIn() - 2;
        broker.ask("2", "7=" + missing + "|16=0").require("35=8|43=Y|34=" + missing);
        broker.expect("35=4");
        accept();
        broker.expect("35=h");
        return broker;
    }

    private static void answerTestRequests(FixClient broker, FixMessage afterFill) {
        FixMessage next = afterFill;
        for (boolean allocated = false; ; next = broker.next()) {
            allocated |= next.type().equals("AS");
            if (next.type().equals("1")) {
                broker.send("0", "112=" + next.get(112));
                if (allocated) {
                    break;
                }
            }
        }
        broker.drain();
    }

    @Test
    void aBrokerThatDoesEverythingPassesAndTheVerdictOutlivesARestart() {
        FixClient broker = pastTheGap(false);
        broker.expect("150=F");
        assertThat(states(broker)).isEqualTo("pending: pass pass pass pass pass pending pending");
        answerTestRequests(broker, broker.next());
        broker.close();
        sandbox.restart();
        assertThat(states(broker)).isEqualTo("pass: pass pass pass pass pass pass pass");
        assertThat(sandbox.admin().get(path(broker)).findValuesAsText("detailSpanish"))
                .startsWith("se aceptó su Logon", "se respondió en el mensaje 2");

        sandbox.admin().post(path(broker), "{}");
        assertThat(states(broker)).doesNotContain("pass");
    }

    @Test
    void rejectingTheFillFails() {
        FixClient broker = pastTheGap(false);
        broker.send("j", "45=" + broker.expect("150=F").seq() + "|372=8|380=0");
        answerTestRequests(broker, broker.next());
        assertThat(states(broker)).isEqualTo("fail: pass pass pass pass pass fail pass");
    }

    @ParameterizedTest
    @CsvSource({
        "0,pass: pass pass pass pass pass pass pass pass pass",
        "1,fail: pass pass pass pass pass pass pass fail pass"
    })
    void theFurtherStepsAreACorrectedAndACancelledTrade(int allocStatus, String verdict) {
        FixClient broker = pastTheGap(true);
        answerTestRequests(broker, broker.next());
        assertThat(states(broker)).isEqualTo("pending: pass pass pass pass pass pass pass pending pending");
        coordinate("settlement-date", "{'settles':'" + day().plusWeeks(1) + "','reason':'test'}");
        broker.expect("150=G");
        FixMessage replacing = broker.expect("35=AS|71=1");
        broker.send("AT", "755=" + replacing.get(755) + "|70=1|60=" + FixClient.now() + "|87=" + allocStatus);
        if (allocStatus == 0) {
            answerTestRequests(broker, replacing);
        }
        broker.drain();
        sandbox.issuer().post("/auctions/" + auction + "/annul", "{'reason':'test'}");
        answerTestRequests(broker, broker.next());
        assertThat(states(broker)).isEqualTo(verdict);
    }

    @Test
    void aResendRequestThatMissesTheGapFailsAfterTenSeconds() {
        FixClient broker = upToTheGap(false);
        broker.ask("2", "7=1|16=1").require("35=4");
        Patience.until("the step fails", () -> states(broker).equals("fail: pass pass pass pass fail pending pending"));
    }

    @Test
    void aChecklistIsReadOnlyByTheAdministratorAndItsOwnParticipant() {
        FixClient broker = broker();
        sandbox.admin().post(path(broker), "{}");
        assertThat(sandbox.bidder(broker.compId()).get("/certifications").findValuesAsText("compId"))
                .containsExactly(broker.compId());
        assertThat(sandbox.bidder(broker.compId())
                        .get(path(broker))
                        .path("verdict")
                        .asText())
                .isEqualTo("pending");
        assertThat(sandbox.bidder("RIVAL").call("GET", path(broker), null).outcome())
                .isEqualTo("404 NOT_FOUND");
        assertThat(sandbox.bidder(broker.compId())
                        .call("POST", path(broker), "{}")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void productionCertifiesNobody(@TempDir Path folder) {
        try (Sandbox production = Sandbox.start(Settings.defaults()
                .with(Setting.DATA, folder)
                .with(Setting.FIX_PORT, 0)
                .with(Setting.HTTP_PORT, 0))) {
            assertThat(production
                            .admin()
                            .call("POST", path(FixClient.add(production, "A", "A", false)), "{}")
                            .outcome())
                    .isEqualTo("409 WRONG_STATE");
        }
    }
}
