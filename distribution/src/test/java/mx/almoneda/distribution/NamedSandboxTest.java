package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.Gateways;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tester's commands, one after another against the same running sandbox. */
class NamedSandboxTest {
    private static final String CHOSEN = "a password for tests";

    @TempDir
    static Path folder;

    private static Launched sandbox;

    @BeforeAll
    static void serve() throws IOException {
        sandbox = Launched.start(
                folder, "serve", "--fix-port", "0", "--http-port", "0", "--sandbox", "2027-06-01T09:00:00-06:00");
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    @Test
    void oneCentavoOffFailsAndIsShown() throws Exception {
        assertThat(run(1, sandbox, "simulate", changed("multiple-rate-discount", "55045871.40", "55045871.41"))
                        .output())
                .contains(
                        "FAILED",
                        "N1-1: award of bid 1: net is 55045871.40, expected 55045871.41",
                        "0 as expected, 1 different");
    }

    @Test
    void aNoticeThatTheGatewayRefusesIsBadInputInTheCasesOwnDates() throws Exception {
        assertThat(run(2, sandbox, "simulate", changed("single-rate", "2027-01-13", "2027-01-16"))
                        .errors())
                .contains("single-rate.json: notice: ", "settles", "2027-01-16 is not a business day");
    }

    @Test
    void aGeneratedAuctionReplaysFromItsCaseFile() throws Exception {
        String file = folder.resolve("crowd.json").toString();

        Launched generated = run(
                0,
                sandbox,
                "generate",
                "--bidders",
                "5",
                "--bids",
                "12",
                "--rush",
                "50",
                "--rulebook",
                "multivalores",
                "--out",
                file);

        assertThat(generated.errors()).contains("5 sessions sent 30 bids in turn, then 30 at once");
        assertThat(generated.output()).contains("allocated 900,000,000", "10 refused");
        assertThat(run(0, sandbox, "simulate", file).output()).contains("1 as expected, 0 different");
    }

    @Test
    void aGeneratedLinkedIssueUnderAHouseRulebookReplaysToo() throws Exception {
        String file = folder.resolve("linked.json").toString();
        Path house = Files.writeString(
                folder.resolve("house.json"), "{\"id\": \"casa\", \"base\": \"gbm\", \"maxBids\": 1}");
        String terms = "--bidders 4 --bids 4 --lists --linked --over-allotment 30 --non-competitive 5 --option 20";

        Launched generated = run(
                0,
                sandbox,
                Stream.concat(
                                Stream.of("generate", "--rulebook", house.toString(), "--out", file),
                                Stream.of(terms.split(" ")))
                        .toArray(String[]::new));

        assertThat(generated.output()).contains("GENF", "GENU", "non-comp.", "by option");
        assertThat(Files.readString(Path.of(file))).contains("TOO_MANY_BIDS");
        assertThat(run(0, sandbox, "simulate", file).output()).contains("1 as expected, 0 different");
    }

    @Test
    void aWellBehavedBrokerIsCertified() throws Exception {
        assertThat(run(0, sandbox, "certify", "--play", "good", "--seconds", "60")
                        .output())
                .contains("PASS: ")
                .containsPattern("gap-recovery +pass")
                .containsPattern("allocation +pass")
                .doesNotContain("correction");
    }

    @Test
    void aBrokerGoesOnToACorrectedAndACancelledTrade() throws Exception {
        assertThat(run(0, sandbox, "certify", "--play", "good", "--corrections", "--seconds", "60")
                        .output())
                .contains("PASS: ")
                .containsPattern("correction +pass")
                .containsPattern("cancellation +pass");
    }

    @Test
    void aBrokerThatRejectsItsFillFails() throws Exception {
        assertThat(run(1, sandbox, "certify", "--play", "faulty", "--seconds", "60")
                        .output())
                .contains("failed a step")
                .containsPattern("fill +fail");
    }

    @Test
    void aBrokerThatNeverComesRunsOutOfTime() throws Exception {
        assertThat(run(1, sandbox, "certify", "--seconds", "1").output())
                .contains("SenderCompID=", "did not finish within 1 s")
                .containsPattern("logon +pending");
    }

    @Test
    void aProductionGatewayIsLeftAlone() throws Exception {
        try (Launched production = Launched.start(
                Map.of(Gateways.PASSWORD_VARIABLE, CHOSEN), folder, "serve", "--fix-port", "0", "--http-port", "0")) {
            assertThat(run(2, production, "generate").errors()).contains("is a production gateway");
        }
    }

    private static String changed(String name, String from, String to) throws IOException {
        return Files.writeString(
                        folder.resolve(name + ".json"),
                        Files.readString(Launched.ROOT.resolve("cases/" + name + ".json"))
                                .replace(from, to))
                .toString();
    }

    private static Launched run(int status, Launched gateway, String... command) throws Exception {
        Matcher address = gateway.awaitOutput("listening fix=(\\S+) http=(\\S+)\n");
        String url = "http://" + address.group(2);
        Await.until(
                "the gateway",
                () -> Api.probe(URI.create(url + "/health/ready")).isPresent());
        return Launched.run(
                status,
                Map.of(
                        Gateways.PASSWORD_VARIABLE,
                        gateway.child().adminPassword().orElse(CHOSEN)),
                folder,
                Stream.concat(Stream.of(command), Stream.of("--url", url, "--fix", address.group(1)))
                        .toArray(String[]::new));
    }
}
