package mx.almoneda.gateway.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.http.json.JsonSchema;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.http.routing.Reply;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.signin.Authenticator;
import mx.almoneda.gateway.json.Json;

/** Writes the table of routes as an OpenAPI 3 document. */
final class OpenApi {
    private OpenApi() {}

    static byte[] describe(Map<String, List<Route>> subjects) {
        ObjectNode document = Json.object().put("openapi", "3.0.3");
        document.putObject("info")
                .put("title", "Almoneda")
                .put("version", "1")
                .put(
                        "description",
                        "A 2xx answer to a change means that it is on disk. Decimals travel as strings; numbers are accepted, and read exactly. Answers leave out whatever is hidden from the caller.");
        ObjectNode paths = document.putObject("paths");
        subjects.forEach((subject, routes) -> routes.forEach(route -> paths.withObjectProperty(route.path())
                .set(route.method().toLowerCase(Locale.ROOT), operation(subject, route))));
        ObjectNode components = document.putObject("components");
        components
                .putObject("responses")
                .set(
                        "Problem",
                        content(List.of(ProblemException.TYPE), ProblemException.SCHEMA)
                                .put("description", "A refusal, with its code"));
        ObjectNode schemes = components.putObject("securitySchemes");
        schemes.putObject("token").put("type", "http").put("scheme", "bearer");
        schemes.putObject("console")
                .put("type", "apiKey")
                .put("in", "cookie")
                .put("name", Authenticator.COOKIE)
                .put("description", "Every change also needs the header " + Authenticator.CSRF);
        return Json.bytes(document);
    }

    private static ObjectNode operation(String subject, Route route) {
        ObjectNode operation = Json.object()
                .put("summary", route.summary())
                .put(
                        "operationId",
                        route.method().toLowerCase(Locale.ROOT)
                                + route.path()
                                        .replace(Route.API, "")
                                        .replace("{", "by-")
                                        .replace("}", "")
                                        .replaceAll("\\W+", "-"));
        operation.putArray("tags").add(subject);
        ArrayNode security = operation.putArray("security");
        if (route.needsToken()) {
            List.of("token", "console").forEach(scheme -> security.addObject().putArray(scheme));
            route.roles().stream().map(Words::of).forEach(operation.putArray("x-roles")::add);
            operation.put(
                    "description",
                    "Roles: " + Words.list(route.roles())
                            + (route.partiesOnly() ? ". A coordinator, issuer or desk must be this auction's." : "."));
        }
        ArrayNode parameters = operation.putArray("parameters");
        route.parameters()
                .forEach(name -> parameters.add(parameter(name, "path").put("required", true)));
        route.queries()
                .forEach((name, meaning) ->
                        parameters.add(parameter(name, "query").put("description", meaning)));
        JsonSchema body = route.body();
        if (body != null) {
            operation.set(
                    "requestBody",
                    content(List.of(body.equals(JsonSchema.BYTES) ? "application/octet-stream" : Reply.JSON), body));
        }
        ObjectNode responses = operation.putObject("responses");
        responses.set(
                Integer.toString(route.status()),
                content(route.contentTypes(), route.answer())
                        .put("description", route.status() == 201 ? "Created" : "Done"));
        if (route.repeatable()) {
            responses.set(
                    "200", content(route.contentTypes(), route.answer()).put("description", "An identical retry"));
        }
        if (route.mayWait()) {
            responses.set(
                    "202", content(route.contentTypes(), route.answer()).put("description", "It takes effect later"));
        }
        responses.putObject("default").put("$ref", "#/components/responses/Problem");
        return operation;
    }

    private static ObjectNode parameter(String name, String place) {
        return Json.object().put("name", name).put("in", place).set("schema", JsonSchema.TEXT.toJson());
    }

    private static ObjectNode content(List<String> types, JsonSchema schema) {
        ObjectNode holder = Json.object();
        types.forEach(
                type -> holder.withObjectProperty("content").putObject(type).set("schema", schema.toJson()));
        return holder;
    }
}
