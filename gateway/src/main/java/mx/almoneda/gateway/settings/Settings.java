package mx.almoneda.gateway.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.store.Database;
import mx.almoneda.gateway.store.encryption.KeyFile;

/** The settings in force. Each value has been checked. */
public final class Settings {
    private final Map<Setting, String> values;

    private Settings(Map<Setting, String> values) {
        this.values = values;
    }

    public static Settings defaults() {
        return new Settings(new EnumMap<>(Setting.class));
    }

    /** These settings with one changed. An empty value means the default, and a wrong one is refused by name. */
    public Settings with(Setting setting, Object value) {
        String text = value.toString();
        if (!text.isEmpty() && !setting.kind().accepts(text)) {
            throw new BadInputException(
                    setting.key() + ": give " + setting.kind().expected());
        }
        Map<Setting, String> changed = new EnumMap<>(values);
        changed.put(setting, text.isEmpty() ? setting.usual() : text);
        return new Settings(changed);
    }

    public String text(Setting setting) {
        return values.getOrDefault(setting, setting.usual());
    }

    public Optional<String> optional(Setting setting) {
        return Optional.of(text(setting)).filter(text -> !text.isEmpty());
    }

    public int number(Setting setting) {
        return Integer.parseInt(text(setting));
    }

    /** Whether parsing and encoding get threads of their own. On two cores, passing work between threads costs more than it gives. */
    public boolean hasSpareCores() {
        int cores = number(Setting.CORES);
        return (cores == 0 ? Runtime.getRuntime().availableProcessors() : cores) > 2;
    }

    public boolean flag(Setting setting) {
        return Kind.isYes(text(setting));
    }

    public Duration seconds(Setting setting) {
        return Duration.ofSeconds(number(setting));
    }

    public List<AddressRange> addressRanges(Setting setting) {
        return AddressRange.list(text(setting));
    }

    /** Where a new sandbox's clock starts; empty in production. */
    public Optional<Instant> sandbox() {
        return optional(Setting.SANDBOX).map(text -> Kind.instant(text).toInstant());
    }

    public Database database() {
        KeyFile key = optional(Setting.STORE_KEY_FILE)
                .map(file -> new KeyFile(Path.of(file)))
                .orElse(null);
        return optional(Setting.DB)
                .map(url -> Database.postgres(url, optional(Setting.DB_PASSWORD).orElse(null), key))
                .orElseGet(() -> Database.sqlite(Path.of(text(Setting.DATA)), key));
    }
}
