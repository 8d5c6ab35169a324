package mx.almoneda.gateway.doctor;

import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.net.ListenAddress;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Finding;

/** Each port must be free, or held by a gateway that is already running. */
final class PortCheck {
    private static final int PATIENCE_MILLIS = 5_000;
    private static final int MOST_BYTES = 1 << 16;
    private static final Pattern DETAIL = Pattern.compile("\"detail\":\"([^\"]*)\"");

    private PortCheck() {}

    static List<Finding> of(Settings settings) {
        ListenAddress fix = ListenAddress.fix(settings);
        ListenAddress http = ListenAddress.http(settings);
        fix.requireApartFrom(http);
        Finding ofHttp = bind(http, false);
        boolean running =
                ofHttp.level() == Finding.Level.FAULT && get(http, "/metrics").contains("almoneda_ready ");
        List<Finding> findings = new ArrayList<>(List.of(bind(fix, running), running ? bind(http, true) : ofHttp));
        if (running) {
            findings.add(readiness(get(http, "/health/ready")));
        }
        if (settings.addressRanges(Setting.HTTP_TRUSTED_PROXIES).stream().anyMatch(range -> range.prefixBits() == 0)) {
            findings.add(Finding.warning(
                    "proxies",
                    "every address is trusted, so a client can pass for any other and go on guessing passwords",
                    "name only your own proxies in " + Setting.HTTP_TRUSTED_PROXIES.key()));
        }
        return findings;
    }

    private static Finding bind(ListenAddress port, boolean gatewayRuns) {
        String subject = port.name() + " port";
        int number = port.address().getPort();
        String where = port.address().getHostString() + ":" + number;
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(port.address());
            if (number == 0) {
                return Finding.warning(subject, "each start takes another", "give a number in " + port.setting("port"));
            }
            return gatewayRuns
                    ? Finding.warning(
                            subject,
                            where + " is free, so the running gateway has other settings",
                            "restart it between auctions")
                    : Finding.ok(subject, where + " is free");
        } catch (IOException e) {
            if (port.cannotListen(e) instanceof BadInputException wrong) {
                return Checkup.wrongSetting(subject, wrong);
            }
            return gatewayRuns
                    ? Finding.ok(subject, where + " is in use, and a gateway is running")
                    : Finding.fault(
                            subject,
                            where + " is in use by another program",
                            "stop the one that ss -ltnp shows, or change " + port.setting("port"));
        }
    }

    private static Finding readiness(String answer) {
        if (answer.contains("\"status\":\"ready\"")) {
            return Finding.ok("gateway", "it takes bids");
        }
        Matcher detail = DETAIL.matcher(answer);
        String why = detail.find() ? detail.group(1) : "it does not say why";
        return why.contains("standby")
                ? Finding.ok("gateway", why)
                : Finding.fault("gateway", "it takes no bids: " + why, "mend that, and it recovers unaided");
    }

    /** The answer of the HTTP port to a request with no secret in it, so any certificate will do; empty if it gives none. */
    private static String get(ListenAddress http, String path) {
        InetAddress host = http.address().getAddress();
        InetSocketAddress target = host.isAnyLocalAddress()
                ? new InetSocketAddress(
                        InetAddress.getLoopbackAddress(), http.address().getPort())
                : http.address();
        try (Socket plain = new Socket(Proxy.NO_PROXY)) {
            plain.connect(target, PATIENCE_MILLIS);
            plain.setSoTimeout(PATIENCE_MILLIS);
            Socket socket = http.certificate().isPresent() ? secured(plain, target) : plain;
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readNBytes(MOST_BYTES), StandardCharsets.UTF_8);
        } catch (IOException | GeneralSecurityException e) {
            return "";
        }
    }

    private static Socket secured(Socket plain, InetSocketAddress target) throws IOException, GeneralSecurityException {
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
        return tls.getSocketFactory().createSocket(plain, target.getHostString(), target.getPort(), true);
    }
}
