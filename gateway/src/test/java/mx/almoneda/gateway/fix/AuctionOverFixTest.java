package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuctionOverFixTest {
    @Test
    void bidsAreAcknowledgedThenFilledOrExpiredAndEachAwardGetsItsAllocation(@TempDir Path folder) {
        try (Sandbox sandbox = Sandbox.start(folder);
                FixClient a = FixClient.loggedOn(sandbox, "A");
                FixClient b = FixClient.loggedOn(sandbox, "B")) {
            sandbox.publish(Sandbox.notice("N", "multivalores"));
            a.bid("early", "S_N", "1.20", "60000000").require("35=8|150=8|58=NOT_OPEN: *");
            sandbox.moveClock(Sandbox.OPENS);
            a.bid("1", "S_N", "1.20", "60000000").require("35=8|150=0|39=0|37=1|11=1|336=N|423=9|44=1.20|151=60000000");
            a.bid("1", "S_N", "1.20", "60000000").require("150=I|39=0|37=1");
            b.bid("1", "S_N", "1.60", "60000000").require("150=0|37=2");
            b.bid("2", "S_N", "1.70", "10000000").require("150=0|37=3");

            sandbox.moveClock(Sandbox.CLOSES);
            sandbox.issuer().post("/auctions/N/decision", "{'outcome':'accept'}");

            a.expect("35=h|58=CLOSED: seal=*");
            b.expect("35=h|58=CLOSED: seal=*");
            a.expect("35=8|150=F|39=2|32=60000000|31=1.60|669=99.597185|6=99.597185|64=20270114");
            a.expect("35=AS|37=1|53=60000000|118=59758311.00|15=MXN");
            b.expect("150=F|39=1|32=40000000|151=20000000");
            b.expect("150=C|37=2|14=40000000|151=0");
            b.expect("150=C|37=3|14=0");
            b.expect("35=AS|37=2|53=40000000");
            assertThat(a.drain()).isEmpty();
            a.logOut();
            b.logOut();
        }
    }
}
