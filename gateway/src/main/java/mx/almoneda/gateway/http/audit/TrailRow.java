package mx.almoneda.gateway.http.audit;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidKind;
import mx.almoneda.core.Event;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.journal.Entry;
import org.jspecify.annotations.Nullable;

/**
 * A journal entry at its place in the trail.
 *
 * @param cursor its record's number times {@link #PER_RECORD}, plus its place in that record, from one
 * @param published its auction as it was published, which holds the terms and nothing that happened since
 */
record TrailRow(long cursor, Entry entry, @Nullable Auction published) {
    static final long PER_RECORD = 1_000_000;

    private static final ClassValue<String> TYPES = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> kind) {
            return kind.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
        }
    };

    static String typeOf(Class<?> kind) {
        return TYPES.get(kind);
    }

    static @Nullable String auctionOf(Object what) {
        if (what instanceof Event.BidRefused refused) {
            return refused.bid().auction();
        }
        return what instanceof Event.OfAuction event ? event.auction() : null;
    }

    Object what() {
        return entry.what();
    }

    Instant at() {
        return entry.at();
    }

    String type() {
        return typeOf(what().getClass());
    }

    Terms terms() {
        return requireNonNull(published).terms();
    }

    /** A refused bid that named no auction may have been meant for one that is still sealed, so it shows only its code. */
    boolean isAnonymous() {
        return what() instanceof Event.BidRefused refused && refused.bid().auction() == null;
    }

    @Nullable
    String by() {
        return entry.by().isEmpty() || isAnonymous() ? null : entry.by();
    }

    /** Zero unless it is about one bid or award. */
    long folio() {
        Bid bid = bid();
        if (bid != null) {
            return bid.folio();
        }
        Object about = what() instanceof Event.Corrected corrected ? corrected.correction() : what();
        return AuditTrailJson.part(about, "folio") instanceof Long folio ? folio : 0;
    }

    /** The bid that it records. */
    @Nullable
    Bid bid() {
        if (what() instanceof Event.OptionExercised exercised) {
            return exercised.bid();
        }
        return what() instanceof Event.BidEntered entered ? entered.bid() : null;
    }

    BidKind kind(Bid bid) {
        if (what() instanceof Event.OptionExercised) {
            return BidKind.OPTION;
        }
        return bid.competitive() ? BidKind.COMPETITIVE : BidKind.NON_COMPETITIVE;
    }

    /** Whether it tells of a bid, and so waits for its auction's close. */
    boolean isOfBook() {
        return folio() != 0 || what() instanceof Event.BidRefused;
    }

    boolean concernsAuction(String auction) {
        return what() instanceof Event.NoticePublished notice
                ? notice.notice().auctions().stream()
                        .anyMatch(terms -> terms.id().equals(auction))
                : auction.equals(auctionOf(what()));
    }

    /** Whether it names a bid by its folio alone. */
    boolean needsOwner() {
        return folio() != 0 && bid() == null;
    }

    /** The participants that the entry itself names, the one that it is most about first. */
    List<String> parties() {
        Object what = what();
        Bid bid = bid();
        if (bid != null) {
            return List.of(bid.participant(), bid.origin().house());
        }
        if (what instanceof Event.BidRefused refused) {
            return isAnonymous()
                    ? List.of()
                    : List.of(
                            refused.bid().participant(), refused.bid().origin().house());
        }
        if (what instanceof Event.ParticipantSet set) {
            return List.of(set.participant().id());
        }
        if (what instanceof Event.RequestQueued queued) {
            return List.of(queued.request().by(), queued.request().coordinator());
        }
        List<String> parties = new ArrayList<>();
        addParties(what, parties);
        Stream.of("notice", "user", "account", "change")
                .forEach(name -> addParties(AuditTrailJson.part(what, name), parties));
        return parties;
    }

    private static void addParties(@Nullable Object holder, List<String> parties) {
        for (String name : List.of("participant", "participants", "issuer", "coordinator")) {
            Object named = AuditTrailJson.part(holder, name);
            (named instanceof List<?> all ? all.stream() : Stream.ofNullable(named))
                    .map(String::valueOf)
                    .filter(id -> !id.isEmpty())
                    .forEach(parties::add);
        }
    }
}
