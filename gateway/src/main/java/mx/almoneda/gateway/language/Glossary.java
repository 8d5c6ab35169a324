package mx.almoneda.gateway.language;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The console's words for the interface's names, which documents use too, so that a page and its export agree. */
public final class Glossary {
    public static final Glossary CODES = new Glossary("codes");
    public static final Glossary FIELDS = new Glossary("fields");
    public static final Glossary TYPES = new Glossary("types");
    public static final Glossary VALUES = new Glossary("values");

    private final JsonNode words;

    private Glossary(String name) {
        try (InputStream file =
                requireNonNull(Glossary.class.getResourceAsStream("/console/words/" + name + ".json"))) {
            words = new JsonMapper().readTree(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A name that it lacks, such as a date that keys a series, stays as it is. */
    public String of(String name, Language language) {
        return words.path(name).path(language == Language.ES ? 0 : 1).asText(name);
    }
}
