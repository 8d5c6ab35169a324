package mx.almoneda.simulator.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PositionTest {
    private static final String FILL = "35=8|150=F|39=2|17=e1|32=500";
    private static final String REPORT = "35=AS|71=0|755=r1|118=490.00";

    @Test
    void aCorrectionReplacesWhatItNames() {
        Position position = of(FILL, REPORT, "35=8|150=G|17=e2|19=e1|32=300", "35=AS|71=1|755=r2|795=r1|118=294.00");

        assertThat(position.trade().get(32)).isEqualTo("300");
        assertThat(position.allocation().get(118)).isEqualTo("294.00");
    }

    @Test
    void aCancelLeavesNothingUntilANewFill() {
        String[] cancelled = {FILL, REPORT, "35=8|150=H|17=e2|19=e1", "35=AS|71=2|755=r2|795=r1"};

        assertThat(of(cancelled)).isEqualTo(new Position(true, null, null));
        assertThat(of(FILL, cancelled[2], "35=8|150=F|39=2|17=e3").trade().get(17))
                .isEqualTo("e3");
    }

    @Test
    void aRestoredBidHasNotEnded() {
        assertThat(of("35=8|150=4").ended()).isTrue();
        assertThat(of("35=8|150=4", "35=8|150=0|58=RESTORED: why").ended()).isFalse();
    }

    @Test
    void whatCannotBeBookedFails() {
        assertThatThrownBy(() -> of(FILL, FILL)).hasMessageContaining("more than one fill");
        assertThatThrownBy(() -> of(FILL, REPORT, REPORT)).hasMessageContaining("more than one allocation report");
        assertThatThrownBy(() -> of(FILL, "35=8|150=G|17=e3|19=e2")).hasMessageContaining("does not hold");
        assertThatThrownBy(() -> of(FILL, "35=AS|71=2|755=r2|795=r1")).hasMessageContaining("does not hold");
    }

    private static Position of(String... reports) {
        return Position.of(
                new Login("A", "A", "", false),
                Stream.of(reports)
                        .map(fields -> new Report(("8=FIX.4.4|" + fields + "|37=1|").replace('|', '\001')))
                        .toList());
    }
}
