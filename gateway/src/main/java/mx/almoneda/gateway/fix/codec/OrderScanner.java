package mx.almoneda.gateway.fix.codec;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import mx.almoneda.core.Ids;
import mx.almoneda.fix.Tag;
import org.jspecify.annotations.Nullable;
import quickfix.DataDictionary;

/**
 * Checks and reads a NewOrderSingle of the usual shape in one pass, without taking it apart into maps. Anything unusual
 * or wrong is not read here, and goes the long way, where the dictionary names the fault. Any thread may use it.
 */
public final class OrderScanner {
    private enum Form {
        TEXT,
        CHOICE,
        NUMBER,
        TIME
    }

    private static final int[] HEADER = {
        Tag.MSG_SEQ_NUM,
        Tag.SENDER_COMP_ID,
        Tag.SENDING_TIME,
        Tag.TARGET_COMP_ID,
        Tag.SENDER_SUB_ID,
        Tag.TARGET_SUB_ID,
        Tag.SENDER_LOCATION_ID,
        Tag.ON_BEHALF_OF_COMP_ID,
        Tag.ON_BEHALF_OF_SUB_ID
    };
    private static final int[] BODY = {
        Tag.CL_ORD_ID,
        Tag.SYMBOL,
        Tag.SIDE,
        Tag.TRANSACT_TIME,
        Tag.ORD_TYPE,
        Tag.PRICE,
        Tag.ORDER_QTY,
        Tag.ORDER_PERCENT,
        Tag.PRICE_TYPE,
        Tag.ORDER_CAPACITY,
        Tag.ACCOUNT,
        Tag.SECURITY_ID,
        Tag.SECURITY_ID_SOURCE,
        Tag.HANDL_INST,
        Tag.TIME_IN_FORCE,
        Tag.CURRENCY,
        Tag.TEXT,
        Tag.NO_TRADING_SESSIONS,
        Tag.NO_PARTY_IDS
    };

    private static final int[] CHOICES = {
        Tag.SIDE,
        Tag.ORD_TYPE,
        Tag.PRICE_TYPE,
        Tag.ORDER_CAPACITY,
        Tag.SECURITY_ID_SOURCE,
        Tag.HANDL_INST,
        Tag.TIME_IN_FORCE,
        Tag.PARTY_ID_SOURCE,
        Tag.PARTY_ROLE
    };

    /** The first four of the header and the first five of the body. */
    private static final long REQUIRED = 0b1111L | 0b11111L << HEADER.length;

    private static final String START = "8=" + Envelope.BEGIN_STRING + Framer.SOH;
    private static final String TYPE = "35=D" + Framer.SOH;
    private static final long[] BITS = new long[Tag.ORDER_CAPACITY + 1];

    static {
        int[] all = IntStream.concat(Arrays.stream(HEADER), Arrays.stream(BODY)).toArray();
        for (int i = 0; i < all.length; i++) {
            BITS[all[i]] = 1L << i;
        }
    }

    private final DataDictionary dictionary;
    private final BitSet shortChoices = new BitSet();

    public OrderScanner(DataDictionary dictionary) {
        this.dictionary = dictionary;
        for (int tag : CHOICES) {
            for (char choice = '0'; choice <= 'z'; choice++) {
                shortChoices.set(tag << Byte.SIZE | choice, dictionary.isFieldValue(tag, String.valueOf(choice)));
            }
        }
    }

    /** Reads a framed message, if it is a well-formed order between these two. */
    public @Nullable PlainOrder read(String message, String sender, String target) {
        int body = RawMessage.bodyStart(message, 0);
        return message.startsWith(START) && message.startsWith(TYPE, body)
                ? new Pass(message, sender, target).from(body + TYPE.length())
                : null;
    }

    /** Nearly every choice is one character, and the dictionary's answer for each of those is at hand. */
    private boolean isChoice(int tag, String value) {
        return (value.length() == 1 && shortChoices.get(tag << Byte.SIZE | value.charAt(0)))
                || dictionary.isFieldValue(tag, value);
    }

    private static boolean isFloat(String value) {
        int digits = 0;
        int points = 0;
        for (int i = value.charAt(0) == '-' ? 1 : 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c >= '0' && c <= '9') {
                digits++;
            } else if (c != '.' || points++ > 0) {
                return false;
            }
        }
        return digits > 0;
    }

    /** The way through one message. */
    private final class Pass {
        private final String text;
        private final String sender;
        private final String target;
        private final OrderFields order = new OrderFields();
        private @Nullable String replyTo;
        private int seq;
        private LocalDateTime sent = LocalDateTime.MIN;
        private int from;
        private int to;

        Pass(String text, String sender, String target) {
            this.text = text;
            this.sender = sender;
            this.target = target;
        }

        @Nullable
        PlainOrder from(int firstField) {
            to = firstField - 1;
            long seen = 0;
            while (to + 1 < text.length() - RawMessage.TRAILER) {
                int tag = nextTag();
                long bit = tag > 0 && tag < BITS.length ? BITS[tag] : 0;
                boolean inHeader = bit < 1L << HEADER.length;
                if (bit == 0 || (seen & bit) != 0 || (inHeader && seen >= 1L << HEADER.length) || !take(tag)) {
                    return null;
                }
                seen |= bit;
            }
            return (seen & REQUIRED) == REQUIRED ? new PlainOrder(sender, target, seq, sent, replyTo, order) : null;
        }

        /** Moves to the next field and gives its tag, or -1 if it is malformed or empty. */
        private int nextTag() {
            // A framed message ends with a delimiter, which stops both loops.
            int start = to + 1;
            int at = start;
            int tag = 0;
            for (char c = text.charAt(at); c >= '0' && c <= '9'; c = text.charAt(++at)) {
                tag = tag * 10 + c - '0';
            }
            boolean named = at > start && at - start <= 9 && text.charAt(at) == '=';
            from = at + 1;
            while (text.charAt(at) != Framer.SOH) {
                at++;
            }
            to = at;
            return named && from < to ? tag : -1;
        }

        private boolean take(int tag) {
            return switch (tag) {
                case Tag.MSG_SEQ_NUM -> {
                    seq = Timestamps.number(text, from, to);
                    yield seq > 0;
                }
                case Tag.SENDER_COMP_ID -> is(sender);
                case Tag.TARGET_COMP_ID -> is(target);
                case Tag.SENDING_TIME -> {
                    LocalDateTime time = Timestamps.read(text, from, to);
                    sent = time == null ? sent : time;
                    yield time != null;
                }
                case Tag.SENDER_SUB_ID, Tag.SENDER_LOCATION_ID, Tag.ON_BEHALF_OF_COMP_ID, Tag.ON_BEHALF_OF_SUB_ID -> {
                    replyTo = ReplyTo.with(replyTo, tag, text.substring(from, to));
                    yield to - from <= Ids.MAX_LENGTH;
                }
                case Tag.TRANSACT_TIME -> keep(tag, Form.TIME);
                case Tag.PRICE, Tag.ORDER_QTY, Tag.ORDER_PERCENT -> keep(tag, Form.NUMBER);
                case Tag.SIDE,
                        Tag.ORD_TYPE,
                        Tag.PRICE_TYPE,
                        Tag.ORDER_CAPACITY,
                        Tag.SECURITY_ID_SOURCE,
                        Tag.HANDL_INST,
                        Tag.TIME_IN_FORCE -> keep(tag, Form.CHOICE);
                case Tag.NO_TRADING_SESSIONS -> is("1") && follows(Tag.TRADING_SESSION_ID, Form.TEXT);
                case Tag.NO_PARTY_IDS -> parties(Timestamps.number(text, from, to));
                default -> keep(tag, Form.TEXT);
            };
        }

        private boolean parties(int count) {
            boolean plain = count > 0;
            for (int i = 0; plain && i < count; i++) {
                plain = follows(Tag.PARTY_ID, Form.TEXT)
                        && follows(Tag.PARTY_ID_SOURCE, Form.CHOICE)
                        && follows(Tag.PARTY_ROLE, Form.CHOICE);
            }
            return plain;
        }

        private boolean follows(int tag, Form form) {
            return nextTag() == tag && keep(tag, form);
        }

        private boolean is(String value) {
            return to - from == value.length() && text.startsWith(value, from);
        }

        private boolean keep(int tag, Form form) {
            if (form == Form.TIME) {
                return Timestamps.read(text, from, to) != null;
            }
            String value = text.substring(from, to);
            order.set(tag, value);
            return form == Form.TEXT || (form == Form.CHOICE ? isChoice(tag, value) : isFloat(value));
        }
    }
}
