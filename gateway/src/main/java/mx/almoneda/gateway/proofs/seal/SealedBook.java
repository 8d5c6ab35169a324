package mx.almoneda.gateway.proofs.seal;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.crypto.Mac;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.hashing.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The tree over the bids that stood at a close. Salts, places and padding all follow from the auction's secret, so only
 * that is stored. It reads nothing that changes, and any one thread may build it.
 */
public final class SealedBook {
    /** Every book of up to 2^20 bids has paths of this length, which so tell nothing of its size. */
    private static final int USUAL_DEPTH = 21;

    private static final int SALT_BYTES = 16;
    private static final byte SALTS = 0;
    private static final byte PLACE = 1;
    private static final byte PADDING = 2;
    private static final HexFormat HEX = HexFormat.of();

    /** A bid's leaf, and where it is in the tree. */
    public record Placed(int index, Leaf leaf, String ownerSalt) {}

    private final MessageDigest sha256 = Sha256.newDigest();
    private final ByteBuffer label = ByteBuffer.allocate(1 + Long.BYTES);
    private final Map<Long, Placed> shown = new HashMap<>();
    private final Terms terms;
    private final Mac keyed;
    private final int depth;
    private final MerkleTree tree;
    private final String seal;

    /**
     * @param toShow the folios whose leaves will be asked for
     * @param withPaths those of them whose paths will be
     */
    public SealedBook(Terms terms, List<Bid> atClose, String secret, Set<Long> toShow, Set<Long> withPaths) {
        this.terms = terms;
        keyed = Sha256.newHmac(HEX.parseHex(secret));
        // At most half full, so that a free place is soon found.
        depth = Math.max(USUAL_DEPTH, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, atClose.size()) - 1) + 1);
        tree = new MerkleTree(depth, derive(PADDING, 0), atClose.size());
        BitSet taken = new BitSet();
        for (Bid bid : atClose) {
            Placed placed = place(bid, taken);
            tree.add(placed.index(), placed.leaf().hash(sha256));
            if (toShow.contains(bid.folio())) {
                shown.put(bid.folio(), placed);
            }
        }
        seal = MerkleTree.seal(tree.root(withPaths.stream()
                .flatMap(folio -> placed(folio).stream())
                .map(Placed::index)
                .toList()));
    }

    static Event.Sealed seal(Terms terms, List<Bid> atClose, String secret) {
        return new Event.Sealed(terms.id(), new SealedBook(terms, atClose, secret, Set.of(), Set.of()).seal, secret);
    }

    /** Whether a recorded seal is that of the auction's bids at its close. */
    public static boolean holds(Event.Sealed recorded, Auction auction) {
        return seal(auction.terms(), auction.bidsAtClose(), recorded.secret()).equals(recorded);
    }

    public String seal() {
        return seal;
    }

    public int depth() {
        return depth;
    }

    /** With it and every leaf the whole tree can be made again, so it is only for those who see the book. */
    public String paddingSeed() {
        return HEX.formatHex(derive(PADDING, 0));
    }

    /** Empty for a bid that did not stand at the close. */
    public Optional<Placed> placed(long folio) {
        return Optional.ofNullable(shown.get(folio));
    }

    public List<String> path(Placed placed) {
        return tree.path(placed.index()).stream().map(HEX::formatHex).toList();
    }

    private Placed place(Bid bid, BitSet taken) {
        ByteBuffer chance = ByteBuffer.wrap(derive(PLACE, bid.folio()));
        int mask = (1 << depth) - 1;
        int index = chance.getInt() & mask;
        // An odd step reaches every place.
        for (int step = chance.getInt() | 1; taken.get(index); ) {
            index = (index + step) & mask;
        }
        taken.set(index);
        byte[] salts = derive(SALTS, bid.folio());
        String ownerSalt = HEX.formatHex(Arrays.copyOfRange(salts, SALT_BYTES, 2 * SALT_BYTES));
        Leaf leaf = new Leaf(
                terms.id(),
                HEX.formatHex(salts, 0, SALT_BYTES),
                bid.folio(),
                Words.of(bid.side()),
                text(bid.level(terms)),
                bid.amount() == 0 ? "" : Long.toString(bid.amount()),
                text(bid.percent()),
                Leaf.owner(sha256, ownerSalt, bid.participant(), bid.ref()));
        return new Placed(index, leaf, ownerSalt);
    }

    private static String text(@Nullable BigDecimal value) {
        return value == null ? "" : value.toPlainString();
    }

    private byte[] derive(byte purpose, long folio) {
        return keyed.doFinal(label.clear().put(purpose).putLong(folio).array());
    }
}
