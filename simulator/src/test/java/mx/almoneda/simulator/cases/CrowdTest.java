package mx.almoneda.simulator.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import mx.almoneda.simulator.client.Sandbox;
import org.junit.jupiter.api.Test;

class CrowdTest {
    @Test
    void theSeedAloneChoosesTheBids() {
        assertThat(bids(7)).isEqualTo(bids(7)).isNotEqualTo(bids(8));
    }

    @Test
    void levelsScatterWithinTheSpread() {
        assertThat(bids(7).stream().map(Bid::level).distinct())
                .hasSizeGreaterThan(10)
                .allSatisfy(level -> assertThat(level).isBetween(new BigDecimal("7.15"), new BigDecimal("7.35")));
    }

    private static List<Bid> bids(long seed) {
        return new Crowd(List.of("A", "B", "C"), 100, new BigDecimal("7.25"), new BigDecimal("0.10"), seed)
                .at(new Crowd.Sale("gbm", "N", "S", "COORD", "ISSUER", Sandbox.START, Sandbox.START.plusSeconds(60)))
                .bids();
    }
}
