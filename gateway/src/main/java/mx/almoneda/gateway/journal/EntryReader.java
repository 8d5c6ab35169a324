package mx.almoneda.gateway.journal;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.core.Allocation;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Event;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Side;
import org.jspecify.annotations.Nullable;

/** Reads what {@link EntryWriter} wrote. Bids read by one reader share their strings and origins. Not thread-safe. */
public final class EntryReader {
    private static final Map<String, Class<?>> KINDS = Stream.of(Event.class, Event.OfAuction.class, Fact.class)
            .flatMap(family -> Arrays.stream(family.getPermittedSubclasses()))
            .filter(kind -> kind.isRecord() && kind != Event.BidEntered.class && kind != Event.Decided.class)
            .collect(Collectors.toUnmodifiableMap(Class::getSimpleName, kind -> kind));

    private final Map<String, String> names = new HashMap<>();
    private final Map<Origin, Origin> origins = new HashMap<>();
    private ByteBuffer in = ByteBuffer.allocate(0);

    /** Readies every kind of entry, so that the first decision does not hold up the sequencer to do it. */
    public static void prepare() {
        KINDS.values().forEach(StoredJson::prepare);
        StoredJson.prepare(Decision.class);
    }

    /** A record's entries, or {@link BadRecordException}. */
    public List<Entry> read(byte[] body) {
        in = ByteBuffer.wrap(body);
        List<Entry> entries = new ArrayList<>();
        try {
            while (in.hasRemaining()) {
                entries.add(entry());
            }
        } catch (BufferUnderflowException e) {
            throw new BadRecordException("it ends in the middle of an entry");
        }
        return entries;
    }

    private Entry entry() {
        int kind = in.get();
        long nanos = in.getLong();
        Instant at = Instant.ofEpochSecond(0, nanos);
        return switch (kind) {
            case EntryWriter.BID -> {
                Event.BidEntered entered = bid(nanos);
                yield new Entry(at, entered.bid().origin().by(), entered);
            }
            case EntryWriter.DECIDED ->
                new Entry(
                        at,
                        text(),
                        new Event.Decided(text(), StoredJson.read(bytes(number()), Decision.class), allocation()));
            case EntryWriter.NAMED -> new Entry(at, text(), named());
            default -> throw new BadRecordException("it holds an entry of an unknown kind");
        };
    }

    private Object named() {
        Class<?> kind = KINDS.get(text());
        if (kind == null) {
            throw new BadRecordException("it holds an entry of an unknown name");
        }
        return StoredJson.read(bytes(number()), kind);
    }

    private Event.BidEntered bid(long nanos) {
        int flags = in.get();
        long folio = number();
        long replaces = number();
        long level = number();
        long amount = number();
        int percent = (int) number();
        return new Event.BidEntered(
                new Bid(
                        folio,
                        nanos,
                        name(),
                        name(),
                        text(),
                        (flags & EntryWriter.SELL) == 0 ? Side.BUY : Side.SELL,
                        (flags & EntryWriter.CLIENT) == 0 ? Capacity.OWN : Capacity.CLIENT,
                        level,
                        amount,
                        percent,
                        (flags & EntryWriter.PENDING) != 0,
                        optionalText(),
                        optionalText(),
                        origin((flags & EntryWriter.UTF8) != 0, (flags & EntryWriter.ADDRESSED) != 0)),
                replaces);
    }

    private Origin origin(boolean utf8, boolean addressed) {
        Origin.Channel channel;
        try {
            channel = Origin.Channel.valueOf(text());
        } catch (IllegalArgumentException e) {
            throw new BadRecordException("it holds a bid of an unknown channel");
        }
        return origins.computeIfAbsent(
                new Origin(
                        channel,
                        text(),
                        text(),
                        optionalText(),
                        optionalText(),
                        utf8,
                        addressed ? optionalText() : null,
                        addressed ? optionalText() : null),
                origin -> origin);
    }

    private Allocation allocation() {
        long allocated = number();
        long marginal = number();
        long weighted = number();
        long takeUpFolio = number();
        int size = length(number());
        long[] folios = new long[size];
        long[] amounts = new long[size];
        long[] levels = new long[size];
        for (int i = 0; i < size; i++) {
            folios[i] = number();
            amounts[i] = number();
            levels[i] = number();
        }
        return new Allocation(allocated, marginal, weighted, takeUpFolio, folios, amounts, levels);
    }

    private long number() {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = in.get();
            zigzag |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new BadRecordException("it holds a number of more than 64 bits");
    }

    private int length(long length) {
        if (length < 0 || length > in.remaining()) {
            throw new BadRecordException("it holds a length that passes its end");
        }
        return (int) length;
    }

    private byte[] bytes(long length) {
        byte[] bytes = new byte[length(length)];
        in.get(bytes);
        return bytes;
    }

    private String name() {
        return names.computeIfAbsent(text(), name -> name);
    }

    private String text() {
        return new String(bytes(number()), StandardCharsets.UTF_8);
    }

    private @Nullable String optionalText() {
        long length = number();
        return length == -1 ? null : new String(bytes(length), StandardCharsets.UTF_8);
    }
}
