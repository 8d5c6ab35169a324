package mx.almoneda.gateway.settings;

import io.netty.util.NetUtil;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.language.Language;

/** What a setting's value may be. */
enum Kind {
    TEXT("some text"),
    SECRET("some text"),
    FLAG("true or false"),
    PORT("a port from 0 to 65535"),
    SERVER_PORT("a port from 1 to 65535"),
    HOST("a host's name or address alone, such as smtp.example.com, with no scheme or port"),
    ADDRESS_RANGES("IP addresses or ranges with commas between them, such as 127.0.0.1, 10.1.0.0/24"),
    COUNT("a whole number, zero or more"),
    POSITIVE("a whole number above zero"),
    INSTANT("a time with its offset, such as 2027-01-11T09:00:00-06:00"),
    HOURS("two different times of day, such as 07:00-18:00"),
    COMP_ID("1 to 64 ASCII characters without spaces"),
    ADDRESS("a mail address such as subastas@example.com"),
    LANGUAGE("es or en"),
    PATH("a path"),
    FILE("a file that can be read"),
    DATABASE_URL("a URL such as jdbc:postgresql://localhost/almoneda");

    private final String expected;

    Kind(String expected) {
        this.expected = expected;
    }

    String expected() {
        return expected;
    }

    /** A database's URL can hold its password. */
    boolean isSecret() {
        return this == SECRET || this == DATABASE_URL;
    }

    /** ISO 8601, also with a space for its T or with no colon in its offset. */
    static OffsetDateTime instant(String value) {
        return OffsetDateTime.parse(value.replaceFirst(" ", "T").replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"));
    }

    static boolean isYes(String value) {
        return value.matches("(?i)true|yes|on|1");
    }

    boolean accepts(String value) {
        try {
            return switch (this) {
                case TEXT, SECRET -> true;
                case FLAG -> isYes(value) || value.matches("(?i)false|no|off|0");
                case PORT -> value.matches("[0-9]{1,5}") && Integer.parseInt(value) <= 65_535;
                case SERVER_PORT -> PORT.accepts(value) && Integer.parseInt(value) > 0;
                case HOST -> value.matches("[\\w.-]{1,253}") || NetUtil.isValidIpV6Address(value);
                case ADDRESS_RANGES -> !AddressRange.list(value).isEmpty();
                case PATH -> !Path.of(value).toString().isEmpty();
                case COUNT -> value.matches("[0-9]{1,9}");
                case POSITIVE -> value.matches("[0-9]{1,9}") && Integer.parseInt(value) > 0;
                case INSTANT ->
                    instant(value).getYear() >= 1970 && instant(value).getYear() < 2200;
                case HOURS ->
                    value.matches("\\d\\d:\\d\\d-\\d\\d:\\d\\d")
                            && !LocalTime.parse(value.substring(0, 5)).equals(LocalTime.parse(value.substring(6)));
                case COMP_ID -> FixAccount.COMP_ID.matcher(value).matches();
                case ADDRESS -> MailAddress.isValid(value);
                case LANGUAGE -> Language.of(value).isPresent();
                case FILE -> Files.isReadable(Path.of(value)) && !Files.isDirectory(Path.of(value));
                case DATABASE_URL -> value.startsWith("jdbc:postgresql:");
            };
        } catch (DateTimeException | IllegalArgumentException e) {
            return false;
        }
    }
}
