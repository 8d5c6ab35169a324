package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mx.almoneda.core.Auction;
import mx.almoneda.gateway.clearing.CaseFile;
import mx.almoneda.gateway.clearing.Clearing;
import mx.almoneda.gateway.clearing.Explanation;
import mx.almoneda.gateway.clearing.SheetBids;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.json.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code almoneda clear}: anyone who has the notice and the bids can recompute a result. */
@Command(
        name = "clear",
        description = "Allocate case files offline, and explain each award.",
        footer = {
            "",
            "Examples:",
            "  almoneda clear cases/pro-rata-remainders.json",
            "  almoneda clear cases/*.json --json",
            "  almoneda clear notice.json --bids posturas.xlsx"
        })
public final class ClearCommand implements Callable<Integer> {

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "CASE.json", description = "A notice with its bids and decisions.")
    private List<Path> cases = new ArrayList<>();

    @Option(
            names = "--bids",
            paramLabel = "FILE",
            description = "Take the bids from this CSV or .xlsx file, not from the case.")
    private @Nullable Path bids;

    @Option(names = "--json", description = "Print one result per line, as JSON.")
    private boolean json;

    /** A bad case does not stop those after it. */
    @Override
    public Integer call() throws IOException {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Consumer<String> say = message -> err.println("almoneda: " + message.replaceAll("\\p{Cc}+", " "));
        int status = 0;
        for (Path path : cases) {
            try {
                print(path, clear(path, say), out);
            } catch (BadInputException e) {
                say.accept(String.valueOf(e.getMessage()));
                status = ExitStatus.BAD_INPUT;
            }
        }
        return status;
    }

    private Clearing clear(Path path, Consumer<String> say) {
        CaseFile file = within(path, () -> new CaseFile(path));
        Clearing clearing = within(path, file::open);
        Path sheet = bids;
        if (sheet == null) {
            within(path, () -> file.enterBids(clearing));
        } else {
            within(sheet, () -> SheetBids.enter(sheet, clearing)).forEach(note -> say.accept(sheet + ": " + note));
        }
        return within(path, () -> file.decide(clearing));
    }

    private static <T> T within(Path file, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw e.in(file);
        }
    }

    private void print(Path path, Clearing clearing, PrintWriter out) throws IOException {
        for (Auction auction : clearing.auctions()) {
            if (json) {
                Results.write(
                        clearing.view(auction),
                        clearing.refused(auction).stream()
                                .map(bid -> Results.rejected(
                                        bid.ref(), bid.refusal().code()))
                                .iterator(),
                        out);
            } else {
                new Explanation(clearing, auction, out).print(path);
            }
        }
        out.flush();
    }
}
