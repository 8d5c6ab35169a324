package mx.almoneda.simulator.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Table;
import mx.almoneda.simulator.client.Underwriter;

/** One gateway filled to three million live bids: how time and memory grow, and how long a million take to allocate. */
final class Volume {
    private static final Pattern HISTOGRAM_TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");
    private static final Pattern LIVE_DATA = Pattern.compile("(?m)^jvm_gc_live_data_size_bytes\\S* (\\S+)");

    private record Filled(Underwriter.Offer offer, Bids bids, Load.Run run, double heapAfter) {}

    private final Rig rig;

    Volume(Rig rig) {
        this.rig = rig;
    }

    void measure() {
        try (Rig.Venue venue = rig.venue()) {
            // A warm-up, the two sizes compared, a filler, and the stretch that ends at three million.
            List<Integer> sizes = Stream.of(400_000, 100_000, 1_000_000, 500_000, 1_000_000)
                    .map(rig::count)
                    .toList();
            List<Underwriter.Offer> offers = sizes.stream()
                    .map(size -> venue.announce(Bids.halfOfDemand(size), 1))
                    .toList();
            venue.sandbox().advanceTo(offers.get(0).opens());
            List<Filled> filled = new ArrayList<>();
            try (Load load = venue.connect(Rig.SESSIONS)) {
                for (int i = 0; i < sizes.size(); i++) {
                    Rig.progress("entering " + Table.grouped(sizes.get(i)) + " bids");
                    Bids bids = new Bids(offers.get(i).symbol());
                    filled.add(new Filled(offers.get(i), bids, load.send(bids, sizes.get(i)), liveHeap(venue)));
                }
            }
            growth(filled);
            Rig.progress("reading the books back");
            filled.forEach(one -> one.bids().requireInBook(venue.underwriter(), one.offer()));

            venue.sandbox().advanceTo(offers.get(0).closes());
            venue.underwriter().accept(offers.get(1));
            long start = System.nanoTime();
            venue.underwriter().accept(offers.get(2));
            rig.card()
                    .atMost(
                            "Deciding " + Table.grouped(sizes.get(2)) + " bids, the commit included",
                            Rig.secondsSince(start),
                            "s",
                            2.0,
                            1.0);
        }
    }

    private void growth(List<Filled> filled) {
        Scorecard card = rig.card();
        Filled warmUp = filled.get(0);
        Filled small = filled.get(1);
        Filled large = filled.get(2);
        Filled last = filled.get(4);
        long total = filled.stream().mapToLong(one -> one.bids().accepted()).sum();
        for (Filled one : List.of(small, large)) {
            card.figure(
                    "entering " + Table.grouped(one.run().accepted()) + " bids",
                    Rig.ALMONEDA,
                    "s",
                    one.run().nanos() / 1e9);
        }
        card.figure(
                "the last " + Table.grouped(last.run().accepted()) + " of " + Table.grouped(total),
                Rig.ALMONEDA,
                "acks a second",
                last.run().perSecond());
        card.atMost(
                "Ten times the live bids: time",
                (double) large.run().nanos() / small.run().nanos(),
                "times",
                12.0,
                null);
        card.atLeast(
                Table.grouped(total) + " live bids: speed against the first third",
                last.run().perSecond() / large.run().perSecond(),
                "times",
                0.9,
                null);
        double smallBytes = small.heapAfter() - warmUp.heapAfter();
        if (smallBytes > 0) {
            card.atMost(
                    "Ten times the live bids: memory",
                    (large.heapAfter() - small.heapAfter()) / smallBytes,
                    "times",
                    12.0,
                    null);
            card.atMost(
                    Table.grouped(total) + " live bids: heap",
                    (last.heapAfter() - warmUp.heapAfter())
                            / (total - warmUp.run().accepted()),
                    "bytes a bid",
                    null,
                    200.0);
        } else if (!rig.quick()) {
            card.failure("volume", "the heap's growth could not be measured; run on a JDK, which has jcmd");
        }
    }

    /** The bytes alive after a full collection; without jcmd, after the last one that happened by itself. */
    private static double liveHeap(Rig.Venue venue) {
        Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Matcher bytes;
        if (Files.isExecutable(jcmd)) {
            try (InputStream histogram = new ProcessBuilder(
                            jcmd.toString(),
                            Long.toString(venue.gateway().child().process().pid()),
                            "GC.class_histogram")
                    .redirectErrorStream(true)
                    .start()
                    .getInputStream()) {
                bytes = HISTOGRAM_TOTAL.matcher(new String(histogram.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new FailedException("cannot run " + jcmd, e);
            }
        } else {
            bytes = LIVE_DATA.matcher(Api.probe(venue.sandbox().address().http().resolve("/metrics"))
                    .orElse(""));
        }
        return bytes.find() ? Double.parseDouble(bytes.group(1)) : 0;
    }
}
