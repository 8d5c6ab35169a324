package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.MexicoCity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The terms that a made-up auction has beyond the plainest. Whether they go together is for the gateway to say. */
public final class Deal {
    private static final String UDI = "8.586547";

    @Option(
            names = "--non-competitive",
            paramLabel = "PERCENT",
            description = "Set this share aside, and send one bid in five with no level.")
    private @Nullable BigDecimal nonCompetitive;

    @Option(
            names = "--option",
            paramLabel = "PERCENT",
            description = "Let winners buy this much more after the decision; every bidder tries.")
    private @Nullable BigDecimal option;

    @Option(
            names = "--over-allotment",
            paramLabel = "PERCENT",
            description = "Let the issuer pass its amount by this much, which it does.")
    private @Nullable BigDecimal overAllotment;

    @Option(
            names = "--linked",
            description = "Sell three coupon series under one ceiling: by spread, by yield, and in UDIs.")
    private boolean linked;

    @Option(names = "--buy-back", description = "The issuer buys, and the bids are sells.")
    private boolean buyBack;

    @Option(names = "--coupon-bond", description = "A five-year bond bid by yield, in place of short paper.")
    private boolean couponBond;

    public static Deal linked(BigDecimal overAllotment) {
        Deal deal = new Deal();
        deal.linked = true;
        deal.overAllotment = overAllotment;
        return deal;
    }

    void checkFlags() {
        requirePercent("--non-competitive", nonCompetitive);
        requirePercent("--option", option);
        requirePercent("--over-allotment", overAllotment);
    }

    private static void requirePercent(String flag, @Nullable BigDecimal percent) {
        if (percent != null
                && (percent.signum() <= 0 || percent.compareTo(BigDecimal.valueOf(100)) > 0 || percent.scale() > 2)) {
            throw new BadInputException(flag + ": give a percent above 0 and up to 100, with at most 2 decimals");
        }
    }

    /** Gives these terms to a crowd's case of one auction, and changes its bids to suit. */
    public CaseFile applyTo(CaseFile plain, long seed) {
        ObjectNode json = plain.json().deepCopy();
        ObjectNode notice = json.withObjectProperty("notice");
        ObjectNode auction = (ObjectNode) notice.path("auctions").path(0);
        Instant closes = MexicoCity.parse(notice.path("closes").asText());
        List<ObjectNode> bids =
                CaseFile.items(json.path("bids")).map(ObjectNode.class::cast).toList();
        Random random = new Random(seed);
        if (couponBond || linked) {
            auction.put("faceValue", "100")
                    .put("quote", "yield")
                    .put("pricing", "coupon-bond")
                    .put("maturity", years(closes, 5));
        }
        if (buyBack) {
            auction.put("direction", "buy-back");
            bids.forEach(bid -> bid.put("side", "sell"));
            if (couponBond || linked) {
                auction.put("couponRate", "8.00");
            }
        }
        if (nonCompetitive != null) {
            auction.putObject("nonCompetitive").put("share", nonCompetitive.toPlainString());
            bids.stream()
                    .filter(bid -> random.nextInt(5) == 0)
                    .forEach(bid -> bid.put("competitive", false).remove("level"));
        }
        if (option != null) {
            auction.putObject("option")
                    .put("share", option.toPlainString())
                    .put("opens", MexicoCity.format(closes.plus(Duration.ofHours(1))))
                    .put("closes", MexicoCity.format(closes.plus(Duration.ofHours(2))));
            ArrayNode options = json.putArray("options");
            plain.bids().stream()
                    .map(Bid::participant)
                    .distinct()
                    .forEach(bidder -> options.addObject()
                            .put("ref", auction.path("id").asText() + ".o" + options.size())
                            .put("participant", bidder)
                            .put("amount", Long.toString(1_000_000L * (1 + random.nextInt(10)))));
        }
        if (linked) {
            link(json, auction, bids, closes);
        } else if (overAllotment != null) {
            auction.put("overAllotment", overAllotment.toPlainString());
            decide(json, auction, most(auction));
        }
        return new CaseFile(plain.name(), json);
    }

    /** Each series offers the whole ceiling, and the issuer takes a third of it in each. */
    private void link(ObjectNode json, ObjectNode fixed, List<ObjectNode> bids, Instant closes) {
        ObjectNode notice = json.withObjectProperty("notice");
        ObjectNode ceiling = notice.putObject("linked")
                .put("amount", fixed.path("amount").asText())
                .put("udi", UDI);
        if (overAllotment != null) {
            ceiling.put("overAllotment", overAllotment.toPlainString());
        }
        ObjectNode floating = series(fixed, "F")
                .put("quote", "spread")
                .put("reference", "TIIE28")
                .put("referenceRate", "7.25")
                .put("maturity", years(closes, 3));
        ObjectNode real = series(fixed, "U")
                .put("currency", "UDI")
                .put("maturity", years(closes, 10))
                .put("amount", Long.toString(fixed.path("amount").asLong() / 10));
        notice.withArrayProperty("auctions").add(floating).add(real);
        long third = most(fixed) / 3;
        decide(json, fixed, third);
        decide(json, floating, third);
        decide(json, real, third / 10);
        ObjectNode udi = json.putObject("series").putObject("udi");
        IntStream.range(0, 7)
                .forEach(days -> udi.put(MexicoCity.day(closes).plusDays(days).toString(), UDI));

        BigDecimal lowest = bids.stream()
                .filter(bid -> bid.has("level"))
                .map(Deal::level)
                .min(Comparator.naturalOrder())
                .orElse(BigDecimal.ZERO);
        for (int i = 0; i < bids.size(); i++) {
            ObjectNode bid = bids.get(i);
            if (i % 3 == 1) {
                move(bid, floating, new BigDecimal("0.10").subtract(lowest));
            } else if (i % 3 == 2) {
                move(bid, real, new BigDecimal("4.40").subtract(lowest));
                bid.put("amount", Long.toString(bid.path("amount").asLong() / 10));
            }
        }
    }

    private static ObjectNode series(ObjectNode like, String letter) {
        return like.deepCopy()
                .put("id", like.path("id").asText() + letter)
                .put("symbol", like.path("symbol").asText() + letter);
    }

    private static void move(ObjectNode bid, ObjectNode series, BigDecimal by) {
        bid.set("auction", series.path("id"));
        if (bid.has("level")) {
            bid.put("level", level(bid).add(by).toPlainString());
        }
    }

    private static BigDecimal level(ObjectNode bid) {
        return new BigDecimal(bid.path("level").asText());
    }

    private long most(ObjectNode auction) {
        BigDecimal percent =
                Objects.requireNonNullElse(overAllotment, BigDecimal.ZERO).add(BigDecimal.valueOf(100));
        return percent.multiply(new BigDecimal(auction.path("amount").asText("0")))
                .movePointLeft(2)
                .longValue();
    }

    /** In whole lots of any published rulebook. */
    private static void decide(ObjectNode json, ObjectNode auction, long amount) {
        json.withObjectProperty("decisions")
                .putObject(auction.path("id").asText())
                .put("outcome", "accept")
                .put("amount", Long.toString(amount - amount % 100_000));
    }

    /** Whole coupon periods of 28 and of 182 days, from a settlement on the next day. */
    private static String years(Instant closes, int years) {
        return MexicoCity.day(closes).plusDays(1 + 364L * years).toString();
    }
}
