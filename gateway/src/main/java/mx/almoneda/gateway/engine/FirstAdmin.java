package mx.almoneda.gateway.engine;

import java.util.Optional;
import java.util.function.Consumer;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The password that a new store's administrator gets. It stays the same however often the first commit fails. */
final class FirstAdmin {
    private final Settings settings;
    private final Consumer<String> showAdminPassword;
    private Passwords.@Nullable Generated generatedAdmin;

    FirstAdmin(Settings settings, Consumer<String> showAdminPassword) {
        this.settings = settings;
        this.showAdminPassword = showAdminPassword;
    }

    String hash() {
        Optional<String> chosen = settings.optional(Setting.ADMIN_PASSWORD);
        if (chosen.isPresent()) {
            return Passwords.hashChosen(chosen.get());
        }
        if (generatedAdmin == null) {
            generatedAdmin = Passwords.generate();
            // Shown before the commit: a crash between the two must not leave a store whose password nobody saw.
            showAdminPassword.accept(generatedAdmin.password());
        }
        return generatedAdmin.hash();
    }
}
