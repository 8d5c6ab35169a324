package mx.almoneda.gateway.fix.reports;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Instant;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Split;
import mx.almoneda.core.Terms;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;

/** Writes AllocationReports. Their money is in pesos, and gross plus accrued interest is always the net. */
public final class AllocationReports {
    private AllocationReports() {}

    /** The report of an award whose figures are known. One that has been split replaces the report before it. */
    public static MessageBody report(Auction auction, Award award, Instant now) {
        return report(auction, award, award.split() != null, now);
    }

    public static MessageBody report(Auction auction, Award award, boolean replaces, Instant now) {
        Terms terms = auction.terms();
        Bid bid = auction.bid(award.folio()).orElse(null);
        Split split = award.split();
        int version = split == null ? 0 : split.version();
        BigDecimal face = terms.face(award.amount());
        BigDecimal net = requireNonNull(award.net());
        BigDecimal gross = requireNonNull(award.gross());

        MessageBody report = new MessageBody("AS")
                .utf8(bid != null && bid.origin().utf8())
                .add(Tag.ALLOC_REPORT_ID, award.folio() + "-A" + version)
                .add(Tag.ALLOC_ID, split == null ? Long.toString(award.folio()) : split.id())
                .add(Tag.ALLOC_TRANS_TYPE, replaces ? '1' : '0');
        if (replaces) {
            report.add(Tag.ALLOC_REPORT_REF_ID, award.folio() + "-A" + (version - 1))
                    .add(Tag.ALLOC_CANC_REPLACE_REASON, 1)
                    .add(Tag.REF_ALLOC_ID, award.folio());
        }
        report.add(Tag.ALLOC_REPORT_TYPE, split == null ? 4 : 3)
                .add(Tag.ALLOC_STATUS, 0)
                .add(Tag.ALLOC_NO_ORDERS_TYPE, 1)
                .add(Tag.NO_ORDERS, 1)
                .add(Tag.CL_ORD_ID, award.ref())
                .add(Tag.ORDER_ID, award.folio())
                .add(Tag.SIDE, FixValues.side(award.side()));
        ExecutionReports.name(report, auction)
                .add(Tag.QUANTITY, face)
                .add(Tag.AVG_PX, ExecutionReports.price(auction, award))
                .add(Tag.TRADE_DATE, auction.window().day())
                .add(Tag.TRANSACT_TIME, now)
                .add(Tag.SETTL_DATE, auction.window().settles())
                .add(Tag.GROSS_TRADE_AMT, gross)
                .add(Tag.ACCRUED_INTEREST_AMT, award.accrued() == null ? null : net.subtract(gross))
                .add(Tag.NET_MONEY, net);
        if (split == null) {
            return report.add(Tag.NO_ALLOCS, 1)
                    .add(
                            Tag.ALLOC_ACCOUNT,
                            bid == null
                                            || bid.account() == null
                                            || bid.account().isEmpty()
                                    ? award.participant()
                                    : bid.account())
                    .add(Tag.ALLOC_QTY, face);
        }
        report.add(Tag.NO_ALLOCS, split.shares().size());
        split.shares()
                .forEach(share -> report.add(Tag.ALLOC_ACCOUNT, share.account())
                        .add(
                                Tag.ALLOC_QTY,
                                terms.instrument().faceValue().multiply(BigDecimal.valueOf(share.titles()))));
        return report;
    }
}
