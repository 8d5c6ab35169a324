package mx.almoneda.gateway.rehearsal;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.time.Instant;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.fix.codec.Framer;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.settings.Setting;

/** A FIX session on a port of loopback, whose orders take every usual shape and now and then a wrong one. */
final class Broker implements AutoCloseable {
    private final Socket socket;
    private final Envelope envelope;
    private final Framer framer = new Framer();
    private final ByteBuf out = Unpooled.buffer();
    private final byte[] in = new byte[16 * 1024];
    private int seq = 1;
    private int orders;
    private String awaited = "";

    Broker(int port, boolean tls, String compId, String password) throws IOException {
        socket = (tls ? trustingSockets() : SocketFactory.getDefault()).createSocket("127.0.0.1", port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(Caller.PATIENCE_MILLIS);
        envelope = new Envelope(compId, Setting.FIX_COMP_ID.usual());
        write(new MessageBody("A")
                .add(Tag.ENCRYPT_METHOD, 0)
                .add(Tag.HEART_BT_INT, 3600)
                .add(Tag.PASSWORD, password));
        flush(field(Tag.MSG_TYPE, "A"));
        awaitAnswers();
    }

    /** The other end is this very process. */
    private static SocketFactory trustingSockets() throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    void send(String symbol, int count) throws IOException {
        if (orders % 7 == 0) {
            write(new MessageBody(orders % 2 == 0 ? "0" : "1").add(Tag.TEST_REQ_ID, "T"));
        }
        for (int i = 0; i < count; i++) {
            MessageBody order = order(symbol, ++orders);
            write(order);
            if (orders % 97 == 0) {
                write(order);
            }
        }
        flush(field(Tag.CL_ORD_ID, reference(orders)));
    }

    private static String reference(int number) {
        return (number % 3 == 0 ? "" : number % 3 == 1 ? "R-" : "ORDER-20270112-OF-A-DESK-") + number;
    }

    private static MessageBody order(String symbol, int number) {
        MessageBody order = new MessageBody("D").add(Tag.CL_ORD_ID, reference(number));
        if (number % 5 == 0) {
            order.add(Tag.ACCOUNT, "1234567")
                    .add(Tag.HANDL_INST, '1')
                    .add(Tag.ORDER_CAPACITY, number % 25 == 0 ? 'A' : 'P');
        }
        if (number % 11 == 0) {
            order.add(Tag.NO_PARTY_IDS, 1)
                    .add(Tag.PARTY_ID, "77")
                    .add(Tag.PARTY_ID_SOURCE, 'D')
                    .add(Tag.PARTY_ROLE, 12);
        }
        if (number % 4 == 0) {
            order.add(Tag.NO_TRADING_SESSIONS, 1).add(Tag.TRADING_SESSION_ID, symbol);
        }
        order.add(Tag.SYMBOL, number % 211 == 0 ? "NONE" : symbol)
                .add(Tag.SIDE, '1')
                .add(Tag.TRANSACT_TIME, Instant.now())
                .add(Tag.ORD_TYPE, '2');
        order.add(
                Tag.PRICE,
                number % 101 == 0
                        ? BigDecimal.valueOf(7_255, 3)
                        : BigDecimal.valueOf(600 + number * 37L % 300, 2).stripTrailingZeros());
        if (number % 29 == 0) {
            order.add(Tag.ORDER_PERCENT, "0.05");
        } else {
            order.add(Tag.ORDER_QTY, number % 103 == 0 ? 100 : 100_000L * (1 + number % 50));
        }
        if (number % 6 == 0) {
            order.add(Tag.CURRENCY, "MXN")
                    .add(Tag.TIME_IN_FORCE, '0')
                    .add(Tag.PRICE_TYPE, symbol.startsWith("banxico") ? 4 : 9);
        }
        // A tag of the sender's own sends an order the long way, through the dictionary.
        return number % 13 == 0 ? order.add(5001, "own") : order;
    }

    private static String field(int tag, String value) {
        return Framer.SOH + Integer.toString(tag) + "=" + value + Framer.SOH;
    }

    private void write(MessageBody body) {
        envelope.write(seq++, body, out);
    }

    private void flush(String lastAnswer) throws IOException {
        awaited = lastAnswer;
        socket.getOutputStream().write(out.array(), out.arrayOffset(), out.writerIndex());
        out.clear();
    }

    void awaitAnswers() throws IOException {
        while (true) {
            if (framer.next(Integer.MAX_VALUE / 16) != Framer.Found.MESSAGE) {
                int count = socket.getInputStream().read(in);
                if (count < 0) {
                    throw new EOFException();
                }
                framer.add(Unpooled.wrappedBuffer(in, 0, count));
            } else if (framer.message().contains(awaited)) {
                return;
            }
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
