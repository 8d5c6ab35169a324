package mx.almoneda.simulator.cases;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Order;
import mx.almoneda.simulator.client.Report;

/** Sends a case's bids, each on its participant's session: one to a message, or as lists. */
final class Sending {
    private static final int MOST_IN_A_LIST = 500;

    private final Brokers brokers;
    private final Map<String, Terms> auctions;
    private final boolean asLists;

    Sending(Brokers brokers, Map<String, Terms> auctions, boolean asLists) {
        this.brokers = brokers;
        this.auctions = auctions;
        this.asLists = asLists;
    }

    /** The bids of each message. A list is a run of one participant's bids, and may hold a reference only once. */
    List<List<Bid>> messages(List<Bid> bids) {
        List<List<Bid>> messages = new ArrayList<>();
        List<Bid> run = new ArrayList<>();
        for (Bid bid : bids) {
            if (run.isEmpty()
                    || !isListed(bid)
                    || run.size() == MOST_IN_A_LIST
                    || !run.get(0).participant().equals(bid.participant())
                    || run.stream().anyMatch(earlier -> earlier.ref().equals(bid.ref()))) {
                run = new ArrayList<>();
                messages.add(run);
            }
            run.add(bid);
        }
        return messages;
    }

    private boolean isListed(Bid bid) {
        return asLists && bid.kind() != Bid.Kind.OPTION;
    }

    /** Sends them all at once, and waits for the answers. */
    List<Entry> enter(List<Bid> bids) {
        List<Supplier<List<Entry>>> waiting =
                messages(bids).stream().map(this::start).toList();
        return waiting.stream()
                .flatMap(answers -> mended(answers.get()).stream())
                .toList();
    }

    Report send(Bid bid) {
        return brokers.of(bid.participant(), false).send(order(bid));
    }

    private Supplier<List<Entry>> start(List<Bid> message) {
        Broker broker = brokers.of(message.get(0).participant(), false);
        int first = broker.sent();
        Report sent = isListed(message.get(0))
                ? broker.send(message.stream().map(this::order).toList())
                : send(message.get(0));
        return () -> IntStream.range(0, message.size())
                .mapToObj(i -> new Entry(message.get(i), sent, broker.awaitAnswer(first + i)))
                .toList();
    }

    /** A refused list is sent again without its faulty bids, so that a case comes to the same result either way. */
    private List<Entry> mended(List<Entry> answered) {
        Predicate<Entry> faultless = entry -> entry.answer().code().equals("SHEET_REFUSED");
        List<Bid> again = answered.stream().filter(faultless).map(Entry::bid).toList();
        if (again.isEmpty()) {
            return answered;
        }
        if (again.size() == answered.size()) {
            throw new FailedException("a list was refused, but none of its bids: "
                    + answered.get(0).answer());
        }
        Iterator<Entry> second = enter(again).iterator();
        return answered.stream()
                .map(entry -> faultless.test(entry) ? second.next() : entry)
                .toList();
    }

    private Order order(Bid bid) {
        return bid.order(auctions.get(bid.auction()));
    }
}
