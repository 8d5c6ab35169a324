package mx.almoneda.simulator.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mx.almoneda.simulator.client.Address;
import mx.almoneda.simulator.client.Child;
import mx.almoneda.simulator.client.Login;
import mx.almoneda.simulator.client.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import quickfix.ApplicationAdapter;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.FileStoreFactory;
import quickfix.LogFactory;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.MessageStoreFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketAcceptor;
import quickfix.ThreadedSocketAcceptor;
import quickfix.fix44.ExecutionReport;
import quickfix.mina.acceptor.AbstractSocketAcceptor;

/** The benchmark's peer: stock QuickFIX/J, with no log, acknowledging every order and checking nothing but its syntax. */
@Command(name = "stock", hidden = true)
final class StockAcceptor implements Callable<Integer> {
    enum Kind {
        SYNCED("stock, synced file"),
        SYNCED_THREADS("stock, synced file, thread per session"),
        MEMORY("stock, memory");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        String label() {
            return label;
        }
    }

    private static final Pattern LISTENING = Pattern.compile("listening (\\d+)\\R");
    private static final String HOST = "127.0.0.1";

    @Parameters(index = "0")
    private Kind kind = Kind.MEMORY;

    @Parameters(index = "1")
    private int sessions;

    static List<Login> logins(int sessions) {
        return IntStream.rangeClosed(1, sessions)
                .mapToObj(number -> new Login("", "B" + number + "-STOCKS", "unchecked", false))
                .toList();
    }

    /** Starts one through the launcher, so that its JVM has the gateway's flags. */
    static Child start(Scratch scratch, Kind kind, int sessions) {
        return scratch.launch(List.of("bench", "stock", kind.name(), Integer.toString(sessions)), Map.of(), "");
    }

    static Address address(Child child) {
        return new Address(
                URI.create(""),
                HOST,
                Integer.parseInt(child.awaitOutput(LISTENING).group(1)),
                Address.DEFAULT_COMP_ID);
    }

    @Override
    public Integer call() throws ConfigError, IOException {
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType",
                        "acceptor",
                        "SocketAcceptAddress",
                        HOST,
                        "SocketAcceptPort",
                        "0",
                        "NonStopSession",
                        "Y",
                        "DataDictionary",
                        "FIX44.xml",
                        "SocketTcpNoDelay",
                        "Y",
                        "FileStorePath",
                        "stock-" + kind,
                        "FileStoreSync",
                        "Y")
                .forEach(settings::setString);
        logins(sessions)
                .forEach(login -> settings.setString(
                        new SessionID("FIX.4.4", Address.DEFAULT_COMP_ID, login.compId()),
                        "TargetCompID",
                        login.compId()));
        MessageStoreFactory store = kind == Kind.MEMORY ? new MemoryStoreFactory() : new FileStoreFactory(settings);
        LogFactory noLog = new CompositeLogFactory(new LogFactory[0]);
        AbstractSocketAcceptor acceptor = kind == Kind.SYNCED_THREADS
                ? new ThreadedSocketAcceptor(new Acknowledger(), store, settings, noLog, new DefaultMessageFactory())
                : new SocketAcceptor(new Acknowledger(), store, settings, noLog, new DefaultMessageFactory());
        acceptor.start();
        System.out.println("listening "
                + ((InetSocketAddress) acceptor.getEndpoints().iterator().next().getLocalAddress()).getPort());
        // The input ends when the benchmark does, however it ends.
        System.in.transferTo(OutputStream.nullOutputStream());
        return 0;
    }

    /** Answers with the fields of the gateway's own acknowledgement. */
    private static final class Acknowledger extends ApplicationAdapter {
        private final AtomicLong folios = new AtomicLong();

        @Override
        public void fromApp(Message order, SessionID session) throws FieldNotFound {
            String folio = Long.toString(folios.incrementAndGet());
            Message report = new ExecutionReport();
            for (int tag : new int[] {11, 38, 40, 44, 54, 55, 60}) {
                report.setString(tag, order.getString(tag));
            }
            report.setString(37, folio);
            report.setString(17, folio + "-A");
            report.setString(150, "0");
            report.setString(39, "0");
            report.setString(151, order.getString(38));
            report.setString(14, "0");
            report.setString(6, "0");
            report.setString(15, "MXN");
            report.setString(336, order.getString(55));
            report.setString(423, "9");
            report.setString(528, "P");
            Session.lookupSession(session).send(report);
        }
    }
}
