package mx.almoneda.gateway.fix.reports;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.List;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
import mx.almoneda.core.AwardChange;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Split;
import mx.almoneda.core.Terms;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import org.jspecify.annotations.Nullable;

/** Writes AllocationReports. Their money is in pesos, and gross plus accrued interest is always the net. */
final class AllocationReports {
    private static final int DETAILS_WERE_WRONG = 1;
    private static final int TRADE_CHANGED = 2;

    /** A report that has gone out, by its award's version and its AllocID. */
    record Earlier(int version, String allocId) {
        static Earlier of(Award award) {
            return new Earlier(award.version(), allocIdOf(award));
        }
    }

    private AllocationReports() {}

    /** Whether an award has figures to report. */
    static boolean isDue(Award award) {
        return award.net() != null && award.amount() > 0;
    }

    private static String allocIdOf(Award award) {
        return award.split() == null
                ? Long.toString(award.folio())
                : award.split().id();
    }

    /** An award's figures: the first, or those of a split in place of an earlier report. */
    static MessageBody report(Auction auction, Award award, @Nullable Earlier earlier, Instant now) {
        return write(auction, award, award.version(), earlier == null ? '0' : '1', earlier, null, now);
    }

    /** What a correction calls for. If it leaves no figures, that is a cancel, which repeats the last ones. */
    static MessageBody report(Auction auction, AwardChange change, Instant now) {
        Award after = change.after();
        Earlier earlier = isDue(change.before()) ? Earlier.of(change.before()) : null;
        return isDue(after)
                ? write(auction, after, after.version(), earlier == null ? '0' : '1', earlier, change.correction(), now)
                : write(auction, change.before(), after.version(), '2', earlier, change.correction(), now);
    }

    static String why(Correction cause) {
        return cause.kind().name() + (cause.reason().isEmpty() ? "" : ": " + cause.reason());
    }

    private static MessageBody write(
            Auction auction,
            Award award,
            int version,
            char action,
            @Nullable Earlier earlier,
            @Nullable Correction cause,
            Instant now) {
        Bid bid = auction.bid(award.folio()).orElse(null);
        BigDecimal net = requireNonNull(award.net());
        BigDecimal gross = requireNonNull(award.gross());
        MessageBody report = MessageBody.to(bid == null ? null : bid.origin().replyTo(), "AS")
                .utf8(bid != null && bid.origin().utf8())
                .add(Tag.ALLOC_REPORT_ID, award.folio() + "-A" + version)
                .add(Tag.ALLOC_ID, allocIdOf(award))
                .add(Tag.ALLOC_TRANS_TYPE, action);
        if (earlier != null) {
            report.add(Tag.ALLOC_REPORT_REF_ID, award.folio() + "-A" + earlier.version())
                    .add(Tag.ALLOC_CANC_REPLACE_REASON, cause == null ? DETAILS_WERE_WRONG : TRADE_CHANGED)
                    .add(Tag.REF_ALLOC_ID, earlier.allocId());
        }
        report.add(Tag.ALLOC_REPORT_TYPE, award.split() == null ? 4 : 3)
                .add(Tag.ALLOC_STATUS, 0)
                .add(Tag.ALLOC_NO_ORDERS_TYPE, 1)
                .add(Tag.NO_ORDERS, 1)
                .add(Tag.CL_ORD_ID, award.ref())
                .add(Tag.ORDER_ID, award.folio())
                .add(Tag.SIDE, FixValues.side(award.side()));
        ExecutionReports.name(report, auction)
                .add(Tag.QUANTITY, auction.terms().face(award.amount()))
                .add(Tag.AVG_PX, ExecutionReports.price(auction, award))
                .add(Tag.TRADE_DATE, auction.window().day())
                .add(Tag.TRANSACT_TIME, now)
                .add(Tag.SETTL_DATE, award.settles())
                .add(Tag.GROSS_TRADE_AMT, gross)
                .add(Tag.ACCRUED_INTEREST_AMT, award.accrued() == null ? null : net.subtract(gross))
                .add(Tag.NET_MONEY, net)
                .add(Tag.TEXT, cause == null ? null : why(cause));
        return accounts(report, auction.terms(), bid, award);
    }

    /** Rounding the running total, as the settlement file does, makes the accounts' pesos add up to the award's. */
    private static MessageBody accounts(MessageBody report, Terms terms, @Nullable Bid bid, Award award) {
        String account =
                bid == null || bid.account() == null || bid.account().isEmpty() ? award.participant() : bid.account();
        List<Split.Share> shares = award.split() == null
                ? List.of(new Split.Share(account, award.titles()))
                : award.split().shares();
        report.add(Tag.NO_ALLOCS, shares.size());
        long titles = 0;
        BigDecimal paid = BigDecimal.ZERO;
        for (Split.Share share : shares) {
            report.add(Tag.ALLOC_ACCOUNT, share.account())
                    .add(
                            Tag.ALLOC_QTY,
                            award.split() == null
                                    ? terms.face(award.amount())
                                    : terms.instrument().faceValue().multiply(BigDecimal.valueOf(share.titles())));
            if (award.udi() != null && award.titles() > 0) {
                titles += share.titles();
                BigDecimal due = requireNonNull(award.net())
                        .multiply(BigDecimal.valueOf(titles))
                        .divide(BigDecimal.valueOf(award.titles()), 2, RoundingMode.HALF_UP);
                report.add(Tag.SETTL_CURR_AMT, due.subtract(paid))
                        .raw(Tag.SETTL_CURRENCY, FixValues.currency(Currency.MXN))
                        .add(Tag.SETTL_CURR_FX_RATE, award.udi())
                        .add(Tag.SETTL_CURR_FX_RATE_CALC, 'M');
                paid = due;
            }
        }
        return report;
    }
}
