package mx.almoneda.simulator.drill;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.Report;
import mx.almoneda.simulator.client.Table;
import org.jspecify.annotations.Nullable;

/** Holds what the brokers sent and received against the gateway's book and result. */
final class Tally {
    private static final int SHOWN = 10;

    private final List<String> lost = new ArrayList<>();
    private final List<String> doubled = new ArrayList<>();
    private long bids;
    private long awards;

    /**
     * Checks one bid.
     *
     * @param answers every answer that its sender got to it
     * @param folios where the book has it
     * @param outcome the reports that followed its acknowledgement
     * @param awarded what the result gives it
     */
    void check(
            String ref, List<Report> answers, List<String> folios, List<Report> outcome, @Nullable BigDecimal awarded) {
        bids++;
        awards += awarded == null ? 0 : 1;
        count(ref, "acknowledgements", answers.size(), 1);
        count(ref, "entries in the book", folios.size(), 1);
        answers.stream()
                .filter(answer -> !folios.isEmpty() && !folios.contains(answer.folio()))
                .forEach(answer -> lost.add(
                        "bid " + ref + " is in the book as folio " + folios + " but was answered with " + answer));
        List<Report> fills = outcome.stream().filter(Report::isFill).toList();
        count(ref, "fills", fills.size(), awarded == null ? 0 : 1);
        count(
                ref,
                "allocation reports",
                outcome.stream().filter(Report::isAllocation).count(),
                awarded == null ? 0 : 1);
        count(ref, "final reports", outcome.stream().filter(Report::isFinal).count(), 1);
        fills.stream()
                .filter(fill -> awarded != null && awarded.compareTo(new BigDecimal(fill.get(32))) != 0)
                .forEach(fill -> lost.add("bid " + ref + " won " + awarded + " but its fill says " + fill.get(32)));
    }

    void stranger(String ref) {
        doubled.add("bid " + ref + " is in the book, though nobody sent it");
    }

    private void count(String ref, String what, long got, long due) {
        if (got != due) {
            (got < due ? lost : doubled).add("bid " + ref + " has " + got + " " + what + ", not " + due);
        }
    }

    boolean holds() {
        return lost.isEmpty() && doubled.isEmpty();
    }

    List<String> examples() {
        return Stream.concat(lost.stream().limit(SHOWN), doubled.stream().limit(SHOWN))
                .toList();
    }

    @Override
    public String toString() {
        return Table.grouped(bids) + " bids, " + Table.grouped(awards) + " awards: lost " + lost.size() + ", doubled "
                + doubled.size();
    }
}
