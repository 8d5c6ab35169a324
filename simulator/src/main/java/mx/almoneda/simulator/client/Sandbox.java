package mx.almoneda.simulator.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A sandbox gateway as its administrator sees it: the clock, the calendar, and who is admitted. */
public final class Sandbox {
    /** Where a sandbox's clock starts when nothing asks for another time: a Monday morning. */
    public static final Instant START = MexicoCity.at(LocalDate.of(2027, 1, 11), 9, 0);

    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int MAX_NAME = 24;
    private static final int MAX_NAMESAKES = 10_000;

    private final Api admin;
    private final Set<String> admitted = new HashSet<>();
    private final Map<String, Api> users = new ConcurrentHashMap<>();
    private final Map<Integer, Set<LocalDate>> holidays = new HashMap<>();
    private final Map<String, Integer> namesakes = new HashMap<>();
    private volatile Address address;

    /** Signs in, and refuses a production gateway before anything is created on it. */
    public Sandbox(Address address, String adminUser, String adminPassword) {
        this.address = address;
        this.admin = new Api(this::address, adminUser, adminPassword);
        try {
            if (!admin.get("/clock").path("sandbox").asBoolean()) {
                throw new BadInputException(address.http()
                        + " is a production gateway; the simulator plays only against one started with --sandbox");
            }
        } catch (ProblemException e) {
            throw e.status() == 401
                    ? new BadInputException("the gateway's store has another password for " + adminUser + "; put it in "
                            + Gateways.PASSWORD_VARIABLE + ", or use an empty store")
                    : e;
        }
    }

    /** A suffix that keeps one run's names apart from those of any other in the same store. */
    public static String tag() {
        return "-"
                + Integer.toString(RANDOM.nextInt(60_466_176, Integer.MAX_VALUE), 36)
                        .toUpperCase(Locale.ROOT);
    }

    public Address address() {
        return address;
    }

    /** Follows the store to another process. */
    public void movedTo(Address successor) {
        address = successor;
    }

    public Api admin() {
        return admin;
    }

    public Instant now() {
        return MexicoCity.parse(admin.get("/clock").path("now").asText());
    }

    /** Moves the clock, unless it is there already. */
    public void advanceTo(Instant time) {
        if (time.isAfter(now())) {
            admin.put("/clock", Json.object().put("now", MexicoCity.format(time)));
        }
    }

    /** Has the clock run on from where it stands, unless it is running. */
    public void runClock() {
        JsonNode clock = admin.get("/clock");
        if (!clock.path("running").asBoolean()) {
            admin.put(
                    "/clock",
                    Json.object().put("now", clock.path("now").asText()).put("running", true));
        }
    }

    /** Lets the time until then pass as if the gateway had been down. */
    public void outageUntil(Instant time) {
        admin.put("/clock", Json.object().put("now", MexicoCity.format(time)).put("outage", true));
    }

    public boolean isBusinessDay(LocalDate day) {
        return day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0
                && !holidays.computeIfAbsent(day.getYear(), this::holidaysOf).contains(day);
    }

    private Set<LocalDate> holidaysOf(int year) {
        Set<LocalDate> days = new HashSet<>();
        admin.get("/calendar/" + year).path("holidays").forEach(day -> days.add(LocalDate.parse(day.asText())));
        return days;
    }

    /** The nearest business day after a day (step 1) or before it (step -1). */
    public LocalDate businessDay(LocalDate from, int step) {
        LocalDate day = from.plusDays(step);
        return isBusinessDay(day) ? day : businessDay(day, step);
    }

    /** The last moment at which every rulebook still takes a notice for an auction on a day. */
    public Instant noticeDeadline(LocalDate day) {
        return MexicoCity.at(businessDay(day, -1), 14, 30).minusSeconds(1);
    }

    /** The first day for which any notice can still be published. */
    public LocalDate nextAuctionDay() {
        Instant now = now();
        LocalDate day = businessDay(MexicoCity.day(now), 1);
        return now.isAfter(noticeDeadline(day)) ? businessDay(day, 1) : day;
    }

    /** Admits a participant, unless this run already has. */
    public void admit(ObjectNode participant) {
        if (admitted.add(participant.path("id").asText())) {
            admin.post("/participants", participant);
        }
    }

    public void admit(String id, String name, String kind) {
        admit(Json.object().put("id", id).put("name", name).put("kind", kind));
    }

    /** A participant's user in a role, created on first use. An auditor's participant is empty. */
    public Api user(String role, String participant) {
        return users.computeIfAbsent(role + " " + participant, key -> {
            ObjectNode user = Json.object().put("role", role);
            if (!participant.isEmpty()) {
                user.put("participant", participant);
            }
            String name = participant.isEmpty()
                    ? role
                    : role + "." + plain(participant).toLowerCase(Locale.ROOT);
            String password = createUnder(name, "id", "/users", user);
            return new Api(this::address, user.path("id").asText(), password);
        });
    }

    /** A new FIX session for a participant, with no limit on its rate. */
    public Login session(String participant, boolean dropCopy) {
        ObjectNode session = Json.object().put("dropCopy", dropCopy).put("rateLimit", 0);
        String password = createUnder(
                plain(participant) + (dropCopy ? "-COPY" : ""),
                "compId",
                Api.path("participants", participant, "fix-sessions"),
                session);
        return new Login(participant, session.path("compId").asText(), password, dropCopy);
    }

    /** Creates something under a name, numbered if that name is taken, and returns its password. */
    private String createUnder(String name, String key, String path, ObjectNode body) {
        while (true) {
            int attempt = namesakes.merge(name, 1, Integer::sum);
            try {
                return admin.post(path, body.put(key, attempt == 1 ? name : name + "-" + attempt))
                        .path("password")
                        .asText();
            } catch (ProblemException e) {
                if (e.status() != 409 || attempt >= MAX_NAMESAKES) {
                    throw e;
                }
            }
        }
    }

    private static String plain(String id) {
        String plain = Normalizer.normalize(id, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9-]", "X");
        return plain.substring(0, Math.min(plain.length(), MAX_NAME));
    }
}
