package mx.almoneda.core;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The reasons that the venue gives for its own acts. Events hold them as English text, like a person's; this translates them back. */
public final class VenueReasons {
    static final Phrase OUTAGE = Phrase.of("reason.outage", "the venue took no bids for part of the last minute");
    static final Phrase OFFER_EXPIRED = Phrase.of("reason.offerExpired", "the offer expired");

    /** A voided bid's reason reaches the issuer, whom a bar's own reason does not concern. */
    static final Phrase BARRED = Phrase.of("reason.barred", "the participant was barred");

    private static final Pattern DATE = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}");

    private VenueReasons() {}

    static Phrase defaulted(String auction) {
        return Phrase.of("reason.defaulted", "defaulted in auction {auction}", auction);
    }

    static Phrase calendar(LocalDate date, boolean closed) {
        return closed
                ? Phrase.of("reason.holiday", "{date} is now a holiday", date)
                : Phrase.of("reason.businessDay", "{date} is now a business day", date);
    }

    /** Absent for a reason in a person's own words. */
    public static Optional<Phrase> phrase(String reason) {
        List<Phrase> candidates = new ArrayList<>(List.of(OUTAGE, OFFER_EXPIRED, BARRED));
        candidates.add(defaulted(
                reason.substring(Math.min(reason.length(), defaulted("").text().length()))));
        Matcher date = DATE.matcher(reason);
        try {
            if (date.lookingAt()) {
                candidates.add(calendar(LocalDate.parse(date.group()), true));
                candidates.add(calendar(LocalDate.parse(date.group()), false));
            }
        } catch (DateTimeException e) {
            return Optional.empty();
        }
        return candidates.stream()
                .filter(phrase -> phrase.text().equals(reason))
                .findFirst();
    }
}
