package mx.almoneda.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An award shared among a member's clients.
 *
 * @param id the member's name for this instruction
 * @param version 1 for an award's first split, rising with each that replaces it
 * @param replaces the id of the split that the award showed before this one
 */
public record Split(
        String id,
        int version,
        List<Share> shares,
        @Nullable String replaces) {
    public Split(String id, int version, List<Share> shares) {
        this(id, version, shares, null);
    }

    public record Share(String account, long titles) {}
}
