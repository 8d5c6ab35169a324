package mx.almoneda.gateway.mail;

import static mx.almoneda.gateway.mail.Post.lines;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Event;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.documents.Annex;
import mx.almoneda.gateway.documents.Facts;
import mx.almoneda.gateway.language.Language;

/** The letters that say who may bid, and in what: a notice, and a bar. */
final class Announcements {
    private final Venue venue;
    private final Language language;
    private final Post post;

    /** Each coordinator and participant between which a bar stands. A bar that only gains another reason is no news. */
    private final Set<List<String>> bars = new HashSet<>();

    Announcements(Venue venue, Language language, Post post) {
        this.venue = venue;
        this.language = language;
        this.post = post;
        Stream.concat(Stream.of(""), venue.registry().participants().stream().map(Participant::id))
                .flatMap(coordinator -> venue.registry().bars(coordinator).stream())
                .forEach(bar -> bars.add(List.of(bar.coordinator(), bar.participant())));
    }

    /** One letter for each reader, with the auctions that it may enter. */
    void announce(Notice notice) {
        String head = lines(facts().parties(notice, venue.registry())
                .window(notice.window())
                .linked(notice.linked()));
        Map<Audience.Addressee, StringBuilder> texts = new LinkedHashMap<>();
        for (Terms terms : notice.auctions()) {
            String lines = lines(facts().add("auction", terms.id())
                    .add("symbol", terms.instrument().symbol())
                    .offered(terms)
                    .add("maturity", terms.instrument().maturity())
                    .add("quote", terms.quote())
                    .add("method", terms.method())
                    .amount("minimum", terms, terms.minimum())
                    .deal(terms));
            for (Audience.Addressee reader :
                    new Audience(venue, venue.auction(terms.id())).everyone().members()) {
                texts.computeIfAbsent(reader, first -> new StringBuilder(head))
                        .append('\n')
                        .append(lines);
            }
        }
        String annex = notice.rulebook().isTwoSided() ? annex(notice) : "";
        texts.forEach((reader, text) -> post.send(reader, language.say("notice") + " " + notice.id(), text + annex));
    }

    private String annex(Notice notice) {
        List<AuctionStatus> ofTheDay = venue.liveAuctions().stream()
                .map(Auction::status)
                .filter(auction -> auction.coordinator().equals(notice.coordinator())
                        && Annex.lists(auction, notice.window().day()))
                .toList();
        return "\n" + language.say("annex") + ", "
                + language.date(notice.window().day()) + "\n"
                + lines(Annex.of(language, venue.registry().known(notice.coordinator()), ofTheDay))
                + language.say("annex.note") + "\n";
    }

    void tell(Event.BarSet bar) {
        List<String> between = List.of(bar.coordinator(), bar.participant());
        if (!(bar.barred() ? bars.add(between) : bars.remove(between))) {
            return;
        }
        post.send(
                new Audience.Addressee(bar.participant(), ""),
                language.say(bar.barred() ? "mail.barred" : "mail.unbarred", bar.participant()),
                lines(facts().add(
                                "mail.bar.scope",
                                bar.coordinator().isEmpty()
                                        ? language.say("mail.bar.venue")
                                        : language.say("mail.bar.coordinator", bar.coordinator()))
                        .reason(bar.reason())));
    }

    private Facts facts() {
        return new Facts(language);
    }
}
