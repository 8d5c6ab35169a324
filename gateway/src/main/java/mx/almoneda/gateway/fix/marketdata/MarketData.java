package mx.almoneda.gateway.fix.marketdata;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.LevelTotal;
import mx.almoneda.core.Page;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Side;
import mx.almoneda.core.Terms;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.FixDialect.SpreadUnit;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.reports.ExecutionReports;
import org.jspecify.annotations.Nullable;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.Message;

/** Writes MarketDataSnapshotFullRefresh: an auction's result, and the most that a bidder may see of its book. */
final class MarketData implements Feed {
    /** A second full refresh would wipe the first, so what does not fit in one follows as additions to it. */
    private static final int MESSAGE_BYTES = 512 * 1024;

    private static final int BIDS_PER_PAGE = 100;

    /** Pages of bids that one message looks through, whether or not they are wanted. */
    private static final int MAX_PAGES = 200;

    private static final String NON_COMPETITIVE = "NON_COMPETITIVE";
    private static final char TRADE = '2';
    private static final char WEIGHTED = '9';
    private static final char VOLUME = 'B';

    /** What is absent is left out of the message; so are a count and a position of zero. */
    private record Entry(
            char type,
            @Nullable BigDecimal level,
            @Nullable BigDecimal amount,
            @Nullable String bidder,
            int bids,
            int position,
            @Nullable String text) {
        static Entry of(char type, @Nullable BigDecimal level, @Nullable BigDecimal amount, String text) {
            return new Entry(type, level, amount, null, 0, 0, text);
        }
    }

    private final String requestId;
    private final Set<Character> types = new HashSet<>();
    private final SpreadUnit unit;
    private final int depth;
    private final boolean byLevel;
    private final boolean incremental;

    MarketData(Message request, SpreadUnit unit) throws FieldNotFound {
        this.unit = unit;
        requestId = request.getString(Tag.MD_REQ_ID);
        depth = request.getInt(Tag.MARKET_DEPTH);
        byLevel = !"N".equals(OptionalFields.raw(request, Tag.AGGREGATED_BOOK));
        incremental = "1".equals(OptionalFields.raw(request, Tag.MD_UPDATE_TYPE))
                && "1".equals(OptionalFields.raw(request, Tag.SUBSCRIPTION_REQUEST_TYPE));
        for (Group wanted : request.getGroups(Tag.NO_MD_ENTRY_TYPES)) {
            types.add(wanted.getChar(Tag.MD_ENTRY_TYPE));
        }
        types.retainAll(Set.of(type(Side.BUY), type(Side.SELL), TRADE, WEIGHTED, VOLUME));
    }

    static MessageBody reject(String requestId, char reason, String text) {
        return new MessageBody("Y")
                .raw(Tag.MD_REQ_ID, requestId)
                .add(Tag.MD_REQ_REJ_REASON, reason)
                .add(Tag.TEXT, text);
    }

    /** The reject of a request that cannot be served, whatever it names. */
    @Nullable
    MessageBody objection() {
        if (types.isEmpty()) {
            return reject(requestId, '8', "BAD_VALUE: MDEntryType(269) is 0, 1, 2, 9 or B");
        }
        if (depth < 0 || (depth > 0 && !byLevel)) {
            return reject(
                    requestId,
                    '5',
                    "BAD_VALUE: MarketDepth(264) is 0 for all, or a number of levels of an aggregated book");
        }
        return incremental
                ? reject(requestId, '6', "BAD_VALUE: MDUpdateType(265) is 0, since every update is a full refresh")
                : null;
    }

    @Override
    public boolean followsBook() {
        return true;
    }

    /** Bid by bid, a book is shown only once closed, when no bid can leave it without changing a level's total. */
    @Override
    public Object seen(AuctionView view) {
        return Stream.concat(result(view), book(view)).filter(this::isWanted).toList();
    }

    @Override
    public Iterator<MessageBody> write(List<AuctionView> views, Part part) {
        AuctionView view = views.get(0);
        boolean bidByBid = !byLevel && view.sight().showsLevels();
        Iterator<Entry> totals = (bidByBid ? result(view) : Stream.concat(result(view), book(view)))
                .filter(this::isWanted)
                .iterator();
        return new Iterator<>() {
            private @Nullable Long cursor = bidByBid ? Long.valueOf(0) : null;
            private boolean first = true;
            private boolean more = true;

            @Override
            public boolean hasNext() {
                return more;
            }

            @Override
            public MessageBody next() {
                Refresh refresh = new Refresh(view.status().terms(), first);
                while (totals.hasNext() && refresh.hasRoom()) {
                    refresh.add(totals.next());
                }
                for (int pages = 0; cursor != null && refresh.hasRoom() && pages < MAX_PAGES; pages++) {
                    Page<SeenBid> page = view.bids(cursor, BIDS_PER_PAGE);
                    page.items().stream()
                            .filter(bid -> !bid.state().isRemoved() && bid.kind() != BidKind.OPTION)
                            .map(bid -> entry(bid, view))
                            .filter(MarketData.this::isWanted)
                            .forEach(refresh::add);
                    cursor = page.next();
                }
                first = false;
                more = totals.hasNext() || cursor != null;
                return refresh.message(more);
            }
        };
    }

    private boolean isWanted(Entry entry) {
        return types.contains(entry.type()) && (depth == 0 || entry.position() <= depth);
    }

    private static Stream<Entry> result(AuctionView view) {
        return view.result().stream().flatMap(result -> {
            BigDecimal allocated = view.status().terms().face(result.allocated());
            Entry volume = Entry.of(VOLUME, null, allocated, result.state().name());
            return result.marginal() == null
                    ? Stream.of(volume)
                    : Stream.of(
                                    Entry.of(TRADE, result.marginal(), allocated, "MARGINAL"),
                                    Entry.of(WEIGHTED, result.weighted(), null, "WEIGHTED"),
                                    volume,
                                    result.optionAllocated() == null
                                            ? null
                                            : Entry.of(
                                                    VOLUME,
                                                    null,
                                                    view.status().terms().face(result.optionAllocated()),
                                                    "OPTION"))
                            .filter(Objects::nonNull);
        });
    }

    /** The levels if they may be seen, else the ranges, else each side's published total, else the indicative quotes. */
    private Stream<Entry> book(AuctionView view) {
        AuctionStatus auction = view.status();
        Terms terms = auction.terms();
        List<LevelTotal> levels = view.levels().orElse(null);
        if (levels != null) {
            int buys = (int)
                    levels.stream().filter(level -> level.side() == Side.BUY).count();
            return Stream.concat(
                    IntStream.range(0, levels.size())
                            .mapToObj(i -> entry(levels.get(i), terms, (i < buys ? i : i - buys) + 1, null)),
                    view.nonCompetitive().stream()
                            .filter(total -> total.signum() > 0)
                            .map(total -> Entry.of(type(Side.BUY), null, terms.face(total), NON_COMPETITIVE)));
        }
        if (auction.state() == AuctionState.ANNOUNCED
                && (auction.indicativeBid() != null || auction.indicativeOffer() != null)) {
            return Stream.of(
                            Entry.of(type(Side.BUY), auction.indicativeBid(), null, "INDICATIVE"),
                            Entry.of(type(Side.SELL), auction.indicativeOffer(), null, "INDICATIVE"))
                    .filter(quote -> quote.level() != null);
        }
        return view.ranges()
                .map(ranges -> ranges.stream()
                        .map(range -> Entry.of(
                                type(Side.BUY),
                                range.from(),
                                terms.face(range.amount()),
                                range.below() == null
                                        ? "RANGE"
                                        : "RANGE: below "
                                                + requireNonNull(unit.write(terms.quote(), range.below()))
                                                        .toPlainString())))
                .orElseGet(() -> view.result().stream()
                        .flatMap(result ->
                                Stream.concat(Stream.ofNullable(result.buys()), Stream.ofNullable(result.sells())))
                        .map(side -> entry(side, terms, 0, "TOTAL")));
    }

    private static Entry entry(LevelTotal total, Terms terms, int position, @Nullable String text) {
        return new Entry(
                type(total.side()), total.level(), terms.face(total.amount()), null, total.bids(), position, text);
    }

    private static Entry entry(SeenBid bid, AuctionView view) {
        return new Entry(
                type(bid.side()),
                bid.level(),
                view.status().terms().face(bid.demand()),
                bid.participant(),
                0,
                0,
                bid.kind() == BidKind.NON_COMPETITIVE ? NON_COMPETITIVE : null);
    }

    private static char type(Side side) {
        return side == Side.BUY ? '0' : '1';
    }

    /** One message of a snapshot: the full refresh, or an incremental one that continues it. */
    private final class Refresh {
        private final Terms terms;
        private final boolean full;
        private final MessageBody entries = new MessageBody("");
        private int count;

        Refresh(Terms terms, boolean full) {
            this.terms = terms;
            this.full = full;
        }

        boolean hasRoom() {
            return entries.size() < MESSAGE_BYTES;
        }

        void add(Entry entry) {
            count++;
            entries.raw(Tag.MD_UPDATE_ACTION, full ? null : "0").add(Tag.MD_ENTRY_TYPE, entry.type());
            if (!full) {
                ExecutionReports.symbol(entries, terms.instrument());
            }
            entries.add(Tag.MD_ENTRY_PX, unit.write(terms.quote(), entry.level()))
                    .add(Tag.MD_ENTRY_SIZE, entry.amount())
                    .add(Tag.TRADING_SESSION_ID, terms.id())
                    .add(Tag.MD_ENTRY_ORIGINATOR, entry.bidder());
            if (entry.bids() > 0) {
                entries.add(Tag.NUMBER_OF_ORDERS, entry.bids());
            }
            if (entry.position() > 0) {
                entries.add(Tag.MD_ENTRY_POSITION_NO, entry.position());
            }
            entries.add(Tag.TEXT, entry.text());
        }

        MessageBody message(boolean more) {
            MessageBody message = new MessageBody(full ? "W" : "X").raw(Tag.MD_REQ_ID, requestId);
            if (full) {
                ExecutionReports.symbol(message, terms.instrument());
            }
            return message.add(Tag.NO_MD_ENTRIES, count).append(entries).add(Tag.APPL_QUEUE_DEPTH, more ? 1 : 0);
        }
    }
}
