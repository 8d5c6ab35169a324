package mx.almoneda.gateway.commands;

import java.nio.file.Path;
import java.util.List;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.SettingSources;
import mx.almoneda.gateway.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags by which a command is told its settings and its store. */
final class StoreOptions {
    /** Heads the examples. From the unit's working folder, even a relative {@code data} is the service's own store. */
    static final String AS_THE_SERVICE = "Examples, as the service's user:%n  cd /var/lib/almoneda";

    @Option(names = "--config", paramLabel = "FILE", description = "The settings file.")
    private @Nullable Path config;

    @Option(names = "--data", paramLabel = "DIR", description = "The SQLite store's folder (default: ./data).")
    private @Nullable String data;

    @Option(names = "--db", paramLabel = "JDBC_URL", description = "A PostgreSQL store, in place of SQLite.")
    private @Nullable String db;

    @Option(names = "--store-key-file", paramLabel = "FILE", description = "The key of an encrypted store.")
    private @Nullable String keyFile;

    /** Flags beat the environment, which beats the file. */
    Settings settings() {
        Settings settings = flag(SettingSources.read(config, System.getenv()), Setting.STORE_KEY_FILE, keyFile);
        return flag(flag(data == null ? settings : settings.with(Setting.DB, ""), Setting.DATA, data), Setting.DB, db);
    }

    List<Path> filesWithSecrets() {
        return SettingSources.filesWithSecrets(config, System.getenv());
    }

    static Settings flag(Settings settings, Setting setting, @Nullable String value) {
        return value == null ? settings : settings.with(setting, value);
    }
}
