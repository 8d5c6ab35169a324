package mx.almoneda.gateway.doctor;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.net.ListenAddress;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.Finding;
import mx.almoneda.gateway.store.StoreReader;

/** Every check, in the order in which it is shown. One that fails keeps no other from running. */
public final class Checkup {
    private final Settings settings;
    private final Consumer<Finding> found;

    public Checkup(Settings settings, Consumer<Finding> found) {
        this.settings = settings;
        this.found = found;
    }

    /** @param secrets the files from which the settings took a password */
    public void run(List<Path> secrets) {
        check("clock", () -> ClockCheck.ofThisMachine().all(settings.sandbox().isPresent()));
        if (settings.optional(Setting.DB).isEmpty()) {
            check("disk", () -> DiskCheck.ofStore(Path.of(settings.text(Setting.DATA))));
        }
        check("temporary folder", () -> DiskCheck.ofTemporary(Path.of(System.getProperty("java.io.tmpdir"))));
        check("store", this::database);
        check("FIX certificate", () -> CertificateCheck.of(ListenAddress.fix(settings), Instant.now()));
        check("HTTP certificate", () -> CertificateCheck.of(ListenAddress.http(settings), Instant.now()));
        check("mail", () -> MailCheck.of(settings));
        check("ports", () -> PortCheck.of(settings));
        check("process", () -> ProcessCheck.of(settings, secrets));
    }

    private void check(String subject, Supplier<List<Finding>> check) {
        try {
            check.get().forEach(found);
        } catch (BadInputException e) {
            found.accept(wrongSetting(subject, e));
        } catch (RuntimeException e) {
            found.accept(Finding.fault(subject, "the check failed with " + Faults.describe(e), "check it by hand"));
        }
    }

    /** What stops {@code serve} says its cause and then, after a semicolon, its cure. */
    static Finding wrongSetting(String subject, RuntimeException refusal) {
        String[] parts = String.valueOf(refusal.getMessage()).split("; ", 2);
        return Finding.fault(subject, parts[0], parts.length == 2 ? parts[1] : "correct that setting");
    }

    private List<Finding> database() {
        try (Database database = settings.database()) {
            List<Finding> findings = database.check();
            findings.forEach(found);
            if (findings.stream().noneMatch(finding -> finding.level() == Finding.Level.FAULT)) {
                StoreReader.open(database).ifPresent(store -> {
                    try (store) {
                        Engine.requireMode(settings, database, store);
                    }
                });
            }
            return List.of();
        }
    }
}
