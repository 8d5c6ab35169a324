package mx.almoneda.gateway.rehearsal;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Auctions played against a new sandbox, over HTTP and FIX. The compiler throws its work away when a bid takes a turn
 * that it has not seen, so they are as varied as a real day: each rulebook, large sheets and lone bids, refusals and
 * retries, brokers that come and go, and a close that bids race.
 */
public final class Rehearsal implements AutoCloseable {
    /** Where the sandbox's clock must start. */
    public static final String START = "2027-01-04T09:00:00-06:00";

    private static final List<String> CORPORATE = List.of("gbm", "scotiatrade", "multivalores");
    private static final List<String> RULEBOOKS =
            Stream.concat(CORPORATE.stream(), Stream.of("banxico", "subasec")).toList();
    private static final List<String> DAYS = List.of("2027-01-12", "2027-01-19");
    private static final int BROKERS = 12;

    /** How many bids each broker sends at once, round by round. The largest fill a commit. */
    private static final List<Integer> SHEETS = List.of(20, 1, 2, 20, 1, 120, 1);

    /** Each round. What runs once for a commit or a socket, and not once for a bid, is compiled only after thousands. */
    private static final int LONE_BIDS = 48;

    /** The first day is short and runs to its results, so that every class is loaded before much is compiled. */
    private static final int BIDS_ON_THE_FIRST_DAY = 1_000;

    private final Caller http;
    private final int fixPort;
    private final boolean tls;
    private final Runnable betweenSheets;
    private final List<Broker> brokers = new ArrayList<>();
    private String admin = "";
    private String coordinator = "";
    private String issuer = "";
    private String bidder = "";
    private int admitted;
    private int rounds;

    public Rehearsal(int httpPort, int fixPort, boolean tls, Runnable betweenSheets) {
        this.http = new Caller(httpPort);
        this.fixPort = fixPort;
        this.tls = tls;
        this.betweenSheets = betweenSheets;
    }

    public void play(String adminPassword, int bids) throws IOException {
        admit(adminPassword);
        for (String day : DAYS) {
            for (String rulebook : RULEBOOKS) {
                http.send(coordinator, "POST", "/notices", notice(rulebook, day));
            }
            setClock(day + "T10:00:00", false);
            boolean first = day.equals(DAYS.get(0));
            bid(day, first ? BIDS_ON_THE_FIRST_DAY / 2 : bids / 8);
            setClock(day + (first ? "T10:09:59.950" : "T10:01:00"), true);
            bid(day, first ? BIDS_ON_THE_FIRST_DAY / 2 : bids - bids / 8);
            if (first) {
                setClock(day + "T10:29:00", false);
                // An overdue decision would be logged.
                for (String rulebook : CORPORATE) {
                    http.send(
                            issuer,
                            "POST",
                            "/auctions/" + id(rulebook, day) + "/decision",
                            Map.of("outcome", "accept"));
                }
            }
        }
    }

    private void admit(String adminPassword) throws IOException {
        admin = http.signIn("admin", adminPassword);
        coordinator = user("coordinator", "COORDINATOR", "broker");
        issuer = user("issuer", "ISSUER", "issuer");
        bidder = user("bidder", "BIDDER", "broker");
        while (brokers.size() < BROKERS) {
            admitBroker();
        }
    }

    private void admitBroker() throws IOException {
        String id = "BROKER" + admitted++;
        http.send(admin, "POST", "/participants", Map.of("id", id, "name", id, "kind", "broker"));
        if (admitted % 2 == 0) {
            http.send(
                    coordinator, "PUT", "/credit-lines/" + id, Map.of("currency", "MXN", "amount", "900000000000000"));
        }
        String password = http.send(
                        admin,
                        "POST",
                        "/participants/" + id + "/fix-sessions",
                        Map.of("compId", id, "rateLimit", admitted % 3 == 0 ? 1_000_000 : 0))
                .get("password")
                .text();
        brokers.add(new Broker(fixPort, tls, id, password));
    }

    private String user(String role, String participant, String kind) throws IOException {
        http.send(admin, "POST", "/participants", Map.of("id", participant, "name", participant, "kind", kind));
        return http.signIn(
                role,
                http.send(admin, "POST", "/users", Map.of("id", role, "participant", participant, "role", role))
                        .get("password")
                        .text());
    }

    private void setClock(String time, boolean running) throws IOException {
        http.send(admin, "PUT", "/clock", Map.of("now", time + "-06:00", "running", running));
    }

    private static String id(String rulebook, String day) {
        return rulebook + "-" + day;
    }

    private static Map<String, Object> notice(String rulebook, String day) {
        String id = id(rulebook, day);
        Map<String, Object> auction = new HashMap<>(Map.of(
                "id",
                id,
                "symbol",
                id,
                "currency",
                "MXN",
                "faceValue",
                "100",
                "maturity",
                "2027-07-15",
                "minimum",
                "100000",
                "quote",
                "yield",
                "pricing",
                "discount"));
        Map<String, Object> notice = new HashMap<>(Map.of(
                "id",
                id,
                "rulebook",
                rulebook,
                "coordinator",
                "COORDINATOR",
                "opens",
                day + "T10:00:00-06:00",
                "closes",
                day + "T10:10:00-06:00",
                "settles",
                LocalDate.parse(day).plusDays(2).toString(),
                "auctions",
                List.of(auction)));
        switch (rulebook) {
            case "subasec" -> auction.put("pricing", "vendors");
            case "banxico" -> auction.putAll(Map.of("faceValue", "10", "quote", "discount-rate", "pricing", "bill"));
            case "multivalores" -> auction.put("maxBids", 100_000);
            default ->
                auction.putAll(rulebook.equals("gbm") ? Map.of("minLevel", "5.00", "maxLevel", "10.00") : Map.of());
        }
        if (!rulebook.equals("subasec")) {
            notice.put("issuer", "ISSUER");
            auction.put("amount", "900000000000");
        }
        return notice;
    }

    private void bid(String day, int count) throws IOException {
        for (int sent = 0; sent < count; rounds++) {
            betweenSheets.run();
            String symbol = id(RULEBOOKS.get(rounds % RULEBOOKS.size()), day);
            int sheet = SHEETS.get(rounds % SHEETS.size());
            // What happens only at the start is not yet watched by the compiler, so newcomers keep coming.
            if (rounds % 13 == 0) {
                brokers.remove(0).close();
                admitBroker();
            }
            for (Broker broker : brokers) {
                broker.send(symbol, sheet);
            }
            for (Broker broker : brokers) {
                broker.awaitAnswers();
            }
            sendOneAtATime(symbol);
            sent += sheet * brokers.size() + LONE_BIDS;
            if (rounds % 16 == 0) {
                http.offer(
                        bidder,
                        "/auctions/" + symbol + "/bids",
                        Map.of("ref", "H" + rounds, "level", "7.25", "amount", "1000000"));
            }
        }
    }

    private void sendOneAtATime(String symbol) throws IOException {
        for (int i = 0; i < LONE_BIDS; i++) {
            Broker broker = brokers.get(i % brokers.size());
            broker.send(symbol, 1);
            broker.awaitAnswers();
        }
    }

    @Override
    public void close() throws IOException {
        for (Broker broker : brokers) {
            broker.close();
        }
    }
}
