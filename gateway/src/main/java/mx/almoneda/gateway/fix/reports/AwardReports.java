package mx.almoneda.gateway.fix.reports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static mx.almoneda.gateway.fix.reports.AllocationReports.isDue;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
import mx.almoneda.core.AwardChange;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.reports.AllocationReports.Earlier;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * What an award's holder is told, from its fill to its last correction. Each report names the one before it, and is worked
 * out from the award's history alone, so it is the same whenever it is written: at once, in a later slice or after a crash.
 */
public final class AwardReports {
    private final Recipients recipients;
    private final Ledger ledger;
    private final Venue venue;

    AwardReports(Recipients recipients, Ledger ledger) {
        this.recipients = recipients;
        this.ledger = ledger;
        this.venue = ledger.venue();
    }

    private static boolean followsWithPrice(Auction auction, Award award) {
        return auction.rulebook().isTwoSided() && award.price() != null;
    }

    private static String firstPrice(Award award) {
        return award.folio() + "-P";
    }

    private static String changedTrade(Award award, int version) {
        return award.folio() + "-T" + version;
    }

    /** The award before any correction touched it, with its splits until then. */
    private static Optional<Award> uncorrected(Auction auction, long folio) {
        List<AwardChange> changes = auction.changes(folio);
        return changes.isEmpty()
                ? auction.award(folio)
                : Optional.of(changes.get(0).before());
    }

    /** The award's first figures. Says whether there are any. */
    boolean allocated(Auction auction, long folio) {
        Award award =
                uncorrected(auction, folio).filter(AllocationReports::isDue).orElse(null);
        if (award == null) {
            return false;
        }
        if (followsWithPrice(auction, award)) {
            send(
                    auction,
                    award,
                    null,
                    to -> to.corrected(
                            auction,
                            auction.bid(folio).orElse(null),
                            award,
                            firstPrice(award),
                            ExecutionReports.firstFill(award),
                            "PRICED: by the vendors",
                            venue.now()));
        }
        send(auction, award, null, to -> AllocationReports.report(auction, award, null, venue.now()));
        return true;
    }

    /** An option is filled as it is entered. Its figures go now, unless the book's are still going out. */
    void exercised(Auction auction, Bid bid) {
        Award award = auction.award(bid.folio()).orElseThrow();
        send(auction, award, null, to -> to.filled(auction, bid, award, venue.now()));
        if (!isWaiting(auction, bid.folio())) {
            allocated(auction, bid.folio());
        }
    }

    /** One correction, and any split that has waited behind it. Says whether it changed this award. */
    boolean corrected(Auction auction, long folio, int number) {
        List<AwardChange> changes = auction.changes(folio);
        for (int i = 0; i < changes.size(); i++) {
            AwardChange change = changes.get(i);
            if (change.correction().number() == number) {
                Award after = change.after();
                Award later = i + 1 < changes.size()
                        ? changes.get(i + 1).before()
                        : auction.award(folio).orElse(after);
                if (change.tradeChanged()) {
                    send(
                            auction,
                            after,
                            null,
                            to -> trade(to, auction, changes.get(0).before(), change));
                }
                if (isDue(change.before()) || isDue(after)) {
                    send(auction, after, null, to -> AllocationReports.report(auction, change, venue.now()));
                }
                if (isDue(after) && later.version() > after.version()) {
                    send(
                            auction,
                            later,
                            null,
                            to -> AllocationReports.report(auction, later, Earlier.of(after), venue.now()));
                }
                return true;
            }
        }
        return false;
    }

    /** FIX corrects or cancels a trade by its latest ExecID, and has no correction of a cancel: that is a new trade. */
    private MessageBody trade(ExecutionReports to, Auction auction, Award first, AwardChange change) {
        Award after = change.after();
        Bid bid = auction.bid(after.folio()).orElse(null);
        String id = changedTrade(after, after.version());
        String why = AllocationReports.why(change.correction());
        // A notice of format 1 may have been priced by a release that sent no correction with the vendors' prices.
        String earlier = change.lastTrade() != 0
                ? changedTrade(after, change.lastTrade())
                : followsWithPrice(auction, first) && auction.notice().pinned() != null
                        ? firstPrice(first)
                        : ExecutionReports.firstFill(first);
        return after.amount() == 0
                ? to.busted(auction, bid, change.before(), id, earlier, why, venue.now())
                : to.corrected(
                        auction, bid, after, id, change.before().amount() == 0 ? null : earlier, why, venue.now());
    }

    /** An award has just been split. If an earlier report of it has yet to go out, the split goes with that one. */
    public void split(Auction auction, long folio, @Nullable FixSession requester) {
        Award award = auction.award(folio).orElseThrow();
        if (isDue(award) && !isWaiting(auction, folio)) {
            send(auction, award, requester, to -> splitReport(auction, award));
        }
    }

    private MessageBody splitReport(Auction auction, Award award) {
        String before = requireNonNullElse(requireNonNull(award.split()).replaces(), Long.toString(award.folio()));
        return AllocationReports.report(auction, award, new Earlier(award.version() - 1, before), venue.now());
    }

    /** The AllocationReport that stands for an award, unless it has none or a newer one is on its way. */
    public Optional<MessageBody> standing(Auction auction, Award award) {
        if (!isDue(award) || isWaiting(auction, award.folio())) {
            return Optional.empty();
        }
        List<AwardChange> changes = auction.changes(award.folio());
        AwardChange last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
        if (last != null && last.after().version() == award.version()) {
            return Optional.of(AllocationReports.report(auction, last, venue.now()));
        }
        return Optional.of(
                award.split() == null
                        ? AllocationReports.report(auction, award, null, venue.now())
                        : splitReport(auction, award));
    }

    /** Whether a run of the book's reports has yet to reach figures of this award. */
    private boolean isWaiting(Auction auction, long folio) {
        for (Fact.Reported run : ledger.reportsOf(auction.id())) {
            // A take-up comes after every bid, whatever its folio.
            boolean passed = run.next() > 0
                    && folio != auction.takeUpFolio()
                    && folio <= auction.bids().get(run.next() - 1).folio();
            if (run.kind() == Fact.Reports.ALLOCATION && !passed) {
                return true;
            }
            if (run.kind() == Fact.Reports.CORRECTION) {
                int first = requireNonNull(run.correction()) + (passed ? 1 : 0);
                return auction.changes(folio).stream()
                        .anyMatch(change -> change.correction().number() >= first);
            }
        }
        return false;
    }

    private void send(
            Auction auction,
            Award award,
            @Nullable FixSession requester,
            Function<ExecutionReports, MessageBody> report) {
        recipients.send(auction.bid(award.folio()).orElse(null), award, requester, report);
    }
}
