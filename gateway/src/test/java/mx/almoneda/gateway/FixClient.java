package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.net.SocketFactory;
import mx.almoneda.fix.Published;
import quickfix.ConfigError;
import quickfix.DataDictionary;
import quickfix.FieldException;
import quickfix.FieldNotFound;
import quickfix.IncorrectDataFormat;
import quickfix.IncorrectTagValue;
import quickfix.InvalidMessage;
import quickfix.Message;

/**
 * A broker's FIX session over a bare socket. Wire text goes in, with {@code |} between fields and one byte to a
 * character. It numbers what it sends and does nothing else by itself. All that it receives must pass the stock dictionary and the venue's.
 */
public final class FixClient implements AutoCloseable {
    private static final List<DataDictionary> DICTIONARIES =
            List.of(dictionary("FIX44.xml"), dictionary(Published.DICTIONARY.resource()));
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final int PATIENCE_MILLIS = 30_000;

    private final Sandbox sandbox;
    private final String compId;
    private final String password;
    private Socket socket;
    private InputStream in;
    private int nextOut = 1;
    private int nextIn = 1;

    /** A client of a session that exists. It is not connected yet. */
    public FixClient(Sandbox sandbox, String compId, String password) {
        this.sandbox = sandbox;
        this.compId = compId;
        this.password = password;
    }

    /** Adds a session for a participant, which becomes a broker if it is new. It is not connected yet. */
    public static FixClient add(Sandbox sandbox, String participant, String compId, boolean dropCopy) {
        return new FixClient(sandbox, compId, sandbox.fixSession(participant, compId, dropCopy));
    }

    /** Adds a session whose CompID is its participant's id, and logs on. */
    public static FixClient loggedOn(Sandbox sandbox, String participant) {
        FixClient client = add(sandbox, participant, participant, false);
        client.logOn("");
        return client;
    }

    private static DataDictionary dictionary(String name) {
        try {
            return new DataDictionary(name);
        } catch (ConfigError e) {
            throw new IllegalStateException(e);
        }
    }

    /** A UTCTimestamp of real time. */
    public static String now() {
        return time(Instant.now());
    }

    public static String time(Instant at) {
        return TIME.format(at);
    }

    /** Puts BeginString, BodyLength and CheckSum around fields that begin with MsgType, and gives the bytes as characters. */
    public static String frame(String fields) {
        String body = fields.endsWith("|") ? fields : fields + "|";
        return withChecksum(("8=FIX.4.4|9=" + body.length() + "|" + body).replace('|', '\001'));
    }

    public static String withChecksum(String wire) {
        return wire + "10=" + Integer.toString(1000 + wire.chars().sum() % 256).substring(1) + '\001';
    }

    /** The fields of a buy at a level. */
    public static String order(String ref, String symbol, String level, String amount) {
        return "11=" + ref + "|55=" + symbol + "|54=1|60=" + now() + "|40=2|44=" + level + "|38=" + amount;
    }

    public String compId() {
        return compId;
    }

    public String password() {
        return password;
    }

    /** The number that its next message gets. */
    public int nextOut() {
        return nextOut;
    }

    public void nextOut(int seq) {
        nextOut = seq;
    }

    /** One more than the highest number that it has received. */
    public int nextIn() {
        return nextIn;
    }

    public FixClient connect() {
        return connect(SocketFactory.getDefault(), 0);
    }

    /** Connects anew. A receive buffer of zero is the system's own. */
    public FixClient connect(SocketFactory sockets, int receiveBuffer) {
        close();
        try {
            socket = sockets.createSocket();
            if (receiveBuffer > 0) {
                socket.setReceiveBufferSize(receiveBuffer);
            }
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.connect(new InetSocketAddress(
                    InetAddress.getLoopbackAddress(), sandbox.gateway().fixPort()));
            in = new BufferedInputStream(socket.getInputStream());
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a Logon with these fields besides the usual, connecting first if need be. {@code 141=Y} starts its numbers again. */
    public void sendLogon(String more) {
        if (socket == null) {
            connect();
        }
        if (more.contains("141=Y")) {
            nextOut = 1;
            nextIn = 1;
        }
        send(
                "A",
                (more.isEmpty() ? "" : more + "|") + "98=0|" + (more.contains("108=") ? "" : "108=60|") + "554="
                        + password);
    }

    public FixMessage logOn(String more) {
        sendLogon(more);
        return expect("35=A");
    }

    /** Exchanges Logouts, and waits for the gateway to hang up. */
    public void logOut() {
        send("5", "");
        expect("35=5");
        expectDisconnect();
    }

    /** A whole message with a number of the caller's choice. Further header fields may lead the fields. */
    public String wire(int seq, String type, String fields) {
        return frame("35=" + type + "|34=" + seq + "|49=" + compId + "|52=" + now() + "|56=ALMONEDA|" + fields);
    }

    /** A whole message with the next number, which it uses up. */
    public String wire(String type, String fields) {
        return wire(nextOut++, type, fields);
    }

    public void send(String type, String fields) {
        write(wire(type, fields));
    }

    /** Writes bytes as they are. */
    public void write(String wire) {
        try {
            socket.getOutputStream().write(wire.getBytes(StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a message, and gives the next that comes. */
    public FixMessage ask(String type, String fields) {
        send(type, fields);
        return next();
    }

    /** Sends a buy, and gives the answer. */
    public FixMessage bid(String ref, String symbol, String level, String amount) {
        return ask("D", order(ref, symbol, level, amount));
    }

    /** The next message, which must {@linkplain FixMessage#has have} these fields. */
    public FixMessage expect(String fields) {
        return next().require(fields);
    }

    public FixMessage next() {
        return read().orElseThrow(() -> new AssertionError(compId + " was disconnected"));
    }

    /** Fails if a message comes before the connection ends. */
    public void expectDisconnect() {
        assertThat(read()).as("what came instead of a disconnect").isEmpty();
        close();
    }

    /** All that comes until the gateway has nothing more to say, as TestRequests show. Their Heartbeats are left out. */
    public List<FixMessage> drain() {
        List<FixMessage> all = new ArrayList<>();
        for (int quietRounds = 0; quietRounds < 2; ) {
            boolean busy = sandbox.call(primary -> primary.ledger().isReporting());
            int before = all.size();
            String mark = "35=0|112=DRAIN" + nextOut;
            for (FixMessage message = ask("1", mark.substring(5)); !message.has(mark); message = next()) {
                all.add(message);
            }
            quietRounds = busy || all.size() > before ? 0 : quietRounds + 1;
        }
        return all;
    }

    /** The next message, or nothing once the connection has ended, even in the middle of one. */
    public Optional<FixMessage> read() {
        try {
            StringBuilder wire = new StringBuilder();
            for (int delimiters = 0; delimiters < 2; ) {
                int c = in.read();
                if (c < 0) {
                    return Optional.empty();
                }
                wire.append((char) c);
                delimiters += c == 1 ? 1 : 0;
            }
            int length = Integer.parseInt(wire.substring(wire.indexOf("\0019=") + 3, wire.length() - 1))
                    + "10=000|".length();
            byte[] rest = in.readNBytes(length);
            return rest.length < length
                    ? Optional.empty()
                    : Optional.of(checked(wire + new String(rest, StandardCharsets.ISO_8859_1)));
        } catch (SocketException reset) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(compId + " received nothing", e);
        }
    }

    private FixMessage checked(String wire) {
        FixMessage message = new FixMessage(wire.replace('\001', '|'));
        try {
            for (DataDictionary dictionary : DICTIONARIES) {
                dictionary.validate(new Message(wire, dictionary, true));
            }
        } catch (InvalidMessage | IncorrectTagValue | FieldNotFound | IncorrectDataFormat | FieldException e) {
            throw new AssertionError("the dictionary refuses " + message, e);
        }
        nextIn = Math.max(nextIn, message.seq() + 1);
        return message;
    }

    /** Hangs up without a word. */
    @Override
    public void close() {
        try {
            if (socket != null) {
                socket.close();
            }
            socket = null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
