package mx.almoneda.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
    @Test
    void duringAnOpenWindowItKeepsNobodyWaitingAndItLeavesNoTrace(@TempDir Path folder) throws IOException {
        Settings settings = Sandbox.settings(folder);
        String password;
        try (Sandbox first = Sandbox.start(settings)) {
            first.publish(Sandbox.notice("N", "gbm"));
            first.moveClock(Sandbox.OPENS);
            password = first.fixSession("A", "A", false);
        }
        List<String> logged = new CopyOnWriteArrayList<>();
        Logger log = Logger.getLogger("mx.almoneda");
        try (Sandbox sandbox = Sandbox.start(settings.with(Setting.WARM_UP, true));
                FixClient a = new FixClient(sandbox, "A", password)) {
            Handler listener = new StreamHandler() {
                @Override
                public void publish(LogRecord line) {
                    logged.add(line.getMessage());
                }
            };
            log.addHandler(listener);
            assertThat(sandbox.gateway().engine().whyNotReady()).isEmpty();
            assertThat(sandbox.gateway().warmed()).isNotDone();
            long entries = sandbox.call(primary -> primary.transaction().entries());

            boolean whole = sandbox.gateway().warmed().join();
            log.removeHandler(listener);

            assertThat(logged).isEmpty();
            assertThat(whole).isTrue();
            assertThat(sandbox.<Long>call(primary -> primary.transaction().entries()))
                    .isEqualTo(entries);
            assertThat(sandbox.gateway().engine().metrics().scrape())
                    .containsPattern("(?m)^almoneda_acknowledge_seconds_count 0$")
                    .containsPattern("(?m)^almoneda_fix_sessions 0");
            try (Stream<Path> files = Files.list(folder)) {
                assertThat(files.map(file -> file.getFileName().toString()))
                        .isNotEmpty()
                        .allMatch(name -> name.startsWith("almoneda.db") || name.equals("lock"));
            }
            a.logOn("");
            a.bid("1", "S_N", "7.10", "5000000").require("150=0|37=1");
        }
    }
}
