package mx.almoneda.gateway.proofs.signing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Code;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.access.SigningKey;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.errors.Futures;
import mx.almoneda.gateway.json.Json;

/** A bid's signed receipt. It is signed when somebody asks for it, so a bid costs nothing more, and is always the same. */
public final class Receipts {
    private record Unsigned(SigningKey key, ObjectNode payload) {
        String sign() {
            return Jws.sign(key, Json.bytes(payload));
        }
    }

    private Receipts() {}

    public static CompletableFuture<String> signed(
            Engine engine, Actor actor, String auction, long folio, Executor signer) {
        return read(engine, actor, auction, folio).thenApplyAsync(Unsigned::sign, signer);
    }

    /** The same on the caller's thread, which waits. */
    public static String signed(Engine engine, Actor actor, String auction, long folio) {
        return Futures.join(read(engine, actor, auction, folio)).sign();
    }

    private static CompletableFuture<Unsigned> read(Engine engine, Actor actor, String id, long folio) {
        return engine.callAbout(
                id, "", primary -> new Unsigned(primary.accounts().signingKey(), payload(primary, actor, id, folio)));
    }

    private static ObjectNode payload(Primary primary, Actor actor, String id, long folio) {
        Auction auction = primary.venue().auction(id);
        Bid bid = primary.venue()
                .view(actor, id)
                .bid(folio)
                .filter(seen -> seen.origin() != null)
                .flatMap(seen -> auction.bid(folio))
                .orElseThrow(() -> new RefusedException(
                        Code.NOT_FOUND,
                        Phrase.of("proof.noBid", "auction {auction} has no bid {folio} that you may see", id, folio)));
        return Json.object().put("auction", id).setAll(fields(auction.terms(), bid));
    }

    /** What the venue took, which never changes. A proof says the same of each of the caller's bids. */
    public static ObjectNode fields(Terms terms, Bid bid) {
        ObjectNode json = Json.object()
                .put("folio", bid.folio())
                .put("ref", bid.ref())
                .put("participant", bid.participant())
                .put("side", Words.of(bid.side()));
        Json.put(json, "level", bid.level(terms));
        if (bid.amount() != 0) {
            json.put("amount", Long.toString(bid.amount()));
        }
        Json.put(json, "percent", bid.percent());
        if (bid.pending()) {
            json.put("pending", true);
        }
        return json.put("entered", MexicoCity.format(bid.entered()));
    }
}
