package mx.almoneda.gateway.doctor;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Finding;

/** What the system allows a gateway that is started as this command was, and who else can read its secrets. */
final class ProcessCheck {
    /** For the libraries, the store and downloads. */
    private static final int OTHER_FILES = 500;

    private ProcessCheck() {}

    static List<Finding> of(Settings settings, List<Path> secrets) {
        List<Finding> findings = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            findings.add(Finding.warning(
                    "user",
                    "these checks ran as root, which may read and write what the service's user cannot",
                    "run them as that user: runuser -u almoneda -- almoneda doctor ..."));
        }
        if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system) {
            findings.add(openFiles(settings, system.getMaxFileDescriptorCount()));
        }
        Stream<Path> keys = Stream.of(Setting.FIX_TLS_KEY, Setting.HTTP_TLS_KEY)
                .flatMap(key -> settings.optional(key).stream())
                .map(Path::of);
        Stream.concat(secrets.stream(), keys)
                .distinct()
                .filter(ProcessCheck::anyoneReads)
                .forEach(file -> findings.add(Finding.warning(
                        "secrets", "any user of this machine may read " + file, "run chmod o-r " + file)));
        if (!settings.optional(Setting.ADMIN_PASSWORD)
                .map(Passwords::isAcceptable)
                .orElse(true)) {
            findings.add(Finding.warning(
                    "secrets",
                    "admin-password has fewer than " + Passwords.MIN_LENGTH + " characters",
                    "choose a longer one in the console, and take the setting away"));
        }
        return findings;
    }

    static Finding openFiles(Settings settings, long limit) {
        long needed = (long) settings.number(Setting.FIX_MAX_CONNECTIONS)
                + settings.number(Setting.HTTP_MAX_CONNECTIONS)
                + OTHER_FILES;
        String found = String.format(Locale.ROOT, "%,d are allowed, and the ports' limits need %,d", limit, needed);
        return limit >= needed
                ? Finding.ok("open files", found)
                : Finding.warning(
                        "open files",
                        found,
                        "raise LimitNOFILE or ulimit -n, or lower fix-max-connections and http-max-connections");
    }

    /** Also through every folder above it. */
    private static boolean anyoneReads(Path file) {
        try {
            Path real = file.toRealPath();
            boolean open = Files.getPosixFilePermissions(real).contains(PosixFilePermission.OTHERS_READ);
            for (Path above = real.getParent(); open && above != null; above = above.getParent()) {
                open = Files.getPosixFilePermissions(above).contains(PosixFilePermission.OTHERS_EXECUTE);
            }
            return open;
        } catch (IOException | UnsupportedOperationException cannotTell) {
            return false;
        }
    }
}
