package mx.almoneda.core;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An institution or person admitted to the venue.
 *
 * @param operator for a fund or siefore, the only operator that may bid for it; any may if none is named
 * @param indevalAccount its account at the depository
 * @param clientEmails its institutional clients, who get two-sided notices and results too (SUBASEC, II)
 */
public record Participant(
        String id,
        String name,
        Kind kind,
        @Nullable String group,
        @Nullable String email,
        @Nullable String settlementAgent,
        @Nullable LocalDate eligibleFrom,
        @Nullable String operator,
        @Nullable String indevalAccount,
        List<String> clientEmails) {

    /** A participant stored in format 1 has no clients. */
    public Participant {
        clientEmails = List.copyOf(requireNonNullElse(clientEmails, List.of()));
    }

    public Participant(
            String id,
            String name,
            Kind kind,
            @Nullable String group,
            @Nullable String email,
            @Nullable String settlementAgent,
            @Nullable LocalDate eligibleFrom,
            @Nullable String operator) {
        this(id, name, kind, group, email, settlementAgent, eligibleFrom, operator, null, List.of());
    }

    public enum Kind {
        BANK,
        BROKER,
        FUND,
        SIEFORE,
        OTHER,
        INVESTOR,
        ISSUER,
        OPERATOR
    }

    public static Participant of(String id, Kind kind) {
        return new Participant(id, id, kind, null, null, null, null, null);
    }

    boolean isFund() {
        return kind == Kind.FUND || kind == Kind.SIEFORE;
    }

    boolean isBankOrBroker() {
        return kind == Kind.BANK || kind == Kind.BROKER;
    }
}
