package mx.almoneda.gateway.documents;

import java.util.List;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.language.Language;

/** A bidder's statement as a table: the totals of each date, where the file has room for two sheets, and their lines. */
final class StatementExport {
    private static final List<Column> DAYS =
            List.of(Column.SETTLES, Column.TO_PAY, Column.TO_RECEIVE, Column.PAID, Column.RECEIVED, Column.NOTE);
    private static final List<Column> LINES = List.of(
            Column.SETTLES,
            Column.AUCTION,
            Column.SYMBOL,
            Column.PARTICIPANT,
            Column.SIDE,
            Column.COUNTERPARTY,
            Column.NAME,
            Column.INDEVAL,
            Column.TITLES,
            Column.UNPAID,
            Column.NET,
            Column.SETTLED,
            Column.DUE,
            Column.STATE);

    private StatementExport() {}

    static void write(List<Statement.Day> days, Language language, Table table) {
        if (table.holdsManySheets()) {
            table.begin(language, "statement", DAYS, null);
            days.forEach(day -> table.add(new Row(language)
                    .set(Column.SETTLES, day.settles())
                    .set(Column.TO_PAY, day.toPay())
                    .set(Column.TO_RECEIVE, day.toReceive())
                    .set(Column.PAID, day.paid())
                    .set(Column.RECEIVED, day.received())
                    .set(Column.NOTE, day.priced() ? null : language.say("statement.unpriced"))));
        }
        table.begin(language, "statement.lines", LINES, null);
        days.stream()
                .flatMap(day -> day.lines().stream())
                .forEach(line -> table.add(new Row(language)
                        .set(Column.SETTLES, line.settles())
                        .set(Column.AUCTION, line.auction())
                        .set(Column.SYMBOL, line.symbol())
                        .set(Column.PARTICIPANT, line.participant())
                        .set(Column.SIDE, line.side())
                        .set(Column.COUNTERPARTY, line.counterparty().id())
                        .set(Column.NAME, line.counterparty().name())
                        .set(Column.INDEVAL, line.counterparty().indevalAccount())
                        .set(Column.TITLES, line.titles())
                        .set(Column.UNPAID, line.rescinded())
                        .set(Column.NET, line.net())
                        .set(Column.SETTLED, line.paid())
                        .set(Column.DUE, line.due())
                        .set(Column.STATE, language.say("payment." + Words.of(line.state())))));
        table.finish();
    }
}
