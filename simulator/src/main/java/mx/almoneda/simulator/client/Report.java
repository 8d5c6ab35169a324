package mx.almoneda.simulator.client;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A FIX message as it came over the wire. Its numbers stay text until they are read exactly. */
public record Report(String wire) {
    private static final char SOH = '\u0001';

    /** The first value of a tag, within a group or not; empty if there is none. */
    public String get(int tag) {
        String key = SOH + Integer.toString(tag) + "=";
        int at = wire.indexOf(key);
        return at < 0 ? "" : wire.substring(at + key.length(), wire.indexOf(SOH, at + 1));
    }

    public @Nullable BigDecimal decimal(int tag) {
        return get(tag).isEmpty() ? null : new BigDecimal(get(tag));
    }

    public String ref() {
        return get(11);
    }

    public String folio() {
        return get(37);
    }

    private boolean isExecution(String... execTypes) {
        return get(35).equals("8") && List.of(execTypes).contains(get(150));
    }

    /** The bid is in the book, firm or pending. */
    public boolean isAcceptance() {
        return isExecution("0", "9") && !isRestoration();
    }

    /** A voided bid is back in the book. It answers no order. */
    public boolean isRestoration() {
        return isExecution("0", "9") && code().equals("RESTORED");
    }

    /** The answer to an identical retry. */
    public boolean isRepeat() {
        return isExecution("I");
    }

    public boolean isRefusal() {
        return isExecution("8") || isReject();
    }

    /** The message was refused unread, so one answer stands for all its orders. */
    public boolean isReject() {
        return get(35).equals("3") || get(35).equals("j");
    }

    public boolean isFill() {
        return isExecution("F");
    }

    public boolean isTradeCorrection() {
        return isExecution("G");
    }

    public boolean isTradeCancel() {
        return isExecution("H");
    }

    public boolean isAllocation() {
        return get(35).equals("AS");
    }

    /** Whether the bid has ended: filled, expired or cancelled. */
    public boolean isFinal() {
        return isExecution("C", "4") || (isFill() && get(39).equals("2"));
    }

    /** A refusal's code, which starts its Text. */
    public String code() {
        return get(58).replaceFirst("(?s):.*", "");
    }

    /** The message for people to read, with any password masked. */
    @Override
    public String toString() {
        return wire.replaceAll("(\u0001(?:554|925)=)[^\u0001]*", "$1********").replace(SOH, '|');
    }
}
