package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import mx.almoneda.gateway.doctor.Checkup;
import mx.almoneda.gateway.store.Finding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "doctor",
        description = {
            "Check this machine and serve's settings before an auction.",
            "It looks at the clock, disk, database, certificates, mail and ports, changes nothing, and may run beside"
                    + " a gateway. It exits with 1 on a fault, and with 0 on warnings alone."
        },
        footer = {"", StoreOptions.AS_THE_SERVICE, "  almoneda doctor --config /etc/almoneda/almoneda.conf"})
public final class DoctorCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final ServeOptions options = new ServeOptions();

    @Override
    public Integer call() {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        List<Finding.Level> levels = new ArrayList<>();
        Set<String> causes = new HashSet<>();
        new Checkup(options.settings(), finding -> {
                    // One wrong setting can stop several checks.
                    if (finding.level() != Finding.Level.FAULT || causes.add(finding.found() + finding.mend())) {
                        levels.add(finding.level());
                        print(out, finding);
                    }
                })
                .run(options.filesWithSecrets());
        long faults = levels.stream().filter(Finding.Level.FAULT::equals).count();
        long warnings = levels.stream().filter(Finding.Level.WARNING::equals).count();
        out.println(count(faults, "fault") + ", " + count(warnings, "warning"));
        return faults == 0 ? 0 : ExitStatus.FAILED;
    }

    private static void print(PrintWriter out, Finding finding) {
        String level =
                finding.level() == Finding.Level.OK ? "ok" : finding.level().name();
        line(out, level, finding.subject() + ": " + finding.found());
        if (!finding.mend().isEmpty()) {
            line(out, "", "to mend: " + finding.mend());
        }
    }

    /** A server's words are in some findings, and a terminal must not obey them. */
    private static void line(PrintWriter out, String level, String text) {
        out.println(String.format(Locale.ROOT, "%-8s %s", level, text.replaceAll("\\p{Cc}+", " ")));
    }

    private static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
