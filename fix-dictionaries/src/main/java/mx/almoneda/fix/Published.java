package mx.almoneda.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** The two documents that the build derives, and that the gateway gives to brokers. */
public enum Published {
    DICTIONARY("almoneda-fix44.xml"),
    REFERENCE("almoneda-fix-reference.md");

    private final String resource;

    Published(String resource) {
        this.resource = resource;
    }

    /** Its name on the class path. */
    public String resource() {
        return resource;
    }

    public byte[] bytes() {
        return read("/" + resource);
    }

    static byte[] read(String resource) {
        try (InputStream in = requireNonNull(
                Published.class.getResourceAsStream(resource), resource + " is missing; build with Maven")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The paragraphs of one of this package's sources, as lines, without those that begin with {@code #}. */
    static List<List<String>> paragraphs(String source) {
        return Stream.of(new String(read(source), StandardCharsets.UTF_8).split("\\R\\R+", -1))
                .map(paragraph ->
                        paragraph.lines().filter(line -> !line.startsWith("#")).toList())
                .filter(lines -> !lines.isEmpty())
                .toList();
    }
}
