package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.SampleStore;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.journal.Fact;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Format 1 told bidders of neither a default nor a two-sided fill's price, so a correction must not name such reports. */
class UpgradeTest {
    @Test
    void aResultOfFormatOneIsCorrectedFromWhatItsBiddersWereReallyTold(@TempDir Path folder) throws IOException {
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("/formats/1.db.gz"))) {
            Files.copy(in, folder.resolve("almoneda.db"));
        }
        SampleStore sample =
                new ObjectMapper().readValue(getClass().getResourceAsStream("/formats/1.json"), SampleStore.class);
        try (Sandbox sandbox = Sandbox.start(folder);
                FixClient copy = new FixClient(sandbox, "B-COPY", sample.password())) {
            sandbox.call(primary -> {
                String hash = primary.accounts().fixAccount("A").orElseThrow().passwordHash();
                primary.transaction()
                        .record(new Fact.FixAccountSet(new FixAccount("B-COPY", "B", true, 0, hash, null, false)));
                return true;
            });
            copy.logOn("");
            copy.drain();
            sandbox.call(primary -> {
                List<BigDecimal> prices = List.of(new BigDecimal("98.2"), new BigDecimal("98.2"));
                primary.archive().auction("TWO");
                return primary.venue()
                        .settlement()
                        .enterVendorPrices(SampleStore.COORDINATOR, "TWO", prices, prices, "a slip", false);
            });
            FixMessage trade = copy.expect("150=G|336=TWO");
            trade.require("19=" + trade.get(37) + "-F");
            copy.expect("35=AS|71=1|118=9820000.00|795=" + trade.get(37) + "-A0");

            sandbox.call(primary -> {
                primary.archive().auction("DONE");
                primary.venue().mending().annul(SampleStore.ISSUER, "DONE", "a slip");
                return true;
            });
            assertThat(copy.drain())
                    .anyMatch(report -> report.has("150=H|37=1|19=1-F|32=10000000"))
                    .anyMatch(report -> report.has("35=AS|37=1|71=2|795=1-A1|72=split|53=10000000"));
        }
    }
}
