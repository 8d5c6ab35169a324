package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;
import mx.almoneda.simulator.client.Sandbox;

/** Does a case's acts over HTTP, each as the user whose act it is. */
final class Script {
    private static final Duration HALF_A_MINUTE = Duration.ofSeconds(30);

    private final Sandbox sandbox;
    private final CaseFile file;
    private final List<String> holidays = new ArrayList<>();

    Script(Sandbox sandbox, CaseFile file) {
        this.sandbox = sandbox;
        this.file = file;
    }

    void play(Act act, List<Entry> entries) {
        String auction = act.text("auction").isEmpty() ? file.auctions().get(0).id() : act.text("auction");
        Api coordinator = sandbox.user("coordinator", file.coordinator());
        String path = Api.path("auctions", auction);
        String route = "/" + act.kind().word();
        ObjectNode body =
                act.json().<ObjectNode>deepCopy().without(List.of("act", "when", "auction", "ref", "participant"));
        body.put("reason", act.text("reason").isEmpty() ? "scripted by the case" : act.text("reason"));
        Play.step(act.place(), () -> {
            switch (act.kind()) {
                case OUTAGE ->
                    outage(MexicoCity.parse(coordinator.get(path).path("closes").asText()));
                case SUSPEND, RESUME, CLOSE, CANCEL, SETTLEMENT_DATE, VENDOR_PRICES ->
                    coordinator.post(path + route, body);
                case VOID, RESTORE -> coordinator.post(path + "/bids/" + folio(act, auction, entries) + route, body);
                case DEFAULT, REOPEN ->
                    coordinator.post(path + "/awards/" + folio(act, auction, entries) + route, body);
                case SETTLED ->
                    coordinator.post(path + "/awards/" + folio(act, auction, entries) + route, Json.object());
                case BAR -> coordinator.put(Api.path("bars", act.text("participant")), body);
                case HOLIDAY -> declareHoliday(act.text("date"));
                case SERIES ->
                    sandbox.admin()
                            .put(
                                    Api.path("series", act.text("name").toLowerCase(Locale.ROOT)),
                                    act.json().path("values"));
                case ANNUL ->
                    (file.isTwoSided() ? coordinator : sandbox.user("issuer", file.issuer())).post(path + route, body);
            }
        });
    }

    private void outage(Instant close) {
        sandbox.advanceTo(close.minus(HALF_A_MINUTE));
        sandbox.outageUntil(Collections.max(List.of(close, sandbox.now())).plus(HALF_A_MINUTE));
    }

    private void declareHoliday(String date) {
        if (sandbox.isBusinessDay(LocalDate.parse(date))) {
            holidays.add(date);
        }
        sandbox.admin().put(Api.path("holidays", date), Json.object());
    }

    /** Gives the sandbox its calendar back, for the cases that follow. */
    void withdrawHolidays() {
        holidays.forEach(date -> sandbox.admin().delete(Api.path("holidays", date)));
        holidays.clear();
    }

    private String folio(Act act, String auction, List<Entry> entries) {
        List<String> named = new ArrayList<>();
        if (act.text("ref").equals(Received.TAKE_UP) && act.when() == Act.When.DECIDED && file.takesUp(auction)) {
            named.addAll(Received.takeUpFolios(sandbox, file, auction, entries));
        }
        if (named.isEmpty()) {
            entries.stream()
                    .filter(entry -> entry.isAcceptedIn(auction)
                            && entry.bid().ref().equals(act.text("ref"))
                            && List.of("", entry.bid().participant()).contains(act.text("participant")))
                    .forEach(entry -> named.add(entry.answer().folio()));
        }
        if (named.size() != 1) {
            throw new BadInputException(act.place() + ".ref: "
                    + (named.isEmpty()
                            ? "auction " + auction + " accepted no such bid"
                            : "more than one bid has it; give the participant too"));
        }
        return named.get(0);
    }
}
