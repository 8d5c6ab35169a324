package mx.almoneda.gateway.language;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Unit;
import mx.almoneda.core.VenueReasons;
import mx.almoneda.core.Words;

/** The languages of documents and mail. Both write numbers as Mexico does, and times in Mexico City's zone. */
public enum Language {
    ES,
    EN;

    private static final Properties PHRASES = phrases();

    public static Optional<Language> of(String code) {
        return Words.parse(Language.class, code);
    }

    private static Properties phrases() {
        try (Reader text = new InputStreamReader(
                requireNonNull(Language.class.getResourceAsStream("phrases.properties")), StandardCharsets.UTF_8)) {
            Properties phrases = new Properties();
            phrases.load(text);
            return phrases;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String say(String key, Object... values) {
        String both = requireNonNull(PHRASES.getProperty(key), key);
        int bar = both.indexOf(" | ");
        String phrase = this == ES ? both.substring(0, bar) : both.substring(bar + 3);
        return values.length == 0 ? phrase : String.format(Locale.ROOT, phrase, values);
    }

    public String word(Enum<?> constant) {
        return say(constant.getDeclaringClass().getSimpleName() + "." + Words.of(constant));
    }

    /** The venue's own reasons are translated. A person's stays as it was written. */
    public String reason(String reason) {
        return this == ES ? VenueReasons.phrase(reason).map(Spanish::of).orElse(reason) : reason;
    }

    public String date(LocalDate date) {
        return DateTimeFormatter.ofPattern(say("format.date"), Locale.forLanguageTag(name()))
                .format(date);
    }

    /** To the minute, or finer where the instant is. */
    public String time(Instant instant) {
        return date(MexicoCity.date(instant)) + ", "
                + LocalTime.ofInstant(instant, MexicoCity.ZONE).truncatedTo(ChronoUnit.MILLIS);
    }

    /** An amount with its unit. */
    public String amount(Terms terms, Number amount) {
        return terms.unit() == Unit.TITLES
                ? say("inTitles", number(amount))
                : number(amount) + " " + terms.instrument().currency();
    }

    /** What an auction's amounts count. */
    public String unit(Terms terms) {
        return terms.unit() == Unit.TITLES
                ? say("titles")
                : terms.instrument().currency().name();
    }

    /** With separators, and with every decimal that it has. */
    public static String number(Number number) {
        BigDecimal exact = new BigDecimal(number.toString());
        return String.format(Locale.ROOT, "%,." + Math.max(0, exact.scale()) + "f", exact);
    }

    public static String level(Terms terms, BigDecimal level) {
        return level.toPlainString() + (terms.quote() == Quote.PRICE ? "" : "%");
    }
}
