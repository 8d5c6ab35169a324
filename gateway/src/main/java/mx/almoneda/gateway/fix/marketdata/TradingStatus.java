package mx.almoneda.gateway.fix.marketdata;

import mx.almoneda.core.AuctionStatus;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import org.jspecify.annotations.Nullable;

/** Writes TradingSessionStatus, which is an auction's state and window. */
public final class TradingStatus {
    private TradingStatus() {}

    /** The answer to a request for all auctions when there are none. */
    public static MessageBody none(String requestId) {
        return new MessageBody("h")
                .raw(Tag.TRAD_SES_REQ_ID, requestId)
                .raw(Tag.TRADING_SESSION_ID, "[N/A]")
                .add(Tag.TRAD_SES_STATUS, 3)
                .add(Tag.TEXT, "NOT_FOUND: no auction is under way");
    }

    static MessageBody unknown(String requestId, String auction, String why) {
        return new MessageBody("h")
                .raw(Tag.TRAD_SES_REQ_ID, requestId)
                .raw(Tag.TRADING_SESSION_ID, auction)
                .add(Tag.TRAD_SES_STATUS, 6)
                .add(Tag.TRAD_SES_STATUS_REJ_REASON, 1)
                .add(Tag.TEXT, why);
    }

    /** The Text is the state in capitals, with the coordinator's reason if there is one. */
    static MessageBody of(AuctionStatus auction, @Nullable String requestId, boolean unsolicited) {
        return of(auction, requestId, unsolicited, auction.reason());
    }

    /** The same with other news in the reason's place. */
    static MessageBody of(
            AuctionStatus auction, @Nullable String requestId, boolean unsolicited, @Nullable String news) {
        return new MessageBody("h")
                .raw(Tag.TRAD_SES_REQ_ID, requestId)
                .add(Tag.TRADING_SESSION_ID, auction.terms().id())
                .add(Tag.UNSOLICITED_INDICATOR, unsolicited ? 'Y' : 'N')
                .add(Tag.TRAD_SES_STATUS, FixValues.tradSesStatus(auction.state()))
                .add(Tag.TRAD_SES_OPEN_TIME, auction.window().opens())
                .add(Tag.TRAD_SES_CLOSE_TIME, auction.window().closes())
                .add(Tag.TEXT, auction.state().name() + (news == null ? "" : ": " + news));
    }
}
