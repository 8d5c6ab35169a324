package mx.almoneda.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapWatchTest {
    private final HeapWatch watch = new HeapWatch();
    private long now;
    private long collected;

    /** Whether it was found stuck within so many seconds, each with so many milliseconds of collection. */
    private boolean after(int seconds, int millis) {
        for (int second = 0; second < seconds; second += 5) {
            now += 5000;
            collected += 5L * millis;
            if (watch.isStuck(now, collected)) {
                return true;
            }
        }
        return false;
    }

    @Test
    void onlyTwentySecondsOfLittleButCollectingCount() {
        assertThat(after(3600, 800)).isFalse();
        assertThat(after(15, 950)).isFalse();
        assertThat(after(5, 0)).isFalse();
        assertThat(after(15, 950)).isFalse();
        assertThat(after(5, 950)).isTrue();
    }

    @Test
    void aMachineThatWasFrozenInOneCollectionCarriesOn() {
        now = 600_000;
        collected = 599_900;

        assertThat(after(3600, 5)).isFalse();
    }
}
