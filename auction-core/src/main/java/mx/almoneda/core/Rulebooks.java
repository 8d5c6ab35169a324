package mx.almoneda.core;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The published rulebooks, and those that houses have registered. A notice keeps the terms of the day it was published. */
public final class Rulebooks {
    private static final int MAX_HOUSES = 1000;

    private final Consumer<Event> emit;
    private final Map<String, Rules> houses = new TreeMap<>();

    Rulebooks(Consumer<Event> emit) {
        this.emit = emit;
    }

    /** The published ones, then the houses' by id. */
    public List<Rules> all() {
        return Stream.concat(Arrays.stream(Rulebook.values()).map(Rulebook::rules), houses.values().stream())
                .toList();
    }

    public Optional<Rules> find(String id) {
        return Words.parse(Rulebook.class, id).map(Rulebook::rules).or(() -> Optional.ofNullable(houses.get(id)));
    }

    /** Registers or replaces a house rulebook: its {@code id}, its {@code base}, and the terms that differ. */
    public Rules register(Map<String, ?> draft) {
        refusePublished(String.valueOf(draft.get("id")));
        Rules rules = RulesReader.house(draft);
        if (houses.size() >= MAX_HOUSES && !houses.containsKey(rules.id())) {
            throw new RefusedException(
                    Code.VENUE_FULL,
                    Phrase.of(
                            "rulebook.tooMany",
                            "the venue holds its limit of {most:amount} house rulebooks",
                            MAX_HOUSES));
        }
        emit.accept(new Event.RulebookSet(rules));
        return rules;
    }

    public void remove(String id) {
        refusePublished(id);
        if (!houses.containsKey(id)) {
            throw new RefusedException(
                    Code.NOT_FOUND, Phrase.of("rulebook.noHouse", "there is no house rulebook {id}", id));
        }
        emit.accept(new Event.RulebookRemoved(id));
    }

    private static void refusePublished(String id) {
        if (Words.parse(Rulebook.class, id).isPresent()) {
            throw new RefusedException(
                    Code.ALREADY_EXISTS,
                    "id",
                    Phrase.of(
                            "rulebook.published",
                            "{id} is a published rulebook and cannot change; give a house rulebook an id of its own",
                            id));
        }
    }

    /** Applies the event if it is one of this class's, and says whether it was. */
    boolean apply(Event event) {
        if (event instanceof Event.RulebookSet set) {
            houses.put(set.rules().id(), set.rules());
        } else if (event instanceof Event.RulebookRemoved removed) {
            houses.remove(removed.id());
        } else {
            return false;
        }
        return true;
    }

    void snapshot(List<Event> into) {
        houses.values().forEach(rules -> into.add(new Event.RulebookSet(rules)));
    }
}
