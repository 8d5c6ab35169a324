package mx.almoneda.gateway.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpellingTest {
    @Test
    void twoSwappedLettersAreOneSlip() {
        assertThat(Spelling.nearest("knid", List.of("id", "name", "kind"))).contains("kind");
    }

    @Test
    void aWordFarFromAllHasNoNearest() {
        assertThat(Spelling.nearest("colour", List.of("id", "name", "kind"))).isEmpty();
    }
}
