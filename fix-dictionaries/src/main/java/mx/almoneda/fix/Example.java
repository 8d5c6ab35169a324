package mx.almoneda.fix;

import java.util.List;

/** One scene of the conversation in {@code examples.txt}. A line begins with {@code >} if the broker sends it, and {@code <} if the venue does. */
public record Example(String title, List<String> lines) {
    public static List<Example> all() {
        return Published.paragraphs("examples.txt").stream()
                .map(lines -> new Example(lines.get(0), lines.subList(1, lines.size())))
                .toList();
    }
}
