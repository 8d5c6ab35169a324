package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import mx.almoneda.fix.Published;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Installed;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Backend;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** An initiator that is not Java: QuickFIX's own C++ library, which checks what it gets against the venue's dictionary. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class QuickFixCppTest {
    @TempDir
    Path folder;

    private Process initiator;
    private BufferedReader heard;

    @AfterEach
    void stopInitiator() {
        if (initiator != null) {
            initiator.destroyForcibly();
        }
    }

    @Test
    void itLosesNothingToAGapAWrongPasswordOrAFailover() throws Exception {
        Process compiler = compile();
        Settings settings = Backend.POSTGRES.fresh(Sandbox.settings(folder));
        try (Sandbox primary = Sandbox.start(settings);
                Sandbox standby = Sandbox.start(settings)) {
            FixClient broker = FixClient.add(primary, "CPP", "CPP", false);
            primary.publish(Sandbox.notice("N", "gbm"));
            primary.moveClock(Sandbox.OPENS);
            String said = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(compiler.waitFor()).as(said).isZero();
            start(broker, primary, standby);
            expect("logon");

            send(broker, "D", FixClient.order("1", "S_N", "7.25", "1000000"));
            expect("150=0|11=1|34=2");
            command("logout bye");
            expect("logout");
            // It numbers and stores this one, so that the gateway finds a gap at its next Logon.
            send(broker, "D", FixClient.order("2", "S_N", "7.30", "2000000"));
            command("logon " + broker.password());
            expect("logon");
            int missed = expect("150=0|11=2").seq();
            send(broker, "AT", "755=none|70=none|60=" + FixClient.now() + "|87=0");
            command("logout bye");
            expect("logout");

            primary.moveClock(Sandbox.CLOSES);
            primary.issuer().post("/auctions/N/decision", "{'outcome':'accept','cutoff':'7.25'}");
            command("expect " + missed);
            command("logon wrong");
            Patience.until(
                    "the wrong password is refused",
                    () -> primary.admin().get("/fix-sessions/CPP").has("lastRefusal"));
            command("logon " + broker.password());
            expect("logon");
            expect("150=0|11=2|43=Y|34=" + missed);
            expect("35=h|58=CLOSED: seal=*");
            expect("150=F|11=1|32=1000000");
            expect("150=C|11=2");
            String report = expect("35=AS|11=1|118=982003.42").get(755);

            primary.close();
            expect("logout");
            send(
                    broker,
                    "J",
                    "70=S1|71=0|626=1|857=1|73=1|11=1|54=1|55=S_N|53=1000000|6=0|75=20270112|78=1|79=C1|80=1000000");
            expect("logon");
            expect("35=P|87=0");
            expect("35=AS|71=1|79=C1|795=" + report);
        }
    }

    private Process compile() throws IOException {
        Path prefix = Installed.QUICKFIX.file().getParent().getParent().getParent();
        try (InputStream source = getClass().getResourceAsStream("/quickfix/initiator.cpp")) {
            Files.copy(source, folder.resolve("initiator.cpp"));
        }
        // QuickFIX 1.15 declares what its functions throw, which C++17 forbids.
        return new ProcessBuilder(
                        Installed.CXX.file().toString(),
                        "-std=c++14",
                        "-w",
                        "-pthread",
                        "-I" + prefix.resolve("include"),
                        "-L" + prefix.resolve("lib"),
                        "-Wl,-rpath," + prefix.resolve("lib"),
                        "-oinitiator",
                        "initiator.cpp",
                        "-lquickfix")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
    }

    private void start(FixClient broker, Sandbox primary, Sandbox standby) throws IOException {
        // QuickFIX starts its numbers again once a day. This puts that hours away.
        String boundary = String.format(
                Locale.ROOT,
                "%02d:00:00",
                LocalTime.now(ZoneOffset.UTC).plusHours(12).getHour());
        Files.write(folder.resolve("venue.xml"), Published.DICTIONARY.bytes());
        Files.write(
                folder.resolve("initiator.cfg"),
                List.of(
                        "[DEFAULT]",
                        "ReconnectInterval=1",
                        "[SESSION]",
                        "ConnectionType=initiator",
                        "BeginString=FIX.4.4",
                        "SenderCompID=" + broker.compId(),
                        "TargetCompID=ALMONEDA",
                        "SocketConnectHost=127.0.0.1",
                        "SocketConnectPort=" + primary.gateway().fixPort(),
                        "SocketConnectHost1=127.0.0.1",
                        "SocketConnectPort1=" + standby.gateway().fixPort(),
                        "HeartBtInt=30",
                        "StartTime=" + boundary,
                        "EndTime=" + boundary,
                        "DataDictionary=venue.xml"));
        initiator = new ProcessBuilder(folder.resolve("initiator").toString(), "initiator.cfg", broker.password())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        heard = initiator.inputReader(StandardCharsets.ISO_8859_1);
    }

    private void command(String line) throws IOException {
        initiator.getOutputStream().write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
        initiator.getOutputStream().flush();
    }

    private void send(FixClient broker, String type, String fields) throws IOException {
        command("send " + broker.wire(type, fields).replace('\001', '|'));
    }

    private FixMessage expect(String fields) throws IOException {
        return new FixMessage(String.valueOf(heard.readLine())).require(fields);
    }
}
