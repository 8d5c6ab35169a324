package mx.almoneda.simulator.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the reports of one folio come to, each correction and cancel applied to the report that it names.
 *
 * @param ended whether the bid has been filled, has expired or stays cancelled
 */
public record Position(
        boolean ended, @Nullable Report trade, @Nullable Report allocation) {
    /** Fails on a report that a back office could not book. */
    public static Position of(Login login, List<Report> reports) {
        boolean ended = false;
        Report trade = null;
        Report allocation = null;
        for (Report report : reports) {
            ended = report.isFinal() || (ended && !report.isRestoration());
            if (report.isFill() || report.isTradeCorrection() || report.isTradeCancel()) {
                follows(login, report, report.isFill(), 19, trade, 17);
                trade = report.isTradeCancel() ? null : report;
            } else if (report.isAllocation()) {
                follows(login, report, report.get(71).equals("0"), 795, allocation, 755);
                allocation = report.get(71).equals("2") ? null : report;
            }
        }
        return new Position(ended, trade, allocation);
    }

    private static void follows(Login login, Report report, boolean isNew, int names, @Nullable Report held, int id) {
        if (isNew && held != null) {
            throw new FailedException(login + " got more than one " + (report.isFill() ? "fill" : "allocation report")
                    + " for folio " + report.folio() + ": " + report);
        }
        if (!isNew && (held == null || !held.get(id).equals(report.get(names)))) {
            throw new FailedException(login + " got a correction of a report that it does not hold: " + report);
        }
    }
}
