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

    @Test
    void aTimeMayHaveASpaceAndAnOffsetWithoutAColon() {
        CaseFile file = Cases.read("cetes");
        file.json().withObject("/notice").put("opens", "2027-01-12 15:00:00+0000");

        assertThat(new CaseDates(file).movedBy(0).notice().path("opens").asText())
                .isEqualTo("2027-01-12T09:00:00-06:00");
    }
}
