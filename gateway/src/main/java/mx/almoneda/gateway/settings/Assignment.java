package mx.almoneda.gateway.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import mx.almoneda.gateway.json.Spelling;

/**
 * A value given to a name, not yet checked.
 *
 * @param place where it was written, for errors
 */
record Assignment(String place, String name, String value) {
    private static final String FROM_FILE = "-file";

    /** Every name that may be assigned: each setting's, and for a secret that of the file that holds it. */
    static final Map<String, Setting> KNOWN = known();

    private static Map<String, Setting> known() {
        Map<String, Setting> names = new LinkedHashMap<>();
        for (Setting setting : Setting.values()) {
            names.put(setting.key(), setting);
            if (setting.kind().isSecret()) {
                names.put(setting.key() + FROM_FILE, setting);
            }
        }
        return Collections.unmodifiableMap(names);
    }

    /** {@code fix-port}, whether it was typed as {@code FIX_PORT}, {@code fix.port} or {@code fixPort}. */
    String key() {
        String typed = name.toLowerCase(Locale.ROOT).replaceAll("[._\\h]+", "-").replaceFirst("^almoneda-", "");
        return KNOWN.keySet().stream()
                .filter(key -> key.replace("-", "").equals(typed.replace("-", "")))
                .findFirst()
                .orElse(typed);
    }

    Optional<Setting> setting() {
        return Optional.ofNullable(KNOWN.get(key()));
    }

    Optional<String> nearestKey() {
        return Spelling.nearest(key(), KNOWN.keySet());
    }

    /** Whether the value is the path of a file that holds the real one. */
    boolean isIndirect() {
        return setting()
                .filter(setting -> key().equals(setting.key() + FROM_FILE))
                .isPresent();
    }

    boolean holdsPassword() {
        Kind kind = setting().map(Setting::kind).orElse(Kind.TEXT);
        return !isIndirect()
                && (kind == Kind.SECRET ? !value.isEmpty() : kind == Kind.DATABASE_URL && value.contains("password="));
    }

    @Override
    public String toString() {
        return "Assignment[" + place + "]";
    }
}
