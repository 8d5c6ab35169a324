package mx.almoneda.core;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Issuers' authorised programmes, and what they have outstanding against them. */
public final class Programmes {
    static final int MAX_PLACEMENTS = 1000;

    private record Key(String issuer, Currency currency) {}

    private final Consumer<Event> emit;
    private final Registry registry;
    private final Map<Key, Event.ProgrammeSet> authorised = new LinkedHashMap<>();
    private final Map<Key, NavigableMap<LocalDate, BigDecimal>> byMaturity = new LinkedHashMap<>();

    private final Map<String, Map<String, Event.PlacedElsewhere>> elsewhere = new LinkedHashMap<>();

    Programmes(Consumer<Event> emit, Registry registry) {
        this.emit = emit;
        this.registry = registry;
    }

    /** Registers a programme, or removes it if the amount is null. No issue settles under it after it expires. */
    public void set(String issuer, Currency currency, @Nullable BigDecimal amount, @Nullable LocalDate expires) {
        check(issuer, amount);
        emit.accept(new Event.ProgrammeSet(issuer, currency, amount, expires));
    }

    /** Counts paper that was placed outside the venue until it matures. It replaces any of that id; a null amount removes it. */
    public void placeElsewhere(
            String issuer, String id, Currency currency, @Nullable BigDecimal amount, LocalDate maturity) {
        check(issuer, amount);
        Ids.require("id", id);
        Map<String, Event.PlacedElsewhere> held = elsewhere.getOrDefault(issuer, Map.of());
        if (amount == null && !held.containsKey(id)) {
            throw new RefusedException(
                    Code.NOT_FOUND, Phrase.of("programme.noPlacement", "{issuer} has no placement {id}", issuer, id));
        }
        if (held.size() >= MAX_PLACEMENTS && !held.containsKey(id)) {
            throw new RefusedException(
                    Code.VENUE_FULL,
                    Phrase.of(
                            "programme.tooManyPlacements",
                            "{issuer} has its limit of {most:amount} placements; remove one that has matured",
                            issuer,
                            MAX_PLACEMENTS));
        }
        emit.accept(new Event.PlacedElsewhere(
                issuer, id, currency, amount == null ? null : Decimals.plain(amount), maturity));
    }

    private void check(String issuer, @Nullable BigDecimal amount) {
        registry.known(issuer);
        if (amount != null && !Decimals.isAmount(amount)) {
            throw new RefusedException(Refusal.of(Code.BAD_VALUE, List.of(new Fault("amount", Decimals.AMOUNT_RULE))));
        }
    }

    public List<Event.PlacedElsewhere> placedElsewhere(String issuer) {
        return List.copyOf(elsewhere.getOrDefault(issuer, Map.of()).values());
    }

    public List<Event.ProgrammeSet> all() {
        return List.copyOf(authorised.values());
    }

    /** The face value in one currency that matures after a date: issued here or placed elsewhere, less what was bought back. */
    public BigDecimal outstanding(String issuer, Currency currency, LocalDate on) {
        NavigableMap<LocalDate, BigDecimal> issues =
                new TreeMap<>(byMaturity.getOrDefault(new Key(issuer, currency), Collections.emptyNavigableMap()));
        for (Event.PlacedElsewhere paper : placedElsewhere(issuer)) {
            if (paper.currency() == currency) {
                issues.merge(paper.maturity(), requireNonNull(paper.amount()), BigDecimal::add);
            }
        }
        // Buying back paper that was never counted frees nothing.
        return issues.tailMap(on, false).values().stream()
                .filter(amount -> amount.signum() > 0)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** What counts against a programme on a date. A peso one takes UDI issues at the latest UDI, unless they have their own. */
    public BigDecimal used(String issuer, Currency currency, LocalDate on) {
        return used(new Key(issuer, currency), on, requireNonNullElse(latestUdi(null), BigDecimal.ONE));
    }

    private BigDecimal used(Key programme, LocalDate on, BigDecimal udi) {
        BigDecimal used = outstanding(programme.issuer(), programme.currency(), on);
        if (programme.currency() == Currency.MXN
                && keyOf(programme.issuer(), Currency.UDI).equals(programme)) {
            used = used.add(outstanding(programme.issuer(), Currency.UDI, on)
                    .multiply(udi)
                    .setScale(2, RoundingMode.HALF_UP));
        }
        return Decimals.plain(used);
    }

    /** The programme against which an issue in a currency counts, if it is registered. */
    private Key keyOf(String issuer, Currency currency) {
        Key own = new Key(issuer, currency);
        return authorised.containsKey(own) ? own : new Key(issuer, Currency.MXN);
    }

    private @Nullable BigDecimal latestUdi(@Nullable Linked linked) {
        SortedMap<LocalDate, BigDecimal> series = registry.series(Series.UDI);
        if (series.isEmpty()) {
            return linked == null ? null : linked.udi();
        }
        return series.get(series.lastKey());
    }

    /** Whether an issue in UDIs counts against a peso programme, and no UDI is known yet. */
    boolean waitsForUdi(String issuer, Terms terms) {
        Key key = keyOf(issuer, terms.instrument().currency());
        return terms.side() == Side.BUY
                && key.currency() != terms.instrument().currency()
                && authorised.containsKey(key)
                && latestUdi(null) == null;
    }

    static Phrase noUdi(String issuer) {
        return Phrase.of(
                "programme.noUdi",
                "the programme of {issuer} is in pesos and no UDI value is known, so one must be entered before the decision",
                issuer);
    }

    /** Why the issuer cannot announce these auctions, or null if it can. Linked series count their ceiling once. */
    @Nullable
    Phrase objectionToNotice(String issuer, LocalDate settles, @Nullable Linked linked, List<Terms> auctions) {
        Map<Terms, Long> amounts = new LinkedHashMap<>();
        auctions.forEach(terms -> amounts.put(terms, terms.amount()));
        Currency last = auctions.get(auctions.size() - 1).instrument().currency();
        return objection(
                keyOf(issuer, last), settles, amounts, latestUdi(linked), linked == null ? null : linked.amount());
    }

    /** Why so much cannot be placed in these auctions of one notice, or null if it can. */
    @Nullable
    Phrase objection(Map<Auction, Long> placed) {
        Map<Terms, Long> amounts = new LinkedHashMap<>();
        placed.forEach((auction, amount) -> amounts.put(auction.terms(), amount));
        for (Map.Entry<Auction, Long> one : placed.entrySet()) {
            Auction auction = one.getKey();
            String issuer = auction.notice().issuer();
            if (issuer == null || one.getValue() == 0) {
                continue;
            }
            BigDecimal udi = latestUdi(auction.notice().linked());
            Phrase objection = udi == null && waitsForUdi(issuer, auction.terms())
                    ? noUdi(issuer)
                    : objection(
                            keyOf(issuer, auction.terms().instrument().currency()),
                            auction.window().settles(),
                            amounts,
                            udi,
                            null);
            if (objection != null) {
                return objection;
            }
        }
        return null;
    }

    /** While no UDI is known one counts as a peso, which is the least that it has ever been worth. */
    private @Nullable Phrase objection(
            Key key,
            LocalDate settles,
            Map<Terms, Long> amounts,
            @Nullable BigDecimal knownUdi,
            @Nullable Long ceiling) {
        Event.ProgrammeSet programme = authorised.get(key);
        BigDecimal udi = requireNonNullElse(knownUdi, BigDecimal.ONE);
        BigDecimal asked = BigDecimal.ZERO;
        for (Map.Entry<Terms, Long> one : amounts.entrySet()) {
            Currency currency = one.getKey().instrument().currency();
            if (one.getKey().side() == Side.BUY && keyOf(key.issuer(), currency).equals(key)) {
                asked = asked.add(
                        BigDecimal.valueOf(one.getValue()).multiply(currency == key.currency() ? BigDecimal.ONE : udi));
            }
        }
        if (programme == null || asked.signum() == 0) {
            return null;
        }
        if (ceiling != null) {
            asked = asked.min(BigDecimal.valueOf(ceiling)
                    .divide(key.currency() == Currency.MXN ? BigDecimal.ONE : udi, 0, RoundingMode.FLOOR));
        }
        BigDecimal room = requireNonNull(programme.amount())
                .subtract(used(key, settles, udi))
                .max(BigDecimal.ZERO);
        Phrase expired = expiry(programme, settles);
        return expired != null || asked.compareTo(room) <= 0
                ? expired
                : Phrase.of(
                        "programme.room",
                        "the programme of {issuer} has room for {room}",
                        key.issuer(),
                        key.currency().describe(room.longValue()));
    }

    /** Why an issue cannot settle on a date under its programme, or null if it can. */
    @Nullable
    Phrase expiry(String issuer, Terms terms, LocalDate settles) {
        Event.ProgrammeSet programme =
                authorised.get(keyOf(issuer, terms.instrument().currency()));
        return programme == null || terms.side() == Side.SELL ? null : expiry(programme, settles);
    }

    private static @Nullable Phrase expiry(Event.ProgrammeSet programme, LocalDate settles) {
        return programme.expires() != null && settles.isAfter(programme.expires())
                ? Phrase.of(
                        "programme.expires",
                        "the programme of {issuer} expires on {expires}, before settlement",
                        programme.issuer(),
                        programme.expires())
                : null;
    }

    void apply(Event.PlacedElsewhere paper) {
        elsewhere
                .computeIfAbsent(paper.issuer(), issuer -> new TreeMap<>())
                .compute(paper.id(), (id, before) -> paper.amount() == null ? null : paper);
    }

    void snapshot(List<Event> into) {
        into.addAll(authorised.values());
        elsewhere.values().forEach(its -> into.addAll(its.values()));
    }

    void apply(Event.ProgrammeSet set) {
        authorised.compute(new Key(set.issuer(), set.currency()), (key, before) -> set.amount() == null ? null : set);
    }

    /** The face value that an event, about to be applied, adds to its auction's awards. */
    static BigDecimal issuedBy(Auction auction, Event event) {
        Awards awards = auction.awards();
        if (event instanceof Event.Decided decided) {
            return BigDecimal.valueOf(decided.allocation().allocated());
        }
        if (event instanceof Event.OptionExercised exercised) {
            return BigDecimal.valueOf(exercised.bid().amount());
        }
        if (event instanceof Event.AwardSettled settled) {
            return auction.terms().instrument().faceValue().multiply(BigDecimal.valueOf(-settled.unpaid()));
        }
        if (awards == null || !(event instanceof Event.Corrected corrected)) {
            return BigDecimal.ZERO;
        }
        return BigDecimal.valueOf(
                switch (corrected.correction().kind()) {
                    case REOPENING -> awards.rescinded(corrected.correction().folio());
                    case ANNULMENT -> awards.rescinded() - awards.allocation().allocated() - awards.optionAllocated();
                    case UDI, FUNDING, VENDOR_PRICES, SETTLEMENT_DATE, HOLIDAY, DEFAULT -> 0;
                });
    }

    void count(Auction auction, BigDecimal awarded, LocalDate today) {
        String issuer = auction.notice().issuer();
        Instrument instrument = auction.terms().instrument();
        if (issuer != null && awarded.signum() != 0) {
            BigDecimal issued = auction.terms().side() == Side.BUY ? awarded : awarded.negate();
            add(new Event.Outstanding(issuer, instrument.currency(), instrument.maturity(), issued), today);
        }
    }

    /** Counts an issue, or with a negative amount paper that was rescinded, annulled or bought back. */
    void add(Event.Outstanding issue, LocalDate today) {
        NavigableMap<LocalDate, BigDecimal> issues =
                byMaturity.computeIfAbsent(new Key(issue.issuer(), issue.currency()), key -> new TreeMap<>());
        issues.merge(issue.maturity(), issue.amount(), BigDecimal::add);
        issues.headMap(today, false).clear();
    }

    List<Event.Outstanding> issues() {
        List<Event.Outstanding> all = new ArrayList<>();
        byMaturity.forEach((key, issues) -> issues.forEach(
                (maturity, amount) -> all.add(new Event.Outstanding(key.issuer(), key.currency(), maturity, amount))));
        all.sort(Comparator.comparing(Event.Outstanding::issuer)
                .thenComparing(Event.Outstanding::currency)
                .thenComparing(Event.Outstanding::maturity));
        return all;
    }
}
