package mx.almoneda.gateway.engine;

import java.time.Instant;
import java.util.List;
import mx.almoneda.core.Bid;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Sandbox;

/** An order for auction {@code N} whose connection ended before its answer came. */
public record Unanswered(FixClient client, int seq, String fields) {
    public static Unanswered send(FixClient client, String ref) {
        Unanswered order = new Unanswered(client, client.nextOut(), FixClient.order(ref, "S_N", "7.10", "100000"));
        client.send("D", order.fields);
        return order;
    }

    /** Logs on, and gives the answer: the gateway's own resent, or else a new one to the order resent. */
    public FixMessage recover() {
        int missed = client.nextIn();
        client.connect();
        if (client.logOn("").seq() > missed) {
            FixMessage next = client.ask("2", "7=" + missed + "|16=" + missed);
            // The seal, if the auction closed meanwhile, is owed and comes first.
            return (next.type().equals("h") ? client.next() : next).require("43=Y");
        }
        client.expect("35=2|7=" + seq);
        return resendOn(client);
    }

    FixMessage resendOn(FixClient line) {
        line.write(
                line.wire(seq, "D", "43=Y|122=" + FixClient.time(Instant.now().minusSeconds(1)) + "|" + fields));
        return line.next();
    }

    public static void open(Sandbox sandbox) {
        sandbox.publish(Sandbox.notice("N", "scotiatrade"));
        sandbox.moveClock(Sandbox.OPENS);
    }

    public static List<String> book(Sandbox sandbox) {
        return sandbox.call(primary -> primary.archive().auction("N").orElseThrow().bids().stream()
                .map(Bid::ref)
                .toList());
    }
}
