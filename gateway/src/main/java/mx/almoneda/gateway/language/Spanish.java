package mx.almoneda.gateway.language;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import mx.almoneda.core.Code;
import mx.almoneda.core.Phrase;

/** Words a refusal, fault or warning in Spanish. The key {@code area.name} is a line of {@code spanish/area.properties}, or for the core's many small areas, of {@code spanish/core.properties}. */
public final class Spanish {
    private static final Map<String, Properties> AREAS = new ConcurrentHashMap<>();

    private Spanish() {}

    /** A phrase with no Spanish stays in English, since a refusal must reach its reader all the same. */
    public static String of(Phrase phrase) {
        return template(phrase.key())
                .map(template -> phrase.in(template, Spanish::value))
                .orElse(phrase.text());
    }

    static Optional<String> template(String key) {
        int dot = key.indexOf('.');
        return Optional.ofNullable(AREAS.computeIfAbsent(key.substring(0, Math.max(0, dot)), Spanish::read)
                        .getProperty(key.substring(dot + 1)))
                .or(() -> Optional.ofNullable(
                        AREAS.computeIfAbsent("core", Spanish::read).getProperty(key)));
    }

    private static String value(Object value) {
        if (value instanceof Phrase phrase) {
            return of(phrase);
        }
        if (value instanceof Instant instant) {
            return Language.ES.time(instant);
        }
        if (value instanceof LocalDate date) {
            return Language.ES.date(date);
        }
        if (value instanceof Code code) {
            String title = Glossary.CODES.of(code.name(), Language.ES);
            return Character.toLowerCase(title.charAt(0)) + title.substring(1);
        }
        String spelled = Phrase.spell(value);
        return value instanceof Enum<?> ? template("word." + spelled).orElse(spelled) : spelled;
    }

    private static Properties read(String area) {
        Properties templates = new Properties();
        try (InputStream file = Spanish.class.getResourceAsStream("spanish/" + area + ".properties")) {
            if (file != null) {
                templates.load(new InputStreamReader(file, StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return templates;
    }
}
