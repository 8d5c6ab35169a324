package mx.almoneda.gateway.net;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Locale;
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

    /** Refuses two ports that cannot both be opened. */
    public void requireApartFrom(ListenAddress other) {
        InetAddress own = address.getAddress();
        InetAddress others = other.address.getAddress();
        if (address.getPort() != 0
                && address.getPort() == other.address.getPort()
                && (own.equals(others) || own.isAnyLocalAddress() || others.isAnyLocalAddress())) {
            throw new BadInputException(setting("port") + " and " + other.setting("port") + " are both "
                    + address.getPort() + "; give each its own");
        }
    }

    /** The name of one of this port's settings: {@code fix-port} for {@code port}. */
    public String setting(String ending) {
        return name.toLowerCase(Locale.ROOT) + "-" + ending;
    }

    /** The error for a port that could not be opened. It is a wrong setting unless waiting could mend it. */
    public RuntimeException cannotListen(Throwable cause) {
        String failure = "cannot listen for " + name + " on " + address.getHostString() + ":" + address.getPort();
        if (!isOfThisMachine()) {
            return new BadInputException(
                    setting("host") + ": " + failure + ", which is not an address of this machine");
        }
        // The system's word for EACCES, in English or Spanish.
        if (String.valueOf(cause.getMessage()).startsWith("Permis")) {
            return new BadInputException(setting("port") + ": " + failure
                    + " without a privilege; give a port above 1023, or grant CAP_NET_BIND_SERVICE");
        }
        return new IllegalStateException(failure + ": " + cause.getMessage(), cause);
    }

    private boolean isOfThisMachine() {
        InetAddress host = address.getAddress();
        try {
            return host.isAnyLocalAddress()
                    || host.isLoopbackAddress()
                    || NetworkInterface.getByInetAddress(host) != null;
        } catch (SocketException cannotTell) {
            return true;
        }
    }
}
