package mx.almoneda.gateway.http.custody;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.AccessChange.Kind;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.journal.Fact;
import org.jspecify.annotations.Nullable;

/** Journals the access changes that one user makes. Mail and the console tell of them from there. */
record Announcer(Primary primary, String by) {
    static final List<String> EVERY_PARTICIPANT = List.of();

    void tell(Kind what, String subject, Collection<String> participants) {
        record(what, subject, participants, List.of(), null, null, null);
    }

    void tellOfRecord(
            String participant, Collection<String> participants, List<String> fields, @Nullable String formerEmail) {
        record(Kind.RECORD_CHANGED, participant, participants, fields, formerEmail, null, null);
    }

    void tellOfWait(
            Kind what, String subject, Collection<String> participants, Instant until, @Nullable String reason) {
        record(what, subject, participants, List.of(), null, until, reason);
    }

    private void record(
            Kind what,
            String subject,
            Collection<String> participants,
            List<String> fields,
            @Nullable String formerEmail,
            @Nullable Instant until,
            @Nullable String reason) {
        primary.transaction()
                .record(new Fact.AccessChanged(new AccessChange(
                        primary.accounts().changes().lastId() + 1,
                        primary.venue().now(),
                        by,
                        what,
                        subject,
                        List.copyOf(participants),
                        fields,
                        formerEmail,
                        until,
                        reason)));
    }
}
