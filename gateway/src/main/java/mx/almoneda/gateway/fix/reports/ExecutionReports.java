package mx.almoneda.gateway.fix.reports;

import java.math.BigDecimal;
import java.time.Instant;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Decimals;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.Terms;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.FixDialect.SpreadUnit;
import mx.almoneda.gateway.fix.codec.FixText;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.session.FixSession;
import org.jspecify.annotations.Nullable;

/**
 * Writes ExecutionReports, with spreads in one unit. The ExecID of what happens once to a bid is its folio and a letter,
 * so it is the same in every copy.
 */
public final class ExecutionReports {
    public static final String NO_ORDER = "NONE";

    private static final ExecutionReports IN_PERCENT = new ExecutionReports(SpreadUnit.PERCENT);
    private static final ExecutionReports IN_BASIS_POINTS = new ExecutionReports(SpreadUnit.BP);

    private final SpreadUnit unit;

    private ExecutionReports(SpreadUnit unit) {
        this.unit = unit;
    }

    public static ExecutionReports to(FixSession session) {
        return session.spreadUnit() == SpreadUnit.BP ? IN_BASIS_POINTS : IN_PERCENT;
    }

    /**
     * A bid is on disk: new, pending, or in place of another. It may be written off the sequencer, so it must read only
     * what never changes: the bids, and the auction's terms.
     */
    MessageBody entered(Auction auction, Bid bid, @Nullable Bid replaced) {
        char status = bid.pending() ? '9' : '0';
        MessageBody report =
                start(auction, bid, null, bid.folio() + "-N", replaced == null ? status : '5', status, bid.entered());
        if (replaced != null) {
            report.raw(
                    Tag.ORIG_CL_ORD_ID,
                    FixText.encode(replaced.ref(), replaced.origin().utf8()));
        }
        return open(report, auction, bid);
    }

    MessageBody madeFirm(Auction auction, Bid bid, Instant now) {
        return open(start(auction, bid, null, bid.folio() + "-M", '0', '0', now), auction, bid)
                .add(Tag.TEXT, "FIRM: the pending bid is now firm");
    }

    /** A bid was withdrawn, voided or cancelled with its auction. The cancel's own ClOrdID is given if there was one. */
    MessageBody cancelled(Auction auction, Bid bid, String execId, @Nullable String cancelId, String why, Instant now) {
        return ended(start(auction, bid, cancelId, execId, '4', '4', now), auction, null)
                .add(Tag.TEXT, why);
    }

    MessageBody restored(Auction auction, Bid bid, String execId, String reason, Instant now) {
        char status = FixValues.ordStatus(auction, bid);
        return open(start(auction, bid, null, execId, status, status, now), auction, bid)
                .add(Tag.TEXT, "RESTORED: " + reason);
    }

    /**
     * An award's first report. A take-up has no bid behind it. Vendors' prices always follow in a correction, so that what
     * a broker gets does not depend on how soon they came.
     */
    MessageBody filled(Auction auction, @Nullable Bid bid, Award award, Instant now) {
        long left = bid == null ? 0 : Math.max(0, auction.demand(bid) - award.amount());
        MessageBody report = startTrade(auction, bid, award, firstFill(award), 'F', left == 0 ? '2' : '1', now);
        BigDecimal price = auction.rulebook().isTwoSided() ? null : price(auction, award);
        return trade(report, auction, award, price, left, award.amount());
    }

    static String firstFill(Award award) {
        return award.folio() + "-F";
    }

    /** A trade in place of the one last reported under another ExecID, or if there is none, a cancelled one made again. */
    MessageBody corrected(
            Auction auction,
            @Nullable Bid bid,
            Award award,
            String execId,
            @Nullable String earlier,
            String why,
            Instant now) {
        char status = award.amount() < Math.max(award.awarded(), bid == null ? 0 : auction.demand(bid)) ? 'C' : '2';
        MessageBody report = startTrade(auction, bid, award, execId, earlier == null ? 'F' : 'G', status, now)
                .raw(Tag.EXEC_REF_ID, earlier);
        return trade(report, auction, award, price(auction, award), 0, award.amount())
                .add(Tag.TEXT, why);
    }

    /** Cancels the trade that was last reported under another ExecID, and repeats it. */
    MessageBody busted(
            Auction auction, @Nullable Bid bid, Award was, String execId, String earlier, String why, Instant now) {
        MessageBody report =
                startTrade(auction, bid, was, execId, 'H', '4', now).raw(Tag.EXEC_REF_ID, earlier);
        return trade(report, auction, was, price(auction, was), 0, 0).add(Tag.TEXT, why);
    }

    MessageBody expired(Auction auction, Bid bid, @Nullable Award award, Instant now) {
        MessageBody report = start(auction, bid, null, bid.folio() + "-C", 'C', 'C', now);
        BigDecimal price = award == null || auction.rulebook().isTwoSided() ? null : price(auction, award);
        return totals(report, auction, 0, award == null ? 0 : award.amount(), price)
                .add(Tag.TEXT, auction.state() == AuctionState.VOID ? "VOID: the auction allocated nothing" : null);
    }

    MessageBody status(Auction auction, Bid bid, String execId, Instant now) {
        MessageBody report = start(auction, bid, null, execId, 'I', FixValues.ordStatus(auction, bid), now);
        return auction.state(bid).isLive()
                ? open(report, auction, bid)
                : ended(report, auction, auction.award(bid.folio()).orElse(null));
    }

    /** An order was refused. Its own fields go back as they came. */
    public static MessageBody refused(
            OrderFields order, @Nullable Auction auction, String execId, int reason, String text, Instant now) {
        return withoutBid(order, order.level, auction, execId, '8', reason, text, now);
    }

    /** The same for a session whose unit may not be the sender's. */
    MessageBody refused(
            OrderFields order, SpreadUnit sentIn, @Nullable Auction auction, String execId, Refusal why, Instant now) {
        String level = order.level;
        if (level != null && sentIn != unit) {
            // Without an auction nobody knows whether the level is a spread.
            level = auction == null
                    ? null
                    : Decimals.parse(level)
                            .map(given -> sentIn.read(auction.terms().quote(), given))
                            .map(held -> unit.write(auction.terms().quote(), held))
                            .map(BigDecimal::toPlainString)
                            .orElse(null);
        }
        return withoutBid(order, level, auction, execId, '8', FixValues.ordRejReason(why.code()), why.text(), now);
    }

    /** The status of an order that the venue does not have. */
    public static MessageBody unknown(OrderFields order, String execId, Refusal why, Instant now) {
        return withoutBid(order, order.level, null, execId, 'I', FixValues.ordRejReason(why.code()), why.text(), now);
    }

    private static MessageBody withoutBid(
            OrderFields order,
            @Nullable String level,
            @Nullable Auction auction,
            String execId,
            char execType,
            int reason,
            String text,
            Instant now) {
        MessageBody report = MessageBody.to(order.replyTo, "8")
                .add(Tag.ORDER_ID, NO_ORDER)
                .raw(Tag.CL_ORD_ID, order.ref)
                .raw(Tag.LIST_ID, order.list)
                .add(Tag.EXEC_ID, execId)
                .add(Tag.EXEC_TYPE, execType)
                .add(Tag.ORD_STATUS, '8')
                .add(Tag.ORD_REJ_REASON, reason)
                .raw(Tag.ACCOUNT, order.account)
                .raw(Tag.SIDE, order.side.isEmpty() ? "7" : order.side)
                .raw(Tag.ORDER_QTY, order.quantity)
                .raw(Tag.ORDER_PERCENT, order.percent)
                .raw(Tag.PRICE, level)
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

    private MessageBody startTrade(
            Auction auction, @Nullable Bid bid, Award award, String execId, char execType, char status, Instant at) {
        if (bid != null) {
            return start(auction, bid, null, execId, execType, status, at);
        }
        MessageBody report = new MessageBody("8")
                .add(Tag.ORDER_ID, award.folio())
                .add(Tag.CL_ORD_ID, award.ref())
                .raw(Tag.EXEC_ID, execId)
                .add(Tag.EXEC_TYPE, execType)
                .add(Tag.ORD_STATUS, status)
                .add(Tag.SIDE, '1')
                .add(Tag.ORDER_QTY, auction.terms().face(award.awarded()))
                .add(Tag.ORD_TYPE, '2')
                .add(Tag.PRICE, unit.write(auction.terms().quote(), award.level()))
                .add(Tag.ORDER_CAPACITY, 'P')
                .add(Tag.TRANSACT_TIME, at);
        return name(report, auction);
    }

    private MessageBody start(
            Auction auction,
            Bid bid,
            @Nullable String cancelId,
            String execId,
            char execType,
            char status,
            Instant at) {
        Terms terms = auction.terms();
        BigDecimal percent = bid.percent();
        MessageBody report = MessageBody.to(bid.origin().replyTo(), "8")
                .utf8(bid.origin().utf8())
                .add(Tag.ORDER_ID, bid.folio())
                .raw(Tag.CL_ORD_ID, cancelId)
                .add(cancelId == null ? Tag.CL_ORD_ID : Tag.ORIG_CL_ORD_ID, bid.ref())
                .raw(Tag.LIST_ID, bid.origin().list())
                .raw(Tag.EXEC_ID, execId)
                .add(Tag.EXEC_TYPE, execType)
                .add(Tag.ORD_STATUS, status);
        parties(report, bid);
        return name(report.add(Tag.ACCOUNT, bid.account()), auction)
                .add(Tag.SIDE, FixValues.side(bid.side()))
                .add(Tag.ORDER_QTY, terms.face(auction.demand(bid)))
                .add(Tag.ORDER_PERCENT, percent == null ? null : percent.movePointLeft(2))
                .add(Tag.ORD_TYPE, bid.competitive() ? '2' : '1')
                .add(Tag.PRICE, unit.write(terms.quote(), bid.level(terms)))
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
        return totals(report, auction, auction.demand(bid), 0, null);
    }

    private MessageBody trade(
            MessageBody report, Auction auction, Award award, @Nullable BigDecimal price, long left, long standing) {
        report.add(Tag.LAST_QTY, auction.terms().face(award.amount()))
                .add(Tag.LAST_PX, unit.write(auction.terms().quote(), award.level()))
                .add(Tag.LAST_PAR_PX, price);
        return totals(report, auction, left, standing, price)
                .add(Tag.TRADE_DATE, auction.window().day())
                .add(Tag.SETTL_DATE, award.settles());
    }

    private static MessageBody ended(MessageBody report, Auction auction, @Nullable Award award) {
        return award == null
                ? totals(report, auction, 0, 0, null)
                : totals(report, auction, 0, award.amount(), price(auction, award));
    }

    private static MessageBody totals(
            MessageBody report, Auction auction, long left, long awarded, @Nullable BigDecimal price) {
        Terms terms = auction.terms();
        return report.add(Tag.LEAVES_QTY, terms.face(left))
                .add(Tag.CUM_QTY, awarded == 0 ? BigDecimal.ZERO : terms.face(awarded))
                .add(Tag.AVG_PX, price == null || awarded == 0 ? BigDecimal.ZERO : price);
    }

    static @Nullable BigDecimal price(Auction auction, Award award) {
        return award.price() == null
                ? null
                : FixValues.percentOfPar(award.price(), auction.terms().instrument());
    }
}
