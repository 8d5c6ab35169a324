package mx.almoneda.simulator.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.Child;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.Table;
import mx.almoneda.simulator.client.Underwriter;

/** How {@code clear --bids} grows with its CSV file, from the start of its process to the end. */
final class Clearing {
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+(\\d+) kB");

    private record Cost(double seconds, long peakKilobytes) {}

    private final Rig rig;

    Clearing(Rig rig) {
        this.rig = rig;
    }

    void measure() {
        try {
            Cost small = clear(rig.count(100_000));
            Cost large = clear(rig.count(1_000_000));
            rig.card()
                    .atMost(
                            "Ten times the bids in `clear`: time",
                            large.seconds() / small.seconds(),
                            "times",
                            12.0,
                            null);
            if (small.peakKilobytes() > 0) {
                rig.card()
                        .atMost(
                                "Ten times the bids in `clear`: memory",
                                (double) large.peakKilobytes() / small.peakKilobytes(),
                                "times",
                                12.0,
                                null);
            } else {
                Rig.progress("this system has no /proc, so the memory of `clear` is not measured");
            }
        } catch (IOException e) {
            throw new FailedException("cannot write the bid file", e);
        }
    }

    private Cost clear(int count) throws IOException {
        String work = "clear --bids, " + Table.grouped(count) + " rows";
        Rig.progress(work);
        Path csv = rig.scratch().folder().resolve("bids.csv");
        try (Writer rows = Files.newBufferedWriter(csv)) {
            rows.write("ref,participant,level,amount\n");
            for (int ref = 1; ref <= count; ref++) {
                rows.write(ref + ",B" + ref % Rig.SESSIONS + "," + Bids.level(ref) + "," + Bids.amount(ref) + "\n");
            }
        }
        long offered = Bids.halfOfDemand(count);
        JsonNode notice = Underwriter.notice(
                "A1", "COORD", "ISSUER", offered, Sandbox.START, Sandbox.START.plus(Duration.ofHours(1)));
        Path file = Files.writeString(
                rig.scratch().folder().resolve("case.json"),
                Json.object().set("notice", notice).toString());

        long start = System.nanoTime();
        Child clear = rig.scratch()
                .launch(List.of("clear", file.toString(), "--bids", csv.toString(), "--json"), Map.of(), "");
        long peak = 0;
        for (; clear.process().isAlive(); Await.pause(Duration.ofMillis(10))) {
            peak = Math.max(peak, peakKilobytes(clear.process()));
        }
        double seconds = Rig.secondsSince(start);
        clear.awaitSuccess();
        if (!Pattern.compile("\"allocated\": ?\"" + offered + "\"")
                .matcher(clear.output())
                .find()) {
            throw new FailedException("`clear` did not allocate the " + Table.grouped(offered) + " offered");
        }
        rig.card().figure(work, Rig.ALMONEDA, "s", seconds);
        if (peak > 0) {
            rig.card().figure(work, Rig.ALMONEDA, "MB, peak resident", peak / 1024.0);
        }
        return new Cost(seconds, peak);
    }

    private static long peakKilobytes(Process process) {
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
            return peak.find() ? Long.parseLong(peak.group(1)) : 0;
        } catch (IOException e) {
            return 0;
        }
    }
}
