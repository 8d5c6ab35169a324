package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.StoreReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Check the journal's hash chain, and recompute every allocation. It may run beside a gateway.",
        footer = {"", StoreOptions.AS_THE_SERVICE, "  almoneda verify --config /etc/almoneda/almoneda.conf"})
public final class VerifyCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final StoreOptions store = new StoreOptions();

    @Option(
            names = "--head",
            paramLabel = "SEQ:HASH",
            description = "A head that was published, and must still be in the chain. Repeat it for more.")
    private List<String> heads = new ArrayList<>();

    @Override
    public Integer call() {
        List<ChainHead> published = heads.stream()
                .map(head -> ChainHead.parse(head)
                        .orElseThrow(() -> new BadInputException(
                                "--head: give a record's number, a colon and its 64 hexadecimal digits")))
                .toList();
        try (Database database = store.settings().database();
                StoreReader reader = Copies.read(database)) {
            return print(Verification.of(reader, published), requireNonNull(spec));
        }
    }

    /** Prints a report, and gives the exit status that goes with it. */
    static int print(Verification verification, CommandSpec spec) {
        verification.lines().forEach(spec.commandLine().getOut()::println);
        return verification.holds() ? 0 : 1;
    }
}
