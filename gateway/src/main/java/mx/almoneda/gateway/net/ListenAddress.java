package mx.almoneda.gateway.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Optional;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;

/** Where one of the two ports listens, and the PEM files of its TLS if it has any. */
public record ListenAddress(String name, InetSocketAddress address, Optional<Path> certificate, Optional<Path> key) {

    public static ListenAddress fix(Settings settings) {
        return of(
                "FIX", settings, Setting.FIX_HOST, Setting.FIX_PORT, Setting.FIX_TLS_CERTIFICATE, Setting.FIX_TLS_KEY);
    }

    public static ListenAddress http(Settings settings) {
        return of(
                "HTTP",
                settings,
                Setting.HTTP_HOST,
                Setting.HTTP_PORT,
                Setting.HTTP_TLS_CERTIFICATE,
                Setting.HTTP_TLS_KEY);
    }

    private static ListenAddress of(
            String name, Settings settings, Setting host, Setting port, Setting certificate, Setting key) {
        InetAddress address;
        try {
            address = InetAddress.getByName(settings.text(host));
        } catch (UnknownHostException e) {
            throw new BadInputException(host.key() + ": give an address of this machine, such as 127.0.0.1");
        }
        boolean secure = settings.optional(certificate).isPresent();
        if (secure != settings.optional(key).isPresent()) {
            throw new BadInputException(certificate.key() + " and " + key.key() + " go together; give both or neither");
        }
        if (!secure && !address.isLoopbackAddress() && !settings.flag(Setting.ALLOW_PLAINTEXT)) {
            throw new BadInputException(host.key()
                    + ": beyond loopback, passwords and bids would travel in the clear; set " + certificate.key()
                    + " and " + key.key() + ", or " + Setting.ALLOW_PLAINTEXT.key() + " = true");
        }
        return new ListenAddress(
                name,
                new InetSocketAddress(address, settings.number(port)),
                settings.optional(certificate).map(Path::of),
                settings.optional(key).map(Path::of));
    }

    /** The error for a port that could not be opened. */
    public IllegalStateException cannotListen(Throwable cause) {
        return new IllegalStateException(
                "cannot listen for " + name + " on " + address.getHostString() + ":" + address.getPort() + ": "
                        + cause.getMessage(),
                cause);
    }
}
