package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Brokers;
import mx.almoneda.simulator.client.FailedException;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.Sandbox;
import mx.almoneda.simulator.client.SandboxOptions;
import mx.almoneda.simulator.client.Scratch;
import org.jspecify.annotations.Nullable;

/** Plays cases one after another in one sandbox, kept apart by their names and dates so that none affects another. */
final class Repertory {
    /** What a case's bidders received, under the case's own names. */
    record Played(List<JsonNode> results, String books, Supplier<String> messages) {}

    private final Scratch scratch;
    private final SandboxOptions options;
    private final boolean asLists;
    private @Nullable Sandbox sandbox;
    private LocalDate seriesTaken = LocalDate.MIN;

    Repertory(Scratch scratch, SandboxOptions options, boolean asLists) {
        this.asLists = asLists;
        this.scratch = scratch;
        this.options = options;
    }

    Played play(CaseFile file) {
        CaseDates dates = new CaseDates(file);
        Optional<Long> weeks = sandbox == null ? Optional.empty() : dates.weeksToMove(sandbox, seriesTaken);
        boolean fresh = weeks.isEmpty() && !options.namesOne();
        if (sandbox == null || fresh) {
            sandbox = options.open(scratch, dates.start());
            seriesTaken = LocalDate.MIN;
            weeks = fresh ? Optional.of(0L) : dates.weeksToMove(sandbox, seriesTaken);
        }
        long moved = weeks.orElseThrow(
                () -> new BadInputException(
                        file.name()
                                + ": the sandbox's clock has passed this case, and no later week has the same business days; start a new sandbox"));
        String tag = fresh ? "" : Sandbox.tag();
        CaseFile placed = dates.movedBy(moved).renamed(id -> id + tag, id -> id + tag);
        seriesTaken = new CaseDates(placed).seriesUntil(seriesTaken);
        try {
            return play(sandbox, placed, text -> text.replace(tag, ""));
        } catch (BadInputException e) {
            throw new BadInputException(file.name() + ": "
                    + CaseDates.moveDaysIn(String.valueOf(e.getMessage()).replace(tag, ""), -moved));
        } catch (FailedException e) {
            throw new FailedException(file.name(), e);
        }
    }

    private Played play(Sandbox sandbox, CaseFile file, UnaryOperator<String> untagged) {
        try (Brokers brokers = Cast.of(sandbox, file)) {
            brokers.connect(sandbox.address());
            Play play = new Play(sandbox, file, brokers, asLists);
            List<JsonNode> results = new ArrayList<>();
            StringBuilder books = new StringBuilder();
            for (JsonNode result : play.toTheEnd()) {
                books.append(BookPrinter.book(file.auctions().get(results.size()), play.entries(), result, untagged));
                results.add(Json.parse(untagged.apply(result.toString())));
            }
            return new Played(results, books.toString(), () -> BookPrinter.messages(play.entries(), brokers));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
