package mx.almoneda.gateway.fix.session;

import java.util.function.Function;
import mx.almoneda.gateway.fix.codec.Frame;
import mx.almoneda.gateway.fix.codec.MessageParser;
import mx.almoneda.gateway.fix.codec.OrderScanner;
import mx.almoneda.gateway.fix.codec.OrderView;

/** What reads and answers the messages of every connection. One serves them all, on the sequencer. */
public record Inbound(
        SessionFactory factory, MessageParser parser, OrderScanner scanner, OrderView view, MessageHandler handler) {
    /** Reads what can be read of a session's messages without its state. Any thread may use it. */
    public Function<String, Frame> scannerOf(String compId) {
        return framed -> new Frame(framed, scanner.read(framed, compId, factory.compId()));
    }
}
