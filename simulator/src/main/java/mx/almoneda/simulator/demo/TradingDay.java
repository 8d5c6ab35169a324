package mx.almoneda.simulator.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mx.almoneda.simulator.cases.Bid;
import mx.almoneda.simulator.cases.CaseFile;
import mx.almoneda.simulator.cases.Crowd;
import mx.almoneda.simulator.cases.Deal;
import mx.almoneda.simulator.cases.Play;
import mx.almoneda.simulator.cases.Terms;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;
import mx.almoneda.simulator.client.ProblemException;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.Table;

/** A morning at the venue, with an auction of every rulebook and one in every state, which then goes on by itself. */
final class TradingDay {
    private static final int SECONDS_BETWEEN_BIDS = 3;

    private record Turn(Play play, Bid bid) {}

    private final Sandbox sandbox;
    private final Brokers brokers;
    private final LocalDate today;
    private final List<Play> plays = new ArrayList<>();
    private final List<Turn> toCome = new ArrayList<>();

    TradingDay(Sandbox sandbox, Brokers brokers) {
        this.sandbox = sandbox;
        this.brokers = brokers;
        this.today = sandbox.nextAuctionDay();
    }

    /** Plays the day up to 10:00. */
    void stage() {
        LocalDate tomorrow = sandbox.businessDay(today, 1);
        Play cetes = announce("banxico", "CETES-182", "BI_CETES_182", "7.10", 3, at(9, 0), at(9, 30));
        Play crossed = announce("subasec", "PIRUL24", "91_PIRUL_24", "8.40", 3, at(9, 0), at(9, 10));
        Play deserted = announce("multivalores", "PIRUL27-3", "93_PIRUL27-3", "9.60", 1, at(9, 0), at(9, 30));
        Play undecided = announce("scotiatrade", "PIRUL27-4", "93_PIRUL27-4", "7.55", 5, at(9, 0), at(9, 55));
        Play suspended = announce("gbm", "PIRUL27-5", "93_PIRUL27-5", "7.80", 1, at(9, 0), at(13, 0));
        Play cutOff = announce("banxico", "CETES-182-A", "BI_CETES_182A", "7.10", 1, at(9, 0), at(9, 45));
        Play linked = announce(Deal.linked(BigDecimal.valueOf(30))
                .applyTo(sale("gbm", "PIRUL32", "93_PIRUL32", "9.10", 6, at(9, 0), at(9, 50)), 0));
        List<Play> open = List.of(
                announce("multivalores", "PIRUL27-6", "93_PIRUL27-6", "7.45", 7, at(9, 0), at(12, 0)),
                announce("gbm", "PIRUL27-7", "93_PIRUL27-7", "7.70", 25, at(9, 0), at(13, 0)),
                announce("ipab", "BPA-182", "IS_BPA_182", "7.20", 6, at(9, 0), at(11, 0)),
                announce("subasec-fast", "BONO-M31", "M_BONOS_31", "8.50", 2, at(10, 5), at(10, 15)));
        announce(
                "banxico",
                "CETES-182-B",
                "BI_CETES_182B",
                "7.10",
                0,
                MexicoCity.at(tomorrow, 9, 0),
                MexicoCity.at(tomorrow, 11, 0));

        sandbox.advanceTo(at(9, 5));
        Stream.of(cetes, crossed, deserted, undecided, suspended, cutOff, linked)
                .forEach(play -> play.enterInTurn(play.file().bids()));
        sandbox.advanceTo(at(9, 40));
        ObjectNode prices = crossed.file().json().putObject("vendorPrices").putObject(id(crossed));
        prices.putArray("buy").add("101.284310").add("101.284902");
        prices.putArray("sell").add("101.271145").add("101.271803");
        deserted.file().json().putObject("decisions").putObject(id(deserted)).put("outcome", "void");
        Stream.of(cetes, crossed, deserted).forEach(Play::decide);
        coordinator()
                .post(
                        Api.path("auctions", id(suspended), "suspend"),
                        Json.object().put("reason", "The issuer is correcting its prospectus"));
        for (Play play : open) {
            List<Bid> bids = play.file().bids();
            int early = state(play).equals("open") ? 2 * Houses.BIDDERS.size() : 0;
            play.enterInTurn(bids.subList(0, early));
            bids.subList(early, bids.size()).forEach(bid -> toCome.add(new Turn(play, bid)));
        }
        Collections.shuffle(toCome, new Random(1));
        sandbox.advanceTo(at(9, 44));
        sandbox.outageUntil(at(9, 46));
        sandbox.advanceTo(at(10, 0));
    }

    Table auctions() {
        Table table = new Table("<Auction", "<Rulebook", "<State", "<Note");
        for (Play play : plays) {
            for (Terms terms : play.file().auctions()) {
                JsonNode status = coordinator().get(Api.path("auctions", terms.id()));
                String suspended = status.has("suspendedBy")
                        ? "by the " + status.path("suspendedBy").asText()
                        : "";
                table.add(
                        terms.id(),
                        status.path("rulebook").asText(),
                        status.path("state").asText(),
                        play.file().isLinked() ? "linked series" : suspended);
            }
        }
        return table;
    }

    /** Keeps the clock running, and now and then sends one of the bids that are left. Never returns. */
    void goOn() {
        for (long second = 1; ; second++) {
            try {
                sandbox.runClock();
            } catch (ProblemException e) {
                // Somebody at the console moved the clock further in the same instant.
                if (e.status() != 409) {
                    throw e;
                }
            }
            Await.pause(Duration.ofSeconds(1));
            if (second % SECONDS_BETWEEN_BIDS == 0 && !toCome.isEmpty()) {
                bid();
            }
        }
    }

    /** Whoever is at the console may have suspended an auction or disconnected a session. */
    private void bid() {
        List<Play> open = toCome.stream()
                .map(Turn::play)
                .distinct()
                .filter(play -> state(play).equals("open"))
                .toList();
        toCome.stream()
                .filter(turn -> open.contains(turn.play())
                        && brokers.of(turn.bid().participant(), false).isLoggedOn())
                .findFirst()
                .ifPresent(turn -> {
                    toCome.remove(turn);
                    turn.play().send(turn.bid());
                });
    }

    private Play announce(
            String rulebook, String id, String symbol, String level, int bidsEach, Instant opens, Instant closes) {
        return announce(sale(rulebook, id, symbol, level, bidsEach, opens, closes));
    }

    private CaseFile sale(
            String rulebook, String id, String symbol, String level, int bidsEach, Instant opens, Instant closes) {
        Crowd crowd = new Crowd(
                rulebook.equals("scotiatrade") ? Houses.BROKERS : Houses.BIDDERS,
                bidsEach,
                new BigDecimal(level),
                new BigDecimal("0.20"),
                plays.size());
        return Houses.sale(rulebook, id, symbol, crowd, opens, closes);
    }

    private Play announce(CaseFile file) {
        Play play = new Play(sandbox, file, brokers);
        play.announce();
        plays.add(play);
        return play;
    }

    private Instant at(int hour, int minute) {
        return MexicoCity.at(today, hour, minute);
    }

    private static String id(Play play) {
        return play.file().auctions().get(0).id();
    }

    private String state(Play play) {
        return coordinator().get(Api.path("auctions", id(play))).path("state").asText();
    }

    private Api coordinator() {
        return sandbox.user("coordinator", Houses.COORDINATOR);
    }
}
