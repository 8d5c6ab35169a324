package mx.almoneda.gateway.documents;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** How a correction reads in a table, a PDF and a mail. */
public final class Corrections {
    private Corrections() {}

    public static String title(Language language, Correction correction) {
        return language.say("correction." + Words.of(correction.kind()));
    }

    /** A date or a number. */
    static @Nullable Object value(@Nullable String text) {
        if (text == null) {
            return null;
        }
        return text.indexOf('-', 1) > 0 ? LocalDate.parse(text) : new BigDecimal(text);
    }

    /** What changed, from what to what, and why. */
    public static Facts facts(Language language, Correction correction) {
        return new Facts(language)
                .add("folio", correction.folio() == 0 ? null : Long.toString(correction.folio()))
                .add("was", value(correction.was()), was -> figure(language, correction, was))
                .add("now", value(correction.now()), now -> figure(language, correction, now))
                .add("by", correction.by().isEmpty() ? null : correction.by())
                .reason(correction.reason());
    }

    private static String figure(Language language, Correction correction, Object value) {
        if (value instanceof LocalDate date) {
            return language.date(date);
        }
        String number = Language.number((Number) value);
        return switch (correction.kind()) {
            case DEFAULT, REOPENING -> language.say("inTitles", number);
            case FUNDING, HOLIDAY -> language.say("correction.accrued", number);
            default -> number;
        };
    }

    /** A line for each. */
    static Facts list(Language language, List<Correction> corrections) {
        Facts lines = new Facts(language);
        for (Correction correction : corrections) {
            StringBuilder text = new StringBuilder(title(language, correction));
            facts(language, correction)
                    .lines()
                    .forEach((label, value) ->
                            text.append(". ").append(label).append(": ").append(value));
            lines.labelled((lines.lines().size() + 1) + " · " + language.time(correction.at()), text.toString());
        }
        return lines;
    }
}
