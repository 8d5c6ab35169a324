package mx.almoneda.gateway.http.custody;

import static mx.almoneda.gateway.http.custody.Officers.news;
import static mx.almoneda.gateway.http.custody.Officers.signIn;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.http.Described;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sandbox starts on Monday 4 January 2027, at 09:00. */
class WaitsTest {
    private static final String LOST = "{'reason':'the officer has left'}";

    @ParameterizedTest
    @CsvSource(textBlock = """
            2027-01-04T09:00, ,           ,           2027-01-06T09:00
            2027-01-08T17:00, ,           ,           2027-01-12T17:00
            2027-01-09T00:01, ,           ,           2027-01-13T00:00
            2027-01-04T09:00, 2027-01-05, ,           2027-01-07T09:00
            2027-03-24T12:00, ,           ,           2027-03-30T12:00
            2027-03-24T12:00, ,           2027-03-25, 2027-03-30T12:00
            2027-01-08T17:00, ,           2027-01-09, 2027-01-12T17:00
            """)
    void aWaitIsTwoWholeBusinessDaysWhateverHolidayTheAdministratorRemoves(
            String asked, LocalDate closed, LocalDate opened, String end) {
        Registry registry = new Venue(event -> {}).registry();
        if (closed != null) {
            registry.setHoliday(closed, true);
        }
        if (opened != null) {
            registry.setHoliday(opened, false);
        }

        assertThat(MexicoCity.format(
                        Waits.endOf(MexicoCity.parse(asked + "-06:00").orElseThrow(), registry.calendar())))
                .isEqualTo(end + ":00-06:00");
    }

    private static boolean inCustody(Sandbox sandbox, String participant) {
        return sandbox.admin().get("/participants/" + participant).has("inCustody");
    }

    @Test
    void aLostOfficersCustodyEndsAfterTheWaitAndNoSooner(@TempDir Path folder) {
        try (Sandbox sandbox = Described.sandbox(folder)) {
            Api admin = sandbox.admin();
            sandbox.coordinator();
            Api bidder = sandbox.bidder("B");
            Officers.takeCustody(sandbox, "COORD");
            news(bidder);

            Api.Answer asked = admin.call("DELETE", "/participants/COORD/custody", LOST);

            assertThat(asked.status()).isEqualTo(202);
            assertThat(asked.json().path("custodyEnds").asText()).isEqualTo("2027-01-06T09:00:00-06:00");
            assertThat(news(bidder)).containsExactly("admin release-asked COORD");
            admin.put("/holidays/2027-01-05", null);
            admin.call("DELETE", "/holidays/2027-01-05", null).ok();
            sandbox.restart();
            sandbox.moveClock("2027-01-07T08:59:59-06:00");
            assertThat(inCustody(sandbox, "COORD")).isTrue();
            sandbox.moveClock("2027-01-07T09:00:00-06:00");
            assertThat(inCustody(sandbox, "COORD")).isFalse();
            assertThat(news(bidder)).containsExactly("admin custody-ended COORD");
            assertThat(signIn(sandbox, Officers.reset(sandbox, admin, "officer.COORD")))
                    .isEqualTo("200");
        }
    }

    @Test
    void anOfficerRefusesAReleaseEvenWhileTheAdministratorKeepsDisablingIt(@TempDir Path folder) {
        try (Sandbox sandbox = Described.sandbox(folder)) {
            Api admin = sandbox.admin();
            Api officer = Officers.takeCustody(sandbox, "B");
            Api dismissed = Officers.given(sandbox, officer.post("/users", "{'id':'gone','role':'officer'}"));
            Api bidder = Officers.given(sandbox, officer.post("/users", "{'id':'dealer','role':'bidder'}"));
            admin.call("PATCH", "/users/gone", "{'disabled':true}").ok();
            officer.call("PATCH", "/users/gone", "{'disabled':true}").ok();
            admin.call("DELETE", "/participants/B/custody", LOST).ok();
            admin.call("PATCH", "/users/officer.B", "{'disabled':true}").ok();
            officer.forgetToken();
            officer.token();
            List.of("officer.B", "gone")
                    .forEach(id -> admin.call("PATCH", "/users/" + id, "{'disabled':true}")
                            .ok());

            assertThat(signIn(sandbox, dismissed)).isEqualTo("401 BAD_CREDENTIALS");
            assertThat(officer.call("POST", "/users", "{'id':'x','role':'bidder'}")
                            .outcome())
                    .isEqualTo("403 FORBIDDEN");
            assertThat(officer.get("/custody").at("/release/reason").asText()).isEqualTo("the officer has left");
            assertThat(officer.post("/custody", null).has("release")).isFalse();

            admin.call("DELETE", "/participants/B/custody", LOST).ok();
            admin.call("DELETE", "/participants/B/custody/release", null).ok();
            sandbox.moveClock("2027-02-04T09:00:00-06:00");
            assertThat(inCustody(sandbox, "B")).isTrue();
            assertThat(news(bidder))
                    .endsWith(
                            "admin release-asked B",
                            "officer.B release-refused B",
                            "admin release-asked B",
                            "admin release-refused B");
        }
    }

    @Test
    void aNewOrResetReaderOfBooksWaitsForAnAuditorOrForTheSameTime(@TempDir Path folder) {
        try (Sandbox sandbox = Described.sandbox(folder)) {
            Api admin = sandbox.admin();
            Api outsider = sandbox.bidder("OUTSIDER");
            Api auditor = sandbox.auditor();
            assertThat(news(outsider)).endsWith("admin user-added auditor");
            Officers.takeCustody(sandbox, "B");

            Api.Answer added = admin.call("POST", "/users", "{'id':'patient','role':'auditor'}");
            Api patient = Officers.given(sandbox, added.ok());
            Api approved = Officers.given(sandbox, admin.post("/users", "{'id':'approved','role':'vendor'}"));
            Api refused = Officers.given(sandbox, admin.post("/users", "{'id':'refused','role':'auditor'}"));
            Api reset = Officers.reset(sandbox, admin, "auditor");

            assertThat(added.status()).isEqualTo(202);
            assertThat(List.of(patient, approved, refused, reset)).noneMatch(user -> Officers.getsIn(sandbox, user));
            assertThat(news(outsider)).hasSize(4).allMatch(change -> change.startsWith("admin approval-asked"));
            assertThat(admin.call("POST", "/approvals/approved", null).outcome())
                    .isEqualTo("403 FORBIDDEN");
            auditor.post("/approvals/approved", null);
            auditor.call("DELETE", "/approvals/refused", null).ok();
            assertThat(signIn(sandbox, approved)).isEqualTo("200");

            sandbox.moveClock("2027-01-06T08:59:59-06:00");
            JsonNode again = admin.post("/users/auditor/password", "{}");
            sandbox.restart();
            assertThat(signIn(sandbox, patient)).isEqualTo("401 BAD_CREDENTIALS");
            sandbox.moveClock("2027-01-06T09:00:00-06:00");
            assertThat(signIn(sandbox, patient)).isEqualTo("200");
            assertThat(again.path("pendingUntil").asText()).isEqualTo("2027-01-08T08:59:59-06:00");
            assertThat(List.of(refused, reset, Officers.given(sandbox, again)))
                    .noneMatch(user -> Officers.getsIn(sandbox, user));
            assertThat(auditor.get("/approvals").findValuesAsText("user")).containsExactly("auditor");

            admin.call("PATCH", "/users/patient", "{'disabled':true}").ok();
            assertThat(admin.call("PATCH", "/users/patient", "{'disabled':false}")
                            .status())
                    .isEqualTo(202);
            assertThat(Officers.getsIn(sandbox, patient)).isFalse();
            assertThat(auditor.post("/verify", "{}").path("holds").asBoolean()).isTrue();
        }
    }
}
