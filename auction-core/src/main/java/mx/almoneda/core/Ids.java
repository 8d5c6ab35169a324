package mx.almoneda.core;

import java.util.List;

/** What the name of a participant, notice, auction, symbol or bid may be. */
public final class Ids {
    public static final int MAX_LENGTH = 128;

    static final Phrase RULE = Phrase.of(
            "field.id",
            "give 1 to {most} characters, with no control character and no space at either end",
            MAX_LENGTH);

    private Ids() {}

    public static boolean isValid(String id) {
        return isLine(id, MAX_LENGTH);
    }

    static boolean isLine(String text, int most) {
        return !text.isEmpty()
                && text.length() <= most
                && text.strip().length() == text.length()
                && text.codePoints()
                        .noneMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
    }

    /** Returns the id, or refuses it under the name of its field. */
    public static String require(String field, String id) {
        if (!isValid(id)) {
            throw new RefusedException(Refusal.of(Code.BAD_VALUE, List.of(new Fault(field, RULE))));
        }
        return id;
    }
}
