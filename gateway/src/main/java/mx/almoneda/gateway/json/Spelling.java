package mx.almoneda.gateway.json;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the word that a mistyped one was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** The known word that is fewest edits away, whatever the case, if it is near enough to be a slip. */
    public static Optional<String> nearest(String typed, Collection<String> known) {
        int most = Math.min(3, Math.max(1, typed.length() / 2));
        return known.stream()
                .filter(word -> Math.abs(word.length() - typed.length()) <= most && edits(typed, word) <= most)
                .min(Comparator.comparingInt(word -> edits(typed, word)));
    }

    private static int edits(String one, String other) {
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 0; i < one.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < other.length(); j++) {
                int replacing = diagonal + (one.regionMatches(true, i, other, j, 1) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replacing, 1 + Math.min(row[j], row[j + 1]));
            }
        }
        return row[other.length()];
    }
}
