package mx.almoneda.gateway.fix.session;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.util.ArrayDeque;
import java.util.Deque;
import mx.almoneda.gateway.fix.sequence.Drafts;
import mx.almoneda.gateway.fix.sequence.OwedReports;
import mx.almoneda.gateway.fix.sequence.Resend;
import org.jspecify.annotations.Nullable;

/** What is on its way out of one connection. Nothing moves from here to the socket until it has been committed. */
public final class OutboundQueue {

    /** What session messages alone may pile up before the connection is cut off. */
    private static final int LIMIT = 4 * OwedReports.HIGH_WATER;

    private static final int MAX_RESENDS = 16;

    /** More than the buffers at both ends of a socket hold between them. */
    private static final int SOCKET_BUFFERS = 12 << 20;

    /** Messages as bytes or as drafts, with the number that follows the last of them; or a resend. */
    private record Piece(
            ByteBuf bytes,
            int nextSeq,
            @Nullable Drafts drafts,
            @Nullable Resend resend) {}

    private final Channel channel;
    private final MessageLog log;
    private final Runnable onWritten;
    private final Deque<Piece> pieces = new ArrayDeque<>();
    private @Nullable ByteBuf open;
    private @Nullable Drafts openDrafts;

    private int waitingBytes;
    private int committed;
    private int resends;
    private int nextSeq;
    private int writtenBelow;
    private int inSocket;
    private int readBelow;
    private int nextReadBelow;
    private int bytesSinceMark;

    OutboundQueue(Channel channel, MessageLog log, int firstSeq, Runnable onWritten) {
        this.channel = channel;
        this.log = log;
        this.onWritten = onWritten;
        this.nextSeq = firstSeq;
        this.writtenBelow = firstSeq;
        this.readBelow = firstSeq;
        this.nextReadBelow = firstSeq;
    }

    /** Adds a message, which is the last before the number given. */
    void add(ByteBuf source, int from, int length, int following) {
        if (open == null) {
            seal();
            open = channel.alloc().ioBuffer(Math.max(length, 8192));
        }
        open.writeBytes(source, from, length);
        waitingBytes += length;
        nextSeq = following;
    }

    /** Adds a message that has just joined these drafts. Until they are written, each counts as one of the usual size. */
    void add(Drafts drafts, int following) {
        if (!drafts.equals(openDrafts)) {
            seal();
            openDrafts = drafts;
        }
        waitingBytes += Drafts.USUAL_BYTES;
        nextSeq = following;
    }

    void add(Resend resend) {
        seal();
        pieces.add(new Piece(Unpooled.EMPTY_BUFFER, nextSeq, null, resend));
        resends++;
    }

    private void seal() {
        if (open != null) {
            pieces.add(new Piece(open, nextSeq, null, null));
            open = null;
        } else if (openDrafts != null) {
            openDrafts.end();
            pieces.add(new Piece(Unpooled.EMPTY_BUFFER, nextSeq, openDrafts, null));
            openDrafts = null;
        }
    }

    /** Whether more may be added without piling up. */
    boolean hasRoom() {
        return resends == 0 && waitingBytes < OwedReports.HIGH_WATER;
    }

    boolean isFull() {
        return waitingBytes >= OwedReports.HIGH_WATER || !channel.isWritable();
    }

    boolean isOverLimit() {
        return waitingBytes > LIMIT || resends > MAX_RESENDS;
    }

    boolean isEmpty() {
        return open == null && openDrafts == null && pieces.isEmpty() && inSocket == 0;
    }

    boolean isResending() {
        return resends > 0;
    }

    /** The first number that the socket has not taken. */
    int writtenBelow() {
        return writtenBelow;
    }

    /** The first number that a counterparty which stopped reading may not have read. */
    int readBelow() {
        return readBelow;
    }

    boolean hasUnwritten() {
        return writtenBelow != nextSeq;
    }

    /** The numbers begin again. */
    void renumber() {
        readBelow = 1;
        nextReadBelow = 1;
        writtenBelow = 1;
        nextSeq = 1;
    }

    /** Everything added so far is in the commit being made. */
    void inCommit() {
        seal();
        committed = pieces.size();
    }

    /** That commit is on disk. Writes what it holds, stopping at a resend after one slice. Says whether more could go at once. */
    boolean release() {
        boolean sliced = false;
        while (committed > 0 && channel.isActive()) {
            Piece piece = pieces.element();
            Resend resend = piece.resend();
            if (resend == null) {
                write(bytesOf(piece), piece.nextSeq());
            } else if (sliced || !channel.isWritable()) {
                break;
            } else {
                ByteBuf slice = resend.nextSlice();
                waitingBytes += slice.readableBytes();
                write(slice, 0);
                sliced = true;
                if (!resend.isDone()) {
                    break;
                }
                resends--;
            }
            pieces.remove();
            committed--;
        }
        channel.flush();
        return committed > 0 && channel.isWritable();
    }

    private ByteBuf bytesOf(Piece piece) {
        Drafts drafts = piece.drafts();
        if (drafts == null) {
            return piece.bytes();
        }
        waitingBytes += drafts.bytes().readableBytes() - drafts.count() * Drafts.USUAL_BYTES;
        return drafts.bytes();
    }

    private void write(ByteBuf bytes, int following) {
        int length = bytes.readableBytes();
        log.addSent(bytes);
        inSocket++;
        channel.write(bytes).addListener(written -> {
            inSocket--;
            waitingBytes -= length;
            if (written.isSuccess()) {
                writtenBelow = following == 0 ? writtenBelow : Math.min(following, nextSeq);
                bytesSinceMark += length;
                if (bytesSinceMark > SOCKET_BUFFERS) {
                    readBelow = nextReadBelow;
                    nextReadBelow = writtenBelow;
                    bytesSinceMark = 0;
                }
                onWritten.run();
            }
        });
    }

    void discard() {
        seal();
        pieces.forEach(piece -> piece.bytes().release());
        pieces.clear();
        committed = 0;
    }
}
