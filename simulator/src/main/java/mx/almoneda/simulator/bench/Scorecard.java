package mx.almoneda.simulator.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Table;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** The figures of a benchmark, and the targets that they meet or miss. Floating point here holds only times and sizes. */
final class Scorecard {
    private final ObjectNode json = Json.object();
    private final ArrayNode figures = json.putArray("figures");
    private final ArrayNode targets = json.putArray("targets");
    private final ArrayNode failures = json.putArray("failures");

    /** Notes a figure from its repeats, and returns their median. */
    double figure(String work, String subject, String unit, double... repeats) {
        double[] sorted = Arrays.stream(repeats).sorted().toArray();
        double median = sorted[sorted.length / 2];
        ObjectNode figure = figures.addObject()
                .put("work", work)
                .put("subject", subject)
                .put("unit", unit)
                .put("value", rounded(median));
        if (sorted.length > 1) {
            figure.put("least", rounded(sorted[0])).put("most", rounded(sorted[sorted.length - 1]));
        }
        return median;
    }

    void percentiles(String work, String subject, Histogram nanos) {
        figures.addObject()
                .put("work", work)
                .put("subject", subject)
                .put("unit", "µs, median")
                .put("value", micros(nanos, 50))
                .put("p99", micros(nanos, 99))
                .put("p99.9", micros(nanos, 99.9));
    }

    void atLeast(String name, double value, String unit, @Nullable Double must, @Nullable Double aim) {
        target(name, value, unit, true, must, aim);
    }

    void atMost(String name, double value, String unit, @Nullable Double must, @Nullable Double aim) {
        target(name, value, unit, false, must, aim);
    }

    private void target(
            String name, double value, String unit, boolean atLeast, @Nullable Double must, @Nullable Double aim) {
        ObjectNode target = targets.addObject()
                .put("name", name)
                .put("value", rounded(value))
                .put("unit", unit)
                .put("bound", atLeast ? "at least" : "at most");
        if (must != null) {
            target.put("must", rounded(must)).put("met", atLeast ? value >= must : value <= must);
        }
        if (aim != null) {
            target.put("aim", rounded(aim)).put("aimMet", atLeast ? value >= aim : value <= aim);
        }
    }

    void failure(String work, String cause) {
        failures.addObject().put("work", work).put("cause", cause);
    }

    boolean hasFailures() {
        return !failures.isEmpty();
    }

    ObjectNode json() {
        return json;
    }

    @Override
    public String toString() {
        Table measured = new Table("<Work", "<Of", "Figure", "<Unit", "Least", "Most", "99%", "99.9%");
        for (JsonNode figure : figures) {
            measured.add(
                    figure.path("work").asText(),
                    figure.path("subject").asText(),
                    cell(figure, "value"),
                    figure.path("unit").asText(),
                    cell(figure, "least"),
                    cell(figure, "most"),
                    cell(figure, "p99"),
                    cell(figure, "p99.9"));
        }
        Table held = new Table("<Target", "Figure", "<Unit", "<Must reach", "<Aim for");
        List<String> missed = new ArrayList<>();
        for (JsonNode target : targets) {
            held.add(
                    target.path("name").asText(),
                    cell(target, "value"),
                    target.path("unit").asText(),
                    bound(target, "must", "met"),
                    bound(target, "aim", "aimMet"));
            if (!target.path("met").asBoolean(true)) {
                missed.add("MISSED: " + target.path("name").asText());
            }
        }
        failures.forEach(failure -> missed.add("FAILED: " + failure.path("work").asText() + ": "
                + failure.path("cause").asText()));
        return measured + "\n" + held + "\n"
                + (missed.isEmpty() ? "Every figure above reaches what it must." : String.join("\n", missed));
    }

    private static String bound(JsonNode target, String key, String verdict) {
        return target.has(key)
                ? target.path("bound").asText() + " " + cell(target, key)
                        + (target.path(verdict).asBoolean() ? ": met" : ": missed")
                : "";
    }

    private static String cell(JsonNode row, String key) {
        return Table.grouped(row.path(key));
    }

    private static BigDecimal micros(Histogram nanos, double percentile) {
        return rounded(nanos.getValueAtPercentile(percentile) / 1e3);
    }

    private static BigDecimal rounded(double value) {
        BigDecimal number = BigDecimal.valueOf(value)
                .setScale(Math.abs(value) >= 100 ? 0 : 2, RoundingMode.HALF_UP)
                .stripTrailingZeros();
        return number.setScale(Math.max(0, number.scale()), RoundingMode.UNNECESSARY);
    }
}
