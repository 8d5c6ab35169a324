package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.store.encryption.BadKeyException;
import mx.almoneda.gateway.store.encryption.KeyFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "new-key",
        description = "Write a key that encrypts a store, for the setting store-key-file.",
        footer = {"", "Example:", "  almoneda new-key /etc/almoneda/store.key"})
public final class NewKeyCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The file to make, which only its owner can read.")
    private @Nullable Path file;

    @Override
    public Integer call() {
        KeyFile keyFile = new KeyFile(requireNonNull(file));
        try {
            String fingerprint = keyFile.create().fingerprint();
            requireNonNull(spec)
                    .commandLine()
                    .getOut()
                    .printf(
                            "wrote the key %s to %s%nKeep a copy away from the store and its backups: without it, none of them can be read.%n",
                            fingerprint, keyFile.path());
            return 0;
        } catch (BadKeyException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }
}
