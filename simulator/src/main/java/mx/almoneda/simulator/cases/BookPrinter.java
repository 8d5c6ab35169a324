package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Json;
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
        return result.path("auction").asText() + " allocated " + Table.grouped(result.path("allocated")) + " in "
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
                .filter(entry ->
                        entry.answer().isAcceptance() && entry.bid().auction().equals(terms.id()))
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
                            bid.json().path("level").asText(),
                            asked,
                            Objects.requireNonNullElse(
                                    awards.remove(entry.answer().folio()), Json.object()));
                });
        awards.forEach((folio, award) -> row(
                table, folio, nameOf.apply(award.path("participant").asText()), "buy", "", Received.TAKE_UP, award));
        return table.toString();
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
