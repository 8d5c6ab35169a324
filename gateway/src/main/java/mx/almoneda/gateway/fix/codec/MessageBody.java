package mx.almoneda.gateway.fix.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import mx.almoneda.fix.Tag;
import org.jspecify.annotations.Nullable;

/** An application message without its header and trailer, written straight to bytes. */
public final class MessageBody {
    private static final String POSS_RESEND = Tag.POSS_RESEND + "=Y" + Framer.SOH;

    private static final int MAX_LONG_DIGITS = 18;

    /** The start of a field for each tag below 1,000, as up to four bytes in an int, lowest first. */
    private static final int[] TAGS = IntStream.range(0, 1000)
            .map(tag -> ByteBuffer.allocate(Integer.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put((tag + "=").getBytes(StandardCharsets.ISO_8859_1))
                    .getInt(0))
            .toArray();

    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final String type;
    private byte[] bytes;
    private int size;
    private boolean utf8;
    private boolean addressed;

    public MessageBody(String type) {
        this(type, new byte[320], 0);
    }

    private MessageBody(String type, byte[] bytes, int size) {
        this.type = type;
        this.bytes = bytes;
        this.size = size;
    }

    /** One that begins with the header fields of {@link ReplyTo}, if there are any. */
    public static MessageBody to(@Nullable String replyTo, String type) {
        MessageBody body = new MessageBody(type);
        body.addressed = replyTo != null;
        return replyTo == null ? body : body.append(of(type, replyTo));
    }

    /** From fields that are already bytes, one to a character. */
    public static MessageBody of(String type, String fields) {
        return new MessageBody(type, fields.getBytes(StandardCharsets.ISO_8859_1), fields.length());
    }

    public String type() {
        return type;
    }

    byte[] bytes() {
        return bytes;
    }

    public int size() {
        return size;
    }

    public String fields() {
        return new String(bytes, 0, size, StandardCharsets.ISO_8859_1);
    }

    /** The first value of a tag. */
    public @Nullable String field(int tag) {
        return RawMessage.field(Framer.SOH + fields(), tag);
    }

    /** Has the text that follows written as UTF-8. */
    public MessageBody utf8(boolean value) {
        utf8 = value;
        return this;
    }

    /** A copy marked as possibly sent before. The mark is a header field, so it goes first. */
    public MessageBody possResend() {
        return fields().startsWith(POSS_RESEND) ? this : copy(POSS_RESEND);
    }

    /** A copy with these header fields of {@link ReplyTo}, unless there are none or it has its own. */
    public MessageBody addressedTo(@Nullable String replyTo) {
        if (replyTo == null || addressed) {
            return this;
        }
        MessageBody copy = fields().startsWith(POSS_RESEND)
                ? of(type, POSS_RESEND + replyTo + fields().substring(POSS_RESEND.length()))
                : copy(replyTo);
        copy.addressed = true;
        return copy;
    }

    private MessageBody copy(String first) {
        MessageBody copy = of(type, first + fields());
        copy.addressed = addressed;
        return copy;
    }

    /** A copy marked as a drop copy, where its type has such a mark. */
    public MessageBody dropCopy() {
        return type.equals("8") ? copy("").add(Tag.COPY_MSG_INDICATOR, 'Y') : this;
    }

    /** Adds text, unless it is absent or empty. */
    public MessageBody add(int tag, @Nullable String text) {
        return text == null ? this : raw(tag, FixText.encode(tag == Tag.TEXT ? FixText.oneLine(text) : text, utf8));
    }

    /** Adds a value as it was received, one byte to a character. */
    public MessageBody raw(int tag, @Nullable String value) {
        if (value == null || value.isEmpty()) {
            return this;
        }
        begin(tag, value.length());
        byte[] into = bytes;
        int at = size;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            into[at + i] = (byte) (c == Framer.SOH ? ' ' : c);
        }
        size = at + value.length();
        return end();
    }

    /** Adds all the fields of another. */
    public MessageBody append(MessageBody more) {
        if (size + more.size > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more.size));
        }
        System.arraycopy(more.bytes, 0, bytes, size, more.size);
        size += more.size;
        return this;
    }

    public MessageBody add(int tag, char value) {
        begin(tag, 1);
        bytes[size++] = (byte) value;
        return end();
    }

    public MessageBody add(int tag, long value) {
        if (value < 0) {
            return raw(tag, Long.toString(value));
        }
        begin(tag, 19);
        digits(value);
        return end();
    }

    public MessageBody add(int tag, @Nullable BigDecimal value) {
        if (value == null) {
            return this;
        }
        return value.scale() == 0 && value.precision() <= MAX_LONG_DIGITS
                ? add(tag, value.longValue())
                : raw(tag, value.toPlainString());
    }

    public MessageBody add(int tag, LocalDate date) {
        return add(tag, date.getYear() * 10_000L + date.getMonthValue() * 100L + date.getDayOfMonth());
    }

    /** Adds a time in UTC, to the millisecond. */
    public MessageBody add(int tag, Instant time) {
        begin(tag, Timestamps.LENGTH);
        Timestamps.write(time.toEpochMilli(), bytes, size);
        size += Timestamps.LENGTH;
        return end();
    }

    private void begin(int tag, int room) {
        if (size + room + 8 > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + room + 8));
        }
        if (tag < TAGS.length) {
            INTS.set(bytes, size, TAGS[tag]);
            size += Integer.BYTES - Integer.numberOfLeadingZeros(TAGS[tag]) / Byte.SIZE;
        } else {
            digits(tag);
            bytes[size++] = '=';
        }
    }

    private void digits(long value) {
        int count = Timestamps.countDigits(value);
        Timestamps.digits(value, bytes, size, count);
        size += count;
    }

    private MessageBody end() {
        bytes[size++] = Framer.SOH;
        return this;
    }

    /** Empties it for use again. */
    MessageBody clear() {
        size = 0;
        return this;
    }
}
