package mx.almoneda.gateway.proofs.seal;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.hashing.Sha256;

/**
 * A full Merkle tree with the hashes and inclusion paths of RFC 9162, most of which is padding. A subtree with no leaf
 * in it is one hash of a seed and its place: without the seed it looks like any other, and it costs no more however
 * large it is. Not thread-safe.
 */
public final class MerkleTree {
    public static final int HASH_BYTES = 32;
    public static final int MAX_DEPTH = 30;

    private static final byte NODE = 1;

    /** Neither a leaf's prefix nor a node's, so no bid can lie hidden under what is shown to be padding. */
    private static final byte PADDING = 2;

    private final MessageDigest sha256 = Sha256.newDigest();
    private final int depth;
    private final ByteBuffer padding;
    private final byte[] hashes;

    /** A leaf's index in the high half, and its turn of being added in the low one. */
    private final long[] leaves;

    private final Map<Integer, List<byte[]>> paths = new HashMap<>();
    private int[] wanted = new int[0];
    private int size;

    public MerkleTree(int depth, byte[] paddingSeed, int leafCount) {
        this.depth = depth;
        padding = ByteBuffer.allocate(1 + paddingSeed.length + 1 + Integer.BYTES)
                .put(PADDING)
                .put(paddingSeed)
                .mark();
        hashes = new byte[Math.multiplyExact(leafCount, HASH_BYTES)];
        leaves = new long[leafCount];
    }

    /** A root as it is published: in base64url, since some FIX engines refuse a field as long as its hexadecimal. */
    public static String seal(byte[] root) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(root);
    }

    /** No two leaves may have one index. */
    public void add(int index, byte[] leafHash) {
        System.arraycopy(leafHash, 0, hashes, size * HASH_BYTES, HASH_BYTES);
        leaves[size] = (long) index << Integer.SIZE | size;
        size++;
    }

    /** Works out the root, and on the way the paths of the leaves at these indexes. */
    public byte[] root(Collection<Integer> indexes) {
        Arrays.sort(leaves, 0, size);
        wanted = indexes.stream().mapToInt(Integer::intValue).sorted().toArray();
        paths.clear();
        indexes.forEach(index -> paths.put(index, new ArrayList<>()));
        return subtree(depth, 0, 0, size);
    }

    /** The siblings from a leaf up to the root, once {@link #root} has been asked for them. */
    public List<byte[]> path(int index) {
        return paths.getOrDefault(index, List.of());
    }

    private byte[] subtree(int height, int first, int from, int to) {
        if (from == to) {
            return sha256.digest(
                    padding.reset().put((byte) height).putInt(first).array());
        }
        if (height == 0) {
            int at = (int) leaves[from] * HASH_BYTES;
            return Arrays.copyOfRange(hashes, at, at + HASH_BYTES);
        }
        int half = 1 << (height - 1);
        int split = place(Arrays.binarySearch(leaves, from, to, (long) (first + half) << Integer.SIZE));
        byte[] left = subtree(height - 1, first, from, split);
        byte[] right = subtree(height - 1, first + half, split, to);
        for (int i = place(Arrays.binarySearch(wanted, first));
                i < wanted.length && wanted[i] - first < 2 * half;
                i++) {
            path(wanted[i]).add(wanted[i] - first < half ? right : left);
        }
        return node(sha256, left, right);
    }

    private static int place(int found) {
        return found < 0 ? -found - 1 : found;
    }

    private static byte[] node(MessageDigest sha256, byte[] left, byte[] right) {
        sha256.update(NODE);
        sha256.update(left);
        return sha256.digest(right);
    }

    /** The root to which a path leads: RFC 9162, section 2.1.3.2, where the tree's size is a power of two. */
    public static byte[] rootOf(MessageDigest sha256, byte[] leafHash, int index, List<byte[]> path) {
        byte[] hash = leafHash;
        for (int height = 0; height < path.size(); height++) {
            hash = (index >> height & 1) == 0
                    ? node(sha256, hash, path.get(height))
                    : node(sha256, path.get(height), hash);
        }
        return hash;
    }
}
