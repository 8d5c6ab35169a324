package mx.almoneda.gateway.fix.codec;

import java.math.BigDecimal;
import java.math.RoundingMode;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Code;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Side;
import org.jspecify.annotations.Nullable;

/** The venue's words as FIX values. */
public final class FixValues {
    private FixValues() {}

    public static @Nullable Side side(String value) {
        return switch (value) {
            case "1" -> Side.BUY;
            case "2" -> Side.SELL;
            default -> null;
        };
    }

    public static char side(Side side) {
        return side == Side.BUY ? '1' : '2';
    }

    static @Nullable Quote quote(String priceType) {
        for (Quote quote : Quote.values()) {
            if (priceType.length() == 1 && priceType.charAt(0) == priceType(quote)) {
                return quote;
            }
        }
        return null;
    }

    public static char priceType(Quote quote) {
        return switch (quote) {
            case YIELD -> '9';
            case SPREAD -> '6';
            case DISCOUNT_RATE -> '4';
            case PRICE -> '1';
        };
    }

    /** ISO 4217, in which the UDI is MXV. */
    public static String currency(Currency currency) {
        return currency == Currency.UDI ? "MXV" : "MXN";
    }

    public static char ordStatus(Auction auction, Bid bid) {
        return switch (auction.state(bid)) {
            case LIVE -> '0';
            case PENDING -> '9';
            case WITHDRAWN, REPLACED, VOIDED, CANCELLED -> '4';
            case FILLED -> '2';
            case PARTLY_FILLED, EXPIRED -> 'C';
        };
    }

    public static int ordRejReason(Code code) {
        return switch (code) {
            case UNKNOWN_AUCTION, AMBIGUOUS_AUCTION -> 1;
            case NOT_OPEN, SUSPENDED -> 2;
            case TOO_MANY_BIDS, OVER_CAP, OVER_CREDIT_LINE, OVER_GUARD, OVER_LIMIT -> 3;
            case CLOSED -> 4;
            case UNKNOWN_BID -> 5;
            case DUPLICATE_ID -> 6;
            case BAD_SIDE, BOTH_SIDES, IRREVOCABLE, UNSUPPORTED -> 11;
            case BAD_PERCENT, BAD_AMOUNT, BELOW_MINIMUM -> 13;
            case NOT_ELIGIBLE -> 0;
            default -> 99;
        };
    }

    public static int cxlRejReason(Code code) {
        return switch (code) {
            case CLOSED -> 0;
            case UNKNOWN_BID -> 1;
            case IRREVOCABLE -> 2;
            case DUPLICATE_ID -> 6;
            default -> 99;
        };
    }

    /** Whether an AllocStatus rejects the block or one of its accounts. */
    public static boolean rejectsAllocation(@Nullable String status) {
        return "1".equals(status) || "2".equals(status) || "5".equals(status);
    }

    public static int tradSesStatus(AuctionState state) {
        return switch (state) {
            case SUSPENDED -> 1;
            case OPEN -> 2;
            case CLOSED, ALLOCATED, VOID, CANCELLED -> 3;
            case ANNOUNCED -> 4;
        };
    }

    /** A title's price in percent of par. */
    public static BigDecimal percentOfPar(BigDecimal price, Instrument instrument) {
        BigDecimal percent = price.movePointRight(2)
                .divide(instrument.faceValue(), 14, RoundingMode.HALF_UP)
                .stripTrailingZeros();
        return percent.setScale(Math.max(percent.scale(), Math.min(price.scale(), 6)), RoundingMode.UNNECESSARY);
    }
}
