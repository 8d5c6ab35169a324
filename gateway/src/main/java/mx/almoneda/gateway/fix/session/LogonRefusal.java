package mx.almoneda.gateway.fix.session;

import java.time.Instant;

/** Why a session's latest refused Logon was refused. It is kept in memory only, so that no stranger can cause a write. */
public record LogonRefusal(Instant at, String address, Reason reason, String message) {
    public enum Reason {
        WRONG_PASSWORD("wrong Username(553) or Password(554)"),
        WRONG_CERTIFICATE("this session needs its registered client certificate"),
        WRONG_TARGET("BeginString(8) is not FIX.4.4, or TargetCompID(56) is not the gateway's"),
        DISABLED("this session is disabled"),
        STOPPING("the gateway is stopping"),
        BUSY("too many logons are waiting"),
        ALREADY_CONNECTED("this session has a connection already"),
        PROTOCOL("the Logon breaks the session protocol");

        private final String message;

        Reason(String message) {
            this.message = message;
        }

        public String message() {
            return message;
        }
    }
}
