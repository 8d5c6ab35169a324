package mx.almoneda.gateway.fix.session;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.Framer;
import mx.almoneda.gateway.fix.codec.RawMessage;
import mx.almoneda.gateway.fix.codec.Timestamps;

/** A session's latest messages in both directions, in two buffers that take turns, so that keeping them makes no garbage. */
public final class MessageLog {
    private static final int HALF = 64 * 1024;

    /** An administrator never sees a bid, so only the tags that are known to tell nothing of one are shown. */
    private static final Set<Integer> SHOWN = Set.of(
            Tag.BEGIN_STRING,
            Tag.BODY_LENGTH,
            Tag.MSG_TYPE,
            Tag.MSG_SEQ_NUM,
            Tag.SENDER_COMP_ID,
            Tag.TARGET_COMP_ID,
            Tag.SENDING_TIME,
            Tag.POSS_DUP_FLAG,
            Tag.POSS_RESEND,
            Tag.ORIG_SENDING_TIME,
            Tag.BEGIN_SEQ_NO,
            Tag.END_SEQ_NO,
            Tag.NEW_SEQ_NO,
            Tag.GAP_FILL_FLAG,
            Tag.HEART_BT_INT,
            Tag.ENCRYPT_METHOD,
            Tag.RESET_SEQ_NUM_FLAG,
            Tag.NEXT_EXPECTED_MSG_SEQ_NUM,
            Tag.TEST_REQ_ID,
            Tag.REF_SEQ_NUM,
            Tag.REF_TAG_ID,
            Tag.REF_MSG_TYPE,
            Tag.SESSION_REJECT_REASON,
            Tag.BUSINESS_REJECT_REASON,
            Tag.EXEC_TYPE,
            Tag.ORD_STATUS,
            Tag.ORD_REJ_REASON,
            Tag.CXL_REJ_REASON,
            Tag.ORDER_ID,
            Tag.EXEC_ID,
            Tag.TRANSACT_TIME,
            Tag.ORD_TYPE,
            Tag.SYMBOL,
            Tag.TRADING_SESSION_ID,
            Tag.TRAD_SES_STATUS,
            Tag.PRICE_TYPE,
            Tag.CURRENCY,
            Tag.ALLOC_REPORT_ID,
            Tag.ALLOC_STATUS,
            Tag.ALLOC_REJ_CODE,
            Tag.ALLOC_TRANS_TYPE,
            Tag.LIST_ORDER_STATUS,
            Tag.USER_STATUS);

    /** The code that starts a Text. A warning's would tell something of a sealed level. */
    private static final Pattern REFUSAL = Pattern.compile("(?!WARNING|IGNORED)[A-Z_]+:");

    private static final byte[] NEXT_MESSAGE = (Framer.SOH + "8=FIX").getBytes(StandardCharsets.ISO_8859_1);

    private ByteBuf older = Unpooled.buffer(0);
    private ByteBuf newer = Unpooled.buffer(0);

    public void add(String inbound) {
        byte[] bytes = inbound.getBytes(StandardCharsets.ISO_8859_1);
        begin(true, bytes.length).writeBytes(bytes);
    }

    /** Adds whole messages that have been sent, or as many of the last as it would keep. */
    public void addSent(ByteBuf messages) {
        int excess = Math.max(0, messages.readableBytes() - HALF);
        int next = excess == 0
                ? -1
                : ByteBufUtil.indexOf(Unpooled.wrappedBuffer(NEXT_MESSAGE), messages.slice(excess, HALF));
        int from = next < 0 ? 0 : excess + next + 1;
        int length = messages.readableBytes() - from;
        begin(false, length).writeBytes(messages, from, length);
    }

    private ByteBuf begin(boolean inbound, int length) {
        if (newer.readableBytes() + length > HALF) {
            ByteBuf full = newer;
            newer = older.capacity() > 2 * HALF ? Unpooled.buffer(0) : older.clear();
            older = full;
        }
        return newer.writeLong(System.currentTimeMillis()).writeBoolean(inbound).writeInt(length);
    }

    /** The last so many, oldest first. */
    public List<LoggedMessage> last(int limit) {
        List<LoggedMessage> all = new ArrayList<>();
        for (ByteBuf half : List.of(older.duplicate(), newer.duplicate())) {
            while (half.isReadable()) {
                Instant at = Instant.ofEpochMilli(half.readLong());
                boolean inbound = half.readBoolean();
                byte[] bytes = ByteBufUtil.getBytes(half.readSlice(half.readInt()));
                // Only the gateway's own messages come several together, and only their lengths are sure to be plain.
                (inbound ? List.of(new String(bytes, StandardCharsets.ISO_8859_1)) : RawMessage.messages(bytes))
                        .forEach(message -> all.add(new LoggedMessage(at, inbound, message)));
            }
        }
        return all.subList(Math.max(0, all.size() - limit), all.size()).stream()
                .map(message ->
                        new LoggedMessage(message.at(), message.inbound(), mask(message.text(), message.inbound())))
                .toList();
    }

    /** The length and the checksum are masked as well: together they would narrow down a short level. */
    static String mask(String message, boolean inbound) {
        String type = RawMessage.type(message);
        StringBuilder masked = new StringBuilder();
        for (String field : message.split(String.valueOf(Framer.SOH), -1)) {
            int equals = field.indexOf('=');
            int tag = equals < 0 ? -1 : Timestamps.number(field, 0, equals);
            Matcher code = REFUSAL.matcher(field).region(equals + 1, field.length());
            if (tag < 0) {
                masked.append(field.isEmpty() ? "" : "***|");
            } else if ((SHOWN.contains(tag) && (tag != Tag.BODY_LENGTH || !type.equals("A")))
                    || (tag == Tag.TEXT && !inbound && type.equals("5"))) {
                masked.append(
                                tag == Tag.BODY_LENGTH && !RawMessage.isSessionLevel(type)
                                        ? "9=***"
                                        : field.replaceAll("\\p{Cc}", "?"))
                        .append('|');
            } else {
                masked.append(tag)
                        .append('=')
                        .append(tag == Tag.TEXT && !inbound && code.lookingAt() ? code.group() + " " : "")
                        .append("***|");
            }
        }
        return masked.toString();
    }
}
