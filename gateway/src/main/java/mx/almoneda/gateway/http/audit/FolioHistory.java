package mx.almoneda.gateway.http.audit;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.Event;
import mx.almoneda.gateway.engine.Primary;

/**
 * Where the trail finds a folio, and the entries about a whole auction that touched it.
 *
 * @param corrections the numbers of those that changed its award
 */
record FolioHistory(long folio, String notice, String auction, boolean awarded, Set<Integer> corrections) {
    /** Empty if there is no such folio, or its auction is still sealed. */
    static Optional<FolioHistory> of(Primary primary, long folio) {
        return primary.archive()
                .auctionOfFolio(folio)
                .filter(auction -> auction.state()
                        .isOpenToAuditors(auction.window(), primary.venue().now()))
                .map(auction -> new FolioHistory(
                        folio,
                        auction.notice().id(),
                        auction.id(),
                        auction.firstAward(folio)
                                .filter(award -> award.kind() != BidKind.OPTION)
                                .isPresent(),
                        auction.changes(folio).stream()
                                .map(change -> change.correction().number())
                                .collect(Collectors.toSet())));
    }

    boolean holds(TrailRow row) {
        Object what = row.what();
        if (!auction.equals(TrailRow.auctionOf(what))) {
            return false;
        }
        return row.folio() == folio
                || (what instanceof Event.BidEntered entered && entered.replaces() == folio)
                || (what instanceof Event.Decided && awarded)
                || (what instanceof Event.Corrected corrected
                        && corrections.contains(corrected.correction().number()));
    }
}
