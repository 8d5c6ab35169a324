package mx.almoneda.simulator.cases;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import mx.almoneda.simulator.client.SandboxOptions;
import mx.almoneda.simulator.client.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        header = "Plays case files over FIX and HTTP, and compares what the bidders received with `expect`.",
        footer = {"%nExample:", "  almoneda simulate cases/single-rate.json cases/cetes.json"})
public final class SimulateCommand implements Callable<Integer> {
    @Parameters(paramLabel = "CASE.json", arity = "1..*", description = "The cases to play.")
    private List<Path> files = List.of();

    @Option(names = "--json", description = "Print one result per line; the verdicts go to standard error.")
    private boolean json;

    @Option(
            names = "--lists",
            description =
                    "Send each run of one participant's bids as a NewOrderList, and a refused list again without its faulty bids.")
    private boolean lists;

    @Option(names = "--messages", description = "Show each bid's FIX messages, from the order to its last correction.")
    private boolean messages;

    @Mixin
    private SandboxOptions sandbox = new SandboxOptions();

    @Override
    public Integer call() {
        List<CaseFile> cases = files.stream().map(CaseReader::read).toList();
        PrintStream verdicts = json ? System.err : System.out;
        int failed = 0;
        try (Scratch scratch = new Scratch()) {
            Repertory repertory = new Repertory(scratch, sandbox, lists);
            for (CaseFile file : cases) {
                Repertory.Played played = repertory.play(file);
                List<String> differences = Differences.between(file.json().path("expect"), played.results());
                String passed = file.hasExpectations() ? "ok     " : "played ";
                verdicts.println((differences.isEmpty() ? passed : "FAILED ") + file.name() + ": "
                        + played.results().stream().map(BookPrinter::summary).collect(Collectors.joining(" | ")));
                differences.forEach(difference -> verdicts.println("         " + difference));
                if (messages) {
                    verdicts.println(played.messages().get());
                }
                failed += differences.isEmpty() ? 0 : 1;
                if (json) {
                    played.results().forEach(System.out::println);
                } else if (!file.hasExpectations()) {
                    System.out.println(played.books());
                }
            }
        }
        long checked = cases.stream().filter(CaseFile::hasExpectations).count();
        verdicts.println((checked - failed) + " as expected, " + failed + " different"
                + (checked == cases.size() ? "" : ", " + (cases.size() - checked) + " with no `expect` to check"));
        return failed == 0 ? 0 : 1;
    }
}
