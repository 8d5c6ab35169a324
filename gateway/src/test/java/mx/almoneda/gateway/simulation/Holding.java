package mx.almoneda.gateway.simulation;

import java.math.BigDecimal;
import java.util.List;

/**
 * What a broker has bought or sold under one folio, in a form to which any outlet's figures can be brought. Numbers are
 * plain text with no trailing zeros, and one that is not known is empty.
 *
 * @param price in percent of par
 * @param gross in pesos, as is {@code net}
 */
record Holding(
        String ref,
        String side,
        String face,
        String level,
        String price,
        String settles,
        String gross,
        String net,
        String udi,
        List<Account> accounts) {

    /** @param pesos empty unless the issue is in UDIs, since FIX gives them for no other */
    record Account(String id, String face, String pesos) {}

    static String plain(String number) {
        return number == null || number.isEmpty() ? "" : plain(new BigDecimal(number));
    }

    static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
