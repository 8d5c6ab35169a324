package mx.almoneda.gateway.fix.marketdata;

import java.util.Iterator;
import java.util.List;
import mx.almoneda.core.AuctionView;
import mx.almoneda.gateway.fix.codec.MessageBody;

/** What one discovery request asks to be told, and how that is written. It learns of an auction only from a view. */
interface Feed {
    /** Where some auctions stand in an answer: how many it has in all, whether these end it, and whether it is an update. */
    record Part(int total, boolean last, boolean update) {}

    /** All that this feed would tell of an auction. Nothing is sent while it stays equal. */
    default Object seen(AuctionView view) {
        return view.status();
    }

    /** Whether it can change while the auction's state does not. */
    default boolean followsBook() {
        return false;
    }

    /** How many auctions it takes at a time. */
    default int batch() {
        return 1;
    }

    Iterator<MessageBody> write(List<AuctionView> views, Part part);
}
