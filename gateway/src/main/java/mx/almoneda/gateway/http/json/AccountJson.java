package mx.almoneda.gateway.http.json;

import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.access.User;

/** Users and FIX sessions, without their secrets. */
public final class AccountJson {
    private AccountJson() {}

    public static JsonFields user(User user) {
        return new JsonFields()
                .with("id", user.id())
                .with("role", user.role())
                .with("participant", user.participant().isEmpty() ? null : user.participant())
                .with("disabled", user.disabled())
                .with("oneTimeCode", user.oneTimeSecret() != null)
                .with("needsPassword", Passwords.isRevoked(user.passwordHash()));
    }

    public static JsonFields fixAccount(FixAccount account) {
        return new JsonFields()
                .with("compId", account.compId())
                .with("participant", account.participant())
                .with("dropCopy", account.dropCopy())
                .with("rateLimit", account.rateLimit())
                .with("certificate", account.certificate())
                .with("strict", account.dialect().strict())
                .with("spreadUnit", account.dialect().spreadUnit())
                .with("disabled", account.disabled())
                .with("needsPassword", Passwords.isRevoked(account.passwordHash()));
    }
}
