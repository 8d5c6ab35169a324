package mx.almoneda.gateway.http.signin;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import javax.crypto.Mac;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.hashing.Sha256;

/** The key under which a browser keeps a user's unsent bids, so that the next person at that browser cannot read them. */
final class DraftKeys {
    private DraftKeys() {}

    /** It outlasts sign-ins and restarts, and changes with the password, so a reset opens no earlier draft. */
    static String of(User user) {
        Mac mac = Sha256.newHmac(user.passwordHash().getBytes(StandardCharsets.UTF_8));
        return Base64.getEncoder()
                .encodeToString(mac.doFinal(("drafts of " + user.id()).getBytes(StandardCharsets.UTF_8)));
    }
}
