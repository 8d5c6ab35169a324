package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Issuers' authorised programmes, and what they have outstanding against them. */
public final class Programmes {
    private record Key(String issuer, Currency currency) {}

    private final Consumer<Event> emit;
    private final Registry registry;
    private final Map<Key, Event.ProgrammeSet> authorised = new LinkedHashMap<>();
    private final Map<Key, NavigableMap<LocalDate, BigDecimal>> byMaturity = new LinkedHashMap<>();

    Programmes(Consumer<Event> emit, Registry registry) {
        this.emit = emit;
        this.registry = registry;
    }

    /** Registers a programme, or removes it if the amount is null. No issue settles under it after it expires. */
    public void set(String issuer, Currency currency, @Nullable BigDecimal amount, @Nullable LocalDate expires) {
        registry.known(issuer);
        if (amount != null && !Decimals.isAmount(amount)) {
            throw new RefusedException(Code.BAD_VALUE, "amount: give a whole amount from 1 to 10^15");
        }
        emit.accept(new Event.ProgrammeSet(issuer, currency, amount, expires));
    }

    public List<Event.ProgrammeSet> all() {
        return List.copyOf(authorised.values());
    }

    /** The face value issued here that matures after a date. */
    public BigDecimal outstanding(String issuer, Currency currency, LocalDate on) {
        return byMaturity
                .getOrDefault(new Key(issuer, currency), Collections.emptyNavigableMap())
                .tailMap(on, false)
                .values()
                .stream()
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Why the issuer cannot place this much on that date, or null if it can. */
    @Nullable
    String objection(String issuer, Currency currency, LocalDate settles, BigDecimal amount) {
        Event.ProgrammeSet programme = authorised.get(new Key(issuer, currency));
        if (programme == null) {
            return null;
        }
        if (programme.expires() != null && settles.isAfter(programme.expires())) {
            return "the programme of " + issuer + " expires on " + programme.expires() + ", before settlement";
        }
        BigDecimal room = requireNonNull(programme.amount())
                .subtract(outstanding(issuer, currency, settles))
                .max(BigDecimal.ZERO);
        return amount.compareTo(room) > 0
                ? "the programme of " + issuer + " has room for " + Decimals.grouped(room.longValue()) + " " + currency
                : null;
    }

    void apply(Event.ProgrammeSet set) {
        authorised.compute(new Key(set.issuer(), set.currency()), (key, before) -> set.amount() == null ? null : set);
    }

    /** Counts an issue, or with a negative amount a part of it that was rescinded. */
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
