package mx.almoneda.gateway.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.engine.UnavailableException;

/** The HTTP interface of a gateway that keeps failing. A request that meets a crash is made again, as a person would. */
final class Calls {
    private final Sandbox sandbox;
    private final Set<LocalDate> holidays = new HashSet<>();
    private final Set<Integer> yearsKnown = new HashSet<>();
    private Instant now = OffsetDateTime.parse(Sandbox.START).toInstant();

    Calls(Sandbox sandbox) {
        this.sandbox = sandbox;
    }

    /** A success, or a refusal for the state or the rules. */
    Api.Answer ask(Api user, String method, String path, Object body) {
        Api.Answer answer = user.call(method, path, body);
        while (answer.status() == 503) {
            Patience.untilReady(sandbox.gateway());
            answer = user.call(method, path, body);
        }
        assertThat(answer.status())
                .as("%s %s %s: %s", method, path, body, answer.status() < 400 ? "" : answer.text())
                .isIn(200, 201, 403, 404, 409, 422);
        return answer;
    }

    JsonNode get(Api user, String path) {
        return ask(user, "GET", path, null).ok();
    }

    void administer(String method, String path, Object body) {
        ask(sandbox.admin(), method, path, body).ok();
    }

    static Instant at(LocalDate day, int hour, int minute) {
        return day.atTime(hour, minute).atZone(MexicoCity.ZONE).toInstant();
    }

    Instant now() {
        return now;
    }

    LocalDate today() {
        return MexicoCity.date(now);
    }

    void advanceTo(Instant time, boolean outage) {
        if (time.isAfter(now)) {
            administer("PUT", "/clock", Map.of("now", time.toString(), "outage", outage));
            now = time;
        }
    }

    void setHoliday(LocalDate day, boolean closed) {
        isBusinessDay(day);
        administer(closed ? "PUT" : "DELETE", "/holidays/" + day, null);
        if (closed) {
            holidays.add(day);
        } else {
            holidays.remove(day);
        }
    }

    boolean isBusinessDay(LocalDate day) {
        if (yearsKnown.add(day.getYear())) {
            get(sandbox.admin(), "/calendar/" + day.getYear())
                    .get("holidays")
                    .forEach(holiday -> holidays.add(LocalDate.parse(holiday.asText())));
        }
        return day.getDayOfWeek().getValue() < 6 && !holidays.contains(day);
    }

    LocalDate businessDayAfter(LocalDate day) {
        return isBusinessDay(day.plusDays(1)) ? day.plusDays(1) : businessDayAfter(day.plusDays(1));
    }

    /** Lets finished notices leave memory, unless a crash comes first and does the same. */
    void archive() {
        try {
            sandbox.archive();
        } catch (CompletionException e) {
            assertThat(e).hasCauseInstanceOf(UnavailableException.class);
        }
    }
}
