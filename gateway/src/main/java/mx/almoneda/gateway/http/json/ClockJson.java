package mx.almoneda.gateway.http.json;

import mx.almoneda.core.Venue;
import mx.almoneda.gateway.engine.Engine;

/** The business clock. */
public final class ClockJson {
    public static final JsonSchema SCHEMA =
            JsonSchema.OBJECT.required("now", JsonSchema.INSTANT).required("sandbox running", JsonSchema.FLAG);

    private ClockJson() {}

    public static JsonFields of(Venue venue, Engine engine) {
        return add(new JsonFields(), venue, engine);
    }

    public static JsonFields add(JsonFields into, Venue venue, Engine engine) {
        return into.with("now", venue.now())
                .with("sandbox", engine.isSandbox())
                .with("running", engine.isClockRunning());
    }
}
