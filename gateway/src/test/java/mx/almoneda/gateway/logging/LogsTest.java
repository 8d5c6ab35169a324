package mx.almoneda.gateway.logging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.logging.LogManager;
import mx.almoneda.gateway.Api;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

class LogsTest {
    private final StringWriter err = new StringWriter();
    private final Logger own = LoggerFactory.getLogger(LogsTest.class);
    private final Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();

    @AfterEach
    void restore() throws IOException {
        Logs.stop();
        LogManager.getLogManager().readConfiguration();
        Thread.setDefaultUncaughtExceptionHandler(before);
    }

    @Test
    void anEventIsOneLineWhateverItHolds() {
        Logs.start(new PrintWriter(err), false);
        own.warn("auction {} is overdue", "a\nb\u001b[2J\u202e {0} $1");

        assertThat(err.toString())
                .matches("\\d{4}-\\S+\\.\\d{3}-06:00 .*\n")
                .endsWith(" WARN LogsTest: auction a\\u000ab\\u001b[2J\\u202e {0} $1 is overdue\n");
    }

    @Test
    void neitherALibraryNorAnExceptionIsQuoted() {
        Logs.start(new PrintWriter(err), true);
        LoggerFactory.getLogger("io.netty.Some").warn("554=hunter2");
        LoggerFactory.getLogger("io.netty.Some").error("554=hunter2", new IOException("hunter2"));

        assertThat(err.toString()).hasLineCount(1).doesNotContain("hunter2");
        assertThat(Api.parse(err.toString()).path("message").asText())
                .startsWith("a library reported an error: java.io.IOException at LogsTest.java:");
    }

    @Test
    void theLogOutlivesTheResetThatTheJdkMakesAtShutdown() {
        Logs.start(new PrintWriter(err), false);
        LogManager.getLogManager().reset();
        own.info("goodbye");

        assertThat(err.toString()).endsWith("INFO LogsTest: goodbye\n");
    }
}
