package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Table;

/** Shows an auction's book beside what each bid won. */
public final class BookPrinter {
    private BookPrinter() {}

    /** A result in one line. */
    public static String summary(JsonNode result) {
        String refused = result.path("rejected").isEmpty()
                ? ""
                : ", " + result.path("rejected").size() + " refused";
        if (result.path("awards").isEmpty()) {
            return result.path("auction").asText() + " " + result.path("state").asText() + refused;
        }
        String option = result.path("optionAllocated").asLong() == 0
                ? ""
                : " and " + Table.grouped(result.path("optionAllocated")) + " by option";
        return result.path("auction").asText() + " allocated " + Table.grouped(result.path("allocated")) + option
                + " in "
                + result.path("awards").size() + (result.path("awards").size() == 1 ? " award" : " awards") + refused
                + "; marginal " + result.path("marginal").asText() + ", weighted "
                + result.path("weighted").asText();
    }

    public static String book(Terms terms, List<Entry> entries, JsonNode result, UnaryOperator<String> nameOf) {
        Map<String, JsonNode> awards = CaseFile.items(result.path("awards"))
                .collect(Collectors.toMap(
                        award -> award.path("folio").asText(), award -> award, (one, other) -> one, HashMap::new));
        Table table = new Table("Folio", "<Bidder", "<Side", "Level", "Asked", "Awarded", "At", "Price", "Net, MXN");
        entries.stream()
                .filter(entry -> entry.isAcceptedIn(terms.id()))
                .sorted(Comparator.comparing(Entry::bid, terms.priority()))
                .forEach(entry -> {
                    Bid bid = entry.bid();
                    String asked = Stream.of(
                                    Table.grouped(bid.json().path("amount")),
                                    bid.percent() == null ? "" : bid.percent().toPlainString() + "%")
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(" or "));
                    row(
                            table,
                            entry.answer().folio(),
                            nameOf.apply(bid.participant()),
                            bid.sell() ? "sell" : "buy",
                            switch (bid.kind()) {
                                case COMPETITIVE -> bid.json().path("level").asText();
                                case NON_COMPETITIVE -> "non-comp.";
                                case OPTION -> "option";
                            },
                            asked,
                            Objects.requireNonNullElse(
                                    awards.remove(entry.answer().folio()), Json.object()));
                });
        awards.forEach((folio, award) -> row(
                table, folio, nameOf.apply(award.path("participant").asText()), "buy", "", Received.TAKE_UP, award));
        return table.toString();
    }

    /** For each bid, the message that carried it and every report that came of it. */
    static String messages(List<Entry> entries, Brokers brokers) {
        StringBuilder text = new StringBuilder();
        Set<Report> shown = new HashSet<>();
        for (Entry entry : entries) {
            Broker broker = brokers.of(entry.bid().participant(), false);
            if (shown.add(entry.sent())) {
                text.append("→ ").append(entry.sent()).append('\n');
            }
            Stream.concat(
                            Stream.of(entry.answer()),
                            entry.answer().isAcceptance()
                                    ? broker.outcome(entry.answer().folio()).stream()
                                    : Stream.empty())
                    .forEach(report -> text.append("← ").append(report).append('\n'));
        }
        return text.toString();
    }

    private static void row(
            Table table, String folio, String name, String side, String level, String asked, JsonNode award) {
        table.add(
                folio,
                name,
                side,
                level,
                asked,
                award.isEmpty() ? "-" : Table.grouped(award.path("amount")),
                award.path("level").asText(),
                award.path("price").asText(),
                Table.grouped(award.path("net")));
    }
}
