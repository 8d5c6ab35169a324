package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.core.Role;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.http.live.EventStreams;
import mx.almoneda.gateway.http.routing.Route;
import mx.almoneda.gateway.http.signin.SignIns;
import mx.almoneda.gateway.settings.Setting;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final Map<String, Set<String>> PROMISED_ROLES = Map.of(
            "admin",
                    Set.of(
                            "POST /participants",
                            "PUT /clock",
                            "PUT /rulebooks/{id}",
                            "PUT /series/{name}",
                            "DELETE /participants/{id}/custody"),
            "admin, officer", Set.of("POST /participants/{id}/fix-sessions", "POST /users"),
            "officer", Set.of("POST /custody"),
            "coordinator",
                    Set.of(
                            "PUT /credit-lines/{participant}",
                            "POST /notices",
                            "POST /auctions/{id}/awards/{folio}/reopen",
                            "POST /auctions/{id}/settlement-date",
                            "DELETE /auctions/{id}/take-up",
                            "POST /auctions/{id}/take-up",
                            "POST /auctions/{id}/vendor-prices",
                            "POST /auctions/{id}/resume"),
            "desk, bidder",
                    Set.of("POST /auctions/{id}/bids", "POST /notices/{id}/sheet-checks", "POST /notices/{id}/sheets"),
            "coordinator, issuer",
                    Set.of(
                            "POST /auctions/{id}/preview",
                            "POST /auctions/{id}/bids/{folio}/void",
                            "POST /auctions/{id}/suspend",
                            "POST /auctions/{id}/cancel",
                            "POST /auctions/{id}/close",
                            "POST /auctions/{id}/annul"),
            "issuer", Set.of("POST /auctions/{id}/decision", "POST /notices/{id}/decision"),
            "admin, coordinator, issuer, desk, bidder, auditor, vendor, officer",
                    Set.of(
                            "GET /calendar/{year}",
                            "GET /auctions",
                            "GET /auctions/{id}",
                            "GET /auctions/{id}/bids",
                            "GET /auctions/{id}/result"));
    private static final HastyClock CLOCK = new HastyClock();

    private static Sandbox sandbox;
    private static List<Route> routes;
    private static String expired;

    @BeforeAll
    static void start(@TempDir Path folder) {
        sandbox = Described.sandbox(Sandbox.settings(folder), CLOCK);
        expired = sandbox.admin().token();
        CLOCK.skip(Duration.ofSeconds(Long.parseLong(Setting.TOKEN_SECONDS.usual())), sandbox);
        sandbox.admin().forgetToken();
        sandbox.publish(Sandbox.notice("N", "scotiatrade"));
        sandbox.moveClock(Sandbox.OPENS);
        sandbox.bid("N", "A", "1", "7.31", "1000000");
        Engine engine = sandbox.gateway().engine();
        SignIns signIns = new SignIns(engine);
        try (PasswordChecks passwords = new PasswordChecks()) {
            routes = RouteTable.all(engine, passwords, signIns, new EventStreams(signIns));
        }
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    private static String path(Route route) {
        return route.path().replace("{id}", "N").replaceAll("\\{\\w+}", "1");
    }

    private static Stream<Route> guarded() {
        return routes.stream().filter(route -> route.needsToken());
    }

    /** The body is malformed, to show that it is not looked at. */
    private static String outcome(Route route, String... headers) {
        return sandbox.send(route.method(), path(route), route.body() == null ? null : "{", headers)
                .outcome();
    }

    private static String outcome(Route route, Api user) {
        return outcome(route, "Authorization", "Bearer " + user.token());
    }

    @Test
    void onlySigningInAndTheDescriptionsAreOpenWithoutAToken() {
        assertThat(routes.stream()
                        .filter(route -> !route.needsToken() && route.path().startsWith(Route.API))
                        .map(Route::toString))
                .containsExactlyInAnyOrder(
                        "POST /api/v1/login",
                        "GET /api/v1/openapi.json",
                        "GET /api/v1/fix/dictionary.xml",
                        "GET /api/v1/fix/reference.md");
        assertThat(guarded()).hasSizeGreaterThan(70).allSatisfy(route -> {
            assertThat(outcome(route)).isEqualTo("401 UNAUTHENTICATED");
            assertThat(outcome(route, "Authorization", "Bearer " + expired)).isEqualTo("401 UNAUTHENTICATED");
            assertThat(outcome(route, "Authorization", "Bearer invented")).isEqualTo("401 UNAUTHENTICATED");
        });
    }

    @Test
    void theRoutesThatClientsRelyOnHaveExactlyTheirRoles() {
        Map<String, String> roles = guarded()
                .collect(Collectors.toMap(
                        route -> route.toString().replace(Route.API, ""), route -> Words.list(route.roles())));
        PROMISED_ROLES.forEach(
                (promised, calls) -> calls.forEach(call -> assertThat(roles).containsEntry(call, promised)));
    }

    @Test
    void everyRouteRefusesEachRoleThatItDoesNotNameAndNothingChanges() {
        Map<Role, Api> users = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            users.put(role, sandbox.user(Words.of(role), role == Role.ISSUER ? "ISSUER" : "COORD"));
        }
        long entries = sandbox.call(primary -> primary.transaction().entries());
        assertThat(guarded()).allSatisfy(route -> {
            assertThat(route.roles()).isNotEmpty();
            EnumSet.complementOf(EnumSet.copyOf(route.roles()))
                    .forEach(role -> assertThat(outcome(route, users.get(role)))
                            .as(role.name())
                            .isEqualTo("403 FORBIDDEN"));
        });
        assertThat(sandbox.<Long>call(primary -> primary.transaction().entries()))
                .isEqualTo(entries);
    }

    @Test
    void aCoordinatorIssuerOrDeskOfAnotherParticipantIsRefusedEveryActOnAnAuction() {
        List<Route> acts = guarded()
                .filter(route ->
                        route.path().contains("/auctions/{id}") && route.roles().size() < Role.values().length)
                .toList();
        assertThat(acts)
                .hasSizeGreaterThan(15)
                .allSatisfy(route -> Stream.of(Role.COORDINATOR, Role.ISSUER, Role.DESK)
                        .filter(route.roles()::contains)
                        .forEach(role -> assertThat(outcome(route, sandbox.user(Words.of(role), "OTHER")))
                                .as(role.name())
                                .isEqualTo("403 FORBIDDEN")));
        assertThat(sandbox.user("coordinator", "OTHER")
                        .call("POST", "/notices", Sandbox.notice("M", "gbm"))
                        .outcome())
                .isEqualTo("403 FORBIDDEN");
    }

    @Test
    void anotherBiddersFolioIsOneThatDoesNotExist() {
        Api rival = sandbox.bidder("B");
        Map<String, String> bodies =
                Map.of("PUT", "{'ref':'2','level':'7.00','amount':'1000000'}", "POST", "{'accounts':[]}");
        List<Route> ofABid = guarded()
                .filter(route ->
                        route.path().contains("{folio}") && route.roles().contains(Role.BIDDER))
                .toList();
        assertThat(ofABid).hasSizeGreaterThan(4).allSatisfy(route -> {
            String path = path(route).replace(Route.API, "");
            Api.Answer real = rival.call(route.method(), path, bodies.get(route.method()));
            assertThat(real.outcome()).isEqualTo("404 NOT_FOUND");
            assertThat(real.text())
                    .isEqualTo(rival.call(route.method(), path.replace("/1", "/9"), bodies.get(route.method()))
                            .text()
                            .replace("9", "1"));
        });
        assertThat(sandbox.bidder("A").get("/auctions/N/bids/1").path("state").asText())
                .isEqualTo("live");
    }

    @Test
    void openApiListsExactlyTheRoutesWithTheirRolesAndParameters() {
        JsonNode paths = sandbox.send("GET", "/api/v1/openapi.json", null).ok().get("paths");
        List<String> described = new ArrayList<>();
        paths.properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(
                                method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));
        assertThat(described)
                .containsExactlyInAnyOrderElementsOf(
                        routes.stream().map(Route::toString).toList());
        assertThat(paths.findValuesAsText("operationId"))
                .doesNotHaveDuplicates()
                .hasSameSizeAs(routes);
        assertThat(routes).allSatisfy(route -> {
            JsonNode operation = paths.get(route.path()).get(route.method().toLowerCase(Locale.ROOT));
            assertThat(operation.path("x-roles"))
                    .map(JsonNode::asText)
                    .containsExactlyElementsOf(
                            route.roles().stream().map(Words::of).toList());
            assertThat(operation.path("parameters").findValuesAsText("name")).containsAll(route.parameters());
        });
    }

    @Test
    void aPathTakesOnlyTheMethodsThatAreDescribed() {
        routes.stream()
                .collect(Collectors.groupingBy(
                        AccessTest::path,
                        Collectors.mapping(route -> route.method(), Collectors.toCollection(TreeSet::new))))
                .forEach((path, methods) -> {
                    Api.Answer answer = sandbox.send("OPTIONS", path, null);
                    assertThat(answer.outcome()).as(path).isEqualTo("405 METHOD_NOT_ALLOWED");
                    assertThat(answer.header("Allow")).as(path).isEqualTo(String.join(", ", methods));
                });
    }
}
