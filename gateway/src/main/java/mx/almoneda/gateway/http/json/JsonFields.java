package mx.almoneda.gateway.http.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.AbstractList;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import mx.almoneda.core.Page;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;
import org.jspecify.annotations.Nullable;

/** A JSON object of an answer. A null is left out, a decimal is text, and an instant has Mexico City's offset. */
public final class JsonFields {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final ObjectNode json;

    public JsonFields() {
        this(Json.object());
    }

    public JsonFields(ObjectNode json) {
        this.json = json;
    }

    public static JsonFields of(Map<?, ?> map) {
        JsonFields fields = new JsonFields();
        map.forEach((key, value) -> fields.with(Phrase.spell(key), value));
        return fields;
    }

    /** A page of a list. Each item is made as it is written, so a long page is never all in memory as objects. */
    public static <T> JsonFields page(Page<T> page, Function<T, JsonFields> item) {
        JsonFields fields = new JsonFields();
        fields.json.putPOJO("items", new AbstractList<JsonNode>() {
            @Override
            public JsonNode get(int index) {
                return item.apply(page.items().get(index)).json;
            }

            @Override
            public int size() {
                return page.items().size();
            }
        });
        return fields.text("next", page.next());
    }

    public JsonFields with(String key, @Nullable Object value) {
        if (value != null) {
            json.set(key, node(value));
        }
        return this;
    }

    /** Adds another object's fields. */
    public JsonFields and(JsonFields more) {
        json.setAll(more.json);
        return this;
    }

    /** Adds an object, if there is anything to make it from. */
    public <T> JsonFields with(String key, @Nullable T value, Function<T, JsonFields> object) {
        return value == null ? this : with(key, object.apply(value));
    }

    /** For amounts and cursors, which travel as text even where they are whole. */
    public JsonFields text(String key, @Nullable Long value) {
        return with(key, value == null ? null : value.toString());
    }

    private static JsonNode node(Object value) {
        if (value instanceof JsonFields fields) {
            return fields.json;
        }
        if (value instanceof Map<?, ?> map) {
            return of(map).json;
        }
        if (value instanceof Collection<?> items) {
            ArrayNode array = NODES.arrayNode();
            items.forEach(item -> array.add(node(item)));
            return array;
        }
        if (value instanceof Integer || value instanceof Long) {
            return NODES.numberNode(((Number) value).longValue());
        }
        return value instanceof Boolean flag ? NODES.booleanNode(flag) : NODES.textNode(Phrase.spell(value));
    }

    /** To read what came in a path or a query by the rules of a body. */
    public Input asInput() {
        return Json.read(bytes());
    }

    public JsonNode tree() {
        return json;
    }

    public byte[] bytes() {
        return Json.bytes(json);
    }
}
