package mx.almoneda.simulator.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import mx.almoneda.simulator.client.Report;
import org.junit.jupiter.api.Test;

class TallyTest {
    private static final Report ACK = report("35=8|37=7|150=0");
    private static final Report FILL = report("35=8|37=7|150=F|39=2|32=100");
    private static final Report ALLOCATION = report("35=AS|37=7");
    private static final BigDecimal WON = BigDecimal.valueOf(100);

    @Test
    void oneOfEverythingHolds() {
        assertThat(tally(List.of(ACK), List.of("7"), FILL, ALLOCATION))
                .hasToString("1 bids, 1 awards: lost 0, doubled 0")
                .matches(Tally::holds);
    }

    @Test
    void whatIsMissingOrAlteredIsLost() {
        assertThat(List.of(
                        tally(List.of(ACK), List.of(), FILL, ALLOCATION),
                        tally(List.of(ACK), List.of("8"), FILL, ALLOCATION),
                        tally(List.of(), List.of("7"), FILL, ALLOCATION),
                        tally(List.of(ACK), List.of("7"), FILL),
                        tally(List.of(ACK), List.of("7"), report("35=8|37=7|150=F|39=2|32=99"), ALLOCATION)))
                .noneMatch(Tally::holds)
                .allMatch(tally -> tally.toString().endsWith("lost 1, doubled 0"));
    }

    @Test
    void whatComesTwiceIsDoubled() {
        assertThat(List.of(
                        tally(List.of(ACK, ACK), List.of("7"), FILL, ALLOCATION),
                        tally(List.of(ACK), List.of("7", "8"), FILL, ALLOCATION),
                        tally(List.of(ACK), List.of("7"), FILL, FILL, ALLOCATION),
                        tally(List.of(ACK), List.of("7"), FILL, ALLOCATION, ALLOCATION)))
                .noneMatch(Tally::holds)
                .allMatch(tally -> tally.toString().matches(".*lost 0, doubled [12]"));
    }

    private static Tally tally(List<Report> answers, List<String> folios, Report... outcome) {
        Tally tally = new Tally();
        tally.check("1", answers, folios, List.of(outcome), WON);
        return tally;
    }

    private static Report report(String fields) {
        return new Report(("8=FIX.4.4|" + fields + "|").replace('|', '\u0001'));
    }
}
