package mx.almoneda.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;

/**
 * A broker that knows FIX's session rules and nothing of crashes. It reconnects, asks for what it missed, resends what it
 * is asked for, and never makes a request twice. Now and then it hangs up.
 */
final class PlainBroker implements AutoCloseable {
    /** @param answers the ClOrdIDs, ListID or AllocID that must each be answered once */
    record Request(String type, String fields, List<String> answers) {}

    private record Sent(String time, Request request) {}

    private final Sandbox sandbox;
    private final String participant;
    private final FixClient line;
    private final Random random;
    private final Map<Integer, Sent> sent = new HashMap<>();
    private final Deque<List<Request>> toSend = new ArrayDeque<>();
    private final Set<String> unanswered = new HashSet<>();
    private final List<FixMessage> received = new ArrayList<>();
    private final Blotter blotter;
    private final boolean dropCopy;
    private int expected = 1;
    private int gapEnd;
    private boolean loggedOn;
    private int probes;
    private int echoed;
    private boolean probeMayBeLost;
    private int hangUps;

    PlainBroker(Sandbox sandbox, String participant, boolean dropCopy, long seed) {
        this.sandbox = sandbox;
        this.participant = participant;
        this.dropCopy = dropCopy;
        this.line = FixClient.add(sandbox, participant, participant + (dropCopy ? "-COPY" : ""), dropCopy);
        this.random = new Random(seed);
        this.blotter = new Blotter(line.compId(), participant);
    }

    String participant() {
        return participant;
    }

    Blotter blotter() {
        return blotter;
    }

    /** Every application message that it has taken, in order. */
    List<FixMessage> received() {
        return received;
    }

    int hangUps() {
        return hangUps;
    }

    /** These will leave in one write. */
    void queue(List<Request> burst) {
        toSend.add(burst);
    }

    /** Sends what is queued, and reads until all of it and then a TestRequest are answered. Says whether anything came. */
    boolean catchUp() {
        int before = received.size();
        while (!toSend.isEmpty() || !unanswered.isEmpty()) {
            turn(this::sendSome);
        }
        probes++;
        probeMayBeLost = true;
        while (echoed < probes) {
            turn(this::probe);
        }
        return received.size() > before;
    }

    private void probe() {
        if (probeMayBeLost) {
            probeMayBeLost = false;
            line.send("1", "112=" + probes);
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
            assertThat(e.getCause())
                    .as("%s waits in vain for %s", line.compId(), unanswered)
                    .isNotInstanceOf(SocketTimeoutException.class);
            loggedOn = false;
        }
    }

    private Optional<FixMessage> hangUp() {
        hangUps++;
        line.close();
        return Optional.empty();
    }

    private void sendSome() {
        if (!toSend.isEmpty() && unanswered.size() < 24) {
            line.write(toSend.remove().stream().map(this::number).collect(Collectors.joining()));
        }
    }

    private String number(Request request) {
        sent.put(line.nextOut(), new Sent(FixClient.now(), request));
        unanswered.addAll(request.answers());
        return line.wire(request.type(), request.fields());
    }

    private void take(FixMessage message) {
        assertThat(message.type()).as("%s", message).isNotIn("3", "5", "j");
        // Neither side resends a TestRequest or its Heartbeat.
        probeMayBeLost |= Set.of("A", "2", "4").contains(message.type());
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
        if (message.type().equals("0") && message.get(112) != null) {
            echoed = Integer.parseInt(message.get(112));
        } else if (!Set.of("0", "1", "2", "4", "A").contains(message.type())) {
            String answered = answered(message);
            assertThat(dropCopy || answered == null || unanswered.remove(answered))
                    .as("%s has an answer to nothing that it was waiting for: %s", line.compId(), message)
                    .isTrue();
            received.add(message);
            blotter.apply(message);
        }
    }

    private static String answered(FixMessage message) {
        return switch (message.type()) {
            case "N" -> message.get(66);
            case "P" -> message.get(70);
            case "8" -> message.has("150=8") || Blotter.isEntry(message) ? message.get(11) : null;
            default -> null;
        };
    }

    private void resend(int from) {
        StringBuilder wire = new StringBuilder();
        for (int seq = from; seq < line.nextOut(); seq++) {
            Sent first = sent.get(seq);
            wire.append(
                    first == null
                            ? line.wire(seq, "4", "43=Y|122=" + FixClient.now() + "|123=Y|36=" + (seq + 1))
                            : line.wire(
                                    seq,
                                    first.request().type(),
                                    "43=Y|122=" + first.time() + "|"
                                            + first.request().fields()));
        }
        line.write(wire.toString());
    }

    @Override
    public void close() {
        line.close();
    }
}
