package mx.almoneda.gateway.fix.sequence;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mx.almoneda.gateway.fix.codec.Framer;
import mx.almoneda.gateway.fix.codec.RawMessage;

/**
 * The form in which a commit's messages to one session are stored. Under load the disk's bandwidth is the limit, and
 * one report mostly repeats the one before it, so only the differences are kept.
 *
 * <p>A message is its length in three bytes, then steps until that length is reached. A step is one byte that says how
 * many bytes to copy from the message before, then the rest of the field in which they differ.
 */
final class DeltaEncoding {
    private static final int LONGEST_COPY = 255;

    private DeltaEncoding() {}

    /** Packs whole messages that lie end to end in a heap buffer. */
    static byte[] pack(ByteBuf messages) {
        byte[] in = messages.array();
        int limit = messages.arrayOffset() + messages.writerIndex();
        byte[] out = new byte[Math.min(messages.readableBytes(), 512) + messages.readableBytes() / 3];
        int size = 0;
        int start = messages.arrayOffset() + messages.readerIndex();
        for (int previous = start; start < limit; ) {
            int end = endOf(in, start);
            // Each step takes one byte more than it copies at worst, and moves on by at least one.
            int worst = size + 3 + 2 * (end - start);
            out = worst > out.length ? Arrays.copyOf(out, Math.max(worst, 2 * size)) : out;
            out[size++] = (byte) ((end - start) >> 16);
            out[size++] = (byte) ((end - start) >> 8);
            out[size++] = (byte) (end - start);
            for (int at = start, from = previous; at < end; ) {
                int most = Math.min(LONGEST_COPY, Math.min(end - at, start - from));
                int differs = Arrays.mismatch(in, at, at + most, in, from, from + most);
                int same = differs < 0 ? most : differs;
                int next = afterField(in, at + same, end);
                out[size++] = (byte) same;
                System.arraycopy(in, at + same, out, size, next - at - same);
                size += next - at - same;
                from = afterField(in, from + same, start);
                at = next;
            }
            previous = start;
            start = end;
        }
        return Arrays.copyOf(out, size);
    }

    static List<String> unpack(byte[] packed) {
        List<String> messages = new ArrayList<>();
        byte[] previous = new byte[0];
        for (int in = 0; in < packed.length; ) {
            byte[] message = new byte[Unpooled.wrappedBuffer(packed).getUnsignedMedium(in)];
            in += 3;
            for (int at = 0, from = 0; at < message.length; ) {
                int same = Byte.toUnsignedInt(packed[in++]);
                System.arraycopy(previous, from, message, at, same);
                at += same;
                int rest = afterField(packed, in, Math.min(packed.length, in + message.length - at)) - in;
                System.arraycopy(packed, in, message, at, rest);
                at += rest;
                in += rest;
                from = afterField(previous, from + same, previous.length);
            }
            messages.add(new String(message, StandardCharsets.ISO_8859_1));
            previous = message;
        }
        return messages;
    }

    /** Where the message that begins here ends, by its BodyLength. */
    private static int endOf(byte[] in, int start) {
        int at = afterField(in, start, in.length) + "9=".length();
        int length = 0;
        while (in[at] != Framer.SOH) {
            length = length * 10 + in[at++] - '0';
        }
        return at + 1 + length + RawMessage.TRAILER;
    }

    /** The position after the next delimiter, or the limit. */
    private static int afterField(byte[] bytes, int from, int limit) {
        for (int at = from; at < limit; at++) {
            if (bytes[at] == Framer.SOH) {
                return at + 1;
            }
        }
        return limit;
    }
}
