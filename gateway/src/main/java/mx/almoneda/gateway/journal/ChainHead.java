package mx.almoneda.gateway.journal;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.gateway.store.JournalRow;

/** A record's place and hash, which vouch for it and for every record before it. */
public record ChainHead(long seq, String hash) {
    public static final ChainHead START = new ChainHead(0, "00".repeat(32));

    public static ChainHead of(JournalRow row) {
        return new ChainHead(row.seq(), HexFormat.of().formatHex(row.hash()));
    }

    /** Reads a head as it is published. Empty if the text is not one. */
    public static Optional<ChainHead> parse(String text) {
        Matcher parts = Pattern.compile("([1-9][0-9]{0,17}):([0-9a-fA-F]{64})").matcher(text.strip());
        return parts.matches()
                ? Optional.of(new ChainHead(
                        Long.parseLong(parts.group(1)), parts.group(2).toLowerCase(Locale.ROOT)))
                : Optional.empty();
    }

    public byte[] bytes() {
        return HexFormat.of().parseHex(hash);
    }

    /** As it is published: the place, a colon and the hash. */
    @Override
    public String toString() {
        return seq + ":" + hash;
    }
}
