package mx.almoneda.gateway.http.custody;

import static mx.almoneda.gateway.http.custody.Officers.news;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.access.FixDialect;
import mx.almoneda.gateway.http.Described;
import mx.almoneda.gateway.journal.Fact;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test has participants of its own, in one venue whose auction N is open. */
class CustodyTest {
    private static Sandbox sandbox;
    private static Api admin;

    @BeforeAll
    static void start(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        admin = sandbox.admin();
        admin.post("/users", "{'id':'books','role':'auditor'}");
        sandbox.participant("STAFF", "bank");
        admin.post("/users", "{'id':'staff-auditor','role':'auditor','participant':'STAFF'}");
        sandbox.publish(Sandbox.notice("N", "gbm"));
        sandbox.moveClock(Sandbox.OPENS);
    }

    @AfterAll
    static void stop() {
        sandbox.close();
    }

    private static String outcome(Api user, String method, String path, Object body) {
        return user.call(method, path, body).outcome();
    }

    private static String bid(Api user, String more) {
        return outcome(
                user,
                "POST",
                "/auctions/N/bids",
                "{'ref':'" + System.nanoTime() + "','level':'7.00','amount':'1000000'" + more + "}");
    }

    @Test
    void aParticipantIsToldOfEveryAccessChangeAndNobodyElseIs() {
        sandbox.participant(Api.json("{'id':'T','kind':'bank','email':'old@t.example','group':'TG'}"));
        Api bidder = sandbox.bidder("T");
        Api stranger = sandbox.bidder("STRANGER");
        news(bidder);
        news(stranger);

        admin.post("/users", "{'id':'t2','role':'bidder','participant':'T'}");
        sandbox.call(primary -> {
            primary.transaction()
                    .record(new Fact.UserSet(primary.accounts().knownUser("t2").withOneTimeSecret("SECRET")));
            return true;
        });
        admin.post("/users/t2/password", "{'removeOneTimeCode':true}");
        List.of(true, false, false)
                .forEach(off -> admin.call("PATCH", "/users/t2", Map.of("disabled", off))
                        .ok());
        sandbox.fixSession("T", "T-COPY", true);
        admin.post("/fix-sessions/T-COPY/password", null);
        List.of(
                        "'disabled':true,'rateLimit':5",
                        "'disabled':false",
                        "'certificate':'" + "ab".repeat(32) + "'",
                        "'spreadUnit':'bp'")
                .forEach(change -> admin.call("PATCH", "/fix-sessions/T-COPY", "{" + change + "}")
                        .ok());
        admin.put("/participants/T", "{'id':'T','kind':'bank','email':'new@t.example','group':'TG'}");
        sandbox.participant(Api.json("{'id':'T-SISTER','kind':'broker','group':'TG'}"));

        assertThat(bidder.get("/me").path("newAccessChanges").asInt()).isEqualTo(11);
        assertThat(bidder.all("/access-changes?new=true&limit=4", "items")
                        .get(9)
                        .path("fields"))
                .isEqualTo(Api.json("['email']"));
        assertThat(news(bidder))
                .containsExactly(
                        "admin user-added t2",
                        "admin password-reset t2",
                        "admin second-factor-removed t2",
                        "admin user-enabled t2",
                        "admin session-added T-COPY",
                        "admin session-password-reset T-COPY",
                        "admin session-enabled T-COPY",
                        "admin certificate-changed T-COPY",
                        "admin session-changed T-COPY",
                        "admin record-changed T",
                        "admin group-joined T-SISTER");
        assertThat(news(bidder)).isEmpty();
        assertThat(news(stranger)).isEmpty();
        assertThat(sandbox.<List<String>>call(primary -> primary.accounts().changes().all().stream()
                        .map(change -> String.valueOf(change.formerEmail()))
                        .toList()))
                .containsOnlyOnce("old@t.example");
    }

    @Test
    void whoeverBorrowsAUserCannotReadItsNewsAway() {
        Api borrowed = Officers.reset(sandbox, admin, sandbox.bidder("BORROWED").user());
        news(borrowed);

        assertThat(news(Officers.reset(sandbox, admin, borrowed.user())))
                .filteredOn("admin password-reset bidder.BORROWED"::equals)
                .hasSize(2);
    }

    @Test
    void takingCustodyNeedsOnesOwnPasswordAndEndsEveryOther() {
        Api generated = sandbox.user("officer", "K");
        Api bidder = sandbox.bidder("K");
        assertThat(bid(bidder, "")).isEqualTo("201");
        sandbox.call(primary -> {
            primary.transaction()
                    .record(new Fact.UserSet(
                            primary.accounts().knownUser(bidder.user()).withOneTimeSecret("SECRET")));
            return true;
        });
        try (FixClient session = FixClient.loggedOn(sandbox, "K")) {
            assertThat(outcome(generated, "POST", "/custody", null)).isEqualTo("403 OWN_PASSWORD_NEEDED");
            String token = generated
                    .post("/me/password", Map.of("password", generated.password(), "newPassword", "chosen by K alone"))
                    .path("token")
                    .asText();

            JsonNode custody = sandbox.send("POST", "/api/v1/custody", null, "Authorization", "Bearer " + token)
                    .ok();

            assertThat(custody.path("inCustody").asBoolean()).isTrue();
            assertThat(custody.path("auditors").findValuesAsText("id")).containsExactly("books", "staff-auditor");
            session.expect("35=5|58=IN_CUSTODY*");
            session.expectDisconnect();
            session.connect().sendLogon("141=Y");
            session.expectDisconnect();
            assertThat(bid(bidder, "")).isEqualTo("401 UNAUTHENTICATED");
            assertThat(Officers.signIn(sandbox, bidder)).isEqualTo("401 BAD_CREDENTIALS");
            JsonNode renewed = sandbox.send(
                            "POST", "/api/v1/users/bidder.K/password", null, "Authorization", "Bearer " + token)
                    .ok();
            assertThat(renewed.path("oneTimeCode").asBoolean()).isFalse();
            assertThat(Officers.given(sandbox, renewed).get("/auctions/N/bids").path("items"))
                    .hasSize(1);
            assertThat(admin.get("/fix-sessions/K").path("needsPassword").asBoolean())
                    .isTrue();
        }
    }

    @Test
    void anOfficerManagesItsOwnHouseAndNoMore() {
        sandbox.user("desk", "STAFF");
        sandbox.fixSession("NEIGHBOUR", "NEIGHBOUR", false);
        sandbox.bidder("NEIGHBOUR");
        Api officer = Officers.takeCustody(sandbox, "STAFF");

        Map.of(
                        "bidder",
                        "201",
                        "officer",
                        "201",
                        "desk",
                        "201",
                        "coordinator",
                        "403 FORBIDDEN",
                        "issuer",
                        "403 FORBIDDEN",
                        "admin",
                        "403 FORBIDDEN",
                        "auditor",
                        "403 FORBIDDEN",
                        "vendor",
                        "403 FORBIDDEN")
                .forEach((role, expected) -> assertThat(
                                outcome(officer, "POST", "/users", Map.of("id", "s-" + role, "role", role)))
                        .as(role)
                        .isEqualTo(expected));
        assertThat(List.of(
                        outcome(officer, "POST", "/users", "{'id':'x','role':'bidder','participant':'NEIGHBOUR'}"),
                        outcome(officer, "POST", "/users/bidder.NEIGHBOUR/password", null),
                        outcome(officer, "PATCH", "/users/bidder.NEIGHBOUR", "{'disabled':true}"),
                        outcome(officer, "POST", "/users/admin/password", null),
                        outcome(officer, "POST", "/users/staff-auditor/password", null),
                        outcome(officer, "POST", "/participants/NEIGHBOUR/fix-sessions", "{'compId':'X'}"),
                        outcome(officer, "POST", "/fix-sessions/NEIGHBOUR/password", null),
                        outcome(officer, "POST", "/fix-sessions/NEIGHBOUR/disconnect", null),
                        outcome(officer, "POST", "/fix-sessions/NEIGHBOUR/certification", null),
                        outcome(officer, "GET", "/fix-sessions/NEIGHBOUR/messages", null),
                        outcome(officer, "PUT", "/participants/NEIGHBOUR", "{'id':'NEIGHBOUR','kind':'broker'}"),
                        outcome(officer, "PUT", "/participants/STAFF", "{'id':'STAFF','kind':'operator'}"),
                        bid(officer, "")))
                .containsOnly("403 FORBIDDEN");
        officer.put(
                "/participants/STAFF", ((ObjectNode) officer.get("/participants/STAFF")).put("email", "s@s.example"));
        String password = officer.post("/participants/STAFF/fix-sessions", "{'compId':'STAFF'}")
                .path("password")
                .asText();
        try (FixClient session = new FixClient(sandbox, "STAFF", password)) {
            session.logOn("");
            session.bid("1", "S_N", "7.31", "1000000").require("150=0");
        }
        assertThat(officer.get("/fix-sessions/STAFF/messages").toString())
                .contains("35=D")
                .doesNotContain("7.31|");
        assertThat(officer.get("/fix-sessions").findValuesAsText("compId")).containsExactly("STAFF");
        assertThat(officer.get("/users").findValuesAsText("id"))
                .containsExactly("desk.STAFF", "officer.STAFF", "s-bidder", "s-desk", "s-officer");
        assertThat(officer.get("/participants").findValuesAsText("email")).containsExactly("s@s.example");
    }

    @Test
    void anOfficerCanHandCustodyBack() {
        Api officer = Officers.takeCustody(sandbox, "SLIP");
        String user = "{'id':'slip','role':'bidder','participant':'SLIP'}";
        assertThat(outcome(admin, "POST", "/users", user)).isEqualTo("403 IN_CUSTODY");

        officer.call("DELETE", "/custody", null).ok();

        assertThat(outcome(admin, "POST", "/users", user)).isEqualTo("201");
        assertThat(outcome(officer, "DELETE", "/custody", null)).isEqualTo("409 WRONG_STATE");
    }

    @Test
    void aDeskBidsOnlyWhereItIsNamedAndTheAdministratorThenAddsNone() {
        Api desk = sandbox.user("desk", "COORD");
        Api officer = Officers.takeCustody(sandbox, "D");
        String forD = ",'participant':'D','channel':'phone','reason':'no line'";
        String anotherDesk = "{'id':'desk2','role':'desk','participant':'COORD'}";
        assertThat(bid(desk, forD)).isEqualTo("422 NOT_ELIGIBLE");
        assertThat(outcome(officer, "PUT", "/custody/agents", "{'desks':['COORDD']}"))
                .isEqualTo("404 NOT_FOUND");

        assertThat(officer.put("/custody/agents", "{'desks':['COORD']}").path("others"))
                .isEqualTo(Api.json("[{'participant':'COORD','as':'desk','inCustody':false}]"));
        assertThat(bid(desk, forD)).isEqualTo("201");
        assertThat(outcome(admin, "POST", "/users", anotherDesk)).isEqualTo("403 IN_CUSTODY");
        assertThat(outcome(admin, "POST", "/users/desk.COORD/password", null)).isEqualTo("403 IN_CUSTODY");

        officer.put("/custody/agents", "{}");
        assertThat(bid(desk, forD)).isEqualTo("422 NOT_ELIGIBLE");
        assertThat(outcome(admin, "POST", "/users", anotherDesk)).isEqualTo("201");
    }

    @Test
    void onlyTheNamedOperatorBidsForAFundAndTheAdministratorThenLeavesItAlone() {
        sandbox.participant("F", "fund");
        List.of("OP", "OP2").forEach(operator -> sandbox.participant(operator, "operator"));
        Api named = sandbox.bidder("OP");
        assertThat(bid(named, ",'fund':'F'")).isEqualTo("201");
        Api officer = Officers.takeCustody(sandbox, "F");
        assertThat(bid(named, ",'fund':'F'")).isEqualTo("422 NOT_ELIGIBLE");

        officer.put("/participants/F", "{'id':'F','kind':'fund','operator':'OP'}");

        assertThat(bid(named, ",'fund':'F'")).isEqualTo("201");
        assertThat(bid(sandbox.bidder("OP2"), ",'fund':'F'")).isEqualTo("422 NOT_ELIGIBLE");
        assertThat(bid(sandbox.user("desk", "COORD"), ",'participant':'OP','fund':'F','channel':'fax','reason':'x'"))
                .isEqualTo("422 NOT_ELIGIBLE");
        assertThat(List.of(
                        outcome(admin, "POST", "/users/bidder.OP/password", null),
                        outcome(admin, "POST", "/users", "{'id':'op-officer','role':'officer','participant':'OP'}"),
                        outcome(admin, "POST", "/participants/OP/fix-sessions", "{'compId':'OP','dropCopy':true}"),
                        outcome(
                                admin,
                                "PUT",
                                "/participants/OP",
                                "{'id':'OP','kind':'operator','email':'a@x.example'}")))
                .containsOnly("403 IN_CUSTODY");
    }

    @Test
    void nobodyJoinsTheGroupOfAParticipantInCustodyUnlessItsOfficerAdmitsIt() {
        sandbox.participant(Api.json("{'id':'G1','kind':'bank','group':'G'}"));
        sandbox.participant(Api.json("{'id':'G-FUND','kind':'fund','group':'G'}"));
        Api officer = Officers.takeCustody(sandbox, "G1");
        Api joiner = Officers.takeCustody(sandbox, "G2");
        String joined = "{'id':'G2','kind':'broker','group':'G'}";

        assertThat(List.of(
                        outcome(admin, "POST", "/participants", "{'id':'G3','kind':'bank','group':'G'}"),
                        outcome(admin, "PUT", "/participants/G-FUND", "{'id':'G-FUND','kind':'bank','group':'G'}"),
                        outcome(joiner, "PUT", "/participants/G2", joined)))
                .containsOnly("403 IN_CUSTODY");

        officer.put("/custody/agents", "{'groupAdmits':['G2']}");
        joiner.put("/participants/G2", joined);
        assertThat(news(officer)).endsWith("officer.G2 group-joined G2");
    }

    @Test
    void anAuctionShowsWhetherThoseWhoSeeItsBookAreInCustody() {
        sandbox.publish(Sandbox.notice("M", "gbm")
                .put("coordinator", "C2")
                .put("issuer", "I2")
                .put("opens", "2027-01-13T10:00:00-06:00")
                .put("closes", "2027-01-13T10:10:00-06:00")
                .put("settles", "2027-01-15"));
        Officers.takeCustody(sandbox, "C2");

        JsonNode auction = sandbox.bidder("ONLOOKER").get("/auctions/M");
        assertThat(auction.path("coordinatorInCustody").toString()).isEqualTo("true");
        assertThat(auction.path("issuerInCustody").toString()).isEqualTo("false");
        assertThat(admin.all("/auctions", "items")).contains(auction);
    }

    @Test
    void anOfficerCannotFloodTheVenueAndCanAlwaysDefendItsParticipant() {
        sandbox.bidder("FLOOD");
        Api officer = Officers.takeCustody(sandbox, "FLOOD");
        sandbox.call(primary -> {
            Authority authority = new Authority(primary, primary.accounts().knownUser(officer.user()));
            for (int i = 0; i < OfficerLimits.SESSIONS; i++) {
                new SessionChanges(authority)
                        .set(new FixAccount("FLOOD" + i, "FLOOD", true, 0, "", null, true, FixDialect.USUAL));
            }
            return true;
        });
        assertThat(outcome(officer, "POST", "/participants/FLOOD/fix-sessions", "{'compId':'ONE-MORE'}"))
                .endsWith("NOT_ALLOWED");
        sandbox.call(primary -> {
            for (int made = 1 + OfficerLimits.SESSIONS; made < OfficerLimits.CHANGES_A_DAY - 1; made++) {
                new Announcer(primary, officer.user()).tell(AccessChange.Kind.AGENTS_NAMED, "FLOOD", List.of("FLOOD"));
            }
            return true;
        });
        officer.put("/custody/agents", "{'desks':['COORD']}");

        assertThat(List.of(
                        outcome(officer, "PUT", "/custody/agents", "{'desks':[]}"),
                        outcome(officer, "DELETE", "/custody", null),
                        outcome(officer, "POST", "/users", "{'id':'flood2','role':'officer'}"),
                        outcome(officer, "POST", "/fix-sessions/FLOOD0/password", null),
                        outcome(officer, "PUT", "/participants/FLOOD", "{'id':'FLOOD','kind':'broker','name':'F'}")))
                .containsOnly("429 TOO_MANY_REQUESTS");
        admin.call("DELETE", "/participants/FLOOD/custody", "{'reason':'lost'}").ok();
        assertThat(officer.post("/custody", null).has("release")).isFalse();
        assertThat(outcome(officer, "PATCH", "/users/bidder.FLOOD", "{'disabled':true}"))
                .isEqualTo("200");
        assertThat(outcome(Officers.takeCustody(sandbox, "CALM"), "DELETE", "/custody", null))
                .isEqualTo("200");
    }
}
