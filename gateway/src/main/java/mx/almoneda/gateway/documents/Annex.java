package mx.almoneda.gateway.documents;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Code;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.errors.Futures;
import mx.almoneda.gateway.language.Language;

/** SUBASEC's annex 1: the instruments of one day's two-sided auctions, where they settle, and how they are bid. */
public final class Annex {
    private Annex() {}

    public static boolean lists(AuctionStatus auction, LocalDate day) {
        return auction.rulebook().isTwoSided()
                && auction.state() != AuctionState.CANCELLED
                && auction.window().day().equals(day);
    }

    /** One operator's auctions, by the hour. */
    public static Facts of(Language language, Participant operator, List<AuctionStatus> auctions) {
        Facts facts = new Facts(language);
        auctions.stream()
                .sorted(Comparator.comparing(auction -> auction.window().opens()))
                .forEach(auction -> facts.labelled(
                        auction.terms().instrument().symbol() + " ("
                                + auction.terms().id() + ")",
                        language.say(
                                "annex.line",
                                auction.window().opens().atZone(MexicoCity.ZONE).toLocalTime(),
                                auction.window()
                                        .closes()
                                        .atZone(MexicoCity.ZONE)
                                        .toLocalTime(),
                                language.word(auction.terms().quote()),
                                language.amount(auction.terms(), auction.terms().minimum()),
                                language.date(auction.window().settles()))));
        return facts.add("platform", "Almoneda").add("indeval.settleTo", operator.indevalAccount());
    }

    static byte[] pdf(Engine engine, Language language, LocalDate day) {
        // The command puts on disk whatever has fallen due, before the directory is read.
        Map<String, Participant> everyone = new LinkedHashMap<>();
        Futures.join(engine.call("", primary -> primary.venue().registry().participants()))
                .forEach(who -> everyone.put(who.id(), who));
        List<AuctionStatus> auctions = DateRange.auctions(engine, auction -> lists(auction, day));
        if (auctions.isEmpty()) {
            throw new RefusedException(
                    Code.NOT_FOUND, Phrase.of("document.noAnnex", "no two-sided auction is called for {day}", day));
        }
        Paper paper = new Paper(language, engine.isSandbox(), "annex", language.date(day));
        for (Participant operator : everyone.values()) {
            List<AuctionStatus> its = auctions.stream()
                    .filter(auction -> auction.coordinator().equals(operator.id()))
                    .toList();
            if (!its.isEmpty()) {
                paper.titled(Facts.named(operator), of(language, operator, its));
            }
        }
        return paper.note(language.say("annex.note")).finish();
    }
}
