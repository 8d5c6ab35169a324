package mx.almoneda.gateway.json;

import java.util.Collection;
import java.util.List;
import mx.almoneda.core.Decimals;
import mx.almoneda.core.Ids;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Words;

/** What would be right, for a value of a body, a path or a query that is not. */
public final class Expected {
    public static final Phrase REQUIRED = Phrase.of("input.required", "is required");
    public static final Phrase FLAG = Phrase.of("input.flag", "give true or false");

    static final Phrase TEXT = Phrase.of("input.text", "give text in double quotes");
    static final Phrase ID =
            Phrase.of("input.id", "give 1 to {most} characters, with no control character", Ids.MAX_LENGTH);
    static final Phrase DECIMAL = Phrase.of(
            "input.decimal",
            "give a number of at most {digits} digits, with a point and no separators, such as 7.25",
            Decimals.MAX_DIGITS);
    static final Phrase DATE = Phrase.of("input.date", "give a date such as 2027-01-13");
    static final Phrase INSTANT =
            Phrase.of("input.instant", "give a time with its offset, such as 2027-01-12T11:00:00-06:00");
    static final Phrase LIST = Phrase.of("input.list", "give a list");
    static final Phrase OBJECT = Phrase.of("input.object", "give a JSON object, in braces");

    private Expected() {}

    public static Phrase whole(long least, long most) {
        return Phrase.of("input.whole", "give a whole number from {least} to {most}", least, most);
    }

    public static Phrase atMost(int most) {
        return Phrase.of("input.atMost", "give at most {most}", most);
    }

    /** The choices keep the interface's spelling in every language, since that is what must be sent. */
    public static Phrase oneOf(Collection<?> choices) {
        return Phrase.of(
                "input.oneOf",
                "give one of: {choices}",
                choices.stream()
                        .map(choice -> choice instanceof Enum<?> word ? Words.of(word) : choice)
                        .toList());
    }

    static Phrase knownKey(String key, List<String> known) {
        if (known.isEmpty()) {
            return Phrase.of("input.noKey", "is not a known key; none is taken here");
        }
        return Spelling.nearest(key, known)
                .map(near -> Phrase.of("input.mistypedKey", "is not a known key; did you mean {near}?", near))
                .orElseGet(() -> Phrase.of("input.unknownKey", "is not a known key; the keys are {keys}", known));
    }
}
