package mx.almoneda.gateway.fix;

import mx.almoneda.core.AuctionStatus;
import mx.almoneda.fix.Tag;
import org.jspecify.annotations.Nullable;

/** Writes TradingSessionStatus, which is an auction's state and window. */
final class TradingStatus {
    private TradingStatus() {}

    /** The Text is the state in capitals, with the coordinator's reason if there is one. Without a request's id it is unsolicited. */
    static Body of(AuctionStatus auction, @Nullable String requestId) {
        return new Body("h")
                .raw(Tag.TRAD_SES_REQ_ID, requestId)
                .add(Tag.TRADING_SESSION_ID, auction.terms().id())
                .add(Tag.UNSOLICITED_INDICATOR, requestId == null ? 'Y' : 'N')
                .add(Tag.TRAD_SES_STATUS, Values.tradSesStatus(auction.state()))
                .add(Tag.TRAD_SES_OPEN_TIME, auction.window().opens())
                .add(Tag.TRAD_SES_CLOSE_TIME, auction.window().closes())
                .add(Tag.TEXT, auction.state().name() + (auction.reason() == null ? "" : ": " + auction.reason()));
    }
}
