package mx.almoneda.gateway.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Map;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;

/** The shape of a body or an answer, as OpenAPI describes it. It never changes: each addition gives a new one. */
public final class Schema {
    public static final Schema TEXT = of("string");
    public static final Schema WHOLE = of("integer");
    public static final Schema FLAG = of("boolean");
    public static final Schema DECIMAL = text("decimal");
    public static final Schema DATE = text("date");
    public static final Schema INSTANT = text("date-time");
    public static final Schema OBJECT = of("object");
    static final Schema BYTES = text("binary");

    private final ObjectNode json;

    private Schema(ObjectNode json) {
        this.json = json;
    }

    private static Schema of(String type) {
        return new Schema(Json.object().put("type", type));
    }

    private static Schema text(String format) {
        return new Schema(Json.object().put("type", "string").put("format", format));
    }

    /** One of the constants, by its word. */
    public static Schema word(Enum<?>... constants) {
        ObjectNode json = TEXT.toJson();
        Arrays.stream(constants).map(Fields::word).forEach(json.putArray("enum")::add);
        return new Schema(json);
    }

    public Schema list() {
        return new Schema(of("array").json.set("items", json));
    }

    /** A page of a list of these. */
    public Schema page() {
        return OBJECT.required("items", list()).optional("next", TEXT);
    }

    /** An object with any keys, each of which holds one of these. */
    public Schema byKey() {
        return new Schema(OBJECT.toJson().set("additionalProperties", json));
    }

    /** Adds fields that are always there. Their names are separated by spaces. */
    public Schema required(String names, Schema shape) {
        Schema added = optional(names, shape);
        Arrays.stream(names.split(" ", -1)).forEach(added.json.withArrayProperty("required")::add);
        return added;
    }

    /** Adds fields that may be absent. Their names are separated by spaces. */
    public Schema optional(String names, Schema shape) {
        ObjectNode copy = toJson();
        Arrays.stream(names.split(" ", -1))
                .forEach(name -> copy.withObjectProperty("properties").set(name, shape.json));
        return new Schema(copy);
    }

    /** The fields of both. */
    public Schema and(Schema other) {
        ObjectNode copy = toJson();
        copy.withObjectProperty("properties").setAll(other.toJson().withObjectProperty("properties"));
        other.json
                .path("required")
                .forEach(name -> copy.withArrayProperty("required").add(name));
        return new Schema(copy);
    }

    /** The same fields, none of them required. */
    Schema allOptional() {
        return new Schema(toJson().without("required"));
    }

    /** Marks a body whose reader names unknown keys itself. */
    Schema open() {
        return new Schema(toJson().put("additionalProperties", true));
    }

    /** Refuses a key that this object does not have. */
    Input admit(Input body) {
        return json.has("additionalProperties")
                ? body
                : body.only(json.path("properties").properties().stream()
                        .map(Map.Entry::getKey)
                        .toArray(String[]::new));
    }

    ObjectNode toJson() {
        return json.deepCopy();
    }
}
