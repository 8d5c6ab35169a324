package mx.almoneda.simulator;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import mx.almoneda.simulator.bench.BenchCommand;
import mx.almoneda.simulator.cases.GenerateCommand;
import mx.almoneda.simulator.cases.SimulateCommand;
import mx.almoneda.simulator.certify.CertifyCommand;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Scratch;
import mx.almoneda.simulator.demo.DemoCommand;
import mx.almoneda.simulator.drill.DrillCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The simulator's commands. They exit with 2 when the user's flags or files are at fault, and with 1 on any other failure. */
@Command(
        name = "almoneda",
        subcommands = {
            DemoCommand.class,
            SimulateCommand.class,
            GenerateCommand.class,
            CertifyCommand.class,
            DrillCommand.class,
            BenchCommand.class
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Read by picocli.
    private boolean help;

    private Main() {}

    public static void main(String[] arguments) {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, given) -> {
                    System.err.println("almoneda: " + failure.getMessage());
                    System.err.println(
                            "See `" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
                    return 2;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure))
                .execute(arguments));
    }

    private static int report(Exception failure) {
        // Ctrl-C reaches the sandbox too, and a moment may pass before this process hears of it.
        if (failure instanceof BadInputException || !Await.within(Duration.ofMillis(200), Scratch::isExiting)) {
            System.err.println("almoneda: " + (failure instanceof FailedException ? failure.getMessage() : failure));
        }
        return failure instanceof BadInputException ? 2 : 1;
    }
}
