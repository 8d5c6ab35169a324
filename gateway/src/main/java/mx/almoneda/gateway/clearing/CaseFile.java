package mx.almoneda.gateway.clearing;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mx.almoneda.core.Auction;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Fault;
import mx.almoneda.core.Participant;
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
                    .only("about", "notice", "participants", "bids", "decisions", "series", "vendorPrices", "expect");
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
            List<Fault> faults = e.refusal().faults();
            throw faults.isEmpty()
                    ? notice.fault(e.refusal().message())
                    : new BadInputException(faults.stream()
                            .map(fault -> "notice." + fault.field() + ": " + fault.message())
                            .collect(Collectors.joining("; ")));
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

    /** Closes the auctions, decides each and enters the vendors' prices. */
    public Clearing decide(Clearing clearing) {
        Map<String, Input> decisions = byAuction("decisions", clearing);
        Map<String, Input> prices = byAuction("vendorPrices", clearing);
        clearing.close();
        for (Auction auction : clearing.auctions()) {
            Input decision = decisions.get(auction.id());
            if (decision == null) {
                clearing.decide(auction, Decision.ACCEPT, false);
            } else {
                at(
                        decision,
                        () -> clearing.decide(
                                auction,
                                Bodies.decision(decision, "takeUp"),
                                decision.optional("takeUp", Input::flag, false)));
            }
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

    private static void at(Input place, Runnable command) {
        try {
            command.run();
        } catch (RefusedException e) {
            throw place.fault(e.refusal().message());
        }
    }
}
