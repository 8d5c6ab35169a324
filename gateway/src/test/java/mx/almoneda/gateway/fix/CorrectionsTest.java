package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Award;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Role;
import mx.almoneda.core.Series;
import mx.almoneda.core.Split;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.Blotter;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectionsTest extends CrashingFloor {
    private static final Actor COORDINATOR = new Actor(Role.COORDINATOR, "COORD");
    private static final Actor ISSUER = new Actor(Role.ISSUER, "ISSUER");

    private void moveSettlement(int weeks) {
        coordinate("settlement-date", "{'settles':'" + day().plusWeeks(weeks) + "','reason':'late'}");
    }

    private void udi(LocalDate date, String value) {
        sandbox.admin().put("/series/udi", Map.of(date.toString(), value));
    }

    private void openInUdis() {
        announce("gbm", "{'currency':'UDI'}");
        udi(day().plusDays(1), "8.702511");
        open();
    }

    private List<JsonNode> awards(String participant) {
        return sandbox.coordinator().all("/auctions/" + auction + "/result", "awards").stream()
                .filter(award -> award.path("participant").asText().equals(participant))
                .toList();
    }

    /** The settlement file's rows, as {@link Blotter#deliveries} gives them. */
    private List<String> deliveries() {
        List<List<String>> rows = sandbox.coordinator()
                .call("GET", "/auctions/" + auction + "/settlement.csv?lang=en", null)
                .text()
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        List<Integer> columns = Stream.of("Folio", "Face value", "Net")
                .map(name -> IntStream.range(0, rows.get(0).size())
                        .filter(i -> rows.get(0).get(i).startsWith(name))
                        .findFirst()
                        .orElseThrow())
                .toList();
        return rows.stream()
                .skip(1)
                .filter(row -> !row.get(columns.get(1)).equals("0"))
                .map(row -> columns.stream().map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void eachCorrectionNamesTheTradeAndTheReportBeforeIt() {
        open("gbm");
        FixClient broker = loggedOn();
        String folio = bid(broker, "1");
        accept();
        Blotter blotter = new Blotter().take(broker.drain());

        moveSettlement(1);
        blotter.take(broker.expect("150=G|39=2|32=1000000|669=98.317004|58=SETTLEMENT_DATE: late"));
        blotter.take(broker.expect("35=AS|71=1|118=983170.04"));
        coordinate("awards/" + folio + "/default", "{'unpaid':4000}");
        blotter.take(broker.expect("150=G|39=C|32=600000|14=600000|151=0|58=DEFAULT*"));
        blotter.take(broker.expect("35=AS|71=1|53=600000|80=600000|118=589902.02"));
        broker.ask("H", "11=1|54=1|55=" + symbol).require("39=C|14=600000");
        sandbox.archive();
        coordinate("awards/" + folio + "/reopen", "{'reason':'wrong award'}");
        blotter.take(broker.expect("150=G|39=2|32=1000000|58=REOPENING: wrong award"));
        FixMessage standing = broker.expect("35=AS|71=1|118=983170.04");
        blotter.take(standing);
        String again = "859=C|773=1|60=" + FixClient.now() + "|70=" + folio;
        broker.ask("BH", again).require("97=Y|71=1|755=" + standing.get(755) + "|795=" + standing.get(795));

        coordinate("awards/" + folio + "/default", "{}");
        blotter.take(broker.expect("150=H|39=4|32=1000000|14=0|6=0"));
        blotter.take(broker.expect("35=AS|71=2|118=983170.04"));
        broker.ask("BH", again).require("35=j|58=WRONG_STATE: *");
        coordinate("awards/" + folio + "/reopen", "{'reason':'it paid'}");
        blotter.take(broker.expect("150=F|39=2|32=1000000|!19"));
        blotter.take(broker.expect("35=AS|71=0"));
        blotter.requireAwards(awards(broker.compId()));

        sandbox.issuer().post("/auctions/" + auction + "/annul", "{'reason':'wrong size'}");
        blotter.take(List.of(
                broker.expect("35=h|340=3|58=CANCELLED: wrong size"),
                broker.expect("150=H|39=4|58=ANNULMENT: wrong size"),
                broker.expect("35=AS|71=2")));
        blotter.requireAwards(List.of());
        broker.ask("H", "11=1|54=1|55=" + symbol).require("39=4|14=0");
    }

    @Test
    void aCorrectedUdiChangesOnlyThePesosAndNotThoseAlreadyPaid() {
        openInUdis();
        FixClient broker = loggedOn();
        String paid = bid(broker, "paid");
        bid(broker, "due");
        accept();
        Blotter blotter = new Blotter().take(broker.drain());
        coordinate("awards/" + paid + "/settled", "{}");
        sandbox.archive();
        udi(day().plusDays(1), "8.7");
        blotter.take(broker.expect("35=AS|71=1|11=due|118=8543429.75|119=8543429.75|155=8.7"));
        assertThat(broker.drain()).isEmpty();
        coordinate("awards/" + paid + "/reopen", "{'reason':'not yet'}");
        blotter.take(broker.expect("35=AS|71=1|11=paid|118=8543429.75"));

        // No other test gives a Monday its UDI.
        LocalDate monday = day().with(TemporalAdjusters.next(DayOfWeek.MONDAY));
        coordinate("settlement-date", "{'settles':'" + monday + "','reason':'late'}");
        List<FixMessage> unpriced = broker.drain();
        assertThat(unpriced)
                .extracting(report -> report.get(150) + report.get(71))
                .containsExactly("Gnull", "null2", "Gnull", "null2");
        udi(monday, "8.71");
        blotter.take(unpriced).take(broker.drain()).requireAwards(awards(broker.compId()));
        assertThat(blotter.deliveries()).containsExactlyInAnyOrderElementsOf(deliveries());
    }

    @Test
    void vendorPricesEnteredAgainCorrectTheirOwnCorrection() {
        open("subasec");
        FixClient buyer = loggedOn();
        bid(buyer, "1");
        loggedOn().ask("D", order("1").replace("54=1", "54=2").replace("7.25", "7.35"));
        close();
        coordinate("vendor-prices", "{'buy':['1015.3','1015.3'],'sell':['1015.3','1015.3']}");
        coordinate("vendor-prices", "{'buy':['101.53','101.53'],'sell':['101.5','101.5'],'reason':'a slip'}");
        List<FixMessage> reports = buyer.drain();
        assertThat(kinds(reports)).containsExactly("h", "8F", "8G", "AS", "8G", "AS");
        reports.get(5).require("118=1015300.00");
        new Blotter().take(reports).requireAwards(awards(buyer.compId()));
    }

    @Test
    void aTakeUpIsCorrectedOnItsCoordinatorsDropCopy() {
        open("gbm");
        FixClient copy = kept(FixClient.add(sandbox, "COORD", "COORD-COPY", true));
        copy.logOn("");
        bid(loggedOn(), "1");
        coordinate("take-up", "{}");
        accept();
        moveSettlement(1);
        List<FixMessage> reports = copy.drain();
        assertThat(kinds(reports)).containsExactly("8F", "AS", "8G", "AS");
        new Blotter().take(reports).requireAwards(awards("COORD"));
    }

    @Test
    void aBidVoidedTwiceAndRestoredHasAnExecIdForEachAndIsFilled() {
        open("gbm");
        FixClient broker = loggedOn();
        String folio = bid(broker, "1");
        for (String act : List.of("void", "restore", "void", "restore")) {
            coordinate("bids/" + folio + "/" + act, "{'reason':'a slip'}");
        }
        accept();
        List<FixMessage> reports = broker.drain();
        assertThat(kinds(reports)).containsExactly("84", "80", "84", "80", "h", "8F", "AS");
        reports.get(1).require("39=0|151=1000000|58=RESTORED: a slip|37=" + folio);
        new Blotter().take(reports).requireAwards(awards(broker.compId()));
    }

    @Test
    void anOutageAtTheCloseIsToldAsASuspensionAndTheSealOnlyOnceItIsLetStand() {
        open("banxico");
        FixClient broker = loggedOn();
        bid(broker, "1");
        vanish(broker);
        sandbox.admin().put("/clock", "{'now':'" + at("10:15") + "','outage':true}");
        broker.logOn("141=Y");
        broker.expect("35=h|340=1|58=SUSPENDED: *|336=" + auction);
        broker.ask("c", "320=1|321=0|55=" + symbol).require("872=suspendedBy:outage");
        moveSettlement(1);
        broker.expect("35=h|58=SUSPENDED: settles=" + day().plusWeeks(1) + " late");
        coordinate("close", "{'reason':'all had bid'}");
        String seal =
                sandbox.coordinator().get("/auctions/" + auction).path("seal").asText();
        assertThat(seal).isNotBlank();
        broker.expect("35=h|340=3|58=CLOSED: seal=" + seal);
        broker.ask("c", "320=1|321=0|55=" + symbol).require("872=seal:" + seal);
    }

    /** Acts come in bursts within one commit, so most find the slices of earlier ones still going out. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void whateverIsMendedBetweenCrashesTheMessagesAloneGiveTheResultAndTheSettlementFile(long seed) {
        Random random = new Random(seed);
        openInUdis();
        FixClient broker = loggedOn();
        flood(broker, 420, i -> "7." + (10 + i % 7));
        List<Long> folios =
                broker.drain().stream().map(ack -> Long.valueOf(ack.get(37))).toList();
        vanish(broker);
        close();
        for (int burst = 0; burst < 3; burst++) {
            boolean first = burst == 0;
            crashing(
                    2 + random.nextInt(2),
                    random.nextBoolean(),
                    () -> sandbox.call(primary -> {
                        Venue venue = primary.venue();
                        primary.archive().auction(auction);
                        if (first) {
                            venue.deciding()
                                    .decide(
                                            ISSUER,
                                            auction,
                                            new Decision(
                                                    Decision.Outcome.ACCEPT, BigDecimal.valueOf(41_000_000), null));
                        }
                        IntStream.range(0, 12).forEach(i -> mend(venue, random, broker.compId(), folios));
                        correctUdi(venue, random);
                        return true;
                    }));
            // Splits also land between the slices.
            IntStream.range(0, 8)
                    .forEach(i -> sandbox.call(primary -> {
                        primary.archive().auction(auction);
                        split(primary.venue(), random, broker.compId(), someFolio(random, folios));
                        return true;
                    }));
        }
        broker.logOn("141=Y");
        Blotter blotter = new Blotter().take(broker.drain());
        blotter.requireAwards(awards(broker.compId()));
        assertThat(blotter.deliveries()).hasSizeGreaterThan(400).containsExactlyInAnyOrderElementsOf(deliveries());

        sandbox.issuer().post("/auctions/" + auction + "/annul", "{'reason':'enough'}");
        blotter.take(broker.drain()).requireAwards(List.of());
    }

    /** A few at each end of the book, so that acts meet. */
    private static long someFolio(Random random, List<Long> folios) {
        return folios.get(random.nextBoolean() ? random.nextInt(2) : folios.size() - 1 - random.nextInt(2));
    }

    private void mend(Venue venue, Random random, String member, List<Long> folios) {
        long folio = someFolio(random, folios);
        Award award = venue.auction(auction).award(folio).orElseThrow();
        int act = random.nextInt(10);
        if (act == 0) {
            LocalDate settles = venue.auction(auction).window().settles().plusWeeks(1);
            venue.mending().moveSettlement(COORDINATOR, auction, settles, "late");
        } else if (act == 1) {
            correctUdi(venue, random);
        } else if (award.unpaid() != null) {
            venue.mending().reopen(COORDINATOR, auction, folio, "a slip");
        } else if (act < 6 && award.net() != null) {
            venue.settlement().recordDefault(COORDINATOR, auction, folio, act < 4 ? null : Long.valueOf(7), false);
        } else {
            split(venue, random, member, folio);
        }
    }

    private void correctUdi(Venue venue, Random random) {
        BigDecimal value = BigDecimal.valueOf(8_600_000 + random.nextInt(100_000), 6);
        venue.settlement()
                .mergeSeries(Series.UDI, Map.of(venue.auction(auction).window().settles(), value));
    }

    private void split(Venue venue, Random random, String member, long folio) {
        Award award = venue.auction(auction).award(folio).orElseThrow();
        long some = 1 + random.nextInt(99);
        if (award.unpaid() == null) {
            venue.settlement()
                    .split(
                            member,
                            auction,
                            folio,
                            "S" + random.nextInt(1_000_000),
                            List.of(new Split.Share("A", some), new Split.Share("B", award.titles() - some)));
        }
    }
}
