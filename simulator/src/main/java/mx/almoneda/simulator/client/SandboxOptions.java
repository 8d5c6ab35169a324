package mx.almoneda.simulator.client;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a running sandbox. Without them a command starts its own. */
public final class SandboxOptions {
    private static final Pattern HOST_AND_PORT = Pattern.compile("(.+):(\\d{1,5})");

    @Option(
            names = "--url",
            paramLabel = "URL",
            description =
                    "Use a running sandbox, such as http://localhost:8080, and move its clock. Its administrator's password is read from "
                            + Gateways.PASSWORD_VARIABLE + ".")
    private @Nullable URI url;

    @Option(names = "--fix", paramLabel = "HOST:PORT", description = "That sandbox's FIX address.")
    private @Nullable String fix;

    @Option(names = "--admin", paramLabel = "USER", description = "Its administrator (default: ${DEFAULT-VALUE}).")
    private String admin = "admin";

    @Option(names = "--gateway-comp-id", paramLabel = "ID", description = "Its CompID (default: ${DEFAULT-VALUE}).")
    private String compId = Address.DEFAULT_COMP_ID;

    public boolean namesOne() {
        return url != null || fix != null;
    }

    /** The sandbox that the flags name, or else a new one whose clock stands at an instant. */
    public Sandbox open(Scratch scratch, Instant clock) {
        if (!namesOne()) {
            Gateways gateways = new Gateways(scratch, null, clock, Gateways.QUICK_START);
            return gateways.signIn(gateways.start());
        }
        if (url == null
                || url.getHost() == null
                || url.getPort() > 65_535
                || url.getUserInfo() != null
                || !List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
            throw new BadInputException("--url: give the sandbox's HTTP address, such as http://localhost:8080");
        }
        Matcher address = HOST_AND_PORT.matcher(String.valueOf(fix));
        if (!address.matches()) {
            throw new BadInputException("--fix: give the sandbox's FIX address, such as localhost:9878");
        }
        int port = Integer.parseInt(address.group(2));
        BadInputException.requireRange("--fix's port", port, 1, 65_535);
        String password = System.getenv(Gateways.PASSWORD_VARIABLE);
        if (password == null) {
            throw new BadInputException(
                    "put the password of the sandbox's administrator in " + Gateways.PASSWORD_VARIABLE);
        }
        return new Sandbox(new Address(url, address.group(1), port, compId), admin, password);
    }
}
