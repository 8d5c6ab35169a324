package mx.almoneda.gateway.http.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import mx.almoneda.core.Event;
import mx.almoneda.gateway.journal.Fact;
import org.junit.jupiter.api.Test;

class TrailKindsTest {
    @Test
    void everyKindOfEntryHasItsSummaryOrIsBookkeeping() {
        assertThat(Stream.of(Event.class, Event.OfAuction.class, Fact.class)
                        .flatMap(family -> Arrays.stream(family.getPermittedSubclasses()))
                        .filter(kind -> kind.isRecord() && !TrailSummaries.isBookkeeping(kind))
                        .map(TrailRow::typeOf))
                .containsExactlyInAnyOrderElementsOf(TrailSummaries.types());
    }
}
