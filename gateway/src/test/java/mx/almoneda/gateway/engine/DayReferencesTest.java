package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Offering;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Role;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DayReferencesTest {
    private static final LocalDate DAY = LocalDate.of(2027, 1, 12);

    @TempDir
    Path folder;

    @Test
    void aNoticeGoneThroughInSlicesKeepsEveryReferenceOfEveryAuction() {
        Offering offering = noticeWithBids(10);
        try (Store store = Store.tryToOpen(Database.sqlite(folder)).orElseThrow()) {
            DayReferences references = new DayReferences(store, DAY);

            assertThat(Stream.generate(() -> references.keep(offering, DAY, 3)).limit(4))
                    .containsExactly(false, false, false, true);
            references.index(Integer.MAX_VALUE);

            for (DayReferences kept : List.of(references, new DayReferences(store, DAY))) {
                assertThat(IntStream.range(0, 10).mapToObj(i -> kept.noticeOf("A", "r" + i)))
                        .containsOnly("N");
                assertThat(kept.noticeOf("A", "r10")).isNull();
                assertThat(kept.noticeOf("B", "r1")).isNull();
            }
        }
    }

    private static Offering noticeWithBids(int count) {
        Venue venue = new Venue(event -> {});
        venue.advance(Instant.parse("2027-01-12T16:00:00Z"));
        venue.registry().admit(Participant.of("A", Participant.Kind.BROKER));
        venue.registry().admit(Participant.of("ISSUER", Participant.Kind.ISSUER));
        venue.coordination()
                .publish(
                        new Actor(Role.COORDINATOR, "A"),
                        Map.of(
                                "id",
                                "N",
                                "rulebook",
                                "banxico",
                                "coordinator",
                                "A",
                                "issuer",
                                "ISSUER",
                                "date",
                                DAY.toString(),
                                "auctions",
                                Stream.of("N0", "N1")
                                        .map(id -> Map.of(
                                                "id",
                                                id,
                                                "symbol",
                                                id,
                                                "amount",
                                                "1000000",
                                                "faceValue",
                                                "10",
                                                "pricing",
                                                "bill",
                                                "maturity",
                                                "2027-02-11"))
                                        .toList()));
        for (int i = 0; i < count; i++) {
            venue.bidding()
                    .enter(new BidRequest("A", "r" + i, Origin.of(Origin.Channel.FIX, "A", "A"))
                            .auction("N" + i % 2)
                            .level(BigDecimal.TEN)
                            .amount(BigDecimal.valueOf(5000)));
        }
        return venue.findOffering("N").orElseThrow();
    }
}
