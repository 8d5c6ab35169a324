package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Settings;

/** Holds every answer of a sandbox against the OpenAPI document that it serves. */
public final class Described implements Consumer<Api.Answer> {
    private static final Map<String, Pattern> PATHS = new ConcurrentHashMap<>();
    private static JsonNode document;

    private Described() {}

    public static Sandbox sandbox(Path folder) {
        return sandbox(Sandbox.settings(folder), Clock.systemUTC());
    }

    public static Sandbox sandbox(Settings settings, Clock clock) {
        Sandbox sandbox = Sandbox.start(settings, settings::database, clock);
        if (document == null) {
            document = sandbox.send("GET", "/api/v1/openapi.json", null).ok();
        }
        return sandbox.watchedBy(new Described());
    }

    @Override
    public void accept(Api.Answer answer) {
        String place = answer.method() + " " + answer.uri().getRawPath();
        assertThat(answer.header("Content-Security-Policy"))
                .as(place)
                .contains("default-src 'none'", "frame-ancestors 'none'");
        assertThat(answer.header("X-Content-Type-Options")).as(place).isEqualTo("nosniff");
        assertThat(answer.header("Cache-Control")).as(place).isEqualTo("no-store");
        if (answer.status() >= 400) {
            assertThat(answer.header("Content-Type")).as(place).isEqualTo("application/problem+json");
            assertThat(answer.status())
                    .as(place + " " + answer.text())
                    .isNotEqualTo(500)
                    .isEqualTo(answer.json().path("status").asInt());
            check(
                    answer.json(),
                    document.at("/components/responses/Problem/content/application~1problem+json/schema"),
                    place);
            return;
        }
        Map.Entry<String, JsonNode> path = document.get("paths").properties().stream()
                .filter(one -> PATHS.computeIfAbsent(one.getKey(), Described::pattern)
                        .matcher(answer.uri().getRawPath())
                        .matches())
                .findFirst()
                .orElseThrow();
        JsonNode responses =
                path.getValue().path(answer.method().toLowerCase(Locale.ROOT)).path("responses");
        String type = answer.header("Content-Type").split(";", -1)[0];
        JsonNode schema = responses
                .path(Integer.toString(answer.status()))
                .path("content")
                .path(type)
                .path("schema");
        assertThat(schema.isObject())
                .as(place + " describes " + answer.status() + " " + type)
                .isTrue();
        if (type.equals("application/json")) {
            check(answer.json(), schema, place);
        }
    }

    private static JsonNode shapeOf(JsonNode object, String key) {
        JsonNode other = object.path("additionalProperties");
        if (object.path("properties").has(key)) {
            return object.get("properties").get(key);
        }
        return other.isBoolean() ? Api.parse("{}") : other;
    }

    private static Pattern pattern(String path) {
        return Pattern.compile(path.replaceAll("\\{\\w+}", "[^/]+"));
    }

    private static void check(JsonNode value, JsonNode schema, String place) {
        boolean fits =
                switch (schema.path("type").asText()) {
                    case "object" -> value.isObject();
                    case "array" -> value.isArray();
                    case "integer" -> value.isIntegralNumber();
                    case "boolean" -> value.isBoolean();
                    case "string" ->
                        value.isTextual()
                                && (!schema.has("enum")
                                        || schema.get("enum").toString().contains(value.toString()));
                    default -> schema.isObject() && schema.isEmpty();
                };
        if (!fits) {
            throw new AssertionError(place + " is " + value + ", and is described as " + schema);
        }
        schema.path("required")
                .forEach(name -> assertThat(value.has(name.asText()))
                        .as(place + " has " + name)
                        .isTrue());
        if (schema.isEmpty()) {
            return;
        }
        if (value.isArray()) {
            value.forEach(item -> check(item, schema.get("items"), place + "[]"));
        } else if (schema.has("properties") || schema.has("additionalProperties")) {
            value.properties()
                    .forEach(field ->
                            check(field.getValue(), shapeOf(schema, field.getKey()), place + " ." + field.getKey()));
        }
    }
}
