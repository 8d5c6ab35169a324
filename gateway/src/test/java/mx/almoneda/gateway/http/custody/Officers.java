package mx.almoneda.gateway.http.custody;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.journal.Fact;

/** What the tests of custody have officers do. */
public final class Officers {
    private static final String PASSWORD = "known to the officer alone";

    /** Just enough to count as a password that somebody chose, at a small part of the cost. */
    private static final int ROUNDS = 2001;

    private Officers() {}

    /** The participant's officer, once it has taken custody. */
    public static Api takeCustody(Sandbox sandbox, String participant) {
        String id = sandbox.user("officer", participant).user();
        String hash = hash();
        sandbox.call(primary -> {
            primary.transaction()
                    .record(new Fact.UserSet(primary.accounts().knownUser(id).withPasswordHash(hash)));
            return true;
        });
        Api officer = new Api(sandbox, id, PASSWORD);
        officer.post("/custody", null);
        return officer;
    }

    private static String hash() {
        try {
            byte[] derived = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(PASSWORD.toCharArray(), new byte[3], ROUNDS, 256))
                    .getEncoded();
            return "pbkdf2-sha256$" + ROUNDS + "$AAAA$" + Base64.getEncoder().encodeToString(derived);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The user whose new password an answer holds. */
    static Api given(Sandbox sandbox, JsonNode answer) {
        return new Api(
                sandbox, answer.path("id").asText(), answer.path("password").asText());
    }

    static Api reset(Sandbox sandbox, Api by, String user) {
        return given(sandbox, by.post("/users/" + user + "/password", "{}"));
    }

    static String signIn(Sandbox sandbox, Api user) {
        return sandbox.send("POST", "/api/v1/login", Map.of("user", user.user(), "password", user.password()))
                .outcome();
    }

    /** A disabled user is not tried, since refusing one can take as long as checking a chosen password. */
    static boolean getsIn(Sandbox sandbox, Api user) {
        return sandbox.call(primary ->
                        primary.accounts().maySignIn(primary.accounts().knownUser(user.user())))
                && signIn(sandbox, user).equals("200");
    }

    /** What a user is told from now on: each call gives the new changes, and marks them as seen. */
    static List<String> news(Api user) {
        List<JsonNode> changes = user.all("/access-changes?new=true", "items");
        user.post("/access-changes/seen", Map.of("id", Long.MAX_VALUE));
        return changes.stream()
                .map(change ->
                        change.path("by").asText() + " " + change.path("what").asText() + " "
                                + change.path("subject").asText())
                .toList();
    }
}
