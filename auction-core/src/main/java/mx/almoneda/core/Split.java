package mx.almoneda.core;

import java.util.List;

/**
 * An award shared among a member's clients.
 *
 * @param id the member's name for this instruction
 * @param version 1 for an award's first split, rising with each that replaces it
 */
public record Split(String id, int version, List<Share> shares) {
    public record Share(String account, long titles) {}
}
