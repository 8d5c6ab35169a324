package mx.almoneda.gateway.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import mx.almoneda.core.Ids;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.encryption.BadKeyException;
import mx.almoneda.gateway.store.encryption.KeyFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No text that a client sends fails a statement, whatever the database's encoding. */
class AnyTextTest {
    private static final byte[] NONE = {};

    /** As long as an id may be, in characters of three bytes that do not compress. */
    private static final String LONGEST = new Random(1)
            .ints(Ids.MAX_LENGTH, 0x4E00, 0x9FA0)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();

    private static final List<String> TEXTS = List.of(
            "BI–270415",
            "año €",
            "a\0b",
            "\uD800",
            "x\uDC00\uD800",
            "?",
            "😀",
            "\u00010041",
            "A",
            "\u0081'\\$1",
            LONGEST);

    @TempDir
    Path folder;

    @BeforeAll
    static void createDatabases() {
        for (String encoding : List.of("LATIN1", "WIN1252", "SQL_ASCII")) {
            Backend.server()
                    .execute("CREATE DATABASE \"" + encoding + "\" ENCODING '" + encoding + "' TEMPLATE template0");
        }
    }

    private Settings storeIn(String encoding) {
        Settings settings = Sandbox.settings(folder.resolve("store"));
        return switch (encoding) {
            case "SQLite" -> settings;
            case "UTF8" -> Backend.POSTGRES.fresh(settings);
            default -> {
                String schema = "text" + System.nanoTime();
                Settings inSchema = settings.with(
                        Setting.DB, Backend.server().url(encoding, "postgres") + "&currentSchema=" + schema);
                Backend.execute(inSchema, "CREATE SCHEMA " + schema);
                yield inSchema;
            }
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"SQLite", "UTF8", "LATIN1", "WIN1252", "SQL_ASCII"})
    void everyColumnAndLookUpKeepsAnyTextApartFromEveryOther(String encoding) throws BadKeyException {
        try (Database database = storeIn(encoding).database();
                Store store = Store.tryToOpen(database).orElseThrow()) {
            long seq = 0;
            for (String text : TEXTS) {
                assertThat(store.reader().latestNoticeOfSymbol(text + LONGEST.repeat(50)))
                        .isEmpty();
                store.append(new JournalRow(++seq, text, NONE, NONE, NONE));
                store.append(new FixRow(text, 1, 1, 2, 1, 0, NONE));
                store.put(new AuctionRow(text, text, text, text, "open", 0, seq, seq, NONE));
                store.putDayReferences(text, 1, NONE);
                store.enqueue(text, 1, NONE);
                store.setMeta(text, text);
            }
            store.commit();

            assertKept(store.reader());
            KeyFile key = new KeyFile(folder.resolve("key"));
            key.create();
            Database copy = Database.sqlite(folder.resolve("encrypted copy"), key);
            StoreCopy.copy(store.reader(), copy, (copied, leftOut) -> assertKept(copied));
        }
    }

    private static boolean assertKept(StoreReader store) {
        for (String text : TEXTS) {
            List<String> found = new ArrayList<>();
            store.stream(text, Long.MAX_VALUE, row -> found.add(row.stream()));
            store.sentFrom(text, 1, 1, row -> found.add(row.session()));
            store.meta(text).ifPresent(found::add);
            store.auction(text).map(AuctionRow::symbol).ifPresent(found::add);
            store.noticeOfAuction(text).ifPresent(found::add);
            store.latestNoticeOfSymbol(text).ifPresent(found::add);
            store.latestNoticeOfIsin(text).ifPresent(found::add);
            found.addAll(store.auctionsAroundFolio(TEXTS.indexOf(text) + 1L));
            assertThat(found).hasSize(8).containsOnly(text);
            assertThat(store.queue(text, 0, 10)).hasSize(1);
        }
        assertThat(store.queueSizes()).containsOnlyKeys(TEXTS);
        assertThat(store.dayReferences(1)).extracting(Map.Entry::getKey).containsExactlyInAnyOrderElementsOf(TEXTS);
        return true;
    }

    @Test
    void whatTheEncodingHoldsIsStoredAsAnOlderReleaseStoredIt() {
        Settings settings = storeIn("LATIN1");
        try (Database database = settings.database();
                Store store = Store.tryToOpen(database).orElseThrow()) {
            store.commit();
            Backend.execute(settings, "INSERT INTO auctions VALUES (1, 'año', 'N', 'S', NULL, 'open', 0, 0, 0, '')");

            assertThat(store.reader().noticeOfAuction("año")).contains("N");
        }
    }

    /** Puts a text in the place of each {@code @}, as escapes, since UTF-8 cannot carry half a surrogate pair. */
    private static Api.Answer post(Api caller, String path, Object body, String text) {
        String escaped = text.chars().mapToObj("\\u%04x"::formatted).collect(Collectors.joining());
        String json = new ObjectMapper().valueToTree(body).toString().replace("@", escaped);
        return caller.call("POST", path, json.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void onALatin1DatabaseNoClientsTextTakesTheVenueDown() {
        Settings settings = storeIn("LATIN1");
        try (Sandbox sandbox = Sandbox.start(settings);
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            sandbox.publish(Sandbox.notice("N–1", "scotiatrade"));
            TEXTS.forEach(text -> sandbox.publish(Sandbox.notice("id" + TEXTS.indexOf(text), "scotiatrade")));
            sandbox.moveClock(Sandbox.OPENS);
            for (String text : TEXTS) {
                String wire = new String(
                        text.replace('\u0001', '\u0002').getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
                for (String naming : List.of("55=%s", "55=X|48=%s|22=4", "386=1|336=%s|55=X")) {
                    a.ask(
                                    "D",
                                    FixClient.order("r" + a.nextOut(), "X", "7.10", "100000")
                                            .replace("55=X", naming.formatted(wire)))
                            .require("150=8");
                }
                String id = "id" + TEXTS.indexOf(text);
                assertThat(List.of(
                                sandbox.auditor().call("GET", "/auctions/" + Api.encode(text), null),
                                sandbox.auditor().call("GET", "/notices/" + Api.encode(text), null),
                                sandbox.auditor().call("GET", "/auctions?state=" + Api.encode(text), null),
                                post(sandbox.coordinator(), "/notices", Sandbox.notice("@", "scotiatrade"), text),
                                post(sandbox.coordinator(), "/auctions/" + id + "/cancel", Map.of("reason", "@"), text),
                                post(
                                        sandbox.admin(),
                                        "/participants",
                                        Map.of("id", id, "name", "@", "kind", "bank"),
                                        text),
                                post(sandbox.admin(), "/participants", Map.of("id", "@", "kind", "bank"), text),
                                post(sandbox.admin(), "/users", Map.of("id", "@", "role", "auditor"), text),
                                post(
                                        sandbox.bidder("A"),
                                        "/auctions/" + Api.encode("N–1") + "/bids",
                                        Map.of("ref", "@", "account", "@", "level", "7.10", "amount", "100000"),
                                        text)))
                        .allMatch(answer -> answer.status() < 500);
            }

            // The session would have dropped with the first failure.
            a.drain();
            a.bid(
                            "last",
                            new String("S_N–1".getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1),
                            "7.10",
                            "100000")
                    .require("150=0");
            a.logOut();
            sandbox.restart();
            Patience.untilReady(sandbox.gateway());
            assertThat(sandbox.auditor()
                            .get("/auctions/" + Api.encode("N–1"))
                            .path("symbol")
                            .asText())
                    .isEqualTo("S_N–1");
        }
        Verification copy = new Copies(false).backUp(settings.database(), folder.resolve("backup"));
        assertThat(copy.bids()).isGreaterThan(1);
    }
}
