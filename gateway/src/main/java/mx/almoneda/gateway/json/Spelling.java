package mx.almoneda.gateway.json;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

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

    /** Two letters typed in the wrong order count as one edit. */
    public static int edits(String one, String other) {
        int[][] cost = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replacing = cost[i - 1][j - 1] + (same(one, i - 1, other, j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replacing, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (same(one, i - 1, other, j - 2) && same(one, i - 2, other, j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[one.length()][other.length()];
    }

    /** False where a position lies outside its word. */
    private static boolean same(String one, int i, String other, int j) {
        return one.regionMatches(true, i, other, j, 1);
    }
}
