package mx.almoneda.gateway.access;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A participant's hold on its own access, which only its officers then change.
 *
 * @param desks the coordinators whose desks may bid for it
 * @param groupAdmits the participants that may join its group
 * @param sidelined the officers whom an administrator disabled, who can still sign in to refuse a release
 */
public record Custody(
        String participant,
        Instant since,
        List<String> desks,
        List<String> groupAdmits,
        List<String> sidelined,
        @Nullable Release release) {
    /** An administrator's request to end a custody, which takes effect at {@code until} unless an officer refuses. */
    public record Release(String by, String reason, Instant asked, Instant until) {}

    public static Custody taken(String participant, Instant now) {
        return new Custody(participant, now, List.of(), List.of(), List.of(), null);
    }

    public Custody withRelease(@Nullable Release asked) {
        return new Custody(participant, since, desks, groupAdmits, sidelined, asked);
    }

    public Custody withAgents(List<String> namedDesks, List<String> admitted) {
        return new Custody(participant, since, namedDesks, admitted, sidelined, release);
    }

    public Custody withSidelined(String officer, boolean isSidelined) {
        List<String> officers = Stream.concat(
                        sidelined.stream().filter(other -> !other.equals(officer)),
                        isSidelined ? Stream.of(officer) : Stream.empty())
                .toList();
        return new Custody(participant, since, desks, groupAdmits, officers, release);
    }
}
