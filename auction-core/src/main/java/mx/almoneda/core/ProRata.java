package mx.almoneda.core;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Shares an amount among tied bids in proportion to what they ask. Each share is floored to the lot. The lots left over
 * go one each to the largest remainders, the earlier bid first where remainders are equal.
 */
final class ProRata {
    private ProRata() {}

    /** The demands are whole lots, in folio order, and together more than is available. */
    static long[] share(long available, long[] demands, long lot) {
        long lots = available / lot;
        AmountSum sum = new AmountSum();
        for (long demand : demands) {
            sum.add(demand / lot);
        }
        BigInteger asked = sum.value().toBigIntegerExact();
        long[] shares = new long[demands.length];
        long[] remainders =
                asked.multiply(BigInteger.valueOf(Math.max(1, lots))).bitLength() < Long.SIZE
                        ? divide(lots, demands, lot, asked.longValue(), shares)
                        : divideLarge(lots, demands, lot, asked, shares);
        giveSpareLots((int) (lots - Arrays.stream(shares).sum()), remainders, shares);
        Arrays.setAll(shares, i -> shares[i] * lot);
        return shares;
    }

    private static long[] divide(long lots, long[] demands, long lot, long asked, long[] shares) {
        long[] remainders = new long[demands.length];
        for (int i = 0; i < demands.length; i++) {
            long product = demands[i] / lot * lots;
            shares[i] = product / asked;
            remainders[i] = product % asked;
        }
        return remainders;
    }

    /** The same where products pass a long. It gives each remainder's rank, which orders them just as well. */
    private static long[] divideLarge(long lots, long[] demands, long lot, BigInteger asked, long[] shares) {
        BigInteger[] remainders = new BigInteger[demands.length];
        for (int i = 0; i < demands.length; i++) {
            BigInteger[] division = BigInteger.valueOf(demands[i] / lot)
                    .multiply(BigInteger.valueOf(lots))
                    .divideAndRemainder(asked);
            shares[i] = division[0].longValueExact();
            remainders[i] = division[1];
        }
        if (asked.bitLength() < Long.SIZE) {
            return Arrays.stream(remainders)
                    .mapToLong(BigInteger::longValueExact)
                    .toArray();
        }
        BigInteger[] ranked = Arrays.stream(remainders).distinct().sorted().toArray(BigInteger[]::new);
        return Arrays.stream(remainders)
                .mapToLong(remainder -> Arrays.binarySearch(ranked, remainder))
                .toArray();
    }

    private static void giveSpareLots(int spare, long[] remainders, long[] shares) {
        if (spare == 0) {
            return;
        }
        long[] sorted = remainders.clone();
        Arrays.sort(sorted);
        long least = sorted[sorted.length - spare];
        int forTheLeast = spare
                - (int) Arrays.stream(remainders)
                        .filter(remainder -> remainder > least)
                        .count();
        for (int i = 0; i < shares.length; i++) {
            if (remainders[i] > least || (remainders[i] == least && forTheLeast-- > 0)) {
                shares[i]++;
            }
        }
    }
}
