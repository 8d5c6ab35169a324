package mx.almoneda.gateway.http.json;

import mx.almoneda.core.Venue;

/** The business clock. */
public final class ClockJson {
    public static final JsonSchema SCHEMA =
            JsonSchema.OBJECT.required("now", JsonSchema.INSTANT).required("sandbox", JsonSchema.FLAG);

    private ClockJson() {}

    public static JsonFields of(Venue venue, boolean sandbox) {
        return add(new JsonFields(), venue, sandbox);
    }

    public static JsonFields add(JsonFields into, Venue venue, boolean sandbox) {
        return into.with("now", venue.now()).with("sandbox", sandbox);
    }
}
