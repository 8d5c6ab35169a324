package mx.almoneda.gateway.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Map;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;

/** The shape of a body or an answer, as OpenAPI describes it. It never changes: each addition gives a new one. */
public final class JsonSchema {
    public static final JsonSchema TEXT = of("string");
    public static final JsonSchema WHOLE = of("integer");
    public static final JsonSchema FLAG = of("boolean");
    public static final JsonSchema DECIMAL = text("decimal");
    public static final JsonSchema DATE = text("date");
    public static final JsonSchema INSTANT = text("date-time");
    public static final JsonSchema OBJECT = of("object");
    public static final JsonSchema ANY = new JsonSchema(Json.object());
    public static final JsonSchema BYTES = text("binary");

    private final ObjectNode json;

    private JsonSchema(ObjectNode json) {
        this.json = json;
    }

    private static JsonSchema of(String type) {
        return new JsonSchema(Json.object().put("type", type));
    }

    private static JsonSchema text(String format) {
        return new JsonSchema(Json.object().put("type", "string").put("format", format));
    }

    /** One of the constants, by its word. */
    public static JsonSchema word(Enum<?>... constants) {
        ObjectNode json = TEXT.toJson();
        Arrays.stream(constants).map(Phrase::spell).forEach(json.putArray("enum")::add);
        return new JsonSchema(json);
    }

    public JsonSchema list() {
        return new JsonSchema(of("array").json.set("items", json));
    }

    /** A page of a list of these. */
    public JsonSchema page() {
        return OBJECT.required("items", list()).optional("next", TEXT);
    }

    /** An object with any keys, each of which holds one of these. */
    public JsonSchema byKey() {
        return new JsonSchema(OBJECT.toJson().set("additionalProperties", json));
    }

    /** Adds fields that are always there. Their names are separated by spaces. */
    public JsonSchema required(String names, JsonSchema shape) {
        JsonSchema added = optional(names, shape);
        Arrays.stream(names.split(" ", -1)).forEach(added.json.withArrayProperty("required")::add);
        return added;
    }

    /** Adds fields that may be absent. Their names are separated by spaces. */
    public JsonSchema optional(String names, JsonSchema shape) {
        ObjectNode copy = toJson();
        Arrays.stream(names.split(" ", -1))
                .forEach(name -> copy.withObjectProperty("properties").set(name, shape.json));
        return new JsonSchema(copy);
    }

    /** The fields of both. */
    public JsonSchema and(JsonSchema other) {
        ObjectNode copy = toJson();
        copy.withObjectProperty("properties").setAll(other.toJson().withObjectProperty("properties"));
        other.json
                .path("required")
                .forEach(name -> copy.withArrayProperty("required").add(name));
        return new JsonSchema(copy);
    }

    /** The same fields, none of them required. */
    public JsonSchema allOptional() {
        return new JsonSchema(toJson().without("required"));
    }

    /** Marks a body whose reader names unknown keys itself. */
    public JsonSchema open() {
        return new JsonSchema(toJson().put("additionalProperties", true));
    }

    /** Refuses a key that this object does not have. */
    public Input admit(Input body) {
        return json.has("additionalProperties")
                ? body
                : body.only(json.path("properties").properties().stream()
                        .map(Map.Entry::getKey)
                        .toArray(String[]::new));
    }

    public ObjectNode toJson() {
        return json.deepCopy();
    }
}
