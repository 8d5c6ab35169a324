package mx.almoneda.gateway.mail;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.Notice;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Role;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.documents.Facts;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** Who is told of each event, and in which words. Nothing here holds a bid's level or amount. */
final class Correspondence {
    private final Venue venue;
    private final Engine engine;
    private final Language language;
    private final Consumer<Letter> queue;

    Correspondence(Venue venue, Engine engine, Language language, Consumer<Letter> queue) {
        this.venue = venue;
        this.engine = engine;
        this.language = language;
        this.queue = queue;
    }

    void announce(Notice notice) {
        String text = lines(facts().add("issuer", notice.issuer(), this::name)
                .add("coordinator", name(notice.coordinator()))
                .add("rulebook", notice.rulebook())
                .window(notice.window()));
        Map<String, StringBuilder> texts = new LinkedHashMap<>();
        for (Terms terms : notice.auctions()) {
            String lines = lines(about(terms)
                    .amount("offered", terms, terms.amount() == 0 ? null : terms.amount())
                    .add("maturity", terms.instrument().maturity())
                    .add("quote", terms.quote())
                    .add("method", terms.method())
                    .amount("minimum", terms, terms.minimum()));
            for (String participant : audience(venue.auction(terms.id()))) {
                texts.computeIfAbsent(participant, first -> new StringBuilder(text))
                        .append('\n')
                        .append(lines);
            }
        }
        texts.forEach((participant, its) ->
                post(participant, language.say("notice") + " " + notice.id(), its.toString(), null, Role.BIDDER));
    }

    void tell(Event.OfAuction event) {
        Auction auction = venue.auction(event.auction());
        if (event instanceof Event.Suspended it) {
            send(audience(auction), "mail.suspended", auction, lines(facts().add("reason", it.reason())) + stand());
        } else if (event instanceof Event.Resumed it) {
            send(
                    audience(auction),
                    "mail.resumed",
                    auction,
                    lines(facts().add("reason", it.reason()).window(it.window())) + stand());
        } else if (event instanceof Event.Cancelled it) {
            send(audience(auction), "mail.cancelled", auction, lines(facts().add("reason", it.reason())));
        } else if (event instanceof Event.BidVoided it) {
            Bid bid = auction.bid(it.folio()).orElseThrow();
            send(
                    new LinkedHashSet<>(List.of(bid.participant(), sender(bid))),
                    "mail.voided",
                    auction,
                    lines(facts().add("folio", Long.toString(bid.folio()))
                            .add("ref", bid.ref())
                            .add("reason", it.reason())));
        } else if (event instanceof Event.OutageNoted it) {
            send(
                    runners(auction).keySet(),
                    "mail.outage",
                    auction,
                    "\n" + language.say("mail.outage.text", language.time(it.from()), language.time(it.to()))
                            + stand());
        } else if (event instanceof Event.DecisionOverdue) {
            send(
                    runners(auction).keySet(),
                    "mail.overdue",
                    auction,
                    lines(facts().add("decisionDue", auction.window().decisionDue())));
        } else if (event instanceof Event.Decided) {
            String subject = language.say("mail.result", auction.id());
            String text =
                    lines(about(auction.terms()).add("settles", auction.window().settles()));
            runners(auction).forEach((participant, role) -> post(participant, subject, text, auction.id(), role));
            Set<String> bidders = new LinkedHashSet<>(auction.bidders());
            auction.bids().forEach(bid -> bidders.add(sender(bid)));
            auction.takeUpAward().ifPresent(takeUp -> bidders.add(takeUp.participant()));
            bidders.forEach(participant -> post(participant, subject, text, auction.id(), Role.BIDDER));
        }
    }

    /** Those who run an auction, those who have bid, and those who may. */
    private Set<String> audience(Auction auction) {
        Set<String> audience = new LinkedHashSet<>(runners(auction).keySet());
        audience.addAll(auction.bidders());
        Registry registry = venue.registry();
        Set<String> barred = Stream.of("", auction.notice().coordinator())
                .flatMap(by -> registry.bars(by).stream())
                .map(Event.BarSet::participant)
                .collect(Collectors.toSet());
        List<String> invited = auction.terms().invited();
        (invited == null
                        ? registry.participants().stream()
                        : invited.stream().flatMap(id -> registry.participant(id).stream()))
                .filter(who -> auction.rulebook().bidders().contains(who.kind()) && !barred.contains(who.id()))
                .filter(who -> who.eligibleFrom() == null
                        || !who.eligibleFrom().isAfter(auction.window().day()))
                .forEach(who -> audience.add(who.id()));
        return audience;
    }

    private static Map<String, Role> runners(Auction auction) {
        Map<String, Role> runners = new LinkedHashMap<>();
        runners.put(auction.notice().coordinator(), Role.COORDINATOR);
        if (auction.notice().issuer() != null) {
            runners.putIfAbsent(auction.notice().issuer(), Role.ISSUER);
        }
        return runners;
    }

    /** The bidder, or the operator that bid for it. */
    private static String sender(Bid bid) {
        return bid.origin().channel().isDesk()
                ? bid.participant()
                : bid.origin().house();
    }

    private void send(Set<String> participants, String subjectKey, Auction auction, String text) {
        String whole = lines(about(auction.terms())) + text;
        participants.forEach(
                participant -> post(participant, language.say(subjectKey, auction.id()), whole, null, Role.BIDDER));
    }

    private void post(String participant, String subject, String text, @Nullable String resultOf, Role role) {
        if (venue.registry().participant(participant).map(Participant::email).isPresent()) {
            String marked = engine.isSandbox() ? "[" + language.say("sandbox") + "] " + subject : subject;
            queue.accept(new Letter(
                    UUID.randomUUID().toString(), engine.clock().millis(), participant, marked, text, resultOf, role));
        }
    }

    private Facts about(Terms terms) {
        return facts().add("auction", terms.id())
                .add("symbol", terms.instrument().symbol());
    }

    private Facts facts() {
        return new Facts(language);
    }

    private String stand() {
        return "\n" + language.say("mail.stand") + "\n";
    }

    private String name(String participant) {
        return venue.registry().known(participant).name();
    }

    static String lines(Facts facts) {
        return facts.lines().entrySet().stream()
                .map(fact -> fact.getKey() + ": " + oneLine(fact.getValue()) + "\n")
                .collect(Collectors.joining());
    }

    /** So that a user's text can neither start a header nor pass for a line of ours. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }
}
