package mx.almoneda.gateway.settings;

import java.util.regex.Pattern;

/** What may stand in an envelope or a header as an address: one mailbox, in ASCII, with nothing around it. */
public final class MailAddress {
    private static final Pattern MAILBOX =
            Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]{1,64}@[A-Za-z0-9][A-Za-z0-9.-]{0,252}");

    private MailAddress() {}

    public static boolean isValid(String address) {
        return MAILBOX.matcher(address).matches();
    }
}
