package mx.almoneda.gateway.fix.codec;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Decimals;
import mx.almoneda.core.Ids;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Quote;
import mx.almoneda.fix.Tag;
import org.jspecify.annotations.Nullable;
import quickfix.FieldMap;
import quickfix.IncorrectTagValue;

/** The fields of a NewOrderSingle, a replace or one order of a list that make a bid, as they were received. */
public final class OrderFields {
    private static final String PROMOTER_ROLE = "12";
    private static final String FUND_ROLE = "3";
    private static final String ISIN = "4";
    private static final String MARKET = "1";
    private static final String LIMIT = "2";

    public String ref = "";
    public String side = "";

    @Nullable
    public String symbol;

    @Nullable
    public String auction;

    @Nullable
    public String level;

    @Nullable
    public String quantity;

    @Nullable
    public String percent;

    @Nullable
    public String account;

    /** The ListID of the message that it came in, and that message's routing tags turned round. */
    @Nullable
    public String list;

    @Nullable
    public String replyTo;

    private @Nullable String currency;
    private @Nullable String timeInForce;
    private @Nullable String minimum;
    private @Nullable String securityId;
    private @Nullable String securityIdSource;
    private @Nullable String type;
    private @Nullable String priceType;
    private @Nullable String capacity;
    private @Nullable String instructions;
    private @Nullable String party;
    private @Nullable String promoter;
    private @Nullable String fund;

    /** From a message, or a group of one, that the dictionary has passed. */
    public static OrderFields of(FieldMap message) {
        OrderFields order = new OrderFields();
        order.setAll(message);
        message.getGroups(Tag.NO_TRADING_SESSIONS).forEach(order::setAll);
        message.getGroups(Tag.NO_PARTY_IDS).forEach(order::setAll);
        return order;
    }

    /** From these fields alone, without their groups. */
    public static OrderFields flat(FieldMap fields) {
        OrderFields order = new OrderFields();
        order.setAll(fields);
        return order;
    }

    private void setAll(FieldMap fields) {
        party = null;
        fields.iterator().forEachRemaining(field -> set(field.getTag(), String.valueOf(field.getObject())));
    }

    /** Takes one field. Within a party, the id comes before the role. */
    void set(int tag, String value) {
        switch (tag) {
            case Tag.CL_ORD_ID -> ref = value;
            case Tag.SIDE -> side = value;
            case Tag.SYMBOL -> symbol = value;
            case Tag.TRADING_SESSION_ID -> auction = value;
            case Tag.PRICE -> level = value;
            case Tag.ORDER_QTY -> quantity = value;
            case Tag.ORDER_PERCENT -> percent = value;
            case Tag.ACCOUNT -> account = value;
            case Tag.SECURITY_ID -> securityId = value;
            case Tag.SECURITY_ID_SOURCE -> securityIdSource = value;
            case Tag.ORD_TYPE -> type = value;
            case Tag.PRICE_TYPE -> priceType = value;
            case Tag.ORDER_CAPACITY -> capacity = value;
            case Tag.EXEC_INST -> instructions = value;
            case Tag.CURRENCY -> currency = value;
            case Tag.TIME_IN_FORCE -> timeInForce = value;
            case Tag.MIN_QTY -> minimum = value;
            case Tag.PARTY_ID -> party = value;
            case Tag.PARTY_ROLE -> {
                promoter = value.equals(PROMOTER_ROLE) ? party : promoter;
                fund = value.equals(FUND_ROLE) ? party : fund;
            }
            default -> {}
        }
    }

    /** Whether the text that reports give back came as UTF-8 with something beyond ASCII in it. */
    public boolean isUtf8() {
        return !(FixText.isAscii(ref) && FixText.isAscii(account) && FixText.isAscii(promoter))
                && FixText.isUtf8(ref)
                && FixText.isUtf8(account)
                && FixText.isUtf8(promoter);
    }

    /** The first tag whose text is longer than a name may be, or zero. */
    public int overlong() {
        if (isOverlong(ref)) {
            return Tag.CL_ORD_ID;
        }
        if (isOverlong(account)) {
            return Tag.ACCOUNT;
        }
        return isOverlong(promoter) || isOverlong(fund) ? Tag.PARTY_ID : 0;
    }

    public static IncorrectTagValue overlong(int tag) {
        return new IncorrectTagValue(tag, "", "At most " + Ids.MAX_LENGTH + " characters, field=" + tag);
    }

    public static boolean isOverlong(@Nullable String raw) {
        return raw != null
                && raw.length() > Ids.MAX_LENGTH
                && FixText.decode(raw).length() > Ids.MAX_LENGTH;
    }

    @Nullable
    public String auctionId() {
        return name(auction);
    }

    @Nullable
    public String isin() {
        return ISIN.equals(securityIdSource) ? securityId : null;
    }

    /** Null where the symbol is FIX's placeholder, as it may be beside an ISIN or an auction's id. */
    @Nullable
    public String symbolName() {
        return "[N/A]".equals(symbol) ? null : name(symbol);
    }

    private static @Nullable String name(@Nullable String raw) {
        return raw == null || FixText.isAscii(raw) ? raw : FixText.decode(raw);
    }

    /** The level in the sender's unit. An order of a list may leave its type out; a stop order has no level. */
    public @Nullable BigDecimal sentLevel() {
        return type == null || type.equals(LIMIT) || type.equals(MARKET) ? number(level) : null;
    }

    public boolean saysSpread() {
        return priceType != null && FixValues.quote(priceType) == Quote.SPREAD;
    }

    /** False where {@link #unsupported} is sure to find nothing. */
    public boolean hasConditions() {
        return currency != null || timeInForce != null || instructions != null || minimum != null;
    }

    /** The fields that would change the bid's meaning if an auction in this currency heeded them. */
    public List<String> unsupported(Currency auctions) {
        List<String> fields = new ArrayList<>(0);
        if (currency != null && !currency.equals(FixValues.currency(auctions)) && !currency.equals(auctions.name())) {
            fields.add("Currency(15)");
        }
        if (instructions != null && instructions.contains("G")) {
            fields.add("ExecInst(18)");
        }
        if ("3".equals(timeInForce) || "4".equals(timeInForce)) {
            fields.add("TimeInForce(59)");
        }
        if (minimum != null && requireNonNull(number(minimum)).signum() != 0) {
            fields.add("MinQty(110)");
        }
        return fields;
    }

    /** The request without its level, whose unit may depend on the auction that it names. */
    public BidRequest toRequest(String participant, Origin origin) {
        boolean utf8 = origin.utf8();
        BigDecimal share = number(percent);
        BidRequest request = new BidRequest(participant, FixText.decode(ref, utf8), origin)
                .auction(auctionId())
                .symbol(symbolName())
                .isin(isin())
                .fund(name(fund))
                .side(FixValues.side(side))
                .capacity(
                        capacity == null || capacity.equals("P") || capacity.equals("G")
                                ? Capacity.OWN
                                : Capacity.CLIENT)
                .competitive(!MARKET.equals(type))
                .face(number(quantity))
                .percent(share == null ? null : share.scaleByPowerOfTen(2))
                .pending(instructions != null && instructions.contains("S"))
                .account(account == null ? null : FixText.decode(account, utf8))
                .promoter(promoter == null ? null : FixText.decode(promoter, utf8));
        return priceType == null ? request : request.quote(FixValues.quote(priceType));
    }

    /** Reads a FIX float by value. One with more digits than a number may have stands as one that every check refuses. */
    public static @Nullable BigDecimal number(@Nullable String text) {
        if (text == null) {
            return null;
        }
        return Decimals.parse(text).orElseGet(() -> BigDecimal.ONE.scaleByPowerOfTen(2 * Decimals.MAX_DIGITS));
    }
}
