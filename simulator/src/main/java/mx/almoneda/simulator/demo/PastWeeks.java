package mx.almoneda.simulator.demo;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import mx.almoneda.simulator.cases.Crowd;
import mx.almoneda.simulator.cases.Play;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;
import mx.almoneda.simulator.client.Sandbox;

/** Weekly auctions before the demo's day, so that a bidder finds earlier results of like paper, and a statement. */
final class PastWeeks {
    /** Each week's rate for the company's paper. The treasury's bills yield less. */
    private static final List<String> RATES = List.of("7.82", "7.74", "7.77", "7.66");

    private static final BigDecimal BILLS_BELOW = new BigDecimal("0.55");

    private PastWeeks() {}

    static void play(Sandbox sandbox, Brokers brokers) {
        for (int week = 1; week <= RATES.size(); week++) {
            LocalDate day = sandbox.nextAuctionDay();
            BigDecimal rate = new BigDecimal(RATES.get(week - 1));
            Instant opens = MexicoCity.at(day, 10, 0);
            Instant closes = MexicoCity.at(day, 11, 0);
            List<Play> plays = Stream.of(
                            Houses.sale("gbm", "PIRUL-S" + week, "93_PIRUL-S" + week, crowd(rate, week), opens, closes),
                            Houses.sale(
                                    "banxico",
                                    "CETES-S" + week,
                                    "BI_CETES_S" + week,
                                    crowd(rate.subtract(BILLS_BELOW), -week),
                                    opens,
                                    closes))
                    .map(file -> new Play(sandbox, file, brokers))
                    .toList();
            plays.forEach(Play::announce);
            sandbox.advanceTo(opens);
            plays.forEach(play -> play.enterInTurn(play.file().bids()));
            sandbox.advanceTo(closes);
            plays.forEach(Play::decide);
            sandbox.advanceTo(MexicoCity.at(day.plusDays(6), 9, 0));
        }
        recordPayments(sandbox.user("coordinator", Houses.COORDINATOR));
    }

    private static Crowd crowd(BigDecimal rate, long seed) {
        return new Crowd(Houses.BIDDERS, 1, rate, new BigDecimal("0.10"), seed);
    }

    /** All that has been allocated so far is past its settlement date. */
    private static void recordPayments(Api coordinator) {
        coordinator.each("/auctions", "items", auction -> {
            if (auction.path("state").asText().equals("allocated")) {
                String path = Api.path("auctions", auction.path("id").asText());
                coordinator.each(
                        path + "/result",
                        "awards",
                        award -> coordinator.post(
                                path + Api.path("awards", award.path("folio").asText(), "settled"), Json.object()));
            }
        });
    }
}
