package mx.almoneda.gateway.proofs.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a check found to hold, what it found wrong, and what it had to take on the venue's word. */
public final class Findings {
    private static final int MOST_SHOWN = 20;

    private final List<String> held = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private final Map<String, List<Long>> unchecked = new LinkedHashMap<>();

    /** Runs a check, and says that it held unless it found a fault. */
    void check(String ifItHolds, Runnable check) {
        int before = faults.size();
        check.run();
        if (faults.size() == before) {
            held.add(ifItHolds);
        }
    }

    void fault(String what) {
        faults.add(what);
    }

    void unchecked(String what) {
        unchecked.putIfAbsent(what, new ArrayList<>());
    }

    void unchecked(String what, long folio) {
        unchecked.computeIfAbsent(what, first -> new ArrayList<>()).add(folio);
    }

    public boolean holds() {
        return faults.isEmpty();
    }

    /** The report as a person reads it, with nothing in it that a terminal would obey. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        held.forEach(what -> lines.add("holds: " + what));
        unchecked.forEach((what, folios) -> lines.add("not checked: " + what + folios(folios)));
        faults.stream().limit(MOST_SHOWN).forEach(what -> lines.add("fault: " + what));
        if (faults.size() > MOST_SHOWN) {
            lines.add("and " + (faults.size() - MOST_SHOWN) + " more faults");
        }
        lines.add(holds() ? "the proof holds" : "the proof does not hold");
        return lines.stream()
                .map(line -> line.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+", " "))
                .toList();
    }

    private static String folios(List<Long> folios) {
        if (folios.isEmpty()) {
            return "";
        }
        return folios.stream()
                .limit(MOST_SHOWN)
                .map(String::valueOf)
                .collect(Collectors.joining(
                        ", ",
                        folios.size() == 1 ? " (folio " : " (folios ",
                        folios.size() > MOST_SHOWN ? " and " + (folios.size() - MOST_SHOWN) + " more)" : ")"));
    }
}
