package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.store.Database;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "backup",
        description = "Copy the store to a new folder, and verify the copy. It may run beside a gateway.",
        usageHelpWidth = 100,
        footer = {
            "",
            StoreOptions.AS_THE_SERVICE,
            "  almoneda backup --config /etc/almoneda/almoneda.conf /var/backups/almoneda/monday"
        })
public final class BackupCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final StoreOptions store = new StoreOptions();

    @Parameters(
            paramLabel = "FOLDER",
            description = "The folder to make, which will be a SQLite store under the same key, if any.")
    private @Nullable Path folder;

    @Option(names = "--even-if-faulty", description = "Keep a copy that fails verification.")
    private boolean evenIfFaulty;

    @Override
    public Integer call() {
        try (Database source = store.settings().database()) {
            return VerifyCommand.print(
                    new Copies(evenIfFaulty).backUp(source, requireNonNull(folder)), requireNonNull(spec));
        }
    }
}
