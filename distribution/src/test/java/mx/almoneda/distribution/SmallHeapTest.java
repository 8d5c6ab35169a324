package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mx.almoneda.simulator.client.Api;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One gateway with 96 MB of heap is taken past each limit, and must refuse and stay ready. */
class SmallHeapTest {
    private static final int CONNECTIONS = 2000;

    private static Served served;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        served = Served.start(folder);
    }

    @AfterEach
    void isStillWell() {
        served.run()
                .child()
                .await(
                        "get ready",
                        () -> Api.probe(served.sandbox().address().http().resolve("/health/ready"))
                                .isPresent());
        assertThat(served.run().errors()).doesNotContain("taking no more bids", "OutOfMemory");
    }

    @AfterAll
    static void stop() {
        served.close();
    }

    private static String logIn(String header, String body) throws IOException {
        try (Socket socket = served.connect(served.sandbox().address().http().getPort())) {
            socket.getOutputStream()
                    .write(("POST /api/v1/login HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n" + header
                                    + "\r\n\r\n" + body)
                            .getBytes(StandardCharsets.UTF_8));
            // Up to the end of a problem document, since the connection may stay open for the rest of the body.
            return new Scanner(socket.getInputStream(), StandardCharsets.UTF_8)
                    .useDelimiter("}")
                    .next();
        }
    }

    private static String logIn(String body) throws IOException {
        return logIn("Content-Length: " + body.length(), body);
    }

    @Test
    void hugeHeadsAndBodiesDeepNestingAndLongNumbersAreRefusedOverHttp() throws IOException {
        assertThat(logIn("Content-Length: 2000000000", "{")).contains(" 413 ", "TOO_LARGE");
        assertThat(logIn("Padding: " + "x".repeat(10_000), "")).contains(" 431 ");
        assertThat(logIn("{\"user\":" + "[".repeat(4000))).contains(" 400 ", "32 levels of nesting");
        assertThat(logIn("{\"user\":" + "9".repeat(4000) + "}")).contains(" 400 ", "64 digits");
    }

    @Test
    void hugeNumbersGroupsAndMessagesAreRefusedOverFix() throws IOException {
        try (BareSession session = served.logOn()) {
            assertThat(session.ask("D", BareSession.order("digits", "9".repeat(60_000))))
                    .containsAnyOf("|150=8|", "|35=3|");
            assertThat(session.ask("D", BareSession.order("group", "7.10") + "453=2000000000|448=P|447=D|452=12|"))
                    .contains("|35=3|");

            session.write("8=FIX.4.4\0019=2000000000\00135=D\001");
            assertThat(session.next()).contains("|35=5|", "MESSAGE_TOO_LONG");
        }
    }

    @Test
    void connectionsPastTheLimitAreTurnedAwayWhileSessionsCarryOn() throws IOException {
        List<Socket> sockets = new ArrayList<>();
        try (BareSession session = served.logOn()) {
            for (int i = 0; i < CONNECTIONS; i++) {
                sockets.add(served.connect(served.sandbox().address().fixPort()));
                sockets.get(i)
                        .getOutputStream()
                        .write(("8=FIX.4.4\0019=4000\00135=A\00158=" + "x".repeat(3900))
                                .getBytes(StandardCharsets.UTF_8));
            }
            for (int i = 0; i < CONNECTIONS; i++) {
                sockets.add(served.connect(served.sandbox().address().http().getPort()));
            }

            assertThat(logIn("{}")).contains(" 429 ", "http-max-connections");
            assertThat(session.ask("1", "112=alive|")).contains("|112=alive|");
            served.run()
                    .child()
                    .await(
                            "refuse a FIX connection",
                            () -> served.run().errors().contains("fix-max-connections are open"));
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
        served.run()
                .child()
                .await(
                        "see the connections go",
                        () -> Api.probe(served.sandbox().address().http().resolve("/metrics"))
                                .filter(metrics -> metrics.contains("\nalmoneda_fix_connections 0"))
                                .isPresent());
    }

    private static String upload(String csv) throws IOException, InterruptedException {
        Api bidder = served.sandbox().user("bidder", "A");
        URI api = served.sandbox().address().http().resolve("/api/v1/");
        JsonNode login =
                JsonNodeFactory.instance.objectNode().put("user", bidder.user()).put("password", bidder.password());
        HttpRequest request = HttpRequest.newBuilder(api.resolve("auctions/N/bid-files"))
                .header(
                        "Authorization",
                        "Bearer " + bidder.post("/login", login).path("token").asText())
                .header("Content-Type", "text/csv")
                .POST(HttpRequest.BodyPublishers.ofString(csv))
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }

    @Test
    void theLauncherGivesASmallMachineThisHeapAndAnyHeapItsFullSize(@TempDir Path folder) throws Exception {
        for (String option : List.of("-XX:MaxRAM=256m", "-XX:MaxRAM=128m -Xmx96m")) {
            try (Launched run = Launched.start(
                    Map.of("ALMONEDA_JAVA_OPTS", option + " -XX:+PrintCommandLineFlags"), folder, "--version")) {
                run.awaitOutput("InitialHeapSize=100663296 .*MaxHeapSize=100663296 ");
            }
        }
    }

    @Test
    void aFullVenueRefusesBidsAndStillAllocatesWhatItHolds() throws Exception {
        // More rows than this heap holds of a file, so they are entered as the file is read again.
        String rows = IntStream.range(0, 20_050)
                .mapToObj("f%d,9.00,100000\n"::formatted)
                .collect(Collectors.joining());
        assertThat(upload("ref,level,amount\n" + rows + "last,9.00,1\n"))
                .contains("\"accepted\":20050", "\"refused\":1", "\"row\":20052");
        try (BareSession session = served.logOn()) {
            int held = 20_050;
            int refused = 0;
            while (refused == 0) {
                StringBuilder orders = new StringBuilder();
                for (int i = 0; i < 1000; i++) {
                    orders.append(
                            session.frame("D", BareSession.order("reference-" + (held + refused + i), "7." + i % 100)));
                }
                session.write(orders.toString());
                for (int i = 0; i < 1000; i++) {
                    String answer = session.next();
                    if (answer.contains("|150=0|")) {
                        held++;
                    } else {
                        assertThat(answer).as(served.run()::toString).contains("|150=8|", "VENUE_FULL");
                        refused++;
                    }
                }
            }
            assertThat(held).isBetween(80_000, 120_000);

            served.sandbox().advanceTo(Served.CLOSES);
            served.sandbox()
                    .user("issuer", "ISSUER")
                    .post(
                            "/auctions/N/decision",
                            JsonNodeFactory.instance.objectNode().put("outcome", "accept"));
            assertThat(session.next()).contains("|35=h|", "seal=");
            String report = session.next();
            while (report.contains("|35=8|")) {
                report = session.next();
            }
            assertThat(report).as("what follows every fill and expiry").contains("|35=AS|");
        }
    }
}
