package mx.almoneda.gateway.documents;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import mx.almoneda.core.Actor;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Side;
import mx.almoneda.gateway.engine.Engine;
import org.jspecify.annotations.Nullable;

/** What a bidder pays and receives on each settlement date, in pesos and net of defaults. Every outlet reads it here. */
public final class Statement {
    /** A holiday moves an auction's date, but not that of an award already paid. */
    private static final int LONGEST_MOVE = 14;

    public enum State {
        UNPRICED,
        PENDING,
        PARTLY_SETTLED,
        SETTLED,
        DEFAULTED
    }

    /**
     * One participant's awards on one side of one auction. An operator has a line for each of its funds.
     *
     * @param rescinded titles
     * @param net null while a figure is not known; likewise {@code due}
     */
    public record Line(
            LocalDate settles,
            String auction,
            String symbol,
            String participant,
            Side side,
            Participant counterparty,
            long awards,
            long titles,
            long rescinded,
            @Nullable BigDecimal net,
            BigDecimal paid,
            @Nullable BigDecimal due,
            State state) {}

    /** @param priced false if some line's figures are not known, and so are missing from the totals */
    public record Day(
            LocalDate settles,
            BigDecimal toPay,
            BigDecimal toReceive,
            BigDecimal paid,
            BigDecimal received,
            boolean priced,
            List<Line> lines) {}

    private record Key(LocalDate settles, String participant, Side side) {}

    private Statement() {}

    /** It blocks. */
    public static List<Day> of(Engine engine, Actor bidder, DateRange dates) {
        DateRange near = new DateRange(dates.from(), dates.to().plusDays(LONGEST_MOVE));
        SortedMap<LocalDate, List<Line>> byDate = new TreeMap<>();
        for (AuctionStatus auction : DateRange.auctions(
                engine,
                it -> it.state() == AuctionState.ALLOCATED
                        && near.holds(it.window().settles()))) {
            lines(new Reading(engine, bidder, auction.terms().id()), auction).stream()
                    .filter(line -> dates.holds(line.settles()))
                    .forEach(line -> byDate.computeIfAbsent(line.settles(), first -> new ArrayList<>())
                            .add(line));
        }
        return byDate.values().stream().map(Statement::day).toList();
    }

    private static List<Line> lines(Reading reading, AuctionStatus auction) {
        Map<Key, AwardSum> sums = new LinkedHashMap<>();
        reading.ownAwards(award -> sums.computeIfAbsent(
                        new Key(award.settles(), award.participant(), award.side()), first -> new AwardSum())
                .add(award));
        List<Line> lines = new ArrayList<>();
        sums.forEach((key, sum) -> lines.add(new Line(
                key.settles(),
                auction.terms().id(),
                auction.terms().instrument().symbol(),
                key.participant(),
                key.side(),
                reading.participant(counterparty(auction, key.participant())),
                sum.awards(),
                sum.titles(),
                sum.rescinded(),
                sum.priced() ? sum.net() : null,
                sum.paid(),
                sum.priced() ? sum.due() : null,
                state(sum))));
        return lines;
    }

    private static State state(AwardSum sum) {
        if (!sum.priced()) {
            return State.UNPRICED;
        }
        if (sum.marked() < sum.awards()) {
            return sum.marked() == 0 ? State.PENDING : State.PARTLY_SETTLED;
        }
        return sum.rescinded() == 0 ? State.SETTLED : State.DEFAULTED;
    }

    /** Bidders settle with the coordinator, and the coordinator for its own awards with the issuer. */
    public static String counterparty(AuctionStatus auction, String participant) {
        return participant.equals(auction.coordinator()) && auction.issuer() != null
                ? requireNonNull(auction.issuer())
                : auction.coordinator();
    }

    private static Day day(List<Line> lines) {
        return new Day(
                lines.get(0).settles(),
                total(lines, Side.BUY, Line::due),
                total(lines, Side.SELL, Line::due),
                total(lines, Side.BUY, Line::paid),
                total(lines, Side.SELL, Line::paid),
                lines.stream().allMatch(line -> line.net() != null),
                List.copyOf(lines));
    }

    private static BigDecimal total(List<Line> lines, Side side, Function<Line, @Nullable BigDecimal> figure) {
        return lines.stream()
                .filter(line -> line.side() == side)
                .map(figure)
                .filter(Objects::nonNull)
                .reduce(AwardSum.NO_PESOS, BigDecimal::add);
    }
}
