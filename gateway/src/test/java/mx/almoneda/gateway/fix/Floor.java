package mx.almoneda.gateway.fix;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.fix.session.SessionStatus;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One sandbox for a class of tests. Each test has auctions and sessions of its own, and each auction a later day. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class Floor {
    private final List<FixClient> clients = new ArrayList<>();
    private LocalDate day = LocalDate.parse("2027-04-05");
    private int names;
    Sandbox sandbox;

    /** The latest auction's id and symbol. */
    String auction;

    String symbol;

    Settings settings(Settings usual) {
        return usual;
    }

    @BeforeAll
    void startSandbox(@TempDir Path folder) {
        Settings chosen = settings(Sandbox.settings(folder));
        sandbox = Sandbox.start(chosen, () -> database(chosen.database()), Clock.systemUTC());
    }

    Database database(Database real) {
        return real;
    }

    @AfterEach
    void hangUp() {
        clients.forEach(FixClient::close);
        clients.clear();
    }

    @AfterAll
    void stopSandbox() {
        sandbox.close();
    }

    /** A new broker's session, not connected. Its CompID is the broker's id. */
    FixClient broker() {
        String id = "B" + ++names;
        return kept(FixClient.add(sandbox, id, id, false));
    }

    FixClient loggedOn() {
        FixClient broker = broker();
        broker.logOn("");
        return broker;
    }

    /** Changes a session's terms, given as JSON. */
    FixClient with(String terms, FixClient session) {
        sandbox.admin()
                .call("PATCH", "/fix-sessions/" + session.compId(), terms)
                .ok();
        return session;
    }

    FixClient dropCopyOf(FixClient broker) {
        FixClient copy = kept(FixClient.add(sandbox, broker.compId(), broker.compId() + "-COPY", true));
        copy.logOn("");
        return copy;
    }

    FixClient kept(FixClient client) {
        clients.add(client);
        return client;
    }

    /** Publishes an auction, with further terms as JSON. It is on a Tuesday, Wednesday or Thursday, in months without holidays on them. */
    void announce(String rulebook, String terms) {
        do {
            day = day.plusDays(1);
        } while (day.getDayOfWeek().getValue() < 2 || day.getDayOfWeek().getValue() > 4);
        announceSameDay(rulebook, terms);
    }

    void announceSameDay(String rulebook, String terms) {
        auction = "N" + ++names;
        symbol = "S_" + auction;
        ObjectNode notice = notice(auction, rulebook);
        notice.withObject("/auctions/0").setAll((ObjectNode) Api.json(terms));
        sandbox.publish(notice);
    }

    /** A draft for the latest auction's day. */
    ObjectNode notice(String id, String rulebook) {
        ObjectNode notice = Sandbox.notice(id, rulebook)
                .put("opens", at("10:00"))
                .put("closes", at("10:10"))
                .put("settles", day.plusDays(1).toString());
        notice.withObject("/auctions/0").put("maturity", day.plusDays(92).toString());
        return notice;
    }

    LocalDate day() {
        return day;
    }

    String at(String time) {
        return day + "T" + time + ":00-06:00";
    }

    void open(String rulebook) {
        announce(rulebook, "{}");
        open();
    }

    void open() {
        sandbox.moveClock(at("10:00"));
    }

    void close() {
        sandbox.moveClock(at("10:10"));
    }

    void accept() {
        close();
        sandbox.issuer().post("/auctions/" + auction + "/decision", "{'outcome':'accept'}");
    }

    /** An AllocationInstruction's fields. */
    String split(String id, String folio, String face, String shares) {
        return "70=" + id + "|71=0|626=1|857=1|73=1|11=none|37=" + folio + "|54=1|55=" + symbol + "|53=" + face
                + "|6=0|75=20270101|" + shares;
    }

    void coordinate(String action, String body) {
        sandbox.coordinator().post("/auctions/" + auction + "/" + action, body);
    }

    String order(String ref) {
        return FixClient.order(ref, symbol, "7.25", "1000000");
    }

    /** Enters a bid that must be accepted, and gives its folio. */
    String bid(FixClient broker, String ref) {
        return broker.ask("D", order(ref)).require("150=0").get(37);
    }

    /** Sends many bids at once, and reads nothing. */
    void flood(FixClient broker, int bids, IntFunction<String> level) {
        broker.write(IntStream.range(0, bids)
                .mapToObj(i -> broker.wire("D", FixClient.order("R" + i, symbol, level.apply(i), "100000")))
                .collect(Collectors.joining()));
    }

    SessionStatus status(FixClient broker) {
        return sandbox.call(primary -> primary.outlet(FixOutlet.class).admin().status(broker.compId()));
    }

    /** Hangs up without a Logout, and waits until the gateway has noticed. */
    void vanish(FixClient broker) {
        broker.close();
        Patience.until("the gateway notices the hang-up", () -> !status(broker).loggedOn());
    }

    /** Each message's type, with its ExecType if it has one. */
    static List<String> kinds(List<FixMessage> messages) {
        return messages.stream()
                .map(message -> message.type() + Objects.requireNonNullElse(message.get(150), ""))
                .toList();
    }
}
