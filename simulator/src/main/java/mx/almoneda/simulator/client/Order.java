package mx.almoneda.simulator.client;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quickfix.Group;
import quickfix.Message;
import quickfix.fix44.NewOrderList;
import quickfix.fix44.NewOrderSingle;

/** Builds a NewOrderSingle. Numbers are set as text, since QuickFIX/J's typed fields pass through a double. */
public final class Order {
    private final Message message = new NewOrderSingle();

    public Order(String ref, String auction, String symbol) {
        text(11, ref).text(55, symbol).text(40, "2").sell(false);
        message.setUtcTimeStamp(60, LocalDateTime.now(ZoneOffset.UTC), true);
        Group session = new NewOrderSingle.NoTradingSessions();
        session.setString(336, onWire(auction));
        message.addGroup(session);
    }

    public Order sell(boolean sell) {
        return text(54, sell ? "2" : "1");
    }

    /** One that is not competitive is a market order, as is a purchase under the winners' option. */
    public Order competitive(boolean competitive) {
        return text(40, competitive ? "2" : "1");
    }

    public Order level(@Nullable BigDecimal level) {
        return number(44, level);
    }

    public Order face(@Nullable BigDecimal face) {
        return number(38, face);
    }

    /** A share of the issue, where 5 is 5%. FIX writes it as a fraction. */
    public Order percent(@Nullable BigDecimal percent) {
        return number(516, percent == null ? null : percent.movePointLeft(2));
    }

    public Order forClient(boolean client) {
        return text(528, client ? "A" : null);
    }

    public Order pending(boolean pending) {
        return text(18, pending ? "S" : null);
    }

    public Order account(@Nullable String account) {
        return text(1, account);
    }

    public Order promoter(@Nullable String id) {
        return party("12", id);
    }

    public Order fund(@Nullable String id) {
        return party("3", id);
    }

    Message message() {
        return message;
    }

    /** A NewOrderList, which the gateway enters whole or not at all. */
    static Message list(String id, List<Order> orders) {
        Message list = new NewOrderList();
        list.setString(66, onWire(id));
        list.setString(394, "3");
        list.setInt(68, orders.size());
        for (Order order : orders) {
            Group row = new NewOrderList.NoOrders();
            row.setFields(order.message);
            row.setGroups(order.message);
            row.setInt(67, list.getGroupCount(73) + 1);
            list.addGroup(row);
        }
        return list;
    }

    private Order party(String role, @Nullable String id) {
        if (id != null) {
            Group party = new NewOrderSingle.NoPartyIDs();
            party.setString(448, onWire(id));
            party.setString(447, "D");
            party.setString(452, role);
            message.addGroup(party);
        }
        return this;
    }

    private Order number(int tag, @Nullable BigDecimal value) {
        return text(tag, value == null ? null : value.toPlainString());
    }

    private Order text(int tag, @Nullable String value) {
        if (value != null) {
            message.setString(tag, onWire(value));
        }
        return this;
    }

    /** QuickFIX/J writes one byte for each character, so text travels as the characters of its UTF-8 bytes. */
    private static String onWire(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
