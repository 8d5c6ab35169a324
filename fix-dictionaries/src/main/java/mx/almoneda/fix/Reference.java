package mx.almoneda.fix;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the rules of engagement as Markdown. */
final class Reference {
    private Reference() {}

    static String write(List<Spoken> spoken, VenueDictionary dictionary) {
        List<String> page = new ArrayList<>(new String(Published.read("preface.md"), StandardCharsets.UTF_8)
                .lines()
                .toList());
        for (Spoken message : spoken) {
            describe(message, dictionary, page);
        }
        page.addAll(List.of(
                "",
                "## Examples",
                "",
                "One conversation with a sandbox, which a test plays against the real gateway. `>` is the broker and `<` the venue.",
                "The header and trailer are left out, and `*` stands for an id that differs in each run."));
        for (Example example : Example.all()) {
            page.addAll(List.of("", example.title() + ":", "", "```"));
            page.addAll(example.lines());
            page.add("```");
        }
        return String.join("\n", page) + "\n";
    }

    private static void describe(Spoken message, VenueDictionary dictionary, List<String> page) {
        String direction = message.inbound() ? (message.outbound() ? "both ways" : "to the venue") : "from the venue";
        List<Integer> required = message.inbound() ? dictionary.requiredTags(message.type()) : List.of();
        page.addAll(List.of(
                "",
                "## " + dictionary.messageName(message.type()) + " (" + message.type() + "), " + direction,
                "",
                message.purpose(),
                "",
                "| Field | Use |",
                "|---|---|"));
        Map<List<Integer>, String> rows = new LinkedHashMap<>(message.notes());
        List<Integer> unused =
                required.stream().filter(tag -> !message.tags().contains(tag)).toList();
        if (!unused.isEmpty()) {
            rows.put(unused, "Needed by FIX, and not used");
        }
        rows.forEach((tags, note) -> page.add("| "
                + tags.stream()
                        .map(tag -> {
                            String field = dictionary.fieldName(tag) + "(" + tag + ")";
                            return required.contains(tag) ? "**" + field + "**" : field;
                        })
                        .collect(Collectors.joining(", "))
                + " | " + note + " |"));
    }
}
