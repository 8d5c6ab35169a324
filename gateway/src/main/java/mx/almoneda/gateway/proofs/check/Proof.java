package mx.almoneda.gateway.proofs.check;

import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Recomputation;
import mx.almoneda.core.Side;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;
import org.jspecify.annotations.Nullable;

/** A proof's payload, taken apart. Nothing in it is believed yet. */
final class Proof {
    /** Why one of the caller's bids took no part in the allocation. */
    enum LeftOut {
        WITHDRAWN,
        REPLACED,
        VOIDED,
        OPTION
    }

    final Input json;
    final String auction;
    final Notice notice;
    final Recomputation rules;
    final Terms terms;
    final Decision decision;
    final boolean takeUp;
    final Input totals;
    final AuctionState state;

    /** As it was decided, before any default. */
    final long allocated;

    final @Nullable String seal;

    /** The caller's bids, its awards and the book's bids, each by folio. */
    final NavigableMap<Long, Input> own;

    final NavigableMap<Long, Input> awards;
    final @Nullable NavigableMap<Long, Input> book;

    Proof(Input json) {
        this.json = json;
        auction = json.get("auction").text();
        notice = NoticeTerms.read(json.get("terms"));
        if (notice.auctions().stream().noneMatch(one -> one.id().equals(auction))) {
            throw json.get("auction").fault("is not among the auctions of the terms");
        }
        rules = new Recomputation(notice, auction);
        terms = rules.terms();
        decision = Bodies.decision(json.get("decision"), "takeUp");
        takeUp = json.get("decision").get("takeUp").flag();
        totals = json.get("totals");
        state = totals.get("state").word(AuctionState.class);
        allocated = amount(totals, "allocated") + amount(totals, "rescinded");
        seal = json.optional("seal", Input::text);
        own = byFolio(json.get("bids").list());
        awards = byFolio(json.get("awards").list());
        book = json.optional("book", given -> byFolio(given.get("bids").list()));
    }

    private static NavigableMap<Long, Input> byFolio(List<Input> items) {
        NavigableMap<Long, Input> all = new TreeMap<>();
        for (Input item : items) {
            if (all.put(folio(item), item) != null) {
                throw item.get("folio").fault("is listed twice");
            }
        }
        return all;
    }

    static long folio(Input item) {
        return item.get("folio").whole(1, Long.MAX_VALUE - 1);
    }

    /** Zero where it is absent. */
    static long amount(Input item, String key) {
        return item.optional(key, given -> given.whole(0, Long.MAX_VALUE / 2), 0L);
    }

    /** Empty where it is absent. */
    static String text(Input item, String key) {
        return item.optional(key, Input::text, "");
    }

    static @Nullable LeftOut leftOut(Input bid) {
        return bid.optional("leftOut", given -> given.word(LeftOut.class));
    }

    Bid bid(Input bid) {
        return rules.bid(
                        folio(bid),
                        bid.get("side").word(Side.class),
                        bid.optional("level", Input::decimal),
                        amount(bid, "amount"),
                        bid.optional("percent", Input::decimal))
                .orElseThrow(() -> bid.fault("is a bid that the terms do not allow"));
    }

    /** The most that the issuer would issue. */
    long wanted() {
        BigDecimal amount = decision.amount();
        return amount == null ? terms.amount() : amount.longValueExact();
    }

    BigDecimal marginal() {
        return totals.get("marginal").decimal();
    }

    BigDecimal weighted() {
        return totals.get("weighted").decimal();
    }

    /** What a bid won, before any default; zero if the proof lists no award for it. */
    long awarded(long folio) {
        Input award = awards.get(folio);
        return award == null ? 0 : amount(award, "awarded");
    }
}
