package mx.almoneda.gateway.proofs.check;

import static mx.almoneda.gateway.proofs.check.Proof.text;

import java.security.MessageDigest;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mx.almoneda.gateway.hashing.Sha256;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.proofs.check.Proof.LeftOut;
import mx.almoneda.gateway.proofs.seal.Leaf;
import mx.almoneda.gateway.proofs.seal.MerkleTree;

/** Whether the caller's bids lie under the proof's seal, and whether a book is all that does. */
final class SealCheck {
    private static final HexFormat HEX = HexFormat.of();

    private final MessageDigest sha256 = Sha256.newDigest();
    private final Proof proof;
    private final Findings findings;

    SealCheck(Proof proof, Findings findings) {
        this.proof = proof;
        this.findings = findings;
    }

    void run() {
        Map<Long, Input> book = proof.book;
        if (book != null) {
            proof.own.forEach((folio, bid) -> sameInBook(folio, bid, book));
        }
        if (proof.seal == null) {
            if (proof.notice.pinned() == null) {
                findings.unchecked("that no bid changed after the close: this auction is older than seals");
            } else {
                findings.fault("the proof has no seal, though its auction must have one");
            }
            return;
        }
        if (!proof.own.isEmpty()) {
            findings.check(
                    "each of your " + proof.own.size() + " bids is under the seal, or has a reason not to be",
                    () -> proof.own.forEach(this::underSeal));
        }
        if (book != null) {
            findings.check(
                    "the book's " + book.size() + " bids are under the seal, and no other is left out",
                    () -> wholeTree(proof.json.get("book"), book.values()));
        }
    }

    private void sameInBook(long folio, Input bid, Map<Long, Input> book) {
        Input there = book.get(folio);
        if ((there == null) == (Proof.leftOut(bid) == null)) {
            findings.fault("your bid " + folio
                    + (there == null ? " is missing from the book" : " is said to be left out, and is in the book"));
        } else if (there != null
                && !(proof.seal == null
                        ? proof.bid(bid).equals(proof.bid(there))
                        : leaf(bid).equals(leaf(there)))) {
            findings.fault("the book has another bid than yours under folio " + folio);
        }
    }

    private void underSeal(long folio, Input bid) {
        LeftOut leftOut = Proof.leftOut(bid);
        if (!bid.has("path")) {
            if (leftOut == null) {
                findings.fault("your bid " + folio + " has no path to the seal, and no reason to be left out");
            }
            return;
        }
        if (leftOut != null && leftOut != LeftOut.VOIDED) {
            findings.fault("your bid " + folio + " stood at the close, after which it can only have been voided");
        }
        List<byte[]> path = bid.get("path").list().stream().map(SealCheck::hash).toList();
        if (path.size() > MerkleTree.MAX_DEPTH
                || !MerkleTree.seal(MerkleTree.rootOf(sha256, leaf(bid).hash(sha256), index(bid, path.size()), path))
                        .equals(proof.seal)) {
            findings.fault("your bid " + folio + " is not under the seal as the proof gives it");
        }
    }

    private void wholeTree(Input book, Collection<Input> bids) {
        int depth = (int) book.get("depth").whole(1, MerkleTree.MAX_DEPTH);
        List<Input> voided = book.get("voided").list();
        MerkleTree tree = new MerkleTree(depth, hash(book.get("padding")), bids.size() + voided.size());
        Set<Integer> taken = new HashSet<>();
        bids.forEach(bid -> tree.add(freeIndex(bid, depth, taken), leaf(bid).hash(sha256)));
        voided.forEach(leaf -> tree.add(freeIndex(leaf, depth, taken), hash(leaf.get("hash"))));
        if (!MerkleTree.seal(tree.root(List.of())).equals(proof.seal)) {
            findings.fault("the book does not give the seal: a bid was added, dropped or changed after the close");
        }
        if (!voided.isEmpty()) {
            findings.unchecked("why " + voided.size() + " of the sealed bids were voided after the close");
        }
    }

    private static int freeIndex(Input leaf, int depth, Set<Integer> taken) {
        int index = index(leaf, depth);
        if (!taken.add(index)) {
            throw leaf.get("index").fault("is another bid's too");
        }
        return index;
    }

    private static int index(Input leaf, int depth) {
        return (int) leaf.get("index").whole(0, (1L << depth) - 1);
    }

    private Leaf leaf(Input bid) {
        // No value may run on into the next one's line, or one leaf could be opened as two different bids.
        proof.bid(bid);
        return new Leaf(
                proof.auction,
                hex(bid.get("salt")),
                Proof.folio(bid),
                text(bid, "side"),
                text(bid, "level"),
                text(bid, "amount"),
                text(bid, "percent"),
                bid.has("participant")
                        ? Leaf.owner(
                                sha256,
                                hex(bid.get("ownerSalt")),
                                bid.get("participant").id(),
                                text(bid, "ref"))
                        : hex(bid.get("owner")));
    }

    private static String hex(Input value) {
        String text = value.text();
        if (text.isEmpty() || !text.chars().allMatch(HexFormat::isHexDigit)) {
            throw value.fault("is not hexadecimal");
        }
        return text;
    }

    private static byte[] hash(Input value) {
        if (hex(value).length() != 2 * MerkleTree.HASH_BYTES) {
            throw value.fault("is not a hash of " + MerkleTree.HASH_BYTES + " bytes");
        }
        return HEX.parseHex(value.text());
    }
}
