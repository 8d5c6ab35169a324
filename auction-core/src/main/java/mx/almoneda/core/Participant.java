package mx.almoneda.core;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An institution or person admitted to the venue.
 *
 * @param operator for a fund or siefore, the only operator that may bid for it; any may if none is named
 */
public record Participant(
        String id,
        String name,
        Kind kind,
        @Nullable String group,
        @Nullable String email,
        @Nullable String settlementAgent,
        @Nullable LocalDate eligibleFrom,
        @Nullable String operator) {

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
