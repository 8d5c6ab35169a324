package mx.almoneda.gateway.fix;

import mx.almoneda.core.AuctionStatus;
import mx.almoneda.fix.Tag;
import org.jspecify.annotations.Nullable;

/** Writes TradingSessionStatus, which is an auction's state and window. */
final class TradingStatus {
    private TradingStatus() {}

    /** The answer to a request for all auctions when there are none. */
    static Body none(String requestId) {
        return new Body("h")
                .raw(Tag.TRAD_SES_REQ_ID, requestId)
                .raw(Tag.TRADING_SESSION_ID, "[N/A]")
                .add(Tag.TRAD_SES_STATUS, 3)
                .add(Tag.TEXT, "NOT_FOUND: no auction is under way");
    }

    static Body unknown(String requestId, String auction, String why) {
        return new Body("h")
                .raw(Tag.TRAD_SES_REQ_ID, requestId)
                .raw(Tag.TRADING_SESSION_ID, auction)
                .add(Tag.TRAD_SES_STATUS, 6)
                .add(Tag.TRAD_SES_STATUS_REJ_REASON, 1)
                .add(Tag.TEXT, why);
    }

    /** The Text is the state in capitals, with the coordinator's reason if there is one. */
    static Body of(AuctionStatus auction, @Nullable String requestId, boolean unsolicited) {
        return new Body("h")
                .raw(Tag.TRAD_SES_REQ_ID, requestId)
                .add(Tag.TRADING_SESSION_ID, auction.terms().id())
                .add(Tag.UNSOLICITED_INDICATOR, unsolicited ? 'Y' : 'N')
                .add(Tag.TRAD_SES_STATUS, Values.tradSesStatus(auction.state()))
                .add(Tag.TRAD_SES_OPEN_TIME, auction.window().opens())
                .add(Tag.TRAD_SES_CLOSE_TIME, auction.window().closes())
                .add(Tag.TEXT, auction.state().name() + (auction.reason() == null ? "" : ": " + auction.reason()));
    }
}
