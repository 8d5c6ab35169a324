package mx.almoneda.simulator.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import mx.almoneda.simulator.cases.BookPrinter;
import mx.almoneda.simulator.cases.CaseDates;
import mx.almoneda.simulator.cases.CaseFile;
import mx.almoneda.simulator.cases.CaseReader;
import mx.almoneda.simulator.cases.Differences;
import mx.almoneda.simulator.cases.Entry;
import mx.almoneda.simulator.cases.Play;
import mx.almoneda.simulator.cases.Terms;
import mx.almoneda.simulator.client.Broker;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.Table;

/** One of the example cases, played and told. */
record Example(String file, String id, String title, String rule) {
    static final List<Example> ALL = List.of(
            new Example(
                    "single-rate.json",
                    "PIRUL27",
                    "A single-rate auction",
                    "The lowest spreads win, and every winner gets the last spread needed."),
            new Example(
                    "multiple-rate-discount.json",
                    "PIRUL27-2",
                    "A multiple-rate auction",
                    "The lowest yields win, and every winner gets the yield that it bid."),
            new Example(
                    "deals/linked-series.json",
                    "PIRUL27-V",
                    "Linked series (vasos comunicantes)",
                    "Its three series share that ceiling. It uses a 30% over-allotment on two, and drops the one in UDIs."));

    private static final int WIDTH = 100;

    CaseFile read() {
        CaseFile printed = CaseReader.read(Path.of(System.getProperty("almoneda.home", "."), "cases", file));
        Map<String, String> names = new HashMap<>();
        for (Terms terms : printed.auctions()) {
            String own = printed.isLinked() ? id + (printed.auctions().indexOf(terms) + 1) : id;
            names.put(terms.id(), own);
            names.put(terms.symbol(), "93_" + own);
        }
        return Houses.cast(printed, name -> names.getOrDefault(name, id));
    }

    /** Returns whether the bidders received what the case expects. */
    boolean play(Sandbox sandbox, Brokers brokers, boolean withMessages) {
        CaseDates dates = new CaseDates(read());
        CaseFile placed =
                dates.movedBy(dates.weeksToMove(sandbox, LocalDate.MIN).orElseThrow());
        Play play = new Play(sandbox, placed, brokers);
        List<JsonNode> results = play.toTheEnd();

        heading(title + ": " + id);
        System.out.println("  " + Houses.name(Houses.COMPANY) + " offers "
                + Table.grouped(placed.notice().at(placed.isLinked() ? "/linked/amount" : "/auctions/0/amount"))
                + " MXN.");
        System.out.println("  " + rule);
        for (int i = 0; i < results.size(); i++) {
            System.out.println(
                    "\n" + BookPrinter.book(placed.auctions().get(i), play.entries(), results.get(i), Houses::name));
            System.out.println("  " + BookPrinter.summary(results.get(i)) + ".");
        }
        List<String> differences = Differences.between(placed.json().path("expect"), results);
        System.out.println(
                differences.isEmpty()
                        ? "  Every figure is as cases/" + file + " expects."
                        : "  " + String.join("\n  ", differences));
        if (withMessages) {
            JsonNode awards = results.get(0).path("awards");
            String last = awards.path(awards.size() - 1).path("folio").asText();
            play.entries().stream()
                    .filter(entry -> entry.answer().folio().equals(last))
                    .forEach(entry -> conversation(entry, brokers));
        }
        return differences.isEmpty();
    }

    private static void conversation(Entry entry, Brokers brokers) {
        Broker broker = brokers.of(entry.bid().participant(), false);
        heading("What " + Houses.name(entry.bid().participant()) + " sent (→) and received (←) over FIX");
        message("→ Logon", broker.logon());
        message("→ The bid", entry.sent());
        message("← Accepted, and already on disk", entry.answer());
        for (Report report : broker.outcome(entry.answer().folio())) {
            if (report.isFill()) {
                message("← Awarded " + report.get(32) + " at " + report.get(31), report);
            } else {
                message(report.isAllocation() ? "← To pay: " + report.get(118) + " MXN" : "← The rest expires", report);
            }
        }
    }

    private static void message(String caption, Report report) {
        System.out.println("  " + caption);
        Pattern.compile(".{1," + (WIDTH - 7) + "}\\|")
                .matcher(report.toString())
                .results()
                .forEach(line -> System.out.println("      " + line.group()));
    }

    static void heading(String text) {
        System.out.println("\n━━ " + text + " " + "━".repeat(Math.max(2, WIDTH - text.length() - 4)) + "\n");
    }
}
