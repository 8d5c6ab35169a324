package mx.almoneda.gateway.fix.codec;

import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import mx.almoneda.fix.Tag;

/** Puts the header and the trailer of one session around a body. */
public final class Envelope {
    public static final String BEGIN_STRING = "FIX.4.4";

    private static final byte[] BEGIN = ("8=" + BEGIN_STRING + Framer.SOH + "9=").getBytes(StandardCharsets.ISO_8859_1);
    private static final String SENDING_TIME = Framer.SOH + "52=";

    private final String sender;
    private final String target;
    private final MessageBody header = new MessageBody("");

    public Envelope(String sender, String target) {
        this.sender = sender;
        this.target = target;
    }

    /** One for another thread to use. */
    public Envelope copy() {
        return new Envelope(sender, target);
    }

    /** Appends the whole message to a heap buffer. */
    public void write(int seq, MessageBody body, ByteBuf out) {
        write(seq, body, System.currentTimeMillis(), out);
    }

    public void write(int seq, MessageBody body, long sendingMillis, ByteBuf out) {
        header.clear()
                .raw(Tag.MSG_TYPE, body.type())
                .add(Tag.MSG_SEQ_NUM, seq)
                .raw(Tag.SENDER_COMP_ID, sender)
                .add(Tag.SENDING_TIME, Instant.ofEpochMilli(sendingMillis))
                .raw(Tag.TARGET_COMP_ID, target);
        frame(header, body, out);
    }

    /** Appends a stored message as a resend of itself. */
    public void writeAgain(String stored, ByteBuf out) {
        int time = stored.indexOf(SENDING_TIME) + 1;
        int afterTime = stored.indexOf(Framer.SOH, time) + 1;
        MessageBody start = MessageBody.of("", stored.substring(RawMessage.bodyStart(stored, 0), time))
                .add(Tag.POSS_DUP_FLAG, 'Y')
                .add(Tag.SENDING_TIME, Instant.now())
                .raw(Tag.ORIG_SENDING_TIME, stored.substring(time + 3, afterTime - 1));
        frame(start, MessageBody.of("", stored.substring(afterTime, stored.length() - RawMessage.TRAILER)), out);
    }

    /** Appends a SequenceReset that stands for the messages from one number up to another. */
    public void writeGapFill(int from, int next, ByteBuf out) {
        write(
                from,
                new MessageBody("4")
                        .add(Tag.POSS_DUP_FLAG, 'Y')
                        .add(Tag.ORIG_SENDING_TIME, Instant.now())
                        .add(Tag.NEW_SEQ_NO, next)
                        .add(Tag.GAP_FILL_FLAG, 'Y'),
                out);
    }

    private static void frame(MessageBody first, MessageBody rest, ByteBuf out) {
        int length = first.size() + rest.size();
        int count = Timestamps.countDigits(length);
        int whole = BEGIN.length + count + 1 + length + RawMessage.TRAILER;
        byte[] bytes = out.ensureWritable(whole).array();
        int start = out.arrayOffset() + out.writerIndex();
        System.arraycopy(BEGIN, 0, bytes, start, BEGIN.length);
        Timestamps.digits(length, bytes, start + BEGIN.length, count);
        int at = start + BEGIN.length + count;
        bytes[at++] = Framer.SOH;
        System.arraycopy(first.bytes(), 0, bytes, at, first.size());
        System.arraycopy(rest.bytes(), 0, bytes, at + first.size(), rest.size());
        at += length;
        Timestamps.digits(Framer.checksum(bytes, start, at), bytes, at + 3, 3);
        bytes[at] = '1';
        bytes[at + 1] = '0';
        bytes[at + 2] = '=';
        bytes[at + 6] = Framer.SOH;
        out.writerIndex(out.writerIndex() + whole);
    }
}
