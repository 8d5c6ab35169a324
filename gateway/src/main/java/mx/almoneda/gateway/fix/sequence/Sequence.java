package mx.almoneda.gateway.fix.sequence;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.RawMessage;
import mx.almoneda.gateway.store.FixRow;
import mx.almoneda.gateway.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * A session's numbers and the messages that it has been sent. Changes wait in memory and are saved as one row in the
 * commit of the events that caused them.
 */
public final class Sequence {
    /** The types of message that a reset must not lose: reports, cancel rejects, allocation acks, and the status of lists and auctions. */
    private static final Set<String> OWED_TYPES = Set.of("8", "9", "AS", "P", "N", "h");

    /** In a slice, a message counts once more for each so many bytes. */
    private static final int LONG_MESSAGE = 1024;

    private static final byte[] NO_MESSAGES = {};

    private final Store store;
    private final String session;
    private final OwedReports owed;
    private final Runnable changed;
    private final Unsaved unsaved = new Unsaved();
    private long era;
    private int firstUnsaved;
    private int nextOut = 1;
    private int nextIn = 1;
    private int unsentFrom;
    private boolean dirty;

    public Sequence(Store store, String session, @Nullable FixRow last, OwedReports owed, Runnable changed) {
        this.store = store;
        this.session = session;
        this.owed = owed;
        this.changed = changed;
        era = last == null ? System.currentTimeMillis() : last.era();
        if (last != null) {
            nextOut = last.nextOut();
            nextIn = last.nextIn();
            unsentFrom = last.unsentFrom();
        }
        firstUnsaved = nextOut;
    }

    /** When the numbers last began again. */
    public long era() {
        return era;
    }

    public int nextOut() {
        return nextOut;
    }

    public int nextIn() {
        return nextIn;
    }

    /** The first message that may never have reached the socket, or zero. */
    public int unsentFrom() {
        return unsentFrom;
    }

    public void unsentFrom(int seq) {
        if (seq != unsentFrom) {
            unsentFrom = seq;
            touch();
        }
    }

    public void nextIn(int seq) {
        nextIn = seq;
        touch();
    }

    /** Where the next message is appended, before {@link #sent} counts it. */
    public ByteBuf unsaved() {
        return unsaved.tail();
    }

    /** Numbers a message that is written only when its commit is made. Gives the drafts that it has joined. */
    public Drafts draft(Envelope envelope, Supplier<MessageBody> body) {
        Drafts drafts = unsaved.draft(envelope, nextOut, body);
        sent();
        return drafts;
    }

    public void sent() {
        nextOut++;
        touch();
    }

    /** Going back begins a new era, since numbers are about to be used again. */
    public void nextOut(int seq) {
        save();
        if (seq < nextOut || seq == 1) {
            takeBackUnsent();
            era = Math.max(era + 1, System.currentTimeMillis());
        }
        nextOut = seq;
        firstUnsaved = seq;
        touch();
    }

    void reset() {
        nextOut(1);
        nextIn(1);
    }

    /** Reports that were numbered but perhaps not delivered can no longer be resent, so they are owed again. */
    private void takeBackUnsent() {
        List<MessageBody> again = new ArrayList<>();
        if (unsentFrom > 0) {
            read(era, unsentFrom, Integer.MAX_VALUE, (seq, message) -> {
                if (OWED_TYPES.contains(RawMessage.type(message))) {
                    again.add(RawMessage.body(message).possResend());
                }
            });
        }
        owed.putBack(again);
        unsentFrom = 0;
    }

    /** Visits saved messages from a number on, a whole row at a time, until about so many have been. Says whether there may be more. */
    public boolean read(long ofEra, int from, int about, BiConsumer<Integer, String> visitor) {
        int[] left = {about};
        store.reader().sentFrom(session, ofEra, from, row -> {
            int seq = row.firstOut();
            for (String message : DeltaEncoding.unpack(row.messages())) {
                if (seq >= from) {
                    visitor.accept(seq, message);
                    left[0] -= 1 + message.length() / LONG_MESSAGE;
                }
                seq++;
            }
            return left[0] > 0;
        });
        return left[0] <= 0;
    }

    private void touch() {
        if (!dirty) {
            dirty = true;
            changed.run();
        }
    }

    public void save() {
        if (dirty) {
            store.append(
                    new FixRow(session, era, firstUnsaved, nextOut, nextIn, unsentFrom, NO_MESSAGES), unsaved.take());
            firstUnsaved = nextOut;
            dirty = false;
        }
    }
}
