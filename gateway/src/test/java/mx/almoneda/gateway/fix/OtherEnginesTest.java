package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import com.paritytrading.philadelphia.FIXConfig;
import com.paritytrading.philadelphia.FIXConnection;
import com.paritytrading.philadelphia.FIXMessage;
import com.paritytrading.philadelphia.FIXVersion;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import mx.almoneda.fix.Published;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quickfix.ApplicationAdapter;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

@Timeout(60)
class OtherEnginesTest extends Floor {
    /** The settings are the brokers' page's own. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStockQuickFixInitiatorAcceptsAllThatItIsSentUnderEitherDictionary(boolean venues, @TempDir Path folder)
            throws Exception {
        open("multivalores");
        FixClient broker = broker();
        Path dictionary = Files.write(
                folder.resolve("venue.xml"),
                sandbox.send("GET", "/api/v1/fix/dictionary.xml", null).bytes());
        assertThat(dictionary).hasBinaryContent(Published.DICTIONARY.bytes());
        String page = Files.readString(Path.of(System.getProperty("almoneda.root"), "docs", "brokers.md"));
        String settings = page.substring(page.indexOf("[SESSION]"), page.indexOf("```", page.indexOf("[SESSION]")))
                .replace("BROKER1", broker.compId())
                .replace("PASSWORD", broker.password())
                .replace("9878", Integer.toString(sandbox.gateway().fixPort()))
                .replace("FIX44.xml", venues ? dictionary.toString() : "FIX44.xml");
        BlockingQueue<String> taken = new LinkedBlockingQueue<>();
        ApplicationAdapter application = new ApplicationAdapter() {
            @Override
            public void onLogon(SessionID id) {
                taken.add("A");
            }

            @Override
            public void fromApp(Message message, SessionID id) throws FieldNotFound {
                taken.add(message.getHeader().getString(35));
            }

            @Override
            public void toAdmin(Message message, SessionID id) {
                if (message.toString().contains("\00135=3\001")) {
                    taken.add(message.toString());
                }
            }
        };
        SocketInitiator initiator = new SocketInitiator(
                application,
                new MemoryStoreFactory(),
                new SessionSettings(new ByteArrayInputStream(settings.getBytes(StandardCharsets.UTF_8))),
                null,
                new DefaultMessageFactory());
        initiator.start();
        try {
            assertThat(taken.take()).isEqualTo("A");
            Session session = Session.lookupSession(initiator.getSessions().get(0));
            for (String[] exchange : new String[][] {
                {"x", "320=1|559=0|55=" + symbol, "y"},
                {"c", "320=1|321=0|55=" + symbol, "d"},
                {"g", "335=1|263=0|336=" + auction, "h"},
                {"D", order("1") + "|453=1|448=P|447=D|452=12", "8"},
                {"G", "41=1|" + order("2"), "9"}
            }) {
                session.send(new Message(broker.wire(exchange[0], exchange[1]), session.getDataDictionary()));
                assertThat(taken.take()).isEqualTo(exchange[2]);
            }
            accept();
            assertThat(List.of(taken.take(), taken.take(), taken.take())).containsExactly("h", "8", "AS");
            session.send(new Message(
                    broker.wire("V", "262=1|263=0|264=0|267=2|269=0|269=2|146=1|55=" + symbol),
                    session.getDataDictionary()));
            assertThat(taken.take()).isEqualTo("W");
        } finally {
            initiator.stop(true);
        }
    }

    @Test
    void philadelphiaCompletesAnAuction() throws IOException {
        open("multivalores");
        FixClient broker = broker();
        List<FixMessage> reports = new ArrayList<>();
        FIXConfig config = FIXConfig.newBuilder()
                .setVersion(FIXVersion.FIX_4_4)
                .setSenderCompID(broker.compId())
                .setTargetCompID("ALMONEDA")
                .setMaxFieldCount(128)
                .setRxBufferCapacity(8192)
                .build();
        try (SocketChannel channel = SocketChannel.open(new InetSocketAddress(
                        InetAddress.getLoopbackAddress(), sandbox.gateway().fixPort()));
                FIXConnection engine = new FIXConnection(
                        channel,
                        config,
                        report -> reports.add(new FixMessage(report.toString())),
                        System.currentTimeMillis())) {
            send(engine, 'A', "98=0|108=30|554=" + broker.password());
            send(engine, 'D', order("1"));
            receive(engine, reports, 2);
            accept();
            receive(engine, reports, 5);
        }
        assertThat(kinds(reports)).containsExactly("A", "80", "h", "8F", "AS");
        reports.get(3).require("32=1000000|31=7.25");
        reports.get(4).require("118=982003.42");
    }

    private static void send(FIXConnection engine, char type, String fields) throws IOException {
        FIXMessage message = engine.create();
        engine.prepare(message, type);
        new FixMessage(fields)
                .fields().stream()
                        .map(field -> field.split("=", 2))
                        .forEach(field ->
                                message.addField(Integer.parseInt(field[0])).setString(field[1]));
        engine.send(message);
    }

    private static void receive(FIXConnection engine, List<FixMessage> reports, int count) throws IOException {
        while (reports.size() < count) {
            assertThat(engine.receive()).as("bytes read").isNotNegative();
        }
    }
}
