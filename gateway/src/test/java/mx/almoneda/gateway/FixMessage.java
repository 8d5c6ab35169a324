package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;

/** A FIX message as text with {@code |} between its fields, one byte to a character. */
public record FixMessage(String text) {
    public String type() {
        return get(35);
    }

    public int seq() {
        return Integer.parseInt(get(34));
    }

    /** The first value of a tag, or null. */
    public String get(int tag) {
        int start = ("|" + text).indexOf("|" + tag + "=");
        if (start < 0) {
            return null;
        }
        int end = text.indexOf('|', start);
        return text.substring(text.indexOf('=', start) + 1, end < 0 ? text.length() : end);
    }

    public List<String> all(int tag) {
        String start = tag + "=";
        return fields().stream()
                .filter(field -> field.startsWith(start))
                .map(field -> field.substring(start.length()))
                .toList();
    }

    public List<String> fields() {
        return List.of(text.split("\\|"));
    }

    /** Whether it has each of these fields. A value that ends in {@code *} is a beginning, and {@code !44} asks for no such tag. */
    public boolean has(String wanted) {
        List<String> fields = fields();
        return Stream.of(wanted.split("\\|")).allMatch(field -> {
            if (field.startsWith("!")) {
                return get(Integer.parseInt(field.substring(1))) == null;
            }
            return field.endsWith("*")
                    ? fields.stream().anyMatch(own -> own.startsWith(field.substring(0, field.length() - 1)))
                    : fields.contains(field);
        });
    }

    /** Fails unless it {@link #has} these fields. */
    public FixMessage require(String wanted) {
        assertThat(has(wanted)).as("%s in %s", wanted, text).isTrue();
        return this;
    }

    @Override
    public String toString() {
        return text;
    }
}
