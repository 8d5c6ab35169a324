package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "restore",
        description =
                "Copy a backup, or a store that is not in use, into an empty folder or database, and verify the copy.",
        footer = {
            "",
            "Examples:",
            "  almoneda restore /var/backups/almoneda/monday --data /var/lib/almoneda",
            "  almoneda restore /var/lib/almoneda --db jdbc:postgresql://localhost/almoneda"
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

    @Override
    public Integer call() {
        Settings settings = store.settings();
        Settings ofSource = from.startsWith("jdbc:")
                ? settings.with(Setting.DB, from)
                : settings.with(Setting.DB, "").with(Setting.DATA, from);
        try (Database source = ofSource.database();
                Database target = settings.database()) {
            return VerifyCommand.print(new Copies(evenIfFaulty).restore(source, target), requireNonNull(spec));
        }
    }
}
