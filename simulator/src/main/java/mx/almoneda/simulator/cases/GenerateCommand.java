package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.MexicoCity;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.SandboxOptions;
import mx.almoneda.simulator.client.Scratch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "generate",
        header = "Makes up bidders from a seed and plays them through an auction, each on its own FIX session.",
        footer = {"%nExample:", "  almoneda generate --bidders 20 --seed 7 --rush 50 --out crowd.json"})
public final class GenerateCommand implements Callable<Integer> {
    private static final int MAX_BIDS = 100_000;

    @Option(names = "--bidders", paramLabel = "N", description = "How many bid, up to 500 (default: ${DEFAULT-VALUE}).")
    private int bidders = 10;

    @Option(names = "--bids", paramLabel = "N", description = "How many bids each sends (default: ${DEFAULT-VALUE}).")
    private int bidsEach = 3;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same bids (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(
            names = "--rulebook",
            paramLabel = "NAME|FILE",
            description =
                    "multivalores, gbm, scotiatrade, banxico, ipab, subasec, subasec-fast, or a house rulebook's JSON file (default: ${DEFAULT-VALUE}).")
    private String rulebook = "gbm";

    @Option(
            names = "--level",
            paramLabel = "RATE",
            description = "The rate around which they bid (default: ${DEFAULT-VALUE}).")
    private BigDecimal level = new BigDecimal("7.25");

    @Option(
            names = "--spread",
            paramLabel = "RATE",
            description = "How far from it, either way, a bid may lie (default: ${DEFAULT-VALUE}).")
    private BigDecimal spread = new BigDecimal("0.30");

    @Option(
            names = "--rush",
            paramLabel = "PERCENT",
            description = "The share of bids sent all at once in the last second (default: ${DEFAULT-VALUE}).")
    private int rush = 30;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the auction as a case file, with its result as `expect`.")
    private @Nullable Path out;

    @Option(names = "--lists", description = "Each bidder sends its bids as one NewOrderList.")
    private boolean lists;

    @Mixin
    private Deal deal = new Deal();

    @Mixin
    private SandboxOptions options = new SandboxOptions();

    @Override
    public Integer call() {
        checkFlags();
        ObjectNode house = Crowd.RULEBOOKS.contains(rulebook) ? null : CaseReader.readRulebook(Path.of(rulebook));
        try (Scratch scratch = new Scratch()) {
            Sandbox sandbox = options.open(scratch, Sandbox.START);
            String tag = options.namesOne() ? Sandbox.tag() : "";
            CaseFile file = makeUp(MexicoCity.at(sandbox.nextAuctionDay(), 10, 0), house)
                    .renamed(id -> id + tag, id -> id + tag);
            try (Brokers brokers = Cast.of(sandbox, file)) {
                brokers.connect(sandbox.address());
                Play play = new Play(sandbox, file, brokers, lists);
                play.announce();
                bid(sandbox, play);
                play.decide();
                List<JsonNode> results = play.results();
                for (int i = 0; i < results.size(); i++) {
                    System.out.print(
                            BookPrinter.book(file.auctions().get(i), play.entries(), results.get(i), id -> id));
                    System.out.println(BookPrinter.summary(results.get(i)));
                }
                if (out != null) {
                    write(out, play, results);
                }
            }
        }
        return 0;
    }

    private CaseFile makeUp(Instant opens, @Nullable ObjectNode house) {
        List<String> names = IntStream.rangeClosed(1, bidders)
                .mapToObj(number -> "B" + number)
                .toList();
        String base =
                house == null ? rulebook : house.path("base").asText().strip().toLowerCase(Locale.ROOT);
        CaseFile plain = new Crowd(names, bidsEach, level, spread, seed)
                .at(new Crowd.Sale(base, "GEN", "GEN", "COORD", "ISSUER", opens, opens.plus(Duration.ofHours(1))));
        if (house != null) {
            plain.json().putArray("rulebooks").add(house);
            plain.json().withObjectProperty("notice").set("rulebook", house.path("id"));
        }
        return deal.applyTo(plain, seed);
    }

    private void checkFlags() {
        BadInputException.requireRange("--bidders", bidders, 1, 500);
        BadInputException.requireRange("--bids", bidsEach, 1, MAX_BIDS / bidders);
        BadInputException.requireRange("--rush", rush, 0, 100);
        deal.checkFlags();
        if (!Crowd.RULEBOOKS.contains(rulebook) && !Files.isRegularFile(Path.of(rulebook))) {
            throw new BadInputException(
                    "--rulebook: give one of " + String.join(", ", Crowd.RULEBOOKS) + ", or a house rulebook's file");
        }
        if (Stream.of(level, spread)
                        .anyMatch(rate -> rate.signum() < 0
                                || rate.compareTo(BigDecimal.valueOf(50)) >= 0
                                || rate.stripTrailingZeros().scale() > 2)
                || spread.compareTo(level) >= 0) {
            throw new BadInputException(
                    "--level, --spread: give rates below 50 with at most 2 decimals, the spread smaller than the level");
        }
        if (out != null
                && (Files.isDirectory(out)
                        || !Files.isDirectory(out.toAbsolutePath().resolveSibling("")))) {
            throw new BadInputException("--out: give a file in a folder that exists, not " + out);
        }
    }

    private void bid(Sandbox sandbox, Play play) {
        List<Bid> bids = new ArrayList<>(play.file().bids());
        if (lists) {
            List<String> turns = bids.stream().map(Bid::participant).distinct().toList();
            bids.sort(Comparator.comparing(bid -> turns.indexOf(bid.participant())));
        }
        int calm = bids.size() - (lists ? bidders * rush / 100 * bidsEach : bids.size() * rush / 100);
        sandbox.advanceTo(play.time("opens"));
        play.enterInTurn(bids.subList(0, calm));
        sandbox.advanceTo(play.time("closes").minusSeconds(1));
        long start = System.nanoTime();
        play.enter(bids.subList(calm, bids.size()));
        System.err.println(bidders + " sessions sent " + calm + " bids in turn, then " + (bids.size() - calm)
                + " at once, answered in "
                + Duration.ofNanos(System.nanoTime() - start).toMillis() + " ms");
        sandbox.advanceTo(play.time("closes"));
    }

    /** Lists the bids in the order that the rush gave them, a refused one just after its sender's last accepted. */
    private static void write(Path out, Play play, List<JsonNode> results) {
        Map<String, Long> lastFolio = new HashMap<>();
        NavigableMap<Long, List<JsonNode>> byFolio = new TreeMap<>();
        for (Entry entry : play.entries()) {
            if (entry.bid().kind() == Bid.Kind.OPTION) {
                continue;
            }
            if (entry.answer().isAcceptance()) {
                lastFolio.put(
                        entry.bid().participant(), Long.valueOf(entry.answer().folio()));
            }
            byFolio.computeIfAbsent(lastFolio.getOrDefault(entry.bid().participant(), 0L), folio -> new ArrayList<>())
                    .add(entry.bid().json());
        }
        ObjectNode json = play.file().json().deepCopy();
        byFolio.values().forEach(json.putArray("bids")::addAll);
        JsonNode expected = json.putArray("expect").addAll(results).deepCopy();
        expected.findParents("folio").forEach(award -> ((ObjectNode) award).remove("folio"));
        json.set("expect", expected);
        try {
            Files.writeString(out, json.toPrettyString() + "\n");
        } catch (IOException e) {
            throw new FailedException("cannot write the case file", e);
        }
    }
}
