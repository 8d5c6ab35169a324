package mx.almoneda.gateway.simulation;

import static mx.almoneda.gateway.simulation.Holding.plain;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mx.almoneda.gateway.FixMessage;

/**
 * What one session can work out from its FIX messages alone, as a back office would. It fails on any that it could not
 * book: a second fill, a correction of a trade that it does not hold, figures that disagree with their trade.
 */
final class Blotter {
    enum Standing {
        LIVE,
        VOIDED,
        CANCELLED,
        DECIDED
    }

    /** A bid as its reports leave it. */
    record Order(String ref, Standing standing) {}

    /** What it knows of one auction. */
    private static final class Page {
        private final SortedMap<Long, Order> orders = new TreeMap<>();
        private final SortedMap<Long, FixMessage> trades = new TreeMap<>();
        private final Map<Long, FixMessage> allocations = new HashMap<>();
        private final List<String> refused = new ArrayList<>();
        private String seal;
    }

    private static final Map<String, Integer> KIND_TAGS = Map.of("8", 150, "AS", 71, "N", 431, "P", 87);

    private final String session;
    private final String participant;
    private final Map<String, Page> auctions = new HashMap<>();
    private final Set<String> ids = new HashSet<>();
    private final Map<String, Integer> kinds = new HashMap<>();

    /** The rows of the last ListStatus that have yet to be answered, and the folio of the row before. */
    private List<String> listRows = List.of();

    private boolean listEntered;
    private long listFolio;

    Blotter(String session, String participant) {
        this.session = session;
        this.participant = participant;
    }

    String session() {
        return session;
    }

    String participant() {
        return participant;
    }

    /** An empty one of the same session. */
    Blotter blank() {
        return new Blotter(session, participant);
    }

    static boolean isEntry(FixMessage report) {
        return report.has("150=0") && !report.has("58=RESTORED*");
    }

    synchronized void apply(FixMessage message) {
        Integer kind = KIND_TAGS.get(message.type());
        if (kind != null) {
            kinds.merge(kind + "=" + message.get(kind), 1, Integer::sum);
        }
        switch (message.type()) {
            case "8" -> execution(message, of(message.get(336)));
            case "AS" -> allocation(message, of(message.get(336)));
            case "N" -> list(message);
            case "h" -> {
                if (message.has("58=CLOSED: seal=*")) {
                    require(of(message.get(336)).seal == null, "has the seal already", message);
                    of(message.get(336)).seal = message.get(58).replace("CLOSED: seal=", "");
                }
            }
            default -> require(message.type().equals("P"), "did not expect", message);
        }
    }

    private Page of(String auction) {
        return auctions.computeIfAbsent(auction, first -> new Page());
    }

    private void list(FixMessage status) {
        require(listRows.isEmpty(), "lacks answers to " + listRows + " before", status);
        listRows = status.all(11);
        listEntered = status.has("431=3");
        listFolio = 0;
    }

    private void listRow(FixMessage answer) {
        if (listRows.isEmpty() || answer.get(66) == null) {
            return;
        }
        long folio = listEntered && isEntry(answer) ? folio(answer) : 0;
        require(
                answer.get(11).equals(listRows.get(0))
                        && isEntry(answer) == listEntered
                        && (listFolio == 0 || folio == listFolio + 1),
                "has a sheet that is neither whole nor absent",
                answer);
        listRows = listRows.subList(1, listRows.size());
        listFolio = folio;
    }

    private void execution(FixMessage report, Page page) {
        require(ids.add(report.get(17)), "has had this ExecID", report);
        if (report.has("150=8")) {
            listRow(report);
            page.refused.add(report.get(11));
            return;
        }
        long folio = folio(report);
        switch (report.get(150)) {
            case "0" -> {
                move(page, report, isEntry(report) ? null : Standing.VOIDED, Standing.LIVE);
                if (isEntry(report)) {
                    listRow(report);
                }
            }
            case "4" ->
                move(page, report, Standing.LIVE, report.has("58=VOIDED*") ? Standing.VOIDED : Standing.CANCELLED);
            case "C" -> {
                FixMessage fill = page.trades.get(folio);
                require(
                        plain(report.get(14)).equals(fill == null ? "0" : plain(fill.get(32))),
                        "holds another quantity",
                        report);
                decided(page, report);
            }
            case "F" -> {
                require(page.trades.put(folio, report) == null, "holds a trade already", report);
                if (report.has("39=2") && standing(page, folio) == Standing.LIVE) {
                    decided(page, report);
                }
            }
            case "G", "H" -> {
                FixMessage was = report.has("150=G") ? page.trades.put(folio, report) : page.trades.remove(folio);
                require(was != null && was.get(17).equals(report.get(19)), "holds no such trade", report);
                require(report.has("150=G") || same(was, report, 32, 31, 64), "holds another trade", report);
            }
            default -> require(false, "did not expect", report);
        }
        if (Set.of("F", "G").contains(report.get(150))) {
            require(plain(report.get(14)).equals(plain(report.get(32))), "has one fill, and another total", report);
        }
    }

    private void decided(Page page, FixMessage report) {
        require(page.seal != null, "was given no seal before", report);
        move(page, report, Standing.LIVE, Standing.DECIDED);
    }

    private void move(Page page, FixMessage report, Standing from, Standing to) {
        Standing was = standing(page, folio(report));
        require(was == from, "has this bid as " + was, report);
        page.orders.put(folio(report), new Order(report.get(11), to));
    }

    private static Standing standing(Page page, long folio) {
        return page.orders.containsKey(folio) ? page.orders.get(folio).standing() : null;
    }

    private void allocation(FixMessage report, Page page) {
        require(ids.add(report.get(755)), "has had this AllocReportID", report);
        long folio = folio(report);
        boolean cancels = report.has("71=2");
        FixMessage was = cancels ? page.allocations.remove(folio) : page.allocations.put(folio, report);
        require(
                report.has("71=0")
                        ? was == null
                        : was != null
                                && was.get(755).equals(report.get(795))
                                && was.get(70).equals(report.get(72)),
                "holds " + was + ", which is not the report before",
                report);
        if (cancels) {
            require(same(was, report, 53, 118, 64), "holds other figures than", report);
            return;
        }
        require(agrees(page.trades.get(folio), report), "holds another trade than", report);
        require(
                sum(report, 381).add(sum(report, 159)).compareTo(sum(report, 118)) == 0
                        && sum(report, 80).compareTo(sum(report, 53)) == 0
                        && (report.get(119) == null || sum(report, 119).compareTo(sum(report, 118)) == 0),
                "cannot add up",
                report);
    }

    private static boolean agrees(FixMessage trade, FixMessage allocation) {
        return trade != null
                && same(trade, allocation, 54, 64)
                && plain(trade.get(32)).equals(plain(allocation.get(53)))
                && plain(trade.get(669)).equals(plain(allocation.get(6)));
    }

    private static boolean same(FixMessage one, FixMessage other, int... tags) {
        return IntStream.of(tags).allMatch(tag -> plain(one.get(tag)).equals(plain(other.get(tag))));
    }

    private static BigDecimal sum(FixMessage report, int tag) {
        return report.all(tag).stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static long folio(FixMessage report) {
        return Long.parseLong(report.get(37));
    }

    private void require(boolean holds, String otherwise, FixMessage message) {
        if (!holds) {
            throw new AssertionError(session + " " + otherwise + ": " + message);
        }
    }

    /** How many messages it has had of each kind. */
    synchronized Map<String, Integer> kinds() {
        return Map.copyOf(kinds);
    }

    synchronized SortedMap<Long, Order> orders(String auction) {
        return new TreeMap<>(of(auction).orders);
    }

    synchronized List<String> refused(String auction) {
        return List.copyOf(of(auction).refused);
    }

    synchronized String seal(String auction) {
        return of(auction).seal;
    }

    /** The face value of each trade that stands, by folio. */
    synchronized SortedMap<Long, Long> traded(String auction) {
        SortedMap<Long, Long> faces = new TreeMap<>();
        of(auction).trades.forEach((folio, trade) -> faces.put(folio, new BigDecimal(trade.get(32)).longValueExact()));
        return faces;
    }

    /** Ask only once the gateway has nothing more to say, since a trade's report may still be on its way. */
    synchronized SortedMap<Long, Holding> holdings(String auction) {
        Page page = of(auction);
        page.allocations.forEach((folio, report) ->
                require(agrees(page.trades.get(folio), report), "is left with another trade than", report));
        SortedMap<Long, Holding> holdings = new TreeMap<>();
        page.trades.forEach((folio, trade) -> holdings.put(
                folio, holding(trade, Objects.requireNonNullElse(page.allocations.get(folio), new FixMessage("")))));
        return holdings;
    }

    private static Holding holding(FixMessage trade, FixMessage report) {
        List<String> pesos = report.all(119);
        return new Holding(
                trade.get(11),
                trade.has("54=1") ? "buy" : "sell",
                plain(trade.get(32)),
                plain(trade.get(31)),
                plain(trade.get(669)),
                LocalDate.parse(trade.get(64), DateTimeFormatter.BASIC_ISO_DATE).toString(),
                plain(report.get(381)),
                plain(report.get(118)),
                plain(report.get(155)),
                IntStream.range(0, report.all(79).size())
                        .mapToObj(i -> new Holding.Account(
                                report.all(79).get(i),
                                plain(report.all(80).get(i)),
                                pesos.isEmpty() ? "" : plain(pesos.get(i))))
                        .toList());
    }
}
