package mx.almoneda.core;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to an auction's awards since the decision. A correction to all of them is held once, and an award's
 * own versions are worked out when asked for, so that correcting a million awards costs nothing until they are read.
 */
final class AwardHistory {
    /** A settlement date, and the figures for it. */
    record Basis(LocalDate settles, Figures figures) {}

    /** All that can change about one award. */
    record Standing(
            Basis basis, @Nullable Long unpaid, @Nullable Split split, boolean annulled, int version) {
        Standing next() {
            return new Standing(basis, unpaid, split, annulled, version + 1);
        }
    }

    /** An award's present standing, and the changes that led to it. */
    record Trace(Standing standing, List<AwardChange> changes) {}

    private enum Act {
        REPRICE,
        ANNUL,
        SPLIT,
        MARK,
        EXERCISE
    }

    /** Steps are ordered by their tick. {@code latest} is the auction's basis once the step was taken. */
    private record Step(
            int tick,
            Act act,
            Basis latest,
            @Nullable Split split,
            @Nullable Long unpaid,
            @Nullable Correction correction) {}

    private final List<Step> general = new ArrayList<>();
    private final Map<Long, List<Step>> byFolio = new HashMap<>();
    private final List<Correction> corrections = new ArrayList<>();
    private Basis first;
    private Basis latest;
    private int ticks;
    private int firstCorrected = Integer.MAX_VALUE;

    AwardHistory(LocalDate settles) {
        first = new Basis(settles, Figures.UNKNOWN);
        latest = first;
    }

    Basis latest() {
        return latest;
    }

    List<Correction> corrections() {
        return Collections.unmodifiableList(corrections);
    }

    /** Figures that come before any correction. Nothing was published that they would replace. */
    void price(Figures figures) {
        first = new Basis(first.settles(), figures);
        latest = first;
    }

    void split(long folio, Split split) {
        of(folio).add(new Step(++ticks, Act.SPLIT, latest, split, null, null));
    }

    void mark(long folio, long unpaid) {
        of(folio).add(new Step(++ticks, Act.MARK, latest, null, unpaid, null));
    }

    void exercise(long folio) {
        of(folio).add(new Step(++ticks, Act.EXERCISE, latest, null, null, null));
    }

    void correct(Correction correction, @Nullable Basis repriced) {
        corrections.add(correction);
        switch (correction.kind()) {
            case DEFAULT -> {
                // The mark came just before, in an event of its own.
                List<Step> own = of(correction.folio());
                Step mark = own.remove(own.size() - 1);
                own.add(new Step(mark.tick(), Act.MARK, latest, null, mark.unpaid(), correction));
            }
            case REOPENING -> of(correction.folio()).add(new Step(++ticks, Act.MARK, latest, null, null, correction));
            case ANNULMENT -> general.add(new Step(++ticks, Act.ANNUL, latest, null, null, correction));
            case UDI, FUNDING, VENDOR_PRICES, SETTLEMENT_DATE, HOLIDAY -> {
                latest = requireNonNull(repriced);
                general.add(new Step(++ticks, Act.REPRICE, latest, null, null, correction));
            }
        }
        firstCorrected = Math.min(firstCorrected, ticks);
    }

    private List<Step> of(long folio) {
        return byFolio.computeIfAbsent(folio, none -> new ArrayList<>());
    }

    /** An award's latest split, whether or not it still sums to the award. */
    @Nullable
    Split lastSplit(long folio) {
        Split last = null;
        for (Step step : byFolio.getOrDefault(folio, List.of())) {
            last = step.split() == null ? last : step.split();
        }
        return last;
    }

    /** An award as it was decided, at today's figures: as those see it who may not know of its settlement. */
    Standing untouched() {
        return new Standing(latest, null, null, false, 0);
    }

    Trace trace(long folio, Function<Standing, Award> award) {
        return requireNonNull(trace(folio, Integer.MAX_VALUE, award));
    }

    /** Null for an option that was exercised after the first correction. */
    @Nullable
    Trace beforeCorrections(long folio, Function<Standing, Award> award) {
        return trace(folio, firstCorrected, award);
    }

    private @Nullable Trace trace(long folio, int until, Function<Standing, Award> award) {
        Standing standing = new Standing(first, null, null, false, 0);
        List<Step> own = byFolio.getOrDefault(folio, List.of());
        if (own.isEmpty() && general.isEmpty()) {
            return new Trace(standing, List.of());
        }
        int born =
                !own.isEmpty() && own.get(0).act() == Act.EXERCISE ? own.get(0).tick() : 0;
        if (born >= until) {
            return null;
        }
        List<Step> steps = new ArrayList<>(general);
        steps.addAll(own);
        steps.removeIf(step -> step.tick() < born || step.tick() >= until);
        steps.sort(Comparator.comparingInt(Step::tick));
        List<AwardChange> changes = new ArrayList<>();
        Standing told = standing;
        int lastTrade = 0;
        for (Step step : steps) {
            standing = after(standing, step);
            Correction correction = step.correction();
            if (correction != null && differ(award.apply(told), award.apply(standing))) {
                standing = standing.next();
                AwardChange change = new AwardChange(correction, award.apply(told), award.apply(standing), lastTrade);
                lastTrade = change.tradeChanged() ? standing.version() : lastTrade;
                changes.add(change);
            }
            // A default stored in format 1 is no correction, and its bidder was never told of it.
            boolean untold = correction == null && step.unpaid() != null && step.unpaid() > 0;
            told = untold ? told : standing;
        }
        return new Trace(standing, changes);
    }

    private Standing after(Standing was, Step step) {
        boolean paid = was.unpaid() != null && was.unpaid() == 0;
        // Before the first correction, figures that were still unknown at a step may have arrived since.
        Basis basis = step.tick() < firstCorrected ? first : step.latest();
        return switch (step.act()) {
            case REPRICE, EXERCISE -> paid ? was : new Standing(basis, was.unpaid(), was.split(), false, was.version());
            case ANNUL -> new Standing(was.basis(), was.unpaid(), was.split(), true, was.version());
            case SPLIT -> new Standing(was.basis(), was.unpaid(), step.split(), false, was.version()).next();
            case MARK -> new Standing(basis, step.unpaid(), was.split(), false, was.version());
        };
    }

    private static boolean differ(Award one, Award other) {
        boolean same = one.amount() == other.amount()
                && one.settles().equals(other.settles())
                && Decimals.same(one.price(), other.price())
                && Decimals.same(one.accrued(), other.accrued())
                && Decimals.same(one.udi(), other.udi())
                && Decimals.same(one.net(), other.net());
        return !same && (one.amount() != 0 || other.amount() != 0);
    }
}
