package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.Schema;
import mx.almoneda.gateway.store.StoreException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description = {
            "Copy a backup, or a store that is not in use, into an empty folder or database, and verify the copy.",
            "With store-key-file the copy is encrypted with that key, whether or not the source is."
        },
        usageHelpWidth = 100,
        footer = {
            "",
            StoreOptions.AS_THE_SERVICE,
            "  almoneda restore --config /etc/almoneda/almoneda.conf /var/backups/almoneda/monday",
            "  almoneda restore data --db jdbc:postgresql://localhost/almoneda",
            "  almoneda restore data --old-key-file old.key --data rekeyed --store-key-file new.key"
        })
public final class RestoreCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final StoreOptions store = new StoreOptions();

    @Parameters(paramLabel = "SOURCE", description = "A folder, or the JDBC URL of a PostgreSQL store.")
    private String from = "";

    @Option(names = "--even-if-faulty", description = "Keep a copy that fails verification.")
    private boolean evenIfFaulty;

    @Option(
            names = "--old-key-file",
            paramLabel = "FILE",
            description = "The source's key, if it is not store-key-file's.")
    private @Nullable String oldKeyFile;

    @Option(names = "--decrypt", description = "Write the copy in the clear.")
    private boolean decrypt;

    @Override
    public Integer call() {
        Settings settings = store.settings();
        if (oldKeyFile != null
                && !decrypt
                && settings.optional(Setting.STORE_KEY_FILE).isEmpty()) {
            throw new BadInputException("--old-key-file: name the copy's key in store-key-file, or give --decrypt");
        }
        try (Database source = ofSource(settings).database();
                Database target = (decrypt ? settings.with(Setting.STORE_KEY_FILE, "") : settings).database()) {
            int status = VerifyCommand.print(new Copies(evenIfFaulty).restore(source, target), requireNonNull(spec));
            if (source.keyFile().isEmpty() && target.keyFile().isPresent()) {
                spec.commandLine()
                        .getErr()
                        .println("The copy is encrypted. Its source, " + source.name()
                                + ", is in the clear: destroy it and its backups once you no longer need them.");
            }
            return status;
        }
    }

    /** The source's place, with its key if it has one. */
    private Settings ofSource(Settings settings) {
        Settings source = from.startsWith("jdbc:")
                ? settings.with(Setting.DB, from)
                : settings.with(Setting.DB, "").with(Setting.DATA, from);
        if (oldKeyFile != null) {
            return source.with(Setting.STORE_KEY_FILE, oldKeyFile);
        }
        try (Database database = source.database()) {
            if (!Schema.isEncrypted(database)) {
                return source.with(Setting.STORE_KEY_FILE, "");
            }
            requireKeyFits(database);
            return source;
        }
    }

    private static void requireKeyFits(Database source) {
        try {
            Copies.read(source).close();
        } catch (StoreException e) {
            throw e.isMisconfigured() && source.keyFile().isPresent()
                    ? new BadInputException(
                            e.getMessage() + "; to move to a new key, name the source's in --old-key-file")
                    : e;
        }
    }
}
