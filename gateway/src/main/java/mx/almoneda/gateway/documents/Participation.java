package mx.almoneda.gateway.documents;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** The members' record of participation across auctions (ScotiaTrade, rule 1.9): every bid, and each member's totals. */
final class Participation {
    private static final List<Column> BIDS = Stream.concat(
                    Report.PARTICIPATION.columns().stream(), Stream.of(Column.QUOTE, Column.UNIT))
            .toList();
    private static final List<Column> TOTALS = List.of(
            Column.PARTICIPANT,
            Column.NAME,
            Column.UNIT,
            Column.AUCTIONS,
            Column.BIDS,
            Column.DEMAND,
            Column.AWARDED,
            Column.UNPAID);

    /** Pesos, UDIs and titles are never added together. */
    private record Member(String id, String name, String unit) {}

    private static final class Totals {
        private final Set<String> auctions = new HashSet<>();
        private long bids;
        private BigDecimal demand = BigDecimal.ZERO;
        private BigDecimal awarded = BigDecimal.ZERO;
        private long rescinded;

        void add(String auction, Reading.Line line) {
            auctions.add(auction);
            if (line.bid() != null) {
                bids++;
                demand = demand.add(BigDecimal.valueOf(line.bid().demand()));
            }
            if (line.award() != null) {
                awarded = awarded.add(BigDecimal.valueOf(line.award().amount()));
                rescinded += Objects.requireNonNullElse(line.award().unpaid(), 0L);
            }
        }
    }

    private final Language language;
    private final Table table;
    private final @Nullable String member;
    private final Map<Member, Totals> totals =
            new TreeMap<>(Comparator.comparing(Member::id).thenComparing(Member::unit));

    /** With a member, only the rows that bear its name are kept. */
    Participation(Language language, Table table, @Nullable String member) {
        this.language = language;
        this.table = table;
        this.member = member;
    }

    void write(Engine engine, Actor actor, DateRange days) {
        table.begin(language, "Report.participation", BIDS, null);
        DateRange.auctions(engine, auction -> days.holds(auction.window().day()) && concerns(actor, auction))
                .forEach(auction ->
                        write(new Reading(engine, actor, auction.terms().id())));
        if (table.holdsManySheets()) {
            table.begin(language, "summary", TOTALS, null);
            totals.forEach((who, its) -> table.add(new Row(language)
                    .set(Column.PARTICIPANT, who.id())
                    .set(Column.NAME, who.name())
                    .set(Column.UNIT, who.unit())
                    .set(Column.AUCTIONS, (long) its.auctions.size())
                    .set(Column.BIDS, its.bids)
                    .set(Column.DEMAND, its.demand)
                    .set(Column.AWARDED, its.awarded)
                    .set(Column.UNPAID, its.rescinded)));
        }
        table.finish();
    }

    /** Spares the reading of auctions in which the actor would see nothing. */
    private static boolean concerns(Actor actor, AuctionStatus auction) {
        return switch (actor.role()) {
            case COORDINATOR -> actor.participant().equals(auction.coordinator());
            case ISSUER -> actor.participant().equals(auction.issuer());
            default -> true;
        };
    }

    private void write(Reading reading) {
        AuctionStatus auction = reading.status();
        reading.register(line -> {
            if (line.isWhole()
                    && line.participant() != null
                    && isWanted(line.participant().id())) {
                table.add(new Row(language, auction).with(line));
                if (line.bid() == null || !line.bid().state().isRemoved()) {
                    Member who = new Member(
                            line.participant().id(), line.participant().name(), language.unit(auction.terms()));
                    totals.computeIfAbsent(who, first -> new Totals())
                            .add(auction.terms().id(), line);
                }
            }
        });
        reading.refused((bid, participant) -> {
            if (isWanted(bid.participant())) {
                table.add(new Row(language, auction).with(bid, participant));
            }
        });
    }

    private boolean isWanted(String participant) {
        return member == null || member.equals(participant);
    }
}
