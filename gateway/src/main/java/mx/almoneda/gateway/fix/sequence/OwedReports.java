package mx.almoneda.gateway.fix.sequence;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.Timestamps;
import mx.almoneda.gateway.store.QueueRow;
import mx.almoneda.gateway.store.Store;

/** The reports that a session has not been sent yet. They wait in the store, without numbers, so a reset keeps them. */
public final class OwedReports {
    /** Past this many bytes waiting on a connection, reports come here instead. */
    public static final int HIGH_WATER = 1 << 20;

    /** A row leaves the queue whole, so it has to fit well within what a connection may have waiting. */
    private static final int ROW_BYTES = HIGH_WATER / 8;

    private final Store store;
    private final String queue;
    private final StringBuilder unsaved = new StringBuilder();
    private int unsavedCount;
    private long count;

    public OwedReports(Store store, String queue, long count) {
        this.store = store;
        this.queue = queue;
        this.count = count;
    }

    public long count() {
        return count;
    }

    public void add(MessageBody body) {
        append(unsaved, body);
        unsavedCount++;
        count++;
        if (unsaved.length() > ROW_BYTES) {
            save();
        }
    }

    /** Puts reports back in front of all the others. */
    void putBack(List<MessageBody> bodies) {
        for (int end = bodies.size(); end > 0; ) {
            int start = end;
            for (int bytes = 0; start > 0 && bytes < ROW_BYTES; ) {
                bytes += bodies.get(--start).size();
            }
            StringBuilder row = new StringBuilder();
            bodies.subList(start, end).forEach(body -> append(row, body));
            store.enqueueFirst(queue, end - start, row.toString().getBytes(StandardCharsets.ISO_8859_1));
            end = start;
        }
        count += bodies.size();
    }

    /** Each is kept as its type, a space, its length, a space and its fields. */
    private static void append(StringBuilder row, MessageBody body) {
        row.append(body.type()).append(' ').append(body.size()).append(' ').append(body.fields());
    }

    public void save() {
        if (unsavedCount > 0) {
            store.enqueue(queue, unsavedCount, unsaved.toString().getBytes(StandardCharsets.ISO_8859_1));
            unsaved.setLength(0);
            unsaved.trimToSize();
            unsavedCount = 0;
        }
    }

    /** Removes about so many from the front. They must be numbered and stored in this same transaction. */
    public List<MessageBody> take(int about) {
        save();
        List<QueueRow> rows = store.reader().queue(queue, Long.MIN_VALUE, about);
        List<MessageBody> bodies = new ArrayList<>();
        int taken = 0;
        for (int bytes = 0; taken < rows.size() && bytes < ROW_BYTES; taken++) {
            QueueRow row = rows.get(taken);
            bytes += row.body().length;
            String text = new String(row.body(), StandardCharsets.ISO_8859_1);
            for (int at = 0; at < text.length(); ) {
                int length = text.indexOf(' ', at) + 1;
                int fields = text.indexOf(' ', length) + 1;
                int end = fields + Timestamps.number(text, length, fields - 1);
                bodies.add(MessageBody.of(text.substring(at, length - 1), text.substring(fields, end)));
                at = end;
            }
        }
        if (rows.isEmpty()) {
            count = 0;
        } else {
            store.dequeue(queue, rows.get(0).id(), rows.get(taken - 1).id());
            count -= bodies.size();
        }
        return bodies;
    }
}
