package mx.almoneda.gateway.simulation;

import static mx.almoneda.gateway.simulation.Holding.plain;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidKind;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.documents.Downloads;
import mx.almoneda.gateway.proofs.Proofs;
import org.apache.commons.csv.CSVRecord;

/** Holds what each session has worked out from FIX against the book, the result, the documents and the settlement file. */
final class Reconciliation {
    private static final String NET = "Net (MXN)";

    private final Sandbox sandbox;
    private final Inputs inputs;
    private final List<Blotter> blotters;

    /** The pesos of each session's holdings, by what makes a line of a statement. */
    private final Map<Blotter, Map<String, String>> owed = new HashMap<>();

    private int bids;
    private int awards;
    private int decided;

    Reconciliation(Sandbox sandbox, Inputs inputs, List<Blotter> blotters) {
        this.sandbox = sandbox;
        this.inputs = inputs;
        this.blotters = blotters;
        blotters.forEach(blotter -> owed.put(blotter, new TreeMap<>()));
    }

    int bids() {
        return bids;
    }

    int awards() {
        return awards;
    }

    int decided() {
        return decided;
    }

    /** With {@code papers}, the PDFs and a signed proof are read too, which takes far longer than the rest. */
    void check(Issue issue, boolean papers) throws IOException {
        Auction auction = sandbox.gateway()
                .engine()
                .callAbout(issue.id(), "", primary -> primary.venue().auction(issue.id()))
                .join();
        bids += (int) auction.bids().stream()
                .filter(bid -> auction.kind(bid) != BidKind.OPTION)
                .count();
        blotters.forEach(blotter -> book(blotter, auction));
        Api.Answer answer = sandbox.auditor().call("GET", issue.path("/result?limit=10000"), null);
        if (answer.status() == 409) {
            blotters.forEach(blotter -> agree(blotter, issue, "an auction with no result", Map.of()));
            return;
        }
        JsonNode result = answer.ok();
        decided++;
        awards += result.get("awards").size();
        result(issue, result);
        awardsTable(issue);
        if (result.get("priced").asBoolean()) {
            settlementFile(issue);
        }
        if (papers) {
            papers(issue, result);
        }
        blotters.forEach(blotter -> blotter.holdings(issue.id())
                .values()
                .forEach(holding -> owed.get(blotter)
                        .merge(
                                String.join(" ", holding.settles(), issue.id(), holding.side()),
                                holding.net(),
                                (one, other) -> one.isEmpty() || other.isEmpty()
                                        ? ""
                                        : plain(new BigDecimal(one).add(new BigDecimal(other))))));
    }

    private static void book(Blotter blotter, Auction auction) {
        Map<Long, Blotter.Order> book = auction.bidsOf(blotter.participant())
                .collect(Collectors.toMap(Bid::folio, bid -> new Blotter.Order(bid.ref(), standing(auction, bid))));
        assertThat(blotter.orders(auction.id()))
                .as("the bids of %s in %s, beside the book", blotter.session(), auction.id())
                .isEqualTo(book);
        if (!book.isEmpty()) {
            assertThat(blotter.seal(auction.id()))
                    .as("the seal of %s that %s has", auction.id(), blotter.session())
                    .isEqualTo(auction.status().seal());
        }
    }

    private static Blotter.Standing standing(Auction auction, Bid bid) {
        return switch (auction.firstState(bid)) {
            case FILLED, PARTLY_FILLED, EXPIRED -> Blotter.Standing.DECIDED;
            default -> Blotter.Standing.valueOf(auction.firstState(bid).name());
        };
    }

    private void result(Issue issue, JsonNode result) {
        for (Blotter blotter : blotters) {
            Map<Long, Holding> published = new TreeMap<>();
            for (JsonNode award : result.get("awards")) {
                if (award.get("participant").asText().equals(blotter.participant())
                        && award.get("titles").asLong() > 0) {
                    published.put(award.get("folio").asLong(), holding(issue, award, blotter));
                }
            }
            agree(blotter, issue, "the result", published);
            assertThat(result.get("rejected").findValuesAsText("ref"))
                    .as("the refusals in the result of %s, beside those of %s", issue.id(), blotter.session())
                    .containsAll(blotter.refused(issue.id()));
        }
        long bought = 0;
        for (JsonNode award : result.get("awards")) {
            boolean counts =
                    !issue.deal().isTwoSided() || award.get("side").asText().equals("buy");
            bought += counts ? award.get("amount").asLong() : 0;
            if (!award.path("settlement").asText().equals("settled")
                    && award.get("titles").asLong() > 0) {
                assertThat(plain(award.path("net").asText()))
                        .as("the net of %s in %s, from the inputs last typed", award, issue.id())
                        .isEqualTo(inputs.net(issue, award));
            }
        }
        assertThat(result.get("allocated").asLong()
                        + result.path("optionAllocated").asLong())
                .as("the total of %s, beside its awards", issue.id())
                .isEqualTo(bought);
    }

    /** The result gives no pesos by account, so those are left to the settlement file. */
    private static Holding holding(Issue issue, JsonNode award, Blotter blotter) {
        List<Holding.Account> accounts = new ArrayList<>();
        award.at("/split/accounts")
                .forEach(share -> accounts.add(new Holding.Account(
                        share.get("account").asText(),
                        face(issue, share.get("titles").asText()),
                        "")));
        String face = face(issue, award.get("titles").asText());
        if (accounts.isEmpty()) {
            accounts.add(new Holding.Account(blotter.participant(), face, ""));
        }
        return new Holding(
                award.get("ref").asText(),
                award.get("side").asText(),
                face,
                plain(award.get("level").asText()),
                percentOfPar(issue, award.path("price").asText()),
                award.get("settles").asText(),
                award.has("net") ? plain(award.get("gross").asText()) : "",
                plain(award.path("net").asText()),
                award.has("net") ? plain(award.path("udi").asText()) : "",
                award.has("net") ? accounts : List.of());
    }

    private void agree(Blotter blotter, Issue issue, String outlet, Map<Long, Holding> published) {
        Map<Long, Holding> held = blotter.holdings(issue.id());
        held.replaceAll((folio, it) -> new Holding(
                it.ref(),
                it.side(),
                it.face(),
                it.level(),
                it.price(),
                it.settles(),
                it.gross(),
                it.net(),
                it.udi(),
                it.accounts().stream()
                        .map(account -> new Holding.Account(account.id(), account.face(), ""))
                        .toList()));
        same(blotter, issue.id() + " and " + outlet, held, published);
    }

    private void awardsTable(Issue issue) throws IOException {
        List<CSVRecord> rows = Downloads.csv(sandbox.coordinator(), issue.path("/results.csv?lang=en"));
        for (Blotter blotter : blotters) {
            Map<Long, List<String>> held = new TreeMap<>();
            blotter.holdings(issue.id())
                    .forEach((folio, it) ->
                            held.put(folio, List.of(it.ref(), it.side(), it.face(), it.price(), it.net())));
            Map<Long, List<String>> listed = new TreeMap<>();
            for (CSVRecord row : own(rows, blotter, "Titles awarded")) {
                listed.put(
                        Long.valueOf(row.get("Folio")),
                        List.of(
                                row.get("Reference"),
                                side(row),
                                face(issue, row.get("Titles awarded")),
                                percentOfPar(issue, row.get("Price per title")),
                                plain(row.get(NET))));
            }
            same(blotter, issue.id() + " and results.csv", held, listed);
        }
    }

    private void settlementFile(Issue issue) throws IOException {
        List<CSVRecord> rows = Downloads.csv(sandbox.coordinator(), issue.path("/settlement.csv?lang=en"));
        for (Blotter blotter : blotters) {
            Map<String, List<String>> held = new TreeMap<>();
            Map<String, String> filed = new TreeMap<>();
            Map<String, String> nets = new TreeMap<>();
            blotter.holdings(issue.id()).forEach((folio, it) -> {
                nets.put(folio.toString(), it.net());
                it.accounts()
                        .forEach(account -> held.put(
                                folio + " " + account.id(),
                                List.of(it.settles(), it.side(), account.face(), it.price(), account.pesos())));
            });
            Map<String, List<String>> listed = new TreeMap<>();
            for (CSVRecord row : own(rows, blotter, "Titles")) {
                filed.merge(
                        row.get("Folio"),
                        plain(row.get(NET)),
                        (one, other) -> plain(new BigDecimal(one).add(new BigDecimal(other))));
                listed.put(
                        row.get("Folio") + " "
                                + (row.get("Account").isEmpty() ? blotter.participant() : row.get("Account")),
                        List.of(
                                row.get("Settlement date"),
                                side(row),
                                plain(row.get("Face value")),
                                percentOfPar(issue, row.get("Price per title")),
                                issue.needsUdi() ? plain(row.get(NET)) : ""));
            }
            same(blotter, issue.id() + " and settlement.csv", held, listed);
            same(blotter, issue.id() + " and the pesos of settlement.csv", nets, filed);
        }
    }

    private void papers(Issue issue, JsonNode result) throws IOException {
        if (result.get("state").asText().equals("allocated")) {
            assertThat(Downloads.pdf(sandbox.coordinator(), issue.path("/placement.pdf?lang=en")))
                    .as("the placement notice of %s", issue.id())
                    .contains(String.format(
                            Locale.US, "%,d", result.get("allocated").asLong()));
        }
        Blotter blotter = blotters.get(0);
        if (blotter.orders(issue.id()).size() < Dealers.BURST / 2) {
            Proofs.of(sandbox, sandbox.bidder(blotter.participant()), issue.id())
                    .report(true);
        }
        for (Map.Entry<Long, Holding> held : blotter.holdings(issue.id()).entrySet()) {
            if (!held.getValue().net().isEmpty()) {
                assertThat(Downloads.pdf(
                                sandbox.bidder(blotter.participant()),
                                issue.path("/bids/" + held.getKey() + "/receipt.pdf?lang=en")))
                        .as("the receipt of %s", held)
                        .contains(String.format(
                                Locale.US,
                                "%,.2f",
                                new BigDecimal(held.getValue().net())));
                return;
            }
        }
    }

    /** Call it once every auction has been checked. */
    void statements(LocalDate from, LocalDate to) throws IOException {
        for (Blotter blotter : blotters) {
            Map<String, String> stated = new TreeMap<>();
            for (LocalDate first = from; !first.isAfter(to); first = first.plusDays(366)) {
                String path = "/statement.csv?lang=en&from=" + first + "&to=" + first.plusDays(365);
                for (CSVRecord row :
                        own(Downloads.csv(sandbox.bidder(blotter.participant()), path), blotter, "Titles")) {
                    stated.put(
                            String.join(" ", row.get("Settlement date"), row.get("Auction"), side(row)),
                            plain(row.get(NET)));
                }
            }
            same(blotter, "its statement", owed.get(blotter), stated);
        }
    }

    /** What a default left nothing of is still listed, with no pesos. */
    private static List<CSVRecord> own(List<CSVRecord> rows, Blotter blotter, String titles) {
        assertThat(rows)
                .filteredOn(row -> row.get(titles).equals("0"))
                .allSatisfy(row -> assertThat(plain(row.get(NET))).as("%s", row).isIn("", "0"));
        return rows.stream()
                .filter(row -> row.get("Participant").equals(blotter.participant()))
                .filter(row -> !row.get(titles).equals("0"))
                .toList();
    }

    private static <K, V> void same(Blotter blotter, String what, Map<K, V> held, Map<K, V> published) {
        if (!held.equals(published)) {
            Map<K, V> onlyHeld = new TreeMap<>(held);
            onlyHeld.entrySet().removeAll(published.entrySet());
            Map<K, V> onlyPublished = new TreeMap<>(published);
            onlyPublished.entrySet().removeAll(held.entrySet());
            throw new AssertionError("the FIX messages of " + blotter.session() + " differ from " + what
                    + ": they give " + onlyHeld + " in place of " + onlyPublished);
        }
    }

    private static String side(CSVRecord row) {
        return row.get("Side").toLowerCase(Locale.ROOT);
    }

    private static String face(Issue issue, String titles) {
        return plain(new BigDecimal(titles).multiply(issue.faceValue()));
    }

    private static String percentOfPar(Issue issue, String price) {
        return price.isEmpty()
                ? ""
                : plain(new BigDecimal(price).movePointRight(2).divide(issue.faceValue()));
    }
}
