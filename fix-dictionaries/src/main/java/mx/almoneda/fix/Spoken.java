package mx.almoneda.fix;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An application message that the venue takes or sends, as {@code messages.txt} describes it.
 *
 * @param notes what each of its fields means here, by the tags that a note covers
 */
public record Spoken(String type, boolean inbound, boolean outbound, String purpose, Map<List<Integer>, String> notes) {
    public static List<Spoken> all() {
        return Published.paragraphs("messages.txt").stream().map(Spoken::of).toList();
    }

    /** The types that the venue takes. It answers any other with a BusinessMessageReject. */
    public static Set<String> inboundTypes() {
        return all().stream().filter(Spoken::inbound).map(Spoken::type).collect(Collectors.toUnmodifiableSet());
    }

    private static Spoken of(List<String> lines) {
        String[] head = lines.get(0).split(" ", 3);
        Map<List<Integer>, String> notes = new LinkedHashMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] parts = line.split(" ", 2);
            notes.put(Stream.of(parts[0].split(",", -1)).map(Integer::valueOf).toList(), parts[1]);
        }
        return new Spoken(head[0], !head[1].equals("out"), !head[1].equals("in"), head[2], notes);
    }

    Set<Integer> tags() {
        return notes.keySet().stream().flatMap(List::stream).collect(Collectors.toSet());
    }
}
