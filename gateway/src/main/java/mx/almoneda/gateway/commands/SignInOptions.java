package mx.almoneda.gateway.commands;

import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.net.Pem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Which gateway a command goes to, and as whom. No option takes the password, since others can read a command line. */
final class SignInOptions {
    @Option(
            names = "--url",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "The gateway's HTTP address (default: http://127.0.0.1:8080).")
    private URI url = URI.create("http://127.0.0.1:8080");

    @Option(
            names = "--user",
            paramLabel = "ID",
            scope = ScopeType.INHERIT,
            description = "An administrator (default: admin).")
    private String user = "admin";

    @Option(
            names = "--code",
            paramLabel = "DIGITS",
            scope = ScopeType.INHERIT,
            description = "The one-time code, if the user has set one up.")
    private String code = "";

    @Option(
            names = "--trust",
            paramLabel = "PEM",
            scope = ScopeType.INHERIT,
            description = "The certificate to trust, in place of the system's.")
    private @Nullable Path trust;

    RemoteGateway signIn(Map<String, String> environment) {
        if (!Set.of("http", "https").contains(String.valueOf(url.getScheme()))
                || url.getHost() == null
                || url.getUserInfo() != null) {
            throw new BadInputException("--url: give an address such as http://127.0.0.1:8080");
        }
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
        if (trust != null) {
            client.sslContext(trusting(trust));
        }
        RemoteGateway remote = new RemoteGateway(client.build(), url);
        remote.signIn(user, password(environment), code);
        return remote;
    }

    private String password(Map<String, String> environment) {
        return Stream.of("ALMONEDA_PASSWORD", "ALMONEDA_ADMIN_PASSWORD")
                .map(name -> environment.getOrDefault(name, ""))
                .filter(given -> !given.isEmpty())
                .findFirst()
                .or(() -> Optional.ofNullable(System.console())
                        .map(terminal -> terminal.readPassword("Password of %s: ", user))
                        .map(String::new))
                .orElseThrow(() -> new BadInputException("give the password of " + user
                        + " in ALMONEDA_PASSWORD, or run this in a terminal to be asked"));
    }

    static SSLContext trusting(Path pem) {
        try {
            return Pem.read(pem).trust();
        } catch (BadInputException e) {
            throw e.in("--trust " + pem);
        }
    }
}
