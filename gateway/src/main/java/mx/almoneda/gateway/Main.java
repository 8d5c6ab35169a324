package mx.almoneda.gateway;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import mx.almoneda.gateway.commands.BackupCommand;
import mx.almoneda.gateway.commands.CheckProofCommand;
import mx.almoneda.gateway.commands.ClearCommand;
import mx.almoneda.gateway.commands.DoctorCommand;
import mx.almoneda.gateway.commands.ExitStatus;
import mx.almoneda.gateway.commands.NewKeyCommand;
import mx.almoneda.gateway.commands.RestoreCommand;
import mx.almoneda.gateway.commands.ServeCommand;
import mx.almoneda.gateway.commands.SessionsCommand;
import mx.almoneda.gateway.commands.VerifyCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code almoneda} command. It exits with 0 when done, 1 when the work failed, and 2 on bad usage or input. */
@Command(
        name = "almoneda",
        description = "A FIX 4.4 gateway and auction engine for Mexican debt securities.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            ServeCommand.class,
            DoctorCommand.class,
            ClearCommand.class,
            SessionsCommand.class,
            VerifyCommand.class,
            CheckProofCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            NewKeyCommand.class
        },
        footer = {
            "",
            "Commands of the simulator:",
            "  demo      Play auctions over real FIX sessions, on a sandbox of its own.",
            "  simulate  Play case files over FIX and HTTP, and compare the results.",
            "  generate  Play seeded bidder sessions, with a rush before the close.",
            "  certify   Take an order system through the certification scenarios.",
            "  drill     Crash a sandbox under load, and check that no bid is lost.",
            "  bench     Measure the gateway beside its peers.",
            "",
            "Examples:",
            "  almoneda demo",
            "  almoneda clear cases/cetes.json",
            "  almoneda COMMAND --help"
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(args, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err)));
    }

    /** Commands write to their {@link CommandLine}'s own writers, which are UTF-8 whatever the host's locale. */
    static int run(String[] args, OutputStream stdout, OutputStream stderr) {
        PrintWriter out = utf8(stdout);
        PrintWriter err = utf8(stderr);
        int status = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((fault, given) -> badUsage(fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> failed(fault, err))
                .execute(args);
        if (out.checkError() && status == 0) {
            say(err, "could not write to standard output");
            status = ExitStatus.FAILED;
        }
        err.flush();
        return status;
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16), true);
    }

    private static int badUsage(ParameterException fault) {
        CommandLine command = fault.getCommandLine();
        List<String> near =
                fault instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        say(
                command.getErr(),
                fault.getMessage() + (near.isEmpty() ? "" : "; did you mean " + near.get(0) + "?") + " (see "
                        + command.getCommandSpec().qualifiedName() + " --help)");
        return ExitStatus.BAD_INPUT;
    }

    private static int failed(Exception fault, PrintWriter err) {
        say(err, ExitStatus.cause(fault));
        return ExitStatus.of(fault);
    }

    /** One line, with nothing in it that a terminal would obey. */
    private static void say(PrintWriter err, String message) {
        err.println("almoneda: " + message.replaceAll("\\p{Cc}+", " "));
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"almoneda " + (version == null ? "(not packaged)" : version)};
        }
    }
}
