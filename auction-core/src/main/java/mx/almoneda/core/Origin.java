package mx.almoneda.core;

import org.jspecify.annotations.Nullable;

/**
 * How a bid reached the venue.
 *
 * @param by the FIX session or the user that entered it
 * @param house the participant to which that session or user belongs
 * @param reason why the desk keyed it in
 * @param asked the level that the investor asked the desk for, where it was not the one entered
 * @param utf8 whether the sender writes UTF-8, not Latin-1, so that its text can be given back byte for byte
 * @param replyTo where its reports go beyond the sender, as the sender's outlet wrote it; the core does not read it
 * @param list the sender's name for the list that it came in
 */
public record Origin(
        Channel channel,
        String by,
        String house,
        @Nullable String reason,
        @Nullable String asked,
        boolean utf8,
        @Nullable String replyTo,
        @Nullable String list) {

    public enum Channel {
        FIX,
        HTTP,
        PHONE,
        EMAIL,
        FAX,
        ENVELOPE;

        public boolean isDesk() {
            return this != FIX && this != HTTP;
        }
    }

    public Origin(
            Channel channel, String by, String house, @Nullable String reason, @Nullable String asked, boolean utf8) {
        this(channel, by, house, reason, asked, utf8, null, null);
    }

    public static Origin of(Channel channel, String by, String house) {
        return new Origin(channel, by, house, null, null, false);
    }

    /** The name of the set of references in which a bid's own must be unique. */
    public String scope(String participant) {
        // Ids hold no control characters, so the three kinds of scope cannot meet.
        return switch (channel) {
            case FIX -> by;
            case HTTP -> "\n" + house;
            case PHONE, EMAIL, FAX, ENVELOPE -> house + "\n" + participant;
        };
    }
}
