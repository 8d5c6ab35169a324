package mx.almoneda.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateTest {
    @TempDir
    Path folder;

    @Test
    void biddersReceiveWhatEveryCaseExpectsAndWhatClearComputes() throws Exception {
        List<String> cases;
        try (Stream<Path> files = Files.walk(Launched.ROOT.resolve("cases"))) {
            cases = new ArrayList<>(files.map(Path::toString)
                    .filter(name -> name.endsWith(".json"))
                    .sorted()
                    .toList());
        }
        int examples = cases.size();
        cases.add(withoutInput("udibonos", "series"));
        cases.add(withoutInput("bondes", "series"));
        cases.add(withoutInput("subasec-spread-in-titles", "vendorPrices"));
        cases.add(oddBids());
        cases.add(withActs("subasec", """
                [{"act": "outage"}, {"act": "close"}, {"act": "settlement-date", "settles": "2027-01-18"},
                 {"act": "settled", "ref": "1"}, {"act": "default", "ref": "13", "unpaid": 7, "bar": true},
                 {"act": "vendor-prices", "buy": ["101.1", "101.2"], "sell": ["101.0", "101.1"]}]"""));
        cases.add(withActs("cutoff-with-take-up", """
                [{"act": "bar", "participant": "B"}, {"act": "void", "ref": "1", "when": "closed"},
                 {"act": "default", "ref": "take-up"}]"""));
        cases.add(withActs("deals/linked-series", """
                [{"act": "cancel", "when": "closed", "auction": "N1-2"}]"""));

        Launched played = run("simulate", cases);

        assertThat(played.errors()).contains(examples + " as expected, 0 different, 7 with no `expect`");
        assertThat(results(played))
                .hasSizeGreaterThan(cases.size())
                .containsExactlyElementsOf(results(run("clear", cases)));
    }

    @Test
    void listsGiveTheSameResultsAndTheMessagesAreShown() throws Exception {
        List<String> cases = List.of(
                Launched.ROOT.resolve("cases/refusals.json").toString(),
                Launched.ROOT.resolve("cases/bad-days/mended.json").toString(),
                oddBids());

        Launched played = run(
                "simulate",
                Stream.concat(Stream.of("--lists", "--messages"), cases.stream())
                        .toList());

        assertThat(results(played)).containsExactlyElementsOf(results(run("clear", cases)));
        assertThat(played.errors())
                .contains("|35=E|", "|150=G|", "|150=H|", "|71=2|")
                .doesNotContain("|35=D|");
    }

    @Test
    void aBadCaseFileIsRefusedBeforeAnythingStarts() throws Exception {
        Path file = Files.writeString(folder.resolve("bad.json"), "{\"notice\": {\"id\": \"N\"}}");

        assertThat(Launched.run(2, folder, "simulate", file.toString()).errors())
                .isEqualTo("almoneda: " + file + ": notice.rulebook: is required\n");
    }

    /** The case with figures that stay unknown, although an earlier case gave their inputs for the same dates. */
    private String withoutInput(String name, String key) throws IOException {
        return write(name, example(name).without(List.of(key, "expect")));
    }

    private String withActs(String name, String acts) throws IOException {
        ObjectNode changed = example(name).without("expect");
        return write("acts-" + name.replace('/', '-'), changed.set("acts", Json.parse(acts)));
    }

    private String oddBids() throws IOException {
        ObjectNode odd = example("single-rate").without("expect");
        odd.set("bids", Json.parse("""
                [{"ref": "año €1", "participant": "Peñón / Cía", "level": 1.2, "amount": 3e7},
                 {"ref": "año €1", "participant": "Peñón / Cía", "level": "1.20", "amount": "30000000"},
                 {"ref": "año €1", "participant": "Peñón / Cía", "level": "1.21", "amount": "30000000"},
                 {"ref": "año €1", "participant": "COORD", "level": "-0.10", "percent": "5"},
                 {"ref": "no level", "participant": "B", "amount": "1000000"},
                 {"ref": "no amount", "participant": "B", "level": "1.20"},
                 {"ref": "negative", "participant": "B", "level": "1.20", "amount": "-100"},
                 {"ref": "elsewhere", "participant": "B", "level": "1.20", "amount": "1000000", "auction": "N9"}]"""));
        return write("odd", odd);
    }

    private static ObjectNode example(String name) throws IOException {
        return (ObjectNode) Json.parse(Files.readString(Launched.ROOT.resolve("cases/" + name + ".json")));
    }

    private String write(String name, JsonNode json) throws IOException {
        return Files.writeString(folder.resolve(name + ".json"), json.toString())
                .toString();
    }

    private Launched run(String command, List<String> cases) throws Exception {
        return Launched.run(
                0,
                folder,
                Stream.concat(Stream.of(command, "--json"), cases.stream()).toArray(String[]::new));
    }

    /** Without their folios, which run on from case to case in one sandbox. */
    private static List<JsonNode> results(Launched run) throws IOException {
        List<JsonNode> results = new ArrayList<>();
        for (String line : run.output().lines().toList()) {
            results.add(Json.parse(line.replaceAll("\"folio\":\"?\\d+\"?,", "")));
        }
        return results;
    }
}
