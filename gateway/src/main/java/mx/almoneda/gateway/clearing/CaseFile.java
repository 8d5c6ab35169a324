package mx.almoneda.gateway.clearing;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mx.almoneda.core.Auction;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Series;
import mx.almoneda.core.Venue;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.files.Source;
import mx.almoneda.gateway.json.Bodies;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;

/** A case file, played step by step into a {@link Clearing}. Each fault is named by its key. */
public final class CaseFile {
    private static final long MOST_BYTES = 512L << 20;

    private final Source source;
    private final Input root;

    public CaseFile(Path path) {
        source = Source.of(path, MOST_BYTES);
        try (Reader text = source.text()) {
            root = Json.read(text, "bids", "expect")
                    .only(
                            "about",
                            "rulebooks",
                            "notice",
                            "participants",
                            "bids",
                            "decisions",
                            "options",
                            "series",
                            "vendorPrices",
                            "acts",
                            "expect");
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    /** Admits the participants, publishes the notice and opens its auctions. */
    public Clearing open() {
        Venue venue = new Venue(event -> {});
        List<Input> listed = root.optional("participants", Input::list, List.of());
        for (Input one : listed) {
            at(one, () -> venue.registry().admit(Bodies.participant(one, Participant.Kind.BROKER, "creditLine")));
        }
        for (Input rulebook : root.optional("rulebooks", Input::list, List.<Input>of())) {
            at(rulebook, () -> venue.rulebooks().register(rulebook.toMap()));
        }
        Clearing clearing = publish(venue, root.get("notice"));
        for (Input one : listed) {
            if (one.has("creditLine")) {
                at(
                        one.get("creditLine"),
                        () -> clearing.giveCreditLine(
                                one.get("id").id(), one.get("creditLine").decimal()));
            }
        }
        for (Series name : Series.values()) {
            if (root.has("series") && root.get("series").only("udi", "funding").has(Words.of(name))) {
                Input values = root.get("series").get(Words.of(name));
                at(values, () -> venue.settlement().mergeSeries(name, values.series()));
            }
        }
        return clearing;
    }

    private static Clearing publish(Venue venue, Input notice) {
        try {
            return new Clearing(
                    venue, notice.get("coordinator").id(), notice.optional("issuer", Input::id), notice.toMap());
        } catch (RefusedException e) {
            throw fault(notice, e.refusal());
        }
    }

    public Clearing enterBids(Clearing clearing) {
        try (Reader text = source.text()) {
            Json.forEach(text, "bids", bid -> {
                String participant = bid.get("participant").id();
                BidRequest request = Bodies.bid(bid, participant, clearing.origin(participant));
                clearing.enter(participant, bid.has("auction") ? request : request.auction(clearing.firstAuction()));
            });
            return clearing;
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    /** Closes the auctions, decides each, and enters the vendors' prices and the options, with the scripted acts in between. */
    public Clearing decide(Clearing clearing) {
        Map<String, Input> decisions = byAuction("decisions", clearing);
        Map<String, Input> prices = byAuction("vendorPrices", clearing);
        Acts acts = new Acts(clearing, root.optional("acts", Input::list, List.of()));
        acts.play(Acts.When.OPEN);
        at(root.get("acts"), clearing::close);
        acts.play(Acts.When.CLOSED);
        for (Auction auction : clearing.auctions()) {
            Input decision = decisions.get(auction.id());
            if (decision != null) {
                at(
                        decision,
                        () -> clearing.choose(
                                auction,
                                Bodies.decision(decision, "takeUp"),
                                decision.optional("takeUp", Input::flag, false)));
            }
            if (!clearing.isLinked()) {
                at(decision == null ? root.get("decisions") : decision, () -> clearing.decide(auction));
            }
        }
        if (clearing.isLinked()) {
            at(root.get("decisions"), clearing::decideLinked);
        }
        for (Auction auction : clearing.auctions()) {
            Input vendors = prices.get(auction.id());
            if (vendors != null) {
                at(
                        vendors.only("buy", "sell"),
                        () -> clearing.price(
                                auction,
                                vendors.get("buy").decimals(),
                                vendors.get("sell").decimals()));
            }
        }
        clearing.exercise(root.optional("options", Input::list, List.<Input>of()).stream()
                .map(option -> {
                    String participant = option.get("participant").id();
                    String auction = option.optional("auction", Input::id, clearing.firstAuction());
                    return new Clearing.Purchase(
                            participant,
                            auction,
                            Bodies.option(option, participant, clearing.origin(participant))
                                    .auction(auction));
                })
                .toList());
        acts.play(Acts.When.DECIDED);
        return clearing;
    }

    private Map<String, Input> byAuction(String key, Clearing clearing) {
        if (!root.has(key)) {
            return Map.of();
        }
        Input all =
                root.get(key).only(clearing.auctions().stream().map(Auction::id).toArray(String[]::new));
        return all.keys().stream().filter(all::has).collect(Collectors.toMap(id -> id, all::get));
    }

    /** Runs a command of the core, and names the place in the file if it is refused. */
    static void at(Input place, Runnable command) {
        try {
            command.run();
        } catch (RefusedException e) {
            throw fault(place, e.refusal());
        }
    }

    private static BadInputException fault(Input place, Refusal refusal) {
        return refusal.faults().isEmpty()
                ? place.fault(refusal.message())
                : new BadInputException(refusal.faults().stream()
                        .map(fault -> place.path() + "." + fault.field() + ": " + fault.message())
                        .collect(Collectors.joining("; ")));
    }
}
