package mx.almoneda.gateway.fix.reports;

import java.math.BigDecimal;
import java.time.Instant;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.Terms;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OrderFields;
import org.jspecify.annotations.Nullable;

/** Writes ExecutionReports. The ExecID of what happens once to a bid is its folio and a letter, so it is the same in every copy. */
public final class ExecutionReports {
    public static final String NO_ORDER = "NONE";

    private ExecutionReports() {}

    /** A bid is on disk: new, pending, or in place of another. */
    static MessageBody entered(Auction auction, Bid bid, @Nullable Bid replaced) {
        char status = bid.pending() ? '9' : '0';
        MessageBody report =
                start(auction, bid, null, bid.folio() + "-N", replaced == null ? status : '5', status, bid.entered());
        return open(
                replaced == null
                        ? report
                        : report.utf8(replaced.origin().utf8()).add(Tag.ORIG_CL_ORD_ID, replaced.ref()),
                auction,
                bid);
    }

    static MessageBody madeFirm(Auction auction, Bid bid, Instant now) {
        return open(start(auction, bid, null, bid.folio() + "-M", '0', '0', now), auction, bid)
                .add(Tag.TEXT, "FIRM: the pending bid is now firm");
    }

    /** A bid was withdrawn, voided or cancelled with its auction. The cancel's own ClOrdID is given if there was one. */
    static MessageBody cancelled(Auction auction, Bid bid, @Nullable String cancelId, String why, Instant now) {
        return ended(start(auction, bid, cancelId, bid.folio() + "-X", '4', '4', now), auction, null)
                .add(Tag.TEXT, why);
    }

    static MessageBody filled(Auction auction, Bid bid, Award award, Instant now) {
        long left = Math.max(0, auction.demand(bid) - award.amount());
        return fill(
                start(auction, bid, null, bid.folio() + "-F", 'F', left == 0 ? '2' : '1', now), auction, award, left);
    }

    /** The coordinator's award, which has no bid behind it. */
    static MessageBody takeUp(Auction auction, Award award, Instant now) {
        MessageBody report = new MessageBody("8")
                .add(Tag.ORDER_ID, award.folio())
                .add(Tag.CL_ORD_ID, award.ref())
                .add(Tag.EXEC_ID, award.folio() + "-F")
                .add(Tag.EXEC_TYPE, 'F')
                .add(Tag.ORD_STATUS, '2')
                .add(Tag.SIDE, '1')
                .add(Tag.ORDER_QTY, auction.terms().face(award.amount()))
                .add(Tag.ORD_TYPE, '2')
                .add(Tag.PRICE, award.level())
                .add(Tag.ORDER_CAPACITY, 'P')
                .add(Tag.TRANSACT_TIME, now);
        return fill(name(report, auction), auction, award, 0);
    }

    static MessageBody expired(Auction auction, Bid bid, @Nullable Award award, Instant now) {
        return ended(start(auction, bid, null, bid.folio() + "-C", 'C', 'C', now), auction, award)
                .add(Tag.TEXT, auction.state() == AuctionState.VOID ? "VOID: the auction allocated nothing" : null);
    }

    static MessageBody status(Auction auction, Bid bid, String execId, Instant now) {
        BidState state = auction.state(bid);
        MessageBody report = start(auction, bid, null, execId, 'I', FixValues.ordStatus(state), now);
        return state.isLive()
                ? open(report, auction, bid)
                : ended(report, auction, auction.award(bid.folio()).orElse(null));
    }

    /** An order was refused. Its own fields go back as they came. */
    public static MessageBody refused(
            OrderFields order, @Nullable Auction auction, String execId, int reason, String text, Instant now) {
        return withoutBid(order, auction, execId, '8', reason, text, now);
    }

    /** The status of an order that the venue does not have. */
    public static MessageBody unknown(OrderFields order, String execId, Refusal why, Instant now) {
        return withoutBid(order, null, execId, 'I', FixValues.ordRejReason(why.code()), why.text(), now);
    }

    private static MessageBody withoutBid(
            OrderFields order,
            @Nullable Auction auction,
            String execId,
            char execType,
            int reason,
            String text,
            Instant now) {
        MessageBody report = new MessageBody("8")
                .add(Tag.ORDER_ID, NO_ORDER)
                .raw(Tag.CL_ORD_ID, order.ref)
                .add(Tag.EXEC_ID, execId)
                .add(Tag.EXEC_TYPE, execType)
                .add(Tag.ORD_STATUS, '8')
                .add(Tag.ORD_REJ_REASON, reason)
                .raw(Tag.ACCOUNT, order.account)
                .raw(Tag.SIDE, order.side.isEmpty() ? "7" : order.side)
                .raw(Tag.ORDER_QTY, order.quantity)
                .raw(Tag.ORDER_PERCENT, order.percent)
                .raw(Tag.PRICE, order.level)
                .add(Tag.TRANSACT_TIME, now);
        if (auction == null) {
            report.raw(Tag.SYMBOL, order.symbol == null ? "[N/A]" : order.symbol)
                    .raw(Tag.TRADING_SESSION_ID, order.auction);
        } else {
            name(report, auction);
        }
        return report.add(Tag.LEAVES_QTY, 0)
                .add(Tag.CUM_QTY, 0)
                .add(Tag.AVG_PX, 0)
                .add(Tag.TEXT, text);
    }

    private static MessageBody start(
            Auction auction,
            Bid bid,
            @Nullable String cancelId,
            String execId,
            char execType,
            char status,
            Instant at) {
        Terms terms = auction.terms();
        BigDecimal percent = bid.percent();
        MessageBody report = new MessageBody("8")
                .utf8(bid.origin().utf8())
                .add(Tag.ORDER_ID, bid.folio())
                .raw(Tag.CL_ORD_ID, cancelId)
                .add(cancelId == null ? Tag.CL_ORD_ID : Tag.ORIG_CL_ORD_ID, bid.ref())
                .raw(Tag.EXEC_ID, execId)
                .add(Tag.EXEC_TYPE, execType)
                .add(Tag.ORD_STATUS, status);
        parties(report, bid);
        return name(report.add(Tag.ACCOUNT, bid.account()), auction)
                .add(Tag.SIDE, FixValues.side(bid.side()))
                .add(Tag.ORDER_QTY, terms.face(auction.demand(bid)))
                .add(Tag.ORDER_PERCENT, percent == null ? null : percent.movePointLeft(2))
                .add(Tag.ORD_TYPE, '2')
                .add(Tag.PRICE, bid.level(terms))
                .add(Tag.ORDER_CAPACITY, bid.capacity() == Capacity.OWN ? 'P' : 'A')
                .raw(Tag.EXEC_INST, status == '9' ? "S" : null)
                .add(Tag.TRANSACT_TIME, at);
    }

    private static void parties(MessageBody report, Bid bid) {
        boolean forFund =
                !bid.origin().channel().isDesk() && !bid.origin().house().equals(bid.participant());
        int count = (forFund ? 1 : 0) + (bid.promoter() == null ? 0 : 1);
        if (count > 0) {
            report.add(Tag.NO_PARTY_IDS, count);
        }
        if (bid.promoter() != null) {
            report.add(Tag.PARTY_ID, bid.promoter())
                    .add(Tag.PARTY_ID_SOURCE, 'D')
                    .add(Tag.PARTY_ROLE, 12);
        }
        if (forFund) {
            report.add(Tag.PARTY_ID, bid.participant())
                    .add(Tag.PARTY_ID_SOURCE, 'D')
                    .add(Tag.PARTY_ROLE, 3);
        }
    }

    /** Adds the fields that name an auction and say how it is quoted. */
    static MessageBody name(MessageBody message, Auction auction) {
        Instrument instrument = auction.terms().instrument();
        return symbol(message, instrument)
                .add(Tag.TRADING_SESSION_ID, auction.id())
                .add(Tag.PRICE_TYPE, FixValues.priceType(auction.terms().quote()))
                .raw(Tag.CURRENCY, FixValues.currency(instrument.currency()));
    }

    public static MessageBody symbol(MessageBody message, Instrument instrument) {
        return message.add(Tag.SYMBOL, instrument.symbol())
                .raw(Tag.SECURITY_ID, instrument.isin())
                .raw(Tag.SECURITY_ID_SOURCE, instrument.isin() == null ? null : "4");
    }

    private static MessageBody open(MessageBody report, Auction auction, Bid bid) {
        return report.add(Tag.LEAVES_QTY, auction.terms().face(auction.demand(bid)))
                .add(Tag.CUM_QTY, 0)
                .add(Tag.AVG_PX, 0);
    }

    private static MessageBody fill(MessageBody report, Auction auction, Award award, long left) {
        BigDecimal face = auction.terms().face(award.amount());
        BigDecimal price = price(auction, award);
        return report.add(Tag.LAST_QTY, face)
                .add(Tag.LAST_PX, award.level())
                .add(Tag.LAST_PAR_PX, price)
                .add(Tag.LEAVES_QTY, auction.terms().face(left))
                .add(Tag.CUM_QTY, face)
                .add(Tag.AVG_PX, price == null ? BigDecimal.ZERO : price)
                .add(Tag.TRADE_DATE, auction.window().day())
                .add(Tag.SETTL_DATE, auction.window().settles());
    }

    private static MessageBody ended(MessageBody report, Auction auction, @Nullable Award award) {
        BigDecimal price = award == null ? null : price(auction, award);
        return report.add(Tag.LEAVES_QTY, 0)
                .add(Tag.CUM_QTY, auction.terms().face(award == null ? 0 : award.amount()))
                .add(Tag.AVG_PX, price == null ? BigDecimal.ZERO : price);
    }

    static @Nullable BigDecimal price(Auction auction, Award award) {
        return award.price() == null
                ? null
                : FixValues.percentOfPar(award.price(), auction.terms().instrument());
    }
}
