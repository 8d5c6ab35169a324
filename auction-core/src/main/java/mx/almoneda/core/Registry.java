package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the venue knows apart from its auctions: participants, their limits, the series and the calendar. */
public final class Registry {

    private final Venue venue;
    private final BusinessCalendar calendar = new BusinessCalendar();
    private final Map<String, Participant> participants = new LinkedHashMap<>();
    private final Map<String, Set<String>> banksAndBrokersByGroup = new HashMap<>();
    private final Map<Series, NavigableMap<LocalDate, BigDecimal>> series = new EnumMap<>(Series.class);
    private final Map<String, Map<List<Object>, Event.CreditLineSet>> creditLines = new LinkedHashMap<>();
    private final Map<String, Map<String, Event.BarSet>> bars = new LinkedHashMap<>();
    private final Map<String, List<Guard>> guards = new LinkedHashMap<>();

    Registry(Venue venue) {
        this.venue = venue;
        for (Series name : Series.values()) {
            series.put(name, new TreeMap<>());
        }
    }

    public BusinessCalendar calendar() {
        return calendar;
    }

    public Optional<Participant> participant(String id) {
        return Optional.ofNullable(participants.get(id));
    }

    /** The participant, or a refusal that names the id. */
    public Participant known(String id) {
        return participant(id).orElseThrow(() -> new RefusedException(Code.NOT_FOUND, unknown(id)));
    }

    static Phrase unknown(String id) {
        return Phrase.of("participant.unknown", "there is no participant {participant}", id);
    }

    /** In order of admission. */
    public List<Participant> participants() {
        return List.copyOf(participants.values());
    }

    public SortedMap<LocalDate, BigDecimal> series(Series name) {
        return Collections.unmodifiableSortedMap(requireNonNull(series.get(name)));
    }

    public void admit(Participant participant) {
        if (participants.containsKey(participant.id())) {
            throw new RefusedException(
                    Code.ALREADY_EXISTS,
                    "id",
                    Phrase.of("participant.exists", "participant {participant} already exists", participant.id()));
        }
        Ids.require("id", participant.id());
        venue.emit(new Event.ParticipantSet(participant));
    }

    public void amend(Participant participant) {
        known(participant.id());
        venue.emit(new Event.ParticipantSet(participant));
    }

    /**
     * Closes banks on a date, or opens them on one that the rule would close. An auction that was to close on a new
     * holiday is suspended, and a settlement on it moves to the next business day.
     */
    public void setHoliday(LocalDate date, boolean closed) {
        venue.mending().setHoliday(date, closed);
    }

    /** Gives a participant a line with a coordinator, in face value. A null amount removes it. */
    public void setCreditLine(String coordinator, String participant, Currency currency, @Nullable BigDecimal amount) {
        known(participant);
        if (amount != null && (!Decimals.fits(amount, 2) || amount.signum() < 0)) {
            throw new RefusedException(
                    Code.BAD_VALUE,
                    "amount",
                    Phrase.of("creditLine.amount", "amount: a credit line is zero or more, with at most 2 decimals"));
        }
        venue.emit(new Event.CreditLineSet(coordinator, participant, currency, amount));
    }

    public List<Event.CreditLineSet> creditLines(String coordinator) {
        return creditLines.values().stream()
                .flatMap(lines -> lines.values().stream())
                .filter(line -> line.coordinator().equals(coordinator))
                .toList();
    }

    /**
     * Bars a participant from a coordinator's auctions, or from all if the coordinator is empty, or lifts that bar. A bar
     * voids its live bids there. Lifting it restores none.
     */
    public void setBar(String coordinator, String participant, boolean barred, String reason) {
        known(participant);
        setBar(new Event.BarSet(coordinator, participant, barred, reason));
    }

    void setBar(Event.BarSet bar) {
        venue.emit(bar);
        if (bar.barred()) {
            venue.coordination().voidBidsOf(bar.participant(), bar.coordinator(), VenueReasons.BARRED.text());
        }
    }

    Event.@Nullable BarSet bar(String coordinator, String participant) {
        return bars.getOrDefault(participant, Map.of()).get(coordinator);
    }

    public List<Event.BarSet> bars(String coordinator) {
        return bars.values().stream()
                .flatMap(all -> all.values().stream())
                .filter(bar -> bar.coordinator().equals(coordinator))
                .toList();
    }

    /** Replaces a bidder's guards against mistyped bids. */
    public void setGuards(String participant, List<Guard> limits) {
        known(participant);
        for (Guard guard : limits) {
            if (guard.maxAmount() != null && !Decimals.isAmount(guard.maxAmount())) {
                throw new RefusedException(
                        Code.BAD_VALUE,
                        "maxAmount",
                        Phrase.of("guard.amount", "maxAmount: give a whole amount from 1 to 10^15"));
            }
            if (!Stream.of(guard.minLevel(), guard.maxLevel())
                            .filter(Objects::nonNull)
                            .allMatch(Decimals::isLevel)
                    || (guard.minLevel() != null
                            && guard.maxLevel() != null
                            && guard.minLevel().compareTo(guard.maxLevel()) > 0)) {
                throw new RefusedException(
                        Code.BAD_VALUE,
                        Phrase.of(
                                "guard.levels",
                                "minLevel, maxLevel: give levels of at most 8 decimals, the lower one first"));
            }
        }
        venue.emit(new Event.GuardsSet(participant, List.copyOf(limits)));
    }

    public List<Guard> guards(String participant) {
        return guards.getOrDefault(participant, List.of());
    }

    @Nullable
    BigDecimal creditLine(String coordinator, String participant, Currency currency) {
        Map<List<Object>, Event.CreditLineSet> lines = creditLines.get(participant);
        Event.CreditLineSet line = lines == null ? null : lines.get(List.of(coordinator, currency));
        return line == null ? null : line.amount();
    }

    boolean isBarred(String coordinator, String participant) {
        Map<String, Event.BarSet> its = bars.get(participant);
        return its != null && (its.containsKey(coordinator) || its.containsKey(""));
    }

    Set<String> banksAndBrokersOf(String group) {
        return banksAndBrokersByGroup.getOrDefault(group, Set.of());
    }

    /** Applies the event if it is one of this class's, and says whether it was. */
    boolean apply(Event event) {
        if (event instanceof Event.ParticipantSet set) {
            put(set.participant());
        } else if (event instanceof Event.SeriesMerged merged) {
            requireNonNull(series.get(merged.series())).putAll(merged.values());
        } else if (event instanceof Event.HolidaySet set) {
            calendar.changes().put(set.date(), set.closed());
        } else if (event instanceof Event.CreditLineSet set) {
            keep(creditLines, set.participant(), List.of(set.coordinator(), set.currency()), set, set.amount() != null);
        } else if (event instanceof Event.BarSet set) {
            keep(bars, set.participant(), set.coordinator(), set, set.barred());
        } else if (event instanceof Event.GuardsSet set) {
            guards.put(set.participant(), set.guards());
        } else {
            return false;
        }
        return true;
    }

    private void put(Participant participant) {
        Participant before = participants.put(participant.id(), participant);
        if (before != null && before.group() != null) {
            banksAndBrokersByGroup.getOrDefault(before.group(), new HashSet<>()).remove(before.id());
        }
        if (participant.group() != null && participant.isBankOrBroker()) {
            banksAndBrokersByGroup
                    .computeIfAbsent(participant.group(), group -> new HashSet<>())
                    .add(participant.id());
        }
    }

    private static <K, V> void keep(
            Map<String, Map<K, V>> byParticipant, String participant, K key, V value, boolean inForce) {
        Map<K, V> its = byParticipant.computeIfAbsent(participant, id -> new LinkedHashMap<>());
        if (inForce) {
            its.put(key, value);
        } else {
            its.remove(key);
            byParticipant.remove(participant, Map.of());
        }
    }

    void snapshot(List<Event> into) {
        participants.values().forEach(participant -> into.add(new Event.ParticipantSet(participant)));
        series.forEach((name, values) -> into.add(new Event.SeriesMerged(name, new TreeMap<>(values))));
        calendar.changes().forEach((date, closed) -> into.add(new Event.HolidaySet(date, closed)));
        creditLines.values().forEach(lines -> into.addAll(lines.values()));
        bars.values().forEach(its -> into.addAll(its.values()));
        guards.forEach((participant, limits) -> into.add(new Event.GuardsSet(participant, limits)));
    }
}
