package mx.almoneda.gateway.fix.codec;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import mx.almoneda.fix.Tag;
import org.jspecify.annotations.Nullable;
import quickfix.DataDictionary;
import quickfix.InvalidMessage;
import quickfix.Message;

/**
 * Turns a framed message into QuickFIX/J's form. From a Logon it first drops user-defined fields, and from an
 * application message every field that its type does not have, wherever they stand. Other session messages stay whole.
 */
public final class MessageParser {
    private static final int FIRST_USER_DEFINED = 5000;

    private final DataDictionary dictionary;
    private final Predicate<String> isTaken;
    private final Map<String, BitSet> tagsByType = new HashMap<>();

    /** The predicate says which types of application message the venue takes. */
    public MessageParser(DataDictionary dictionary, Predicate<String> isTaken) {
        this.dictionary = dictionary;
        this.isTaken = isTaken;
    }

    /** Null if the message is garbled. */
    @Nullable
    public Message parse(String framed) {
        String type = RawMessage.type(framed);
        boolean application = dictionary.isAppMessage(type);
        String kept = framed;
        if (application) {
            BitSet known = tagsByType.computeIfAbsent(type, this::tagsOf);
            kept = keep(framed, tag -> tag < FIRST_USER_DEFINED && known.get(tag));
        } else if (type.equals("A")) {
            kept = keep(framed, tag -> tag < FIRST_USER_DEFINED);
        }
        if (kept == null) {
            return null;
        }
        Message message = new Message();
        try {
            message.fromString(kept, dictionary, true, false);
        } catch (InvalidMessage | RuntimeException e) {
            return application && message.getHeader().isSetField(Tag.MSG_SEQ_NUM)
                    ? new HeaderOnlyMessage(message, true)
                    : null;
        }
        return application && !isTaken.test(type) ? new HeaderOnlyMessage(message, false) : message;
    }

    /** The message with only the fields wanted, or null if one of its tags is no number. */
    private @Nullable String keep(String framed, IntPredicate wanted) {
        StringBuilder kept = new StringBuilder(framed.length());
        int previousValue = -1;
        for (int at = 0; at < framed.length(); ) {
            int equals = framed.indexOf('=', at);
            int end = framed.indexOf(Framer.SOH, at);
            boolean negative = framed.charAt(at) == '-';
            int tag = equals < 0 || equals > end ? -1 : Timestamps.number(framed, negative ? at + 1 : at, equals);
            if (tag < 0) {
                return null;
            }
            // A data field may hold the delimiter. Its length is in the field before it.
            int dataEnd = equals + 1 + previousValue;
            if (dictionary.isDataField(tag)
                    && previousValue >= 0
                    && dataEnd < framed.length() - RawMessage.TRAILER
                    && framed.charAt(dataEnd) == Framer.SOH) {
                end = dataEnd;
            }
            if (negative || tag == 0 || wanted.test(tag)) {
                kept.append(framed, at, end + 1);
            }
            previousValue = Timestamps.number(framed, equals + 1, end);
            at = end + 1;
        }
        return kept.toString();
    }

    private BitSet tagsOf(String type) {
        BitSet tags = new BitSet();
        for (int tag : dictionary.getOrderedFields()) {
            if (dictionary.isHeaderField(tag)) {
                add(tags, dictionary, DataDictionary.HEADER_ID, tag);
            } else if (dictionary.isTrailerField(tag) || (isTaken.test(type) && dictionary.isMsgField(type, tag))) {
                add(tags, dictionary, type, tag);
            }
        }
        return tags;
    }

    private static void add(BitSet tags, DataDictionary within, String type, int tag) {
        tags.set(tag);
        if (within.isGroup(type, tag)) {
            DataDictionary group = within.getGroup(type, tag).getDataDictionary();
            Arrays.stream(group.getOrderedFields()).forEach(member -> add(tags, group, type, member));
        }
    }
}
