package mx.almoneda.gateway.http.custody;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange.Kind;
import mx.almoneda.gateway.http.routing.ProblemException;

/** Admitting a participant and changing its record, as an administrator or an officer. */
public final class RecordChanges {
    /** These say in which auctions a participant may bid, which is for the venue to say. */
    private static final Set<String> TERMS_OF_ADMISSION = Set.of("kind", "eligibleFrom");

    private final Authority authority;
    private final Registry registry;

    public RecordChanges(Authority authority) {
        this.authority = authority;
        registry = authority.primary().venue().registry();
    }

    public void admit(Participant participant) {
        List<String> joined = registry.participant(participant.id()).isPresent() ? List.of() : join(participant);
        registry.admit(participant);
        tellGroup(participant, joined);
    }

    public void amend(Participant after) {
        authority.requireManages(after.id());
        Participant before = registry.known(after.id());
        List<String> fields = differences(before, after);
        if (fields.isEmpty()) {
            return;
        }
        // An operator's address is sent the results of its funds.
        Set<String> reached = authority.allowChange(after.id(), Role.BIDDER);
        for (String field : fields) {
            if (!authority.isAdministrator() && TERMS_OF_ADMISSION.contains(field)) {
                throw ProblemException.forbidden(Phrase.of(
                                "custody.termsOfAdmission",
                                "only an administrator changes it, and only out of custody; give it as it is"))
                        .about(field);
            }
        }
        // A member shares the group's cap or not by its kind.
        List<String> joined = fields.contains("group") || fields.contains("kind") ? join(after) : List.of();
        registry.amend(after);
        authority
                .announcer()
                .tellOfRecord(after.id(), reached, fields, fields.contains("email") ? before.email() : null);
        tellGroup(after, joined);
    }

    /** Gives the members that a participant would join. It can use up their cap, and tell from it how much they bid. */
    private List<String> join(Participant joiner) {
        List<String> members = groupOf(joiner, registry);
        for (String member : members) {
            if (authority
                    .primary()
                    .accounts()
                    .custody(member)
                    .filter(custody -> !custody.groupAdmits().contains(joiner.id()))
                    .isPresent()) {
                throw Authority.inCustody(Phrase.of(
                                "custody.ofMember",
                                "{member} belongs to it and is in custody; its officer must first admit {participant}",
                                member,
                                joiner.id()))
                        .about("group");
            }
        }
        return members;
    }

    /** The other members of a participant's group. */
    static List<String> groupOf(Participant participant, Registry registry) {
        String group = participant.group();
        return group == null
                ? List.of()
                : registry.participants().stream()
                        .filter(other ->
                                group.equals(other.group()) && !other.id().equals(participant.id()))
                        .map(Participant::id)
                        .toList();
    }

    private void tellGroup(Participant joiner, List<String> members) {
        if (!members.isEmpty()) {
            authority.announcer().tell(Kind.GROUP_JOINED, joiner.id(), members);
        }
    }

    /** By reflection, so that a field that the record gains is guarded from its first day. */
    private static List<String> differences(Participant before, Participant after) {
        return Arrays.stream(Participant.class.getRecordComponents())
                .filter(field -> differs(field, before, after))
                .map(RecordComponent::getName)
                .toList();
    }

    private static boolean differs(RecordComponent field, Participant before, Participant after) {
        try {
            return !Objects.equals(
                    field.getAccessor().invoke(before), field.getAccessor().invoke(after));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("a participant's fields are public", e);
        }
    }
}
