package mx.almoneda.gateway.documents;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.errors.Futures;
import mx.almoneda.gateway.journal.StoredJson;
import org.jspecify.annotations.Nullable;

/** The days that a document spanning auctions covers, both ends included. Each auction in it is read whole, hence the limit. */
public record DateRange(LocalDate from, LocalDate to) {
    private static final int USUAL_DAYS_BACK = 31;
    private static final int MOST_DAYS = 366;
    private static final int PAGE = 1000;

    /** By default from a month before today, or before an earlier {@code to}, for as long as is allowed. It blocks. */
    public static DateRange of(Engine engine, @Nullable LocalDate from, @Nullable LocalDate to) {
        LocalDate today = Futures.join(
                engine.call("", primary -> MexicoCity.date(primary.venue().now())));
        LocalDate first =
                from != null ? from : (to != null && to.isBefore(today) ? to : today).minusDays(USUAL_DAYS_BACK);
        LocalDate last = to != null ? to : first.plusDays(MOST_DAYS);
        if (last.isBefore(first) || ChronoUnit.DAYS.between(first, last) > MOST_DAYS) {
            throw new BadInputException(
                    "to",
                    Phrase.of(
                            "document.range", "give a date from {first} to {last}", first, first.plusDays(MOST_DAYS)));
        }
        return new DateRange(first, last);
    }

    boolean holds(LocalDate date) {
        return !date.isBefore(from) && !date.isAfter(to);
    }

    /** The auctions that pass a test, finished ones too, in order of publication. */
    static List<AuctionStatus> auctions(Engine engine, Predicate<AuctionStatus> wanted) {
        List<AuctionStatus> found = new ArrayList<>();
        long cursor = 0;
        for (int count = PAGE; count == PAGE; ) {
            long after = cursor;
            Map<Long, byte[]> page =
                    Futures.join(engine.read(store -> store.auctionStatuses(after, false, List.of(), PAGE)));
            for (Map.Entry<Long, byte[]> row : page.entrySet()) {
                cursor = row.getKey();
                AuctionStatus auction = StoredJson.read(row.getValue(), AuctionStatus.class);
                if (wanted.test(auction)) {
                    found.add(auction);
                }
            }
            count = page.size();
        }
        return found;
    }
}
