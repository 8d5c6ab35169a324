package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;

/** Short words for the tests that run whole auctions over HTTP. */
final class Steps {
    static final String WHY = "{'reason':'a slip'}";
    static final String ACCEPT = "{'outcome':'accept'}";

    private Steps() {}

    /** A notice of {@link Sandbox#notice} whose one auction has these terms too. */
    static ObjectNode notice(String id, String rulebook, String terms) {
        ObjectNode notice = Sandbox.notice(id, rulebook);
        ((ObjectNode) notice.at("/auctions/0")).setAll((ObjectNode) Api.json(terms));
        return notice;
    }

    /** One field of each item, as text; empty where it is absent. */
    static List<String> column(Iterable<JsonNode> items, String field) {
        List<String> values = new ArrayList<>();
        items.forEach(item -> values.add(item.at("/" + field).asText()));
        return values;
    }

    /** Holds some of an object's fields. */
    static void assertHas(JsonNode actual, String fields) {
        Api.json(fields)
                .properties()
                .forEach(field -> assertThat(actual.path(field.getKey()))
                        .as(field.getKey() + " of " + actual)
                        .isEqualTo(field.getValue()));
    }

    /** A refusal that leaves no row in the trail. */
    static JsonNode assertRefused(Sandbox sandbox, Api user, String request, Object body, String outcome) {
        String last = "/trail?order=newest&limit=1";
        JsonNode before = sandbox.auditor().get(last);
        Api.Answer answer = user.call(
                request.substring(0, request.indexOf(' ')), request.substring(request.indexOf(' ') + 1), body);
        assertThat(answer.outcome()).as(request + ": " + answer.text()).isEqualTo(outcome);
        assertThat(sandbox.auditor().get(last).path("items"))
                .as(request + " changes nothing")
                .isEqualTo(before.path("items"));
        JsonNode sentence = answer.json().has("faults") ? answer.json().at("/faults/0") : answer.json();
        assertThat(sentence.has("spanish")).as(answer.text()).isTrue();
        return answer.json();
    }

    /** Who did each act of an auction and what the trail says of it. */
    static List<String> acts(Sandbox sandbox, String auction, String types) {
        return sandbox.auditor().all("/trail?auction=" + auction + "&type=" + types, "items").stream()
                .map(row -> row.path("by").asText() + ": "
                        + row.at("/summary/message").asText())
                .toList();
    }

    static List<String> tasks(Api user, String auction) {
        return column(
                user.all("/tasks", "items").stream()
                        .filter(task -> task.path("auction").asText().equals(auction))
                        .toList(),
                "task");
    }

    /** Every auction and result reads the same after a restart, and the journal verifies. */
    static JsonNode assertSurvivesAndVerifies(Sandbox sandbox) {
        Supplier<List<Object>> state = () -> {
            List<Object> all = new ArrayList<>();
            for (JsonNode auction : sandbox.auditor().all("/auctions", "items")) {
                String path = "/auctions/" + auction.path("id").asText();
                Stream.of("", "/result", "/bids?removed=true")
                        .forEach(part -> all.add(
                                sandbox.auditor().call("GET", path + part, null).json()));
            }
            return all;
        };
        List<Object> before = state.get();
        sandbox.restart();
        assertThat(state.get()).isEqualTo(before);
        JsonNode verified = sandbox.auditor().post("/verify", "{}");
        assertThat(verified.path("faults")).isEmpty();
        return verified;
    }
}
