package mx.almoneda.gateway.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import mx.almoneda.core.Side;
import mx.almoneda.gateway.errors.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
    private static Input read(String json) {
        return Json.read(json.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aNumberIsReadExactlyFromTextOrFromJson() {
        Input input = read("{\"a\": 1000000000000000.10, \"b\": \"7.250\", \"c\": [0.1]}");

        assertThat(input.get("a").decimal()).isEqualTo("1000000000000000.10");
        assertThat(input.get("b").decimal()).isEqualTo("7.250");
        assertThat(input.toMap()).containsEntry("c", List.of(new BigDecimal("0.1")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a": secret}                | this cannot come here
            {"a": "secret" "b": 1}       | a comma is missing
            {"a": "secret",}             | look for a comma too many
            {"a": "secret                | ends too soon
            {"a": "secret", "a": 2}      | the key a is given twice
            {"b": {"a": 1, "a": 2}}      | the key a is given twice
            {"a": "secret"} {}           | more text follows
            {"a": 1e99999999999}         | line 1
            """)
    void aFaultGivesItsPlaceAndCauseButNeverTheValue(String json, String cause) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 1, column", cause)
                .hasMessageNotContaining("secret");
    }

    @Test
    void nestingAndDigitsAreLimited() {
        assertThat(read("{\"a\":" + "[".repeat(31) + "]".repeat(31) + "}").has("a"))
                .isTrue();
        assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(32) + "]".repeat(32) + "}"))
                .hasMessageContaining("past a limit");
        assertThatThrownBy(() -> read("{\"a\":" + "9".repeat(5000) + "}")).hasMessageContaining("past a limit");
        assertThatThrownBy(() ->
                        read("{\"a\":\"" + "9".repeat(5000) + "\"}").get("a").decimal())
                .hasMessageStartingWith("a: give a number");
    }

    @Test
    void aValueOfTheWrongKindIsNamedByItsPath() {
        Input item =
                read("{\"items\": [{\"side\": \"short\", \"day\": \"2027-02-30\", \"at\": \"2027-01-12T11:00\", \"n\": 1.5}]}")
                        .get("items")
                        .list()
                        .get(0);

        assertThatThrownBy(() -> item.get("side").word(Side.class)).hasMessage("items[0].side: give one of: buy, sell");
        assertThatThrownBy(() -> item.get("day").date()).hasMessageStartingWith("items[0].day: give a date");
        assertThatThrownBy(() -> item.get("at").instant())
                .hasMessageStartingWith("items[0].at: give a time with its offset");
        assertThatThrownBy(() -> item.get("n").whole(0, 9)).hasMessage("items[0].n: give a whole number from 0 to 9");
        assertThatThrownBy(() -> item.get("id").id()).hasMessage("items[0].id: is required");
    }

    @Test
    void noBodyIsAnEmptyObjectButAListIsNoObject() {
        assertThat(read("").keys()).isEmpty();
        assertThatThrownBy(() -> read("[]")).hasMessage("give a JSON object, in braces");
    }
}
