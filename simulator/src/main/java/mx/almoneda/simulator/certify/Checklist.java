package mx.almoneda.simulator.certify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import mx.almoneda.simulator.client.Table;

/** What the gateway has seen of a broker so far. */
record Checklist(String verdict, List<Step> steps) {
    record Step(String id, String description, String state, String detail) {}

    static Checklist of(JsonNode json) {
        List<Step> steps = new ArrayList<>();
        json.path("steps")
                .forEach(step -> steps.add(new Step(
                        step.path("id").asText(),
                        step.path("description").asText(),
                        step.path("state").asText(),
                        step.path("detail").asText(""))));
        return new Checklist(json.path("verdict").asText(), steps);
    }

    boolean isPending() {
        return verdict.equals("pending");
    }

    boolean hasPassed() {
        return verdict.equals("pass");
    }

    /** Whether it has this step, and all before it have passed. */
    boolean hasReached(String id) {
        return steps.stream().anyMatch(step -> step.id().equals(id))
                && steps.stream()
                        .takeWhile(step -> !step.id().equals(id))
                        .allMatch(step -> step.state().equals("pass"));
    }

    Table tasks() {
        Table table = new Table("<Step", "<What to do");
        steps.forEach(step -> table.add(step.id(), step.description()));
        return table;
    }

    Table report() {
        Table table = new Table("<Step", "<State", "<Seen");
        steps.forEach(step -> table.add(step.id(), step.state(), step.detail()));
        return table;
    }
}
