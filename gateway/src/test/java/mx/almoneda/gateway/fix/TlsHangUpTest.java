package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.SSLSocket;
import mx.almoneda.core.Bid;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Occupied;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.net.Authority;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The end of a TLS connection can come in the same read as its last bid. */
class TlsHangUpTest extends Floor {
    @TempDir
    static Path keys;

    private Authority authority;

    @Override
    Settings settings(Settings usual) {
        try {
            authority = new Authority(keys);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Authority.Issued own = authority.issue("gateway", Authority.LOOPBACK, 30);
        return usual.with(Setting.FIX_TLS_CERTIFICATE, own.certificate()).with(Setting.FIX_TLS_KEY, own.key());
    }

    private static void write(Socket socket, String wire) throws IOException {
        socket.getOutputStream().write(wire.getBytes(StandardCharsets.ISO_8859_1));
    }

    @ParameterizedTest
    @CsvSource({"TLSv1.2,false", "TLSv1.3,false", "TLSv1.3,true"})
    void aWholeBidBeforeAFarewellOrADamagedRecordIsEntered(String protocol, boolean damaged) throws IOException {
        open("gbm");
        FixClient broker = broker();
        int port = sandbox.gateway().fixPort();
        Socket plain = new Socket(InetAddress.getLoopbackAddress(), port);
        plain.setTcpNoDelay(true);
        plain.setSoLinger(true, 0);
        SSLSocket tls = (SSLSocket) authority.trust().getSocketFactory().createSocket(plain, "127.0.0.1", port, false);
        tls.setEnabledProtocols(new String[] {protocol});
        write(tls, broker.wire("A", "98=0|108=60|554=" + broker.password()));
        assertThat(tls.getInputStream().read()).isEqualTo('8');

        Occupied sequencer = new Occupied(sandbox);
        try (sequencer;
                plain) {
            write(tls, broker.wire("D", order("last")));
            if (damaged) {
                write(plain, "this is not a TLS record");
            } else {
                tls.shutdownOutput();
            }
        }
        Patience.until("the gateway notices the hang-up", () -> !status(broker).loggedOn());

        assertThat(sandbox.<List<Bid>>call(
                        primary -> List.copyOf(primary.venue().auction(auction).bids())))
                .extracting(Bid::ref)
                .containsExactly("last");
    }
}
