package mx.almoneda.gateway.http.routing;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import mx.almoneda.gateway.access.User;
import org.jspecify.annotations.Nullable;

/** One sign-in. That of the console travels in a cookie, has a CSRF token, and ends when it is left idle. */
public final class SignIn {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String token = random();
    private final User user;
    private final @Nullable String csrf;
    private final Instant expires;
    private volatile Instant active;

    public SignIn(User user, boolean console, Instant now, Duration life) {
        this.user = user;
        csrf = console ? random() : null;
        expires = now.plus(life);
        active = now;
    }

    public String token() {
        return token;
    }

    /** As it was when it signed in. A user's role and participant never change. */
    public User user() {
        return user;
    }

    @Nullable
    public String csrf() {
        return csrf;
    }

    public Instant expires() {
        return expires;
    }

    /** When a person last used it. */
    public Instant active() {
        return active;
    }

    public void noteActivity(Instant now) {
        active = now;
    }

    private static String random() {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
