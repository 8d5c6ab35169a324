package mx.almoneda.gateway.mail;

import static mx.almoneda.gateway.mail.Post.lines;

import java.util.HashSet;
import java.util.Set;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Event;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.documents.Corrections;
import mx.almoneda.gateway.documents.Facts;
import mx.almoneda.gateway.language.Language;

/** Who is told of each event of an auction, and in which words. Nothing here holds a sealed bid's level or amount. */
final class Correspondence {
    private final Venue venue;
    private final Language language;
    private final Post post;

    /** The auctions decided since the last input to any price. Their result's letter already carries their figures. */
    private final Set<String> justDecided = new HashSet<>();

    Correspondence(Venue venue, Language language, Post post) {
        this.venue = venue;
        this.language = language;
        this.post = post;
    }

    void tell(Event event) {
        if (event instanceof Event.SeriesMerged
                || event instanceof Event.HolidaySet
                || event instanceof Event.VendorPricesEntered) {
            justDecided.clear();
        } else if (event instanceof Event.OfAuction about) {
            Auction auction = venue.auction(about.auction());
            ofTheWindow(event, auction);
            ofABid(event, auction);
            ofTheDecision(event, auction);
            ofTheResult(event, auction);
        }
    }

    private void ofTheWindow(Event event, Auction auction) {
        if (event instanceof Event.Suspended it) {
            String why =
                    switch (it.by()) {
                        case OUTAGE -> sentence("mail.suspended.outage");
                        case HOLIDAY -> sentence("mail.suspended.holiday");
                        case COORDINATOR, ISSUER -> lines(facts().reason(it.reason()));
                    };
            send(of(auction).everyone(), "mail.suspended", why + sentence("mail.stand"));
        } else if (event instanceof Event.Resumed it) {
            String window = lines(facts().reason(it.reason()).window(it.window()));
            send(of(auction).everyone(), "mail.resumed", window + sentence("mail.stand"));
        } else if (event instanceof Event.LetStand it) {
            Facts facts = facts().reason(it.reason())
                    .add("decisionDue", auction.rulebook().isTwoSided() ? null : it.decisionDue());
            send(of(auction).everyone(), "mail.letStand", lines(facts));
        } else if (event instanceof Event.Cancelled it) {
            send(of(auction).everyone(), "mail.cancelled", lines(facts().reason(it.reason())));
        } else if (event instanceof Event.OutageNoted it) {
            String when = sentence("mail.outage.text", language.time(it.from()), language.time(it.to()));
            send(of(auction).runners(), "mail.outage", when + sentence("mail.stand"));
        } else if (event instanceof Event.SettlementMoved it && auction.state() != AuctionState.ALLOCATED) {
            // Once it is allocated, the correction that follows says so.
            send(
                    of(auction).everyone(),
                    "mail.moved",
                    lines(facts().add("settles", it.settles()).reason(it.reason())));
        } else if (event instanceof Event.Sealed it) {
            send(
                    of(auction).runners().bidders(),
                    "mail.seal",
                    lines(facts().add("mail.seal.value", it.seal())) + sentence("mail.seal.text"));
        }
    }

    private void ofABid(Event event, Auction auction) {
        if (event instanceof Event.BidVoided it) {
            send(of(auction).holderOf(it.folio()), "mail.voided", bid(auction, it.folio(), it.reason()));
        } else if (event instanceof Event.BidRestored it) {
            send(of(auction).holderOf(it.folio()), "mail.restored", bid(auction, it.folio(), it.reason()));
        } else if (event instanceof Event.OptionExercised it) {
            long folio = it.bid().folio();
            send(
                    of(auction).holderOf(folio),
                    "mail.option.exercised",
                    lines(facts().add("settles", auction.window().settles()))
                            + ResultText.line(
                                    language,
                                    auction.terms(),
                                    auction.award(folio).orElseThrow()));
        }
    }

    private void ofTheDecision(Event event, Auction auction) {
        if (event instanceof Event.DecisionOverdue) {
            send(
                    of(auction).runners(),
                    "mail.overdue",
                    lines(facts().add("decisionDue", auction.window().decisionDue())));
        } else if (event instanceof Event.DecisionPostponed it) {
            send(
                    of(auction).runners().bidders(),
                    "mail.postponed",
                    lines(facts().add("decisionDue", it.decisionDue())) + sentence("mail.postponed.text"));
        } else if (event instanceof Event.TakeUpCommitted) {
            send(of(auction).runners(), "mail.takeUp.committed", "");
        } else if (event instanceof Event.TakeUpWithdrawn it) {
            send(of(auction).runners(), "mail.takeUp.withdrawn", lines(facts().reason(it.reason())));
        } else if (event instanceof Event.TakeUpOffered it) {
            Facts offer = facts().amount("amount", auction.terms(), it.offer().amount())
                    .level("level.marginal", auction.terms(), it.offer().level())
                    .add("mail.takeUp.expires", it.offer().expires());
            send(of(auction).runners(), "mail.takeUp.offered", lines(offer));
        } else if (event instanceof Event.DecisionHeld it && it.decision() == null) {
            send(of(auction).runners(), "mail.decideAgain", sentence("mail.decideAgain.text"));
        }
    }

    private void ofTheResult(Event event, Auction auction) {
        if (event instanceof Event.Decided) {
            if (auction.state() == AuctionState.ALLOCATED) {
                justDecided.add(auction.id());
            }
            enclose(of(auction).everyone(), "mail.result", Letter.Part.RESULT);
        } else if (event instanceof Event.Priced it) {
            if (!justDecided.remove(auction.id()) && it.figures().complete()) {
                enclose(of(auction).runners().bidders(), "mail.figures", Letter.Part.LATE_FIGURES);
            }
        } else if (event instanceof Event.Corrected it) {
            correct(auction, it.correction());
        } else if (event instanceof Event.OptionMoved it) {
            Audience audience = auction.state() == AuctionState.ALLOCATED
                    ? of(auction).runners().bidders()
                    : of(auction).everyone();
            send(audience, "mail.option.moved", lines(facts().option(it.option())));
        } else if (event instanceof Event.OptionClosed) {
            enclose(of(auction).runners(), "mail.option.closed", Letter.Part.TOTALS);
        }
    }

    private void correct(Auction auction, Correction correction) {
        boolean annulled = correction.kind() == Correction.Kind.ANNULMENT;
        Audience audience = of(auction).runners();
        if (annulled) {
            audience.everyone();
        } else if (correction.folio() == 0) {
            audience.bidders();
        } else {
            audience.holderOf(correction.folio());
        }
        post.enclose(
                audience,
                language.say("mail.corrected", Corrections.title(language, correction), auction.id()),
                about(auction)
                        + lines(Corrections.facts(language, correction))
                        + (annulled ? sentence("mail.annulled") : ""),
                annulled ? Letter.Part.ANNULMENT : Letter.Part.CORRECTION,
                correction.number());
    }

    private String bid(Auction auction, long folio, String reason) {
        Bid bid = auction.bid(folio).orElseThrow();
        return lines(
                facts().add("folio", Long.toString(folio)).add("ref", bid.ref()).reason(reason));
    }

    private void send(Audience audience, String subjectKey, String text) {
        String subject = language.say(subjectKey, audience.auction().id());
        String whole = about(audience.auction()) + text;
        audience.members().forEach(reader -> post.send(reader, subject, whole));
    }

    private void enclose(Audience audience, String subjectKey, Letter.Part part) {
        Auction auction = audience.auction();
        post.enclose(audience, language.say(subjectKey, auction.id()), about(auction), part, 0);
    }

    private String about(Auction auction) {
        return lines(facts().add("auction", auction.id())
                .add("symbol", auction.terms().instrument().symbol()));
    }

    private Audience of(Auction auction) {
        return new Audience(venue, auction);
    }

    private Facts facts() {
        return new Facts(language);
    }

    private String sentence(String key, Object... values) {
        return "\n" + language.say(key, values) + "\n";
    }
}
