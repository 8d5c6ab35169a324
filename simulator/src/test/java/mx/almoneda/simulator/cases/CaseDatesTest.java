package mx.almoneda.simulator.cases;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CaseDatesTest {
    @Test
    void aMovedCaseKeepsEveryDistanceBetweenItsDates() {
        JsonNode moved = new CaseDates(Cases.read("bondes")).movedBy(3).json();

        assertThat(Stream.of(
                                "/notice/opens",
                                "/notice/settles",
                                "/notice/auctions/0/lastCoupon",
                                "/notice/auctions/0/maturity",
                                "/series/funding/2027-01-29")
                        .map(key -> moved.at(key).asText()))
                .containsExactly("2027-02-02T09:00:00-06:00", "2027-02-04", "2027-01-28", "2030-01-10", "7.06");
    }
}
