package mx.almoneda.gateway.logging;

import java.io.PrintWriter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Sends the gateway's log to standard error. Libraries are heard only when they report an error. */
public final class Logs {
    /** Held here, since the JDK keeps its loggers only weakly. */
    private static final Lasting OWN = new Lasting();

    private Logs() {}

    public static void start(PrintWriter err, boolean json) {
        Handler lines = new Lines(err, new LogLine(json));
        stop();
        LogManager.getLogManager().reset();
        LogManager.getLogManager().addLogger(OWN);
        Logger libraries = Logger.getLogger("");
        libraries.setLevel(Level.SEVERE);
        libraries.addHandler(lines);
        OWN.setLevel(Level.INFO);
        OWN.setUseParentHandlers(false);
        OWN.addHandler(lines);
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, fault) -> OWN.log(Level.SEVERE, "thread " + thread.getName() + " failed", fault));
    }

    static void stop() {
        OWN.dropHandlers();
        OWN.setUseParentHandlers(true);
    }

    /** The JDK takes every handler away as soon as the JVM begins to stop, while the gateway still has things to say. */
    private static final class Lasting extends Logger {
        Lasting() {
            super(LogLine.OWN, null);
        }

        @Override
        public void removeHandler(Handler handler) {}

        void dropHandlers() {
            for (Handler handler : getHandlers()) {
                super.removeHandler(handler);
            }
        }
    }

    private static final class Lines extends Handler {
        private final PrintWriter err;

        Lines(PrintWriter err, LogLine format) {
            this.err = err;
            setFormatter(format);
        }

        @Override
        public void publish(LogRecord record) {
            err.println(getFormatter().format(record));
            flush();
        }

        @Override
        public void flush() {
            err.flush();
        }

        @Override
        public void close() {}
    }
}
