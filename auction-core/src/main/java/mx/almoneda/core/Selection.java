package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.core.AuctionRequest.Source;
import mx.almoneda.core.Event.Held;
import org.jspecify.annotations.Nullable;

/** Which instruments go to a two-sided auction, and in what order (SUBASEC, III and appendix 2). */
public final class Selection {
    private static final int INSTRUMENTS_A_DAY = 5;
    private static final int AUCTIONS_A_WEEK = 2;
    private static final int ROTATION_DAYS = 10;
    private static final int DAYS_REMEMBERED = 31;
    private static final int MAX_REQUESTS = 10_000;

    /**
     * An instrument's place in the queue.
     *
     * @param source the strongest source that asked for it
     * @param waits why it cannot be auctioned now; null if it can
     * @param why the same, in a form that can be translated
     */
    public record Queued(
            String symbol,
            Source source,
            int requests,
            BigDecimal score,
            Instant first,
            @Nullable String waits,
            @Nullable Phrase why) {
        public Queued(
                String symbol, Source source, int requests, BigDecimal score, Instant first, @Nullable String waits) {
            this(symbol, source, requests, score, first, waits, null);
        }
    }

    private final Venue venue;
    private final Map<String, Held> held = new LinkedHashMap<>();
    private final Map<String, List<String>> eligibleLists = new LinkedHashMap<>();
    private final List<AuctionRequest> requests = new ArrayList<>();

    Selection(Venue venue) {
        this.venue = venue;
    }

    /** Sets the list that an operator keeps. With an empty one, every instrument is eligible. */
    public void setEligibleList(String coordinator, List<String> symbols) {
        symbols.forEach(symbol -> Ids.require("symbols", symbol));
        venue.emit(new Event.EligibleListSet(coordinator, List.copyOf(symbols)));
    }

    public List<String> eligibleList(String coordinator) {
        return eligibleLists.getOrDefault(coordinator, List.of());
    }

    /** Queues a request. Asking twice counts once and keeps the first place; the later score holds. */
    public void request(String coordinator, String symbol, Source source, String by, BigDecimal score) {
        venue.registry().known(coordinator);
        Ids.require("symbol", symbol);
        if (!Decimals.isLevel(score)) {
            throw new RefusedException(
                    Code.BAD_VALUE,
                    "score",
                    Phrase.of("selection.score", "score: give a number of at most 8 decimals"));
        }
        AuctionRequest earlier = earlier(new AuctionRequest(coordinator, symbol, source, by, score, venue.now()));
        if (earlier != null) {
            if (earlier.score().compareTo(score) != 0) {
                venue.emit(new Event.RequestQueued(
                        new AuctionRequest(coordinator, symbol, source, by, score, earlier.at())));
            }
            return;
        }
        if (requests.size() >= MAX_REQUESTS) {
            throw new RefusedException(
                    Code.VENUE_FULL,
                    Phrase.of("selection.full", "the queue holds its limit of {most} requests", MAX_REQUESTS));
        }
        venue.emit(new Event.RequestQueued(new AuctionRequest(coordinator, symbol, source, by, score, venue.now())));
    }

    private @Nullable AuctionRequest earlier(AuctionRequest request) {
        return requestsFor(request.coordinator(), request.symbol())
                .filter(other ->
                        other.source() == request.source() && other.by().equals(request.by()))
                .findFirst()
                .orElse(null);
    }

    /** Puts the requests that a cancelled auction answered back in their places, but for the authority's that cancelled it. */
    void queueAgain(Auction auction, boolean forAuthority) {
        for (AuctionRequest request : auction.life().requestsServed) {
            if (!forAuthority || request.source() != Source.AUTHORITY) {
                venue.emit(new Event.RequestQueued(request));
            }
        }
    }

    public void drop(String coordinator, String symbol) {
        if (requestsFor(coordinator, symbol).findAny().isEmpty()) {
            throw new RefusedException(
                    Code.NOT_FOUND, Phrase.of("selection.notAsked", "nobody has asked for {symbol}", symbol));
        }
        venue.emit(new Event.RequestsDropped(coordinator, symbol));
    }

    /** An authority's requests, then the market's by how many asked, then the operator's own by score. */
    public List<Queued> queue(String coordinator) {
        Map<String, List<AuctionRequest>> bySymbol = requests.stream()
                .filter(request -> request.coordinator().equals(coordinator))
                .collect(Collectors.groupingBy(AuctionRequest::symbol, LinkedHashMap::new, Collectors.toList()));
        return bySymbol.values().stream()
                .map(this::place)
                .sorted(Comparator.comparing(Queued::source)
                        .thenComparing(queued -> queued.source() == Source.MARKET ? -queued.requests() : 0)
                        .thenComparing(queued -> queued.source() == Source.OPERATOR
                                ? queued.score().negate()
                                : BigDecimal.ZERO)
                        .thenComparing(Queued::first))
                .toList();
    }

    private Queued place(List<AuctionRequest> forOneSymbol) {
        AuctionRequest first = forOneSymbol.stream()
                .min(Comparator.comparing(AuctionRequest::source).thenComparing(AuctionRequest::at))
                .orElseThrow();
        int count = (int) forOneSymbol.stream()
                .filter(request -> request.source() == first.source())
                .count();
        Phrase waits = objections(first.coordinator(), first.symbol(), MexicoCity.date(venue.now()), Set.of()).stream()
                .findFirst()
                .orElse(running(first.coordinator(), venue.now()));
        return new Queued(
                first.symbol(),
                first.source(),
                count,
                first.score(),
                first.at(),
                waits == null ? null : waits.text(),
                waits);
    }

    /** Says which of the operator's two-sided auctions is under way and lasts beyond an instant, or null. */
    @Nullable
    Phrase running(String coordinator, Instant beyond) {
        return venue.liveAuctions().stream()
                .filter(auction -> auction.rulebook().isTwoSided()
                        && auction.state() == AuctionState.OPEN
                        && auction.notice().coordinator().equals(coordinator)
                        && auction.window().closes().isAfter(beyond))
                .map(auction -> Phrase.of(
                        "selection.running",
                        "auction {auction} is running until {closes}",
                        auction.id(),
                        auction.window().closes()))
                .findFirst()
                .orElse(null);
    }

    boolean askedByAuthority(String coordinator, String symbol) {
        return requestsFor(coordinator, symbol).anyMatch(request -> request.source() == Source.AUTHORITY);
    }

    /** Why an instrument cannot be auctioned on a day, beside the others of its notice. */
    List<Phrase> objections(String coordinator, String symbol, LocalDate day, Set<String> alongside) {
        List<Held> own = heldBy(coordinator);
        List<Phrase> objections = limits(own, symbol, day, alongside);
        rest(own, symbol, day, requestsFor(coordinator, symbol)).ifPresent(objections::add);
        return objections;
    }

    /** Why a suspended auction cannot resume on a day. Its own earlier window does not count against it. */
    List<Phrase> objectionsToResuming(Auction auction, LocalDate day) {
        String symbol = auction.terms().instrument().symbol();
        List<Held> others = heldBy(auction.notice().coordinator()).stream()
                .filter(one -> !one.auction().equals(auction.id()))
                .toList();
        List<Phrase> objections = limits(others, symbol, day, Set.of());
        if (!day.equals(auction.window().day())) {
            rest(others, symbol, day, auction.life().requestsServed.stream()).ifPresent(objections::add);
        }
        return objections;
    }

    /** An auction that answers nobody else's request is the operator's own choice. */
    private Optional<Phrase> rest(List<Held> own, String symbol, LocalDate day, Stream<AuctionRequest> answered) {
        return answered.allMatch(request -> request.source() == Source.OPERATOR)
                        && !hasRested(
                                own.stream()
                                        .filter(one -> one.symbol().equals(symbol))
                                        .toList(),
                                day)
                ? Optional.of(Phrase.of(
                        "selection.rest",
                        "the operator's own choice waits {days} business days after the last auction of {symbol}",
                        ROTATION_DAYS,
                        symbol))
                : Optional.empty();
    }

    private List<Held> heldBy(String coordinator) {
        return held.values().stream()
                .filter(one -> one.twoSided() && one.coordinator().equals(coordinator))
                .toList();
    }

    private List<Phrase> limits(List<Held> own, String symbol, LocalDate day, Set<String> alongside) {
        Set<String> thatDay = new HashSet<>(alongside);
        own.stream().filter(one -> one.day().equals(day)).forEach(one -> thatDay.add(one.symbol()));
        thatDay.add(symbol);
        List<Phrase> objections = new ArrayList<>();
        if (thatDay.size() > INSTRUMENTS_A_DAY) {
            objections.add(
                    Phrase.of("selection.aDay", "at most {most} instruments are auctioned a day", INSTRUMENTS_A_DAY));
        }
        LocalDate week = day.with(DayOfWeek.MONDAY);
        if (own.stream()
                        .filter(one -> one.symbol().equals(symbol)
                                && one.day().with(DayOfWeek.MONDAY).equals(week))
                        .count()
                >= AUCTIONS_A_WEEK) {
            objections.add(Phrase.of(
                    "selection.aWeek", "{symbol} has been auctioned twice that week, which is the limit", symbol));
        }
        if (held.values().stream()
                .anyMatch(one -> !one.twoSided()
                        && one.symbol().equals(symbol)
                        && one.day().equals(day))) {
            objections.add(Phrase.of("selection.primaryDay", "{symbol} has its primary auction that day", symbol));
        }
        return objections;
    }

    private boolean hasRested(List<Held> earlier, LocalDate day) {
        BusinessCalendar calendar = venue.registry().calendar();
        List<Held> recent = earlier.stream()
                .filter(one -> !day.isAfter(calendar.plusBusinessDays(one.day(), ROTATION_DAYS)))
                .toList();
        // One retry is allowed, on the day after a void auction.
        return recent.isEmpty()
                || (recent.size() == 1
                        && recent.get(0).cameToNothing()
                        && day.equals(calendar.plusBusinessDays(recent.get(0).day(), 1)));
    }

    Stream<AuctionRequest> requestsFor(String coordinator, String symbol) {
        return requests.stream()
                .filter(request -> request.coordinator().equals(coordinator)
                        && request.symbol().equals(symbol));
    }

    /** Applies the event if it is one of this class's, and says whether it was. */
    boolean apply(Event event) {
        if (event instanceof Event.EligibleListSet set) {
            eligibleLists.put(set.coordinator(), set.symbols());
        } else if (event instanceof Event.RequestQueued queued) {
            int place = requests.indexOf(earlier(queued.request()));
            if (place < 0) {
                requests.add(queued.request());
            } else {
                requests.set(place, queued.request());
            }
        } else if (event instanceof Event.RequestsDropped dropped) {
            forgetRequests(dropped.coordinator(), dropped.symbol());
        } else {
            return false;
        }
        return true;
    }

    private void forgetRequests(String coordinator, String symbol) {
        requests.removeIf(request ->
                request.coordinator().equals(coordinator) && request.symbol().equals(symbol));
    }

    void published(Auction auction, LocalDate today) {
        held.values().removeIf(one -> one.day().isBefore(today.minusDays(one.twoSided() ? DAYS_REMEMBERED : 0)));
        if (auction.rulebook().isTwoSided()) {
            forgetRequests(
                    auction.notice().coordinator(), auction.terms().instrument().symbol());
        }
        changed(auction);
    }

    void changed(Auction auction) {
        if (auction.state() == AuctionState.CANCELLED) {
            held.remove(auction.id());
        } else {
            remember(new Held(
                    auction.id(),
                    auction.terms().instrument().symbol(),
                    auction.notice().coordinator(),
                    auction.rulebook().isTwoSided(),
                    auction.window().day(),
                    auction.state() == AuctionState.VOID));
        }
    }

    void remember(Held auction) {
        held.put(auction.auction(), auction);
    }

    List<Held> held() {
        return List.copyOf(held.values());
    }

    void snapshot(List<Event> into) {
        eligibleLists.forEach((coordinator, symbols) -> into.add(new Event.EligibleListSet(coordinator, symbols)));
        requests.forEach(request -> into.add(new Event.RequestQueued(request)));
    }
}
