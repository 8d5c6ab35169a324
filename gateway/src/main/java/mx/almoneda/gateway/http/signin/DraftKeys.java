package mx.almoneda.gateway.http.signin;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import mx.almoneda.gateway.access.User;

/** The key under which a browser keeps a user's unsent bids, so that the next person at that browser cannot read them. */
final class DraftKeys {
    private static final String HMAC = "HmacSHA256";

    private DraftKeys() {}

    /** It outlasts sign-ins and restarts, and changes with the password, so a reset opens no earlier draft. */
    static String of(User user) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(user.passwordHash().getBytes(StandardCharsets.UTF_8), HMAC));
            return Base64.getEncoder()
                    .encodeToString(mac.doFinal(("drafts of " + user.id()).getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + HMAC, e);
        }
    }
}
