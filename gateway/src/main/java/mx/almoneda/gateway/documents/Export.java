package mx.almoneda.gateway.documents;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Award;
import mx.almoneda.core.BidState;
import mx.almoneda.core.Code;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Result;
import mx.almoneda.core.Split;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** One report of one auction, on its way from the engine to a table. */
final class Export {
    private static final List<Column> SUMMARY = List.of(
            Column.AUCTION,
            Column.SYMBOL,
            Column.DAY,
            Column.SETTLES,
            Column.STATE,
            Column.BUYS,
            Column.SELLS,
            Column.ALLOCATED,
            Column.MARGINAL,
            Column.WEIGHTED,
            Column.RESCINDED,
            Column.OPTION_ALLOCATED);

    private final Reading reading;
    private final Language language;
    private final Table table;
    private final @Nullable String member;
    private final List<Object> edition;
    private final AuctionStatus auction;
    private final Map<String, Participant> agents = new HashMap<>();

    /** With a member, only the rows that bear its name are kept. */
    Export(Reading reading, Language language, Table table, @Nullable String member) {
        this.reading = reading;
        this.language = language;
        this.table = table;
        this.member = member;
        this.edition = reading.edition();
        this.auction = reading.status();
    }

    void write(Report report) {
        Consumer<Row> sheet = sheet("Report." + Words.of(report), report.columns());
        Consumer<Row> out = row -> {
            if (member == null || member.equals(row.get(Column.PARTICIPANT))) {
                sheet.accept(row);
            }
        };
        switch (report) {
            case REGISTER -> register(line -> true, out);
            case PARTICIPATION -> register(Reading.Line::isWhole, out);
            case BOOK -> reading.book(line -> out.accept(row().with(line)));
            case VOIDED ->
                reading.register(line -> {
                    if (line.bid() != null && line.bid().state() == BidState.VOIDED) {
                        out.accept(row().with(line));
                    }
                });
            case RESULTS -> results(out);
            case SETTLEMENT -> settlement(out);
            case CORRECTIONS -> corrections(reading.result(), sheet);
        }
        if (!reading.edition().equals(edition)) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "document.changed",
                            "auction {auction} changed state while it was being exported; ask again",
                            auction.terms().id()));
        }
        table.finish();
    }

    private void register(Predicate<Reading.Line> wanted, Consumer<Row> out) {
        reading.register(line -> {
            if (wanted.test(line)) {
                out.accept(row().with(line));
            }
        });
        reading.refused((bid, participant) -> out.accept(row().with(bid, participant)));
    }

    private void results(Consumer<Row> out) {
        Result result = reading.result();
        reading.awards(line -> out.accept(row().with(line)));
        if (table.holdsManySheets()) {
            sheet("summary", SUMMARY).accept(row().with(result));
        }
        appendCorrections(result);
    }

    private void appendCorrections(Result result) {
        if (table.holdsManySheets() && !result.corrections().isEmpty()) {
            corrections(result, sheet("Report.corrections", Report.CORRECTIONS.columns()));
        }
    }

    private void corrections(Result result, Consumer<Row> out) {
        result.corrections().stream()
                .filter(correction -> member == null || correction.folio() == 0 || isMembers(correction.folio()))
                .forEach(correction -> out.accept(row().with(correction)));
    }

    private boolean isMembers(long folio) {
        return reading.look((venue, view) -> view.changes(folio)).stream()
                .anyMatch(change -> change.before().participant().equals(member));
    }

    /** The depository never gets a file with a figure missing. */
    private void settlement(Consumer<Row> out) {
        Result result = reading.result();
        if (result.state() == AuctionState.ALLOCATED && !result.priced()) {
            throw new RefusedException(
                    Code.WRONG_STATE,
                    Phrase.of(
                            "document.unpriced",
                            "the settlement figures of auction {auction} still wait for a series value or for vendor prices",
                            result.auction()));
        }
        reading.awards(line -> {
            if (line.isWhole()) {
                deliveries(line, requireNonNull(line.award()), out);
            }
        });
        appendCorrections(result);
    }

    /** One that settles through an agent does so in the agent's account (Circular 5/2012, annex 3). */
    private @Nullable String indevalAccount(Participant participant) {
        String agent = participant.settlementAgent();
        return agent == null
                ? participant.indevalAccount()
                : agents.computeIfAbsent(
                                agent,
                                id -> reading.look((venue, view) ->
                                                venue.registry().participant(id))
                                        .orElse(Participant.of(id, Participant.Kind.OTHER)))
                        .indevalAccount();
    }

    /** A row for each account. Rounding the running total makes the accounts' pesos add up to the award's. */
    private void deliveries(Reading.Line line, Award award, Consumer<Row> out) {
        String state = language.say(
                award.unpaid() == null
                        ? "payment.pending"
                        : award.unpaid() == 0 ? "payment.settled" : "payment.defaulted");
        List<Split.Share> shares = award.split() != null
                ? award.split().shares()
                : List.of(new Split.Share(
                        line.bid() == null ? "" : Objects.toString(line.bid().account(), ""), award.titles()));
        long titles = 0;
        BigDecimal paid = BigDecimal.ZERO;
        for (Split.Share share : shares) {
            // A default is the award's, not an account's, so it is stated once.
            Long unpaid = titles == 0 ? award.unpaid() : null;
            titles += share.titles();
            BigDecimal due = award.titles() == 0
                    ? new BigDecimal("0.00")
                    : requireNonNull(award.net())
                            .multiply(BigDecimal.valueOf(titles))
                            .divide(BigDecimal.valueOf(award.titles()), 2, RoundingMode.HALF_UP);
            out.accept(row().with(line)
                    .set(Column.ACCOUNT, share.account())
                    .set(Column.TITLES, share.titles())
                    .set(
                            Column.FACE,
                            auction.terms().instrument().faceValue().multiply(BigDecimal.valueOf(share.titles())))
                    .set(Column.NET, due.subtract(paid))
                    .set(Column.INDEVAL, indevalAccount(requireNonNull(line.participant())))
                    .set(Column.STATE, state)
                    .set(Column.UNPAID, unpaid));
            paid = due;
        }
    }

    private Row row() {
        return new Row(language, auction);
    }

    private Consumer<Row> sheet(String titleKey, List<Column> columns) {
        table.begin(language, titleKey, columns, auction.terms());
        return table::add;
    }
}
