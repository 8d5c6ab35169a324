package mx.almoneda.gateway.mail;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Role;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.documents.Reading;

/** The circles of people around an auction. Whoever is in several still gets one letter. */
final class Audience {
    /** A participant at its own address, or a client of one at the address given. */
    record Addressee(String participant, String client) {}

    private final Venue venue;
    private final Auction auction;
    private final Set<Addressee> members = new LinkedHashSet<>();
    private final Set<String> bidders = new LinkedHashSet<>();

    Audience(Venue venue, Auction auction) {
        this.venue = venue;
        this.auction = auction;
    }

    Auction auction() {
        return auction;
    }

    Set<Addressee> members() {
        return members;
    }

    boolean hasBid(String participant) {
        return bidders.contains(participant);
    }

    Role roleOf(String participant) {
        if (participant.equals(auction.notice().coordinator())) {
            return Role.COORDINATOR;
        }
        return participant.equals(auction.notice().issuer()) ? Role.ISSUER : Role.BIDDER;
    }

    /** The coordinator and the issuer. */
    Audience runners() {
        add(auction.notice().coordinator());
        if (auction.notice().issuer() != null) {
            add(auction.notice().issuer());
        }
        return this;
    }

    /** All who have bid, with the operators that bid for them. */
    Audience bidders() {
        auction.bidders().forEach(this::bidder);
        auction.bids().stream().map(Reading::sender).distinct().forEach(this::bidder);
        return auction.takeUpFolio() == 0 ? this : holderOf(auction.takeUpFolio());
    }

    /** Whose a bid is, or the take-up. */
    Audience holderOf(long folio) {
        auction.bid(folio)
                .map(bid -> List.of(bid.participant(), Reading.sender(bid)))
                .orElse(List.of(auction.notice().coordinator()))
                .forEach(this::bidder);
        return this;
    }

    /** Those who run it, have bid or may bid; in a two-sided auction, the institutional clients too (SUBASEC, II and III). */
    Audience everyone() {
        runners().bidders();
        List<Participant> syndicate = venue.coordination().syndicate(auction.id());
        syndicate.forEach(member -> add(member.id()));
        if (auction.rulebook().isTwoSided()) {
            clients();
        }
        return this;
    }

    private void clients() {
        if (auction.terms().invited() == null) {
            venue.registry().participants().stream()
                    .filter(who -> who.kind() == Participant.Kind.FUND || who.kind() == Participant.Kind.SIEFORE)
                    .forEach(who -> add(who.id()));
        }
        List<Participant> told = members.stream()
                .map(member -> venue.registry().known(member.participant()))
                .toList();
        Set<String> addresses = told.stream()
                .map(who -> String.valueOf(who.email()).toLowerCase(Locale.ROOT))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Participant member : told) {
            for (String client : member.clientEmails()) {
                if (addresses.add(client.toLowerCase(Locale.ROOT))) {
                    members.add(new Addressee(member.id(), client));
                }
            }
        }
    }

    private void bidder(String participant) {
        bidders.add(participant);
        add(participant);
    }

    private void add(String participant) {
        members.add(new Addressee(participant, ""));
    }
}
