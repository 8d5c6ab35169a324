package mx.almoneda.core;

import java.util.List;

/** What the name of a participant, notice, auction, symbol or bid may be. */
public final class Ids {
    public static final int MAX_LENGTH = 128;

    static final String RULE =
            "give 1 to " + MAX_LENGTH + " characters, with no control character and no space at either end";

    private Ids() {}

    public static boolean isValid(String id) {
        return !id.isEmpty()
                && id.length() <= MAX_LENGTH
                && id.strip().length() == id.length()
                && id.codePoints()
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
