package mx.almoneda.gateway.http.proofs;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Event;
import mx.almoneda.core.LevelTotal;
import mx.almoneda.core.Recomputation;
import mx.almoneda.core.Result;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.hashing.Sha256;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.ResultJson;
import mx.almoneda.gateway.http.proofs.Evidence.Row;
import mx.almoneda.gateway.json.Results;
import mx.almoneda.gateway.proofs.check.NoticeTerms;
import mx.almoneda.gateway.proofs.seal.SealedBook;
import mx.almoneda.gateway.proofs.seal.SealedBook.Placed;
import mx.almoneda.gateway.proofs.signing.Receipts;
import org.jspecify.annotations.Nullable;

/** A proof's payload. An auction that was decided in format 1 has no seal, and so its proof has no paths. */
final class ProofJson {
    private final Evidence evidence;
    private final Terms terms;
    private final Set<Long> atClose;
    private final @Nullable SealedBook tree;

    private ProofJson(Evidence evidence) {
        this.evidence = evidence;
        terms = evidence.head.status().terms();
        Set<Long> own = folios(evidence.own.stream().map(Row::bid));
        atClose = evidence.hasBook() ? folios(evidence.atClose.stream()) : Set.of();
        Event.Sealed sealed = evidence.head.sealed();
        tree = sealed == null || (own.isEmpty() && !evidence.hasBook())
                ? null
                : new SealedBook(terms, evidence.atClose, sealed.secret(), evidence.hasBook() ? atClose : own, own);
    }

    private static Set<Long> folios(Stream<Bid> bids) {
        return bids.map(Bid::folio).collect(Collectors.toSet());
    }

    static byte[] of(Evidence evidence) {
        return new ProofJson(evidence).payload().bytes();
    }

    private JsonFields payload() {
        Evidence.Head head = evidence.head;
        Decision decision = head.decision();
        return new JsonFields()
                .with("auction", terms.id())
                .with("seal", head.status().seal())
                .with("terms", new JsonFields(NoticeTerms.write(head.notice())))
                .with(
                        "decision",
                        new JsonFields()
                                .with("outcome", decision.outcome())
                                .with("amount", decision.amount())
                                .with("cutoff", decision.cutoff())
                                .with("takeUp", head.status().takeUp()))
                .with("totals", totals(head.result()))
                .with("bids", evidence.own.stream().map(this::ownBid).toList())
                .text("next", evidence.next)
                .with("awards", awards().map(ResultJson::award).toList())
                .with("book", evidence.hasBook() ? book() : null)
                .with("bookTooLarge", (evidence.seesBook() && !evidence.hasBook()) ? true : null);
    }

    private static JsonFields totals(Result result) {
        return new JsonFields(Results.totals(result).without("auction"))
                .text("rescinded", result.rescinded() == 0 ? null : result.rescinded())
                .with("buys", side(result.buys()))
                .with("sells", side(result.sells()));
    }

    private static @Nullable JsonFields side(@Nullable LevelTotal total) {
        return total == null
                ? null
                : new JsonFields()
                        .with("level", total.level())
                        .with("amount", total.amount())
                        .with("bids", total.bids());
    }

    /** In the order of a result. */
    private Stream<Award> awards() {
        Map<Bid, Award> won = new TreeMap<>(Recomputation.bestFirst(terms));
        Stream.concat(evidence.own.stream(), evidence.book.stream())
                .filter(row -> row.award() != null)
                .forEach(row -> won.put(row.bid(), requireNonNull(row.award())));
        return Stream.concat(won.values().stream(), Stream.ofNullable(evidence.takeUp))
                .sorted(Comparator.comparing(Award::kind));
    }

    private Optional<Placed> placed(long folio) {
        return tree == null ? Optional.empty() : tree.placed(folio);
    }

    private JsonFields ownBid(Row row) {
        JsonFields fields = new JsonFields(Receipts.fields(terms, row.bid()))
                .with("leftOut", row.seen().state().isRemoved() ? row.seen().state() : null)
                .with("leftOut", row.seen().kind() == BidKind.OPTION ? BidKind.OPTION : null)
                .with("replacedBy", row.replacedBy() == 0 ? null : row.replacedBy())
                .with("reason", row.seen().voidReason());
        placed(row.bid().folio())
                .ifPresent(leaf -> fields.with("salt", leaf.leaf().salt())
                        .with("ownerSalt", leaf.ownerSalt())
                        .with("index", leaf.index())
                        .with("path", requireNonNull(tree).path(leaf)));
        return fields;
    }

    private JsonFields book() {
        List<Row> tookPart = evidence.book.stream()
                .filter(row -> row.seen().kind() != BidKind.OPTION)
                .toList();
        JsonFields book = new JsonFields()
                .with("bids", tookPart.stream().map(this::inBook).toList());
        if (tree == null) {
            return book;
        }
        Set<Long> standing = folios(tookPart.stream().map(Row::bid));
        return book.with("depth", tree.depth())
                .with("padding", tree.paddingSeed())
                .with(
                        "voided",
                        atClose.stream()
                                .filter(folio -> !standing.contains(folio))
                                .flatMap(folio -> placed(folio).stream())
                                .sorted(Comparator.comparingInt(Placed::index))
                                .map(leaf -> new JsonFields()
                                        .with("index", leaf.index())
                                        .with(
                                                "hash",
                                                HexFormat.of()
                                                        .formatHex(leaf.leaf().hash(Sha256.newDigest()))))
                                .toList());
    }

    /** Only the view's own values are written, so a proof can show no more than any other outlet. */
    private JsonFields inBook(Row row) {
        boolean named = evidence.head.sight().showsBoth();
        BigDecimal level = row.seen().level();
        JsonFields fields = new JsonFields()
                .with("folio", row.seen().folio())
                .with("ref", named ? row.seen().ref() : null)
                .with("participant", named ? row.seen().participant() : null)
                .with("side", row.seen().side())
                .with("level", level)
                .text("amount", row.seen().amount())
                .with("percent", row.seen().percent());
        placed(row.bid().folio())
                .ifPresent(leaf -> fields.with("salt", leaf.leaf().salt())
                        .with(
                                named ? "ownerSalt" : "owner",
                                named ? leaf.ownerSalt() : leaf.leaf().owner())
                        .with("index", leaf.index()));
        return fields;
    }
}
