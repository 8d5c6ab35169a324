package mx.almoneda.simulator.certify;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import mx.almoneda.simulator.client.Address;
import mx.almoneda.simulator.client.Api;
import mx.almoneda.simulator.client.Await;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Login;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.SandboxOptions;
import mx.almoneda.simulator.client.Scratch;
import mx.almoneda.simulator.client.Underwriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "certify",
        header = "Takes a broker's own FIX system through the certification checklist, and reports pass or fail.",
        footer = {"%nExamples:", "  almoneda certify", "  almoneda certify --play good --corrections"})
public final class CertifyCommand implements Callable<Integer> {
    /** So much that every bid of a certification wins. */
    private static final long OFFERED = 1_000_000_000_000L;

    @Option(
            names = "--play",
            paramLabel = "good|faulty",
            description = "Play the broker too: one that behaves, or one that rejects its fill and fails.")
    private @Nullable Candidate candidate;

    @Option(names = "--corrections", description = "Go on to two further steps: a corrected trade and a cancelled one.")
    private boolean corrections;

    @Option(names = "--seconds", paramLabel = "N", description = "The time limit (default: ${DEFAULT-VALUE}).")
    private int seconds = 600;

    @Mixin
    private SandboxOptions options = new SandboxOptions();

    @Override
    public Integer call() {
        BadInputException.requireRange("--seconds", seconds, 1, 86_400);
        try (Scratch scratch = new Scratch()) {
            Sandbox sandbox = options.open(scratch, Sandbox.START);
            Underwriter underwriter = new Underwriter(sandbox);
            Login login = underwriter.admitBrokers(1).get(0);
            Underwriter.Offer offer = underwriter.announce(OFFERED, Duration.ofHours(1));
            sandbox.advanceTo(offer.opens());
            String path = Api.path("fix-sessions", login.compId(), "certification");
            sandbox.admin().post(path, corrections ? Json.object().put("corrections", true) : Json.object());
            Supplier<Checklist> progress = () -> Checklist.of(sandbox.admin().get(path));
            instruct(sandbox.address(), login, offer, progress.get());

            try (Brokers played = new Brokers(candidate == null ? List.of() : List.of(login))) {
                played.connect(sandbox.address());
                if (candidate != null) {
                    candidate.play(played.all().get(0), offer);
                }
                Checklist last = follow(
                        progress,
                        Map.of(
                                "fill",
                                        () -> {
                                            sandbox.advanceTo(offer.closes());
                                            underwriter.accept(offer);
                                        },
                                "correction", () -> underwriter.postponeSettlement(offer),
                                "cancellation", () -> underwriter.annul(offer)));
                System.out.println("\n" + last.report());
                System.out.println(
                        last.hasPassed()
                                ? "PASS: " + login + " is certified"
                                : "FAIL: " + login
                                        + (last.isPending()
                                                ? " did not finish within " + seconds + " s"
                                                : " failed a step"));
                return last.hasPassed() ? 0 : 1;
            }
        }
    }

    private void instruct(Address address, Login login, Underwriter.Offer offer, Checklist checklist) {
        System.out.println(
                "Point your FIX 4.4 engine here, with sequence numbers starting at 1. As QuickFIX settings:\n\n  [SESSION]");
        Brokers.settings(address).forEach((key, value) -> System.out.println("  " + key + "=" + value));
        System.out.println("  SenderCompID=" + login.compId());
        System.out.println("  LogonTag=554=" + login.password());
        System.out.println(
                "\nThe last line puts the password in the Logon's tag 554. An auction is open. Besides TransactTime(60):\n");
        System.out.println("  a good bid   35=D|11=1|55=" + offer.symbol() + "|54=1|40=2|44=7.25|38=1000000");
        System.out.println("  one refused  35=D|11=2|55=" + offer.symbol() + "|54=1|40=2|44=7.255|38=1000000\n");
        System.out.println(checklist.tasks());
        System.out.println(
                "The auction is closed and decided for you once the steps before `fill` have passed. You have "
                        + seconds + " s.");
        if (corrections) {
            System.out.println("Its settlement date is then moved, and at last its result is annulled.");
        }
    }

    /** Shows each step as the gateway ticks it off, and does what each waits for, until there is a verdict or the time is up. */
    private Checklist follow(Supplier<Checklist> progress, Map<String, Runnable> actsByStep) {
        long deadline = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
        Set<String> shown = new HashSet<>();
        Set<String> done = new HashSet<>();
        while (true) {
            Checklist checklist = progress.get();
            for (Checklist.Step step : checklist.steps()) {
                if (!step.state().equals("pending") && shown.add(step.id() + step.state())) {
                    System.err.println("  " + step.state() + "  " + step.id());
                }
            }
            if (!checklist.isPending() || System.nanoTime() - deadline > 0) {
                return checklist;
            }
            actsByStep.forEach((step, act) -> {
                if (checklist.hasReached(step) && done.add(step)) {
                    act.run();
                }
            });
            Await.pause(Duration.ofMillis(200));
        }
    }
}
