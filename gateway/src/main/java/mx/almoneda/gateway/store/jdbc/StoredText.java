package mx.almoneda.gateway.store.jdbc;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fits any text to a database, so that nothing a client sends can fail a statement. PostgreSQL refuses a NUL and whatever
 * its encoding lacks, and both drivers turn half a surrogate pair into a question mark. Each such character is stored
 * as U+0001, which no id holds, and four hexadecimal digits. Not thread-safe.
 */
public final class StoredText {
    private static final char MARK = '\u0001';
    private static final Pattern ESCAPED = Pattern.compile(MARK + "([0-9a-f]{4})");

    /** By PostgreSQL's names. SQL_ASCII keeps whatever bytes it is given. */
    private static final Map<String, Charset> ENCODINGS = Map.of(
            "UTF8", StandardCharsets.UTF_8,
            "SQL_ASCII", StandardCharsets.UTF_8,
            "LATIN1", StandardCharsets.ISO_8859_1,
            "LATIN9", Charset.forName("ISO-8859-15"),
            "WIN1252", Charset.forName("windows-1252"));

    private final CharsetEncoder encoder;

    private StoredText(Charset charset) {
        encoder = charset.newEncoder();
    }

    public static StoredText of(Connection connection) throws SQLException {
        return new StoredText(charsetOf(encodingOf(connection)).orElse(StandardCharsets.UTF_8));
    }

    /** The database's encoding, as PostgreSQL names it. */
    public static String encodingOf(Connection connection) throws SQLException {
        return connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")
                ? Sql.text(connection, "SHOW server_encoding")
                : "UTF8";
    }

    /** Empty for an encoding to which text cannot be fitted. */
    public static Optional<Charset> charsetOf(String encoding) {
        return Optional.ofNullable(ENCODINGS.get(encoding));
    }

    public String escape(String text) {
        if (isAscii(text)) {
            return text;
        }
        StringBuilder stored = new StringBuilder();
        text.codePoints().forEach(point -> {
            if (holds(point)) {
                stored.appendCodePoint(point);
            } else {
                for (char unit : Character.toChars(point)) {
                    stored.append(MARK).append(HexFormat.of().toHexDigits(unit));
                }
            }
        });
        return stored.toString();
    }

    private boolean holds(int point) {
        return Character.isBmpCodePoint(point)
                ? point > MARK && encoder.canEncode((char) point)
                : encoder.charset().equals(StandardCharsets.UTF_8);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= MARK || text.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    public static String unescape(String stored) {
        return stored.indexOf(MARK) < 0
                ? stored
                : ESCAPED.matcher(stored)
                        .replaceAll(found -> Matcher.quoteReplacement(
                                String.valueOf((char) HexFormat.fromHexDigits(found.group(1)))));
    }
}
