package mx.almoneda.gateway.journal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import mx.almoneda.gateway.hashing.Sha256;
import mx.almoneda.gateway.store.JournalRow;

/** A record's hash is SHA-256 over the previous hash, its place, its stream and its body. Not thread-safe. */
public final class HashChain {
    private final MessageDigest sha256 = Sha256.newDigest();

    public JournalRow link(long seq, String stream, byte[] previous, byte[] body) {
        byte[] name = stream.getBytes(StandardCharsets.UTF_8);
        sha256.update(previous);
        sha256.update(ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
                .putLong(seq)
                .putInt(name.length)
                .array());
        sha256.update(name);
        return new JournalRow(seq, stream, previous, sha256.digest(body), body);
    }

    /** Whether a record still is what was hashed. */
    public boolean isIntact(JournalRow row) {
        return Arrays.equals(
                link(row.seq(), row.stream(), row.previous(), row.body()).hash(), row.hash());
    }
}
