package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;

/**
 * A broker that knows FIX's session rules and nothing of crashes. It reconnects, asks for what it missed, resends what it
 * is asked for, and never enters an order twice. Now and then it hangs up.
 */
final class PlainBroker implements AutoCloseable {
    private static final int MOST_IN_FLIGHT = 24;

    private record Sent(String time, String fields) {}

    private final Sandbox sandbox;
    private final FixClient line;
    private final Random random;
    private final Map<Integer, Sent> orders = new HashMap<>();
    private final Deque<String> toSend = new ArrayDeque<>();
    private final Map<String, List<FixMessage>> reports = new HashMap<>();
    private int expected = 1;
    private int gapEnd;
    private int inFlight;
    private boolean loggedOn;
    private String lastEcho = "";
    private int hangUps;

    PlainBroker(Sandbox sandbox, String participant, String compId, boolean dropCopy, long seed) {
        this.sandbox = sandbox;
        this.line = FixClient.add(sandbox, participant, compId, dropCopy);
        this.random = new Random(seed);
    }

    String compId() {
        return line.compId();
    }

    int hangUps() {
        return hangUps;
    }

    void queue(String order) {
        toSend.add(order);
    }

    /** All that it has been told about a bid, in order. */
    List<FixMessage> reports(String ref) {
        return reports.getOrDefault(ref, List.of());
    }

    /** Runs the session until each of these bids has a report with these fields. */
    void runUntil(Map<String, String> wanted) {
        Deque<String> refs = new ArrayDeque<>(wanted.keySet());
        while (!refs.isEmpty()) {
            if (reports(refs.element()).stream().anyMatch(report -> report.has(wanted.get(refs.element())))) {
                refs.remove();
            } else {
                turn(this::sendSome);
            }
        }
    }

    /** Runs the session until the gateway has nothing more to say. */
    void runUntilQuiet() {
        while (!lastEcho.equals("LAST")) {
            turn(() -> line.send("1", "112=LAST"));
        }
    }

    private void turn(Runnable speak) {
        try {
            if (loggedOn) {
                speak.run();
            } else {
                Patience.untilReady(sandbox.gateway());
                gapEnd = 0;
                line.connect().sendLogon("");
            }
            Optional<FixMessage> message = random.nextInt(150) == 0 ? hangUp() : line.read();
            loggedOn = message.isPresent();
            message.ifPresent(this::take);
        } catch (UncheckedIOException e) {
            assertThat(e.getCause()).as("%s waits in vain", compId()).isNotInstanceOf(SocketTimeoutException.class);
            loggedOn = false;
        }
    }

    private Optional<FixMessage> hangUp() {
        hangUps++;
        line.close();
        return Optional.empty();
    }

    private void sendSome() {
        for (int burst = 1 + random.nextInt(6); burst > 0 && inFlight < MOST_IN_FLIGHT && !toSend.isEmpty(); burst--) {
            Sent order = new Sent(FixClient.now(), toSend.remove());
            orders.put(line.nextOut(), order);
            inFlight++;
            line.send("D", order.fields());
        }
    }

    private void take(FixMessage message) {
        assertThat(message.type()).as("%s", message).isNotIn("3", "5", "j");
        if (message.seq() < expected) {
            assertThat(message.get(43))
                    .as("the gateway's numbers went back from %d to %s", expected, message)
                    .isEqualTo("Y");
            return;
        }
        if (message.seq() == expected) {
            expected = message.type().equals("4") ? Integer.parseInt(message.get(36)) : expected + 1;
            keep(message);
        } else if (expected > gapEnd) {
            gapEnd = message.seq();
            line.send("2", "7=" + expected + "|16=0");
        }
        if (message.type().equals("2")) {
            resend(Integer.parseInt(message.get(7)));
        }
    }

    private void keep(FixMessage message) {
        if (message.type().equals("8") || message.type().equals("AS")) {
            assertThat(message.get(150)).as("%s", message).isNotIn("8", "I");
            reports.computeIfAbsent(message.get(11), ref -> new ArrayList<>()).add(message);
            inFlight -= message.has("150=0") ? 1 : 0;
        } else if (message.type().equals("0")) {
            lastEcho = String.valueOf(message.get(112));
        }
    }

    private void resend(int from) {
        for (int seq = from; seq < line.nextOut(); seq++) {
            Sent order = orders.get(seq);
            line.write(
                    order == null
                            ? line.wire(seq, "4", "43=Y|122=" + FixClient.now() + "|123=Y|36=" + (seq + 1))
                            : line.wire(seq, "D", "43=Y|122=" + order.time() + "|" + order.fields()));
        }
    }

    @Override
    public void close() {
        line.close();
    }
}
