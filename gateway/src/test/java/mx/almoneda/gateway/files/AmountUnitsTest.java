package mx.almoneda.gateway.files;

import static mx.almoneda.gateway.files.CsvBidFileTest.bids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmountUnitsTest {
    private static BidFile.Preview read(String rows) {
        return BidFile.pasted(rows.replace('~', '\n'), BidFile.Limits.UPLOAD).preview("N-1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Cifras en miles de pesos~postor;tasa;monto~A;7.25;50000",
                "Posturas del 5/01/2027 (miles de pesos)~~postor;tasa;monto (MXN)~A;7.25;$50,000",
                "Fecha:;5/01/2027;Montos expresados en millones de pesos~postor;tasa;monto~A;7.25;50",
                "Subasta de CETES 28, en miles de pesos~postor;tasa;monto~A;7.25;50000",
                "Amounts in thousands~participant;level;amount~A;7.25;50000",
                "Unidad:;mdp~postor;tasa;monto~A;7.25;50",
                ";%;miles de pesos~postor;tasa;monto~A;7.25;50000",
                "postor;tasa;monto~;(% anual);(miles de pesos)~A;7.25;50000",
                "postor;tasa;monto~A;7.25;50000~~Nota: cifras en miles de pesos.",
                "postor;tasa;monto~A;7.25;50000~* En miles",
                "postor;tasa;monto;(en miles de pesos)~A;7.25;50000",
                "postor;tasa;Monto ($000)~A;7.25;50000",
                "postor;tasa;Monto (x 1,000)~A;7.25;50000",
                "postor;tasa;Monto (miles de millones)~A;7.25;0.05",
                "postor;tasa;monto~A;7.25;50,000 miles de pesos",
                "postor;tasa;monto~A;7,25;50.000 miles de pesos",
                "postor;tasa;monto~A;7.25;50 mdp",
                "postor;tasa;monto~A;7.25;$50MM",
                "postor;tasa;monto~A;7.25;50 (millones)",
                "postor;tasa;monto~A;7.25;50000k",
                "postor;tasa;monto~A;7.25;50000 mil pesos",
                "postor;tasa;monto (pesos)~A;7.25;50 millones de pesos",
                "postor;tasa;monto~A;7.25;50000;miles de pesos",
                "postor;tasa;monto;Unidad~A;7.25;50;MM",
                "postor;monto;;tasa~A;50000;miles de pesos;7.25",
                "postor;tasa;monto;Notas~A;7.25;50000;en miles",
                "postor;tasa;monto (miles);Moneda~A;7.25;50000;pesos",
                "Cifras en miles~postor;tasa;monto (miles)~A;7.25;50000 miles de pesos",
                "Sobretasas en puntos base~postor;sobretasa;monto~A;725;50000000",
                "postor;sobretasa;monto~A;725 pb;50000000"
            })
    void aUnitIsReadWhereverItStandsAndCountsOnce(String file) {
        assertThat(bids(read(file))).containsExactly("A 7.25 50000000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Emisión por 500 millones de pesos~postor;tasa;monto~A;7.25;50000000",
                "Monto ofrecido;500;millones de pesos~postor;tasa;monto~A;7.25;50000000",
                "Fecha (dd/mm/aaaa)~postor;tasa;monto~A;7.25;50000000",
                "postor;tasa;monto;Con letra~A;7.25;50000000;cincuenta millones de pesos",
                "postor;tasa;monto;Límite (miles)~A;7.25;50000000;90000",
                "postor;tasa;monto;Límite;Notas~A;7.25;50000000;90;millones",
                "postor;tasa;monto;Tipo;promotor~A;7.25;50000000;M;Miles Emilio",
                "postor;tasa;monto~A;7.25;50000000~Total;;50 mdp"
            })
    void aWordOfScaleThatBelongsToSomethingElseChangesNothing(String file) {
        assertThat(bids(read(file))).containsExactly("A 7.25 50000000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Lista revisada, miles según tesorería~tasa;monto~7.25;50000        | since row 1 speaks of thousands
            Monto ofrecido: 900,000 miles de pesos~tasa;monto~7.25;50000       | since row 1 speaks of thousands
            Monto ofrecido: 500 millones~tasa;monto~7.25;50                    | since row 1 speaks of millions
            tasa;monto;Notas~7.25;50;cincuenta millones                        | since column C (Notas) speaks of millions
            tasa;monto;contrato~7.25;50000;miles de pesos                      | since column C (contrato) speaks of thousands
            tasa;monto~7.25;50;mdp~7.30;30                                     | since row 2 speaks of millions
            tasa;monto~7.25;30000~7.30;50,000 miles de pesos                   | since row 3 speaks of thousands
            tasa;monto~7.25;30000~;_____ miles de pesos                        | since row 3 speaks of thousands
            tasa;monto~7.25;50~Total;50 mdp                                    | since row 3 speaks of millions
            tasa;monto~7.25;50 mdp~Cifras en miles~7.30;30000                  | since row 3 speaks of thousands
            tasa;monto (miles)~7.25;50 mdp                                     | this amount is in millions of pesos, and row 1
            Cifras en miles~tasa;monto~7.25;50000 pesos                        | this amount is in pesos, and row 1
            tasa;monto;Unidad~7.25;50 mdp;miles                                | this row gives two units
            tasa;monto~7.25;50M                                                | this unit is unclear
            tasa;monto;Moneda~7.25;50000;USD                                   | this unit is unclear
            tasa;monto~7;1,500 mdp                                             | whether the separator marks thousands
            """)
    void noAmountIsEnteredWhileItsUnitIsInDoubt(String file, String cause) {
        BidFile.Preview read = read(file);

        assertThat(read.faults()).singleElement().satisfies(fault -> {
            assertThat(fault.column()).startsWith("B (monto");
            assertThat(fault.message()).contains(cause);
            assertThat(read.rows()).noneMatch(row -> row.row() == fault.row());
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cifras en miles~tasa;monto (millones)~7;50   | row 2, column B (monto (millones)) gives the amounts in millions and row 1 in thousands; keep one
            Cifras en miles~tasa;monto~7;50~Cifras en mdp | row 1 gives the amounts in thousands and row 4 in millions of pesos; keep one
            Cifras en miles de dólares~tasa;monto~7;50   | row 1: the unit is unclear
            """)
    void aFileWhoseUnitsContradictEachOtherIsRefused(String file, String message) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aUnitThatHoldsForTheWholeFileIsNoted() {
        assertThat(read("Cifras en miles de pesos~tasa;monto~7;50000").notes())
                .map(Phrase::text)
                .containsExactly("the amounts were read in thousands of pesos, as row 1 says");
    }

    @Test
    void anAmountTooLargeForItsNeighboursUnitIsInPesos() {
        assertThat(bids(read("postor;tasa;monto~A;7.25;50 mdp~B;7.30;30,000,000")))
                .containsExactly("A 7.25 50000000", "B 7.3 30000000");
    }
}
