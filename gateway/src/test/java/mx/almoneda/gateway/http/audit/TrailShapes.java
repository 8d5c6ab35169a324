package mx.almoneda.gateway.http.audit;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import mx.almoneda.core.Event;
import mx.almoneda.gateway.journal.Fact;

/** What the trail can show, for the tests of other packages. */
public final class TrailShapes {
    private TrailShapes() {}

    public static Set<String> types() {
        return TrailSummaries.types();
    }

    /** The records whose every field is among a row's details. */
    public static Stream<Class<?>> shownWhole() {
        return Stream.of(Event.class, Event.OfAuction.class, Fact.class)
                .flatMap(family -> Arrays.<Class<?>>stream(family.getPermittedSubclasses()))
                .filter(TrailSummaries::isShownWhole);
    }
}
