package mx.almoneda.simulator.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import mx.almoneda.simulator.client.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferencesTest {
    private static final String RECEIVED = """
            {"auction":"N","state":"allocated","allocated":"300","marginal":"1.60",
             "awards":[{"ref":"1","participant":"A","amount":"100","net":"99.50"},{"ref":"1","participant":"B","amount":"200"}],
             "rejected":[{"ref":"3","code":"BAD_LEVEL"},{"ref":"4","code":"UNKNOWN_AUCTION"}]}""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "99.50"                            | "99.51"           | N: award of bid 1: net is 99.50, expected 99.51
            "99.50"                            | null              | N: award of bid 1: net is 99.50, expected none
            "200"                              | "200","net":"1"   | N: award of bid 1: net is absent, expected 1
            "1.60"                             | "1.61"            | N: marginal is 1.60, expected 1.61
            "state":"allocated"                | "state":"void"    | N: state is allocated, expected void
            "awards":[                         | "awards":[{"ref":"9","amount":"5"}, | N: bid 9 won nothing, expected 5
            ,{"ref":"1","participant":"B","amount":"200"} | ''     | N: bid 1 won 200, expected nothing
            {"ref":"3","code":"BAD_LEVEL"},    | ''                | N: unexpected refusal of bid 3 with BAD_LEVEL
            "ref":"4"                          | "ref":"5"         | N: missing refusal of bid 5 with UNKNOWN_AUCTION
            "auction":"N"                      | "auction":"M"     | N: expect has no result for this auction
            """)
    void everyKindOfDifferenceIsNamed(String received, String expected, String difference) throws IOException {
        assertThat(differences(RECEIVED.replace(received, expected))).containsExactly(difference);
    }

    @Test
    void numbersCompareByValueAndListsInAnyOrder() throws IOException {
        assertThat(differences("""
                {"auction":"N","allocated":3e2,"marginal":1.6,"rejected":[{"ref":3,"code":"BAD_LEVEL"}],
                 "awards":[{"ref":"1","participant":"B","amount":"200.00","net":null},{"ref":"1","participant":"A","net":"99.5"}]}""")).isEmpty();
    }

    private static List<String> differences(String expected) throws IOException {
        return Differences.between(Json.parse("[" + expected + "]"), List.of(Json.parse(RECEIVED)));
    }
}
