package mx.almoneda.gateway.logging;

import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.logging.Formatter;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.errors.Faults;
import mx.almoneda.gateway.json.Json;

/** One event as one line. A library's words and an exception's are left out, since they could quote a bid or a password. */
final class LogLine extends Formatter {
    static final String OWN = "mx.almoneda";

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT)
            .withZone(MexicoCity.ZONE);
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private final boolean json;

    LogLine(boolean json) {
        this.json = json;
    }

    @Override
    public String format(LogRecord record) {
        String logger = String.valueOf(record.getLoggerName());
        boolean own = logger.startsWith(OWN);
        String source = own ? logger.substring(logger.lastIndexOf('.') + 1) : logger;
        String message = escape((own ? record.getMessage() : "a library reported an error")
                + (record.getThrown() == null ? "" : ": " + Faults.describe(record.getThrown())));
        String time = TIME.format(record.getInstant());
        String level = level(record.getLevel());
        if (!json) {
            return time + " " + level + " " + source + ": " + message;
        }
        return Json.object()
                .put("time", time)
                .put("level", level)
                .put("source", source)
                .put("message", message)
                .toString();
    }

    private static String level(Level level) {
        if (level.intValue() >= Level.SEVERE.intValue()) {
            return "ERROR";
        }
        return level.intValue() >= Level.WARNING.intValue() ? "WARN" : "INFO";
    }

    private static String escape(String text) {
        return UNPRINTABLE
                .matcher(text)
                .replaceAll(found ->
                        String.format(Locale.ROOT, "\\\\u%04x", found.group().codePointAt(0)));
    }
}
