package mx.almoneda.gateway.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.simulation.PlainBroker.Request;

/** Makes up what brokers send over FIX: bids one by one, in bursts and in lists; purchases under an option; splits. */
final class Dealers {
    /** The mean of a bid's face value. */
    static final long USUAL_AMOUNT = 5_000_000;

    /** More than a gateway commits on its own thread. */
    static final int BURST = 90;

    private record Order(String ref, String fields) {}

    private final Random random;
    private int requests;

    Dealers(Random random) {
        this.random = random;
    }

    /** So many bids over the auctions of one notice. A burst leaves in one write. */
    void bid(PlainBroker broker, List<Issue> issues, int count, boolean burst) {
        List<Request> write = new ArrayList<>();
        for (int left = count; left > 0; ) {
            int listed = random.nextInt(burst ? 40 : 4) == 0 ? 1 + random.nextInt(left) : 0;
            List<Order> orders = Stream.generate(() -> order(broker, issues.get(random.nextInt(issues.size()))))
                    .limit(Math.max(1, listed))
                    .toList();
            write.add(listed == 0 ? single(orders.get(0)) : list(orders));
            left -= orders.size();
            if (left == 0 || (!burst && random.nextInt(3) == 0)) {
                broker.queue(write);
                write = new ArrayList<>();
            }
        }
    }

    /** One in sixty is for an amount that no auction takes. */
    private Order order(PlainBroker broker, Issue issue) {
        boolean sells =
                issue.deal().isTwoSided() ? broker.participant().equals("B") : issue.is("direction", "buy-back");
        boolean competitive = !issue.terms().has("nonCompetitive") || random.nextInt(5) > 0;
        long face = random.nextInt(60) == 0 ? 50 : USUAL_AMOUNT / 10 * (2 + random.nextInt(17));
        return order(issue, sells, face, competitive ? "40=2|44=" + issue.level(random.nextInt(10)) : "40=1");
    }

    private Order order(Issue issue, boolean sells, long face, String kind) {
        return new Order(
                "R" + ++requests,
                "386=1|336=" + issue.id() + "|55=S_" + issue.id() + "|54=" + (sells ? 2 : 1) + "|60=" + FixClient.now()
                        + "|38=" + face + "|" + kind);
    }

    private static Request single(Order order) {
        return new Request("D", "11=" + order.ref() + "|" + order.fields(), List.of(order.ref()));
    }

    private Request list(List<Order> orders) {
        List<String> answers = new ArrayList<>(List.of("L" + ++requests));
        StringBuilder fields =
                new StringBuilder("66=" + answers.get(0) + "|394=3|68=" + orders.size() + "|73=" + orders.size());
        for (Order order : orders) {
            fields.append("|11=" + order.ref() + "|67=" + answers.size() + "|" + order.fields());
            answers.add(order.ref());
        }
        return new Request("E", fields.toString(), answers);
    }

    void exercise(PlainBroker broker, Issue issue) {
        broker.queue(List.of(single(order(issue, false, 5000L * (1 + random.nextInt(300)), "40=1"))));
    }

    /** Splits the first or the last trade that it holds, as it was last told of it. */
    void split(PlainBroker broker, Issue issue) {
        List<Map.Entry<Long, Long>> trades =
                List.copyOf(broker.blotter().traded(issue.id()).entrySet());
        if (trades.isEmpty()) {
            return;
        }
        Map.Entry<Long, Long> trade = trades.get(random.nextBoolean() ? 0 : trades.size() - 1);
        long face = trade.getValue();
        long third = face / 300 * 100;
        String id = "J" + ++requests;
        broker.queue(List.of(new Request(
                "J",
                "70=" + id + "|71=0|626=1|857=1|73=1|11=none|37=" + trade.getKey() + "|54=1|55=S_" + issue.id() + "|53="
                        + face + "|6=0|75=20270101|78=3|79=J1|80=" + third + "|79=J2|80=" + third + "|79=J3|80="
                        + (face - 2 * third),
                List.of(id))));
    }
}
