package mx.almoneda.gateway.documents;

import java.math.BigDecimal;
import java.util.Objects;
import mx.almoneda.core.Award;

/** The totals of some awards, net of defaults. A statement and a result both add up here, so they agree. */
public final class AwardSum {
    static final BigDecimal NO_PESOS = new BigDecimal("0.00");

    private long awards;
    private long marked;
    private long amount;
    private long titles;
    private long rescinded;
    private boolean priced = true;
    private BigDecimal net = NO_PESOS;
    private BigDecimal paid = NO_PESOS;

    /** A default rescinds what was not paid, so what is left of the award was. */
    public void add(Award award) {
        BigDecimal pesos = Objects.requireNonNullElse(award.net(), NO_PESOS);
        awards++;
        amount += award.amount();
        titles += award.titles();
        priced &= award.net() != null || award.titles() == 0;
        net = net.add(pesos);
        if (award.unpaid() != null) {
            marked++;
            rescinded += award.unpaid();
            paid = paid.add(pesos);
        }
    }

    public long awards() {
        return awards;
    }

    public long amount() {
        return amount;
    }

    public long titles() {
        return titles;
    }

    long rescinded() {
        return rescinded;
    }

    /** Whether every award's figures are known. The sums in pesos leave out those that are not. */
    boolean priced() {
        return priced;
    }

    public BigDecimal net() {
        return net;
    }

    public BigDecimal paid() {
        return paid;
    }

    public BigDecimal due() {
        return net.subtract(paid);
    }

    /** The awards that are marked paid or defaulted. */
    long marked() {
        return marked;
    }
}
