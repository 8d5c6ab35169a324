package mx.almoneda.gateway.commands;

import java.nio.file.Path;
import java.util.List;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code serve}, which {@code doctor} takes too. */
final class ServeOptions {
    @Mixin
    private final StoreOptions store = new StoreOptions();

    @Option(names = "--fix-port", paramLabel = "N", description = "The FIX port (default: 9878; 0 takes a free one).")
    private @Nullable String fixPort;

    @Option(names = "--http-port", paramLabel = "N", description = "The HTTP port (default: 8080; 0 takes a free one).")
    private @Nullable String httpPort;

    @Option(
            names = "--sandbox",
            paramLabel = "INSTANT",
            description = "Stop the business clock at this instant until it is moved.")
    private @Nullable String sandbox;

    Settings settings() {
        Settings settings = StoreOptions.flag(store.settings(), Setting.FIX_PORT, fixPort);
        settings = StoreOptions.flag(settings, Setting.HTTP_PORT, httpPort);
        if (settings.text(Setting.ADMIN_PASSWORD).length() > Passwords.MAX_LENGTH) {
            throw new BadInputException("admin-password: nobody could sign in with it; give at most "
                    + Passwords.MAX_LENGTH + " characters");
        }
        return StoreOptions.flag(settings, Setting.SANDBOX, sandbox);
    }

    List<Path> filesWithSecrets() {
        return store.filesWithSecrets();
    }
}
