package mx.almoneda.simulator.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ScorecardTest {
    private final Scorecard card = new Scorecard();

    @Test
    void aFigureIsTheMedianOfItsRepeatsWithTheirSpread() {
        assertThat(card.figure("work", "peer", "s", 3, 1, 2000)).isEqualTo(3);
        assertThat(card.toString()).containsPattern("work +peer +3 +s +1 +2,000");
    }

    @Test
    void aMissedTargetIsNamedAndAMissedAimIsOnlyMarked() {
        card.atLeast("slow", 9.999, "times", 10.0, null);
        card.atMost("fair", 1.5, "s", 2.0, 1.0);

        assertThat(card.toString())
                .contains("MISSED: slow", "at most 2: met", "at most 1: missed")
                .doesNotContain("MISSED: fair");
    }
}
