package mx.almoneda.gateway.doctor;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.store.Finding;

/**
 * The clock decides whether a bid is late. Its state is read from the machine; no time server is asked.
 *
 * @param root where the machine's {@code /run} and {@code /etc} are
 * @param timedatectl the program that tells what the kernel knows, whichever service sets the clock
 */
record ClockCheck(Path root, String timedatectl, ZoneRules mexicoCity) {
    private static final int PATIENCE_SECONDS = 10;

    /** The first summer for which Mexico City kept standard time. */
    private static final Instant SUMMER = Instant.parse("2023-07-01T18:00:00Z");

    /** Without one of these, {@code time-sync.target} is reached as soon as the time service has started. */
    private static final List<String> WAITING_UNITS =
            List.of("systemd-time-wait-sync.service", "chrony-wait.service", "ntpsec-wait.service", "ntp-wait.service");

    static ClockCheck ofThisMachine() {
        return new ClockCheck(Path.of("/"), "timedatectl", MexicoCity.ZONE.getRules());
    }

    /** A sandbox's auctions do not follow this clock. */
    List<Finding> all(boolean sandbox) {
        return Files.isDirectory(root.resolve("run/systemd/system"))
                ? List.of(synchronisation(ask(), sandbox), waitAtBoot(), zone())
                : List.of(synchronisation("", sandbox), zone());
    }

    private Finding synchronisation(String answer, boolean sandbox) {
        String reads = "it reads " + MexicoCity.format(Instant.now().truncatedTo(ChronoUnit.SECONDS));
        return switch (answer) {
            case "yes" -> Finding.ok("clock", reads + ", and is synchronised");
            case "no" ->
                new Finding(
                        sandbox ? Finding.Level.WARNING : Finding.Level.FAULT,
                        "clock",
                        reads + ", and is not synchronised",
                        "run timedatectl set-ntp true, and let this machine reach its time servers");
            default ->
                Finding.warning(
                        "clock",
                        reads + ", and systemd is not here to tell whether it is synchronised",
                        "check with chronyc tracking or ntpq -p; in a container, on its host");
        };
    }

    private String ask() {
        try {
            Process process = new ProcessBuilder(timedatectl, "show", "--property=NTPSynchronized", "--value")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                return process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)
                        ? new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip()
                        : "";
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException notInstalled) {
            return "";
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return "";
        }
    }

    private Finding waitAtBoot() {
        String subject = "clock at boot";
        Optional<String> enabled =
                WAITING_UNITS.stream().filter(this::isEnabled).findFirst();
        return enabled.map(unit -> Finding.ok(subject, "the service waits for " + unit))
                .orElseGet(() -> Finding.warning(
                        subject,
                        "the service may start before the clock is set, and an auction that closes early stays closed",
                        "run systemctl enable systemd-time-wait-sync, or with chrony systemctl enable chrony-wait"));
    }

    private boolean isEnabled(String unit) {
        return Stream.ofNullable(root.resolve("etc/systemd/system").toFile().listFiles())
                .flatMap(Stream::of)
                .map(File::toPath)
                .filter(folder -> folder.toString().endsWith(".wants"))
                .anyMatch(folder -> Files.exists(folder.resolve(unit), LinkOption.NOFOLLOW_LINKS));
    }

    private Finding zone() {
        return mexicoCity.getOffset(SUMMER).equals(ZoneOffset.ofHours(-6))
                ? Finding.ok("time zone", "Java knows that Mexico City has no summer time")
                : Finding.fault(
                        "time zone",
                        "this Java gives Mexico City a summer time, so the rulebooks' hours would be one hour off",
                        "install a current release of Java");
    }
}
