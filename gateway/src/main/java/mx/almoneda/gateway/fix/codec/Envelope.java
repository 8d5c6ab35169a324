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
    private final byte[] digits = new byte[10];

    public Envelope(String sender, String target) {
        this.sender = sender;
        this.target = target;
    }

    /** Appends the whole message to a heap buffer. */
    public void write(int seq, MessageBody body, ByteBuf out) {
        header.clear()
                .raw(Tag.MSG_TYPE, body.type())
                .add(Tag.MSG_SEQ_NUM, seq)
                .raw(Tag.SENDER_COMP_ID, sender)
                .add(Tag.SENDING_TIME, Instant.ofEpochMilli(System.currentTimeMillis()))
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

    private void frame(MessageBody first, MessageBody rest, ByteBuf out) {
        int start = out.writerIndex();
        int length = first.size() + rest.size();
        int count = 1;
        for (int left = length; left >= 10; left /= 10) {
            count++;
        }
        Timestamps.digits(length, digits, 0, count);
        digits[count] = Framer.SOH;
        out.writeBytes(BEGIN)
                .writeBytes(digits, 0, count + 1)
                .writeBytes(first.bytes(), 0, first.size())
                .writeBytes(rest.bytes(), 0, rest.size());
        int sum = Framer.checksum(out.array(), out.arrayOffset() + start, out.arrayOffset() + out.writerIndex());
        digits[0] = '1';
        digits[1] = '0';
        digits[2] = '=';
        Timestamps.digits(sum, digits, 3, 3);
        digits[6] = Framer.SOH;
        out.writeBytes(digits, 0, RawMessage.TRAILER);
    }
}
