package mx.almoneda.gateway.mail;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.mail.Mailboxes.Mail;
import mx.almoneda.gateway.settings.Setting;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each act, with the whole of the mail that it causes. A and B bid, IDLE only may, and each test has a week of its own. */
class WhoIsToldTest {
    private static final String EVERYONE = "A B COORD IDLE ISSUER";
    private static final Mailboxes MAILBOXES = new Mailboxes();
    private static Sandbox sandbox;
    private static LocalDate day = LocalDate.of(2027, 5, 4);

    private String id;
    private List<Mail> mail;

    @BeforeAll
    static void start(@TempDir Path folder) {
        MAILBOXES.server().start();
        sandbox = Sandbox.start(MAILBOXES.settings(folder).with(Setting.MAIL_LANGUAGE, "en"));
        admit("COORD", "broker", ",'indevalAccount':'01-0001'");
        admit("A", "broker", ",'clientEmails':['afore@example.com']");
        admit("B", "broker", ",'clientEmails':['AFORE@example.com','insurer@example.com']");
        admit("IDLE", "broker", "");
        admit("ISSUER", "issuer", "");
        List.of(sandbox.coordinator(), sandbox.issuer(), sandbox.bidder("A"), sandbox.bidder("B"))
                .forEach(Api::token);
    }

    private static void admit(String id, String kind, String more) {
        sandbox.participant(
                Api.json("{'id':'" + id + "','kind':'" + kind + "','email':'" + id + "@example.com'" + more + "}"));
    }

    @AfterAll
    static void stop() {
        sandbox.close();
        MAILBOXES.server().stop();
    }

    @BeforeEach
    void nextWeek() {
        day = day.plusWeeks(1);
        id = "N" + day.getDayOfYear();
    }

    @Test
    void anOutageAtTheCloseAndItsEndAreToldToAllAndTheSealToThoseWhoBid() {
        open(notice("gbm"));
        sandbox.bid(id, "A", "a", "7.77", "1200000");

        assertThat(told(() -> sandbox.admin().put("/clock", Map.of("now", at("10:12"), "outage", true))))
                .isEqualTo(Map.of("Outage during auction N", "COORD ISSUER", "Auction N is suspended", EVERYONE));
        assertThat(text("A")).contains("took no bids for part of the last minute");
        assertThat(told(() -> coordinator("close", "{'reason':'all had bid'}")))
                .isEqualTo(Map.of(
                        "Auction N closes on the bids received", EVERYONE, "Seal of auction N", "A COORD ISSUER"));
        assertThat(text("A"))
                .contains(sandbox.bidder("A").get("/auctions/" + id).get("seal").asText())
                .doesNotContain("7.77", "1,200,000");
        assertThat(told(() -> sandbox.admin().put("/clock", Map.of("now", at("10:20"), "outage", true))))
                .isEqualTo(Map.of("More time to decide auction N", "A COORD ISSUER"));
        assertThat(told(() -> coordinator("settlement-date", "{'settles':'" + day.plusDays(3) + "','reason':'late'}")))
                .isEqualTo(Map.of("New settlement date for auction N", EVERYONE));
        assertThat(told(this::accept)).isEqualTo(Map.of("Result of auction N", EVERYONE));
        assertThat(text("IDLE")).contains("Amount placed: 1,200,000 MXN").doesNotContain("award");
    }

    @Test
    void lateAndCorrectedFiguresSendOneMoreMessageToThoseWhomTheyChange() {
        ObjectNode notice = notice("gbm");
        notice.withObject("/auctions/0").put("currency", "UDI").put("pricing", "interest-bearing");
        open(notice);
        sandbox.bid(id, "A", "a", "4.10", "1000000");
        long paid = sandbox.bid(id, "B", "b", "4.10", "2000000");
        sandbox.moveClock(at("10:10"));
        told(this::accept);
        assertThat(text("A")).contains("will follow in another message");

        assertThat(told(() -> udi("87.025"))).isEqualTo(Map.of("Settlement figures of auction N", "A B COORD ISSUER"));
        assertThat(text("A")).contains("Net (MXN) 87,025,000.00", "Indeval account for settlement: 01-0001");
        assertThat(told(() -> udi("87.025"))).isEmpty();
        assertThat(told(() -> coordinator("awards/" + paid + "/settled", "{}"))).isEmpty();
        assertThat(told(() -> udi("8.7025"))).isEqualTo(Map.of("UDI value corrected: auction N", "A COORD ISSUER"));
        assertThat(text("A"))
                .contains(
                        "Was: 87.025\nNow: 8.7025",
                        "Was: Buy, 1,000,000 UDI, 4.10%; Net (MXN) 87,025,000.00",
                        "Now: Buy, 1,000,000 UDI, 4.10%; Net (MXN) 8,702,500.00")
                .doesNotContain("(b)");
    }

    @Test
    void aDefaultAndItsUndoingAreToldToItsBidderAndAnAnnulmentToAll() {
        ObjectNode notice = notice("gbm");
        notice.withObject("/auctions/0").put("pricing", "interest-bearing");
        open(notice);
        long folio = sandbox.bid(id, "A", "a", "7.10", "1000000");
        sandbox.bid(id, "B", "b", "7.10", "2000000");
        sandbox.moveClock(at("10:10"));
        accept();

        assertThat(told(() -> coordinator("awards/" + folio + "/default", "{'unpaid':4000,'bar':true}")))
                .isEqualTo(Map.of("Default: auction N", "A COORD ISSUER", "A is barred from bidding", "A"));
        assertThat(text("A")).contains("Now: Buy, 600,000 MXN, 7.10%; Net (MXN) 600,000.00; Titles rescinded 4,000");
        assertThat(text("ISSUER")).contains("Amount placed: 2,600,000 MXN", "Total to settle (MXN): 2,600,000.00");
        assertThat(told(() -> coordinator("awards/" + folio + "/reopen", "{'reason':'wrong award'}")))
                .isEqualTo(Map.of("Settlement reopened: auction N", "A COORD ISSUER", "A may bid again", "A"));
        assertThat(told(() -> coordinator("settlement-date", "{'settles':'" + day.plusDays(3) + "','reason':'late'}")))
                .isEqualTo(Map.of("Settlement date moved: auction N", "A B COORD ISSUER"));
        assertThat(told(() -> sandbox.issuer().post("/auctions/" + id + "/annul", "{'reason':'wrong rate'}")))
                .isEqualTo(Map.of("Result annulled: auction N", EVERYONE));
        assertThat(text("B"))
                .contains("Reason: wrong rate", "(b):", "Now: no award")
                .doesNotContain("(a)");
    }

    @Test
    void aHolidayIsToldAsASuspensionOrANewDate() {
        open(notice("gbm")
                .put(
                        "closes",
                        at("10:10").replace(day.toString(), day.plusDays(1).toString())));

        assertThat(told(() -> sandbox.admin().put("/holidays/" + day.plusDays(2), "{}")))
                .isEqualTo(Map.of("New settlement date for auction N", EVERYONE));
        assertThat(told(() -> sandbox.admin().put("/holidays/" + day.plusDays(1), "{}")))
                .isEqualTo(Map.of("Auction N is suspended", EVERYONE));
        assertThat(text("A")).contains("The closing day is now a holiday");
        coordinator("cancel", "{'reason':'no date'}");
    }

    @Test
    void aRestoredBidIsItsBiddersNewsAndATakeUpTheRunners() {
        open(notice("gbm"));
        long folio = sandbox.bid(id, "A", "a", "7.10", "1000000");
        coordinator("bids/" + folio + "/void", "{'reason':'a slip'}");

        assertThat(told(() -> coordinator("bids/" + folio + "/restore", "{'reason':'my slip'}")))
                .isEqualTo(Map.of("A bid in auction N was restored", "A"));
        sandbox.moveClock(at("10:10"));
        assertThat(told(() -> sandbox.issuer()
                        .post("/auctions/" + id + "/decision", "{'outcome':'accept','offerTakeUp':true}")))
                .isEqualTo(Map.of("Take-up offered in auction N", "COORD ISSUER"));
        assertThat(text("COORD")).contains("Amount: 99,000,000 MXN", "7.10%", "10:25");
        assertThat(told(() -> coordinator("take-up", "{}")))
                .isEqualTo(Map.of("Take-up committed in auction N", "COORD ISSUER", "Result of auction N", EVERYONE));
        assertThat(text("COORD")).contains("(Take-up): Buy, 99,000,000 MXN");
    }

    @Test
    void aTwoSidedAuctionReachesInstitutionalClientsAndConfirmsTheAffectedRateAndDirtyPrice() {
        String everyone = "A B COORD IDLE afore insurer";

        assertThat(told(() -> open(notice("subasec")))).isEqualTo(Map.of("Auction notice N", everyone));
        assertThat(text("insurer"))
                .contains(
                        "Instruments to be auctioned",
                        "From 10:00 to 10:10",
                        "Indeval account for settlement: 01-0001");
        sandbox.bid(id, "A", "a", "7.10", "1000000");
        sandbox.bidder("B")
                .post("/auctions/" + id + "/bids", "{'ref':'b','level':'7.20','amount':'1000000','side':'sell'}");
        assertThat(told(() -> sandbox.moveClock(at("10:10"))))
                .isEqualTo(Map.of("Seal of auction N", "A B COORD", "Result of auction N", everyone));
        assertThat(text("A")).contains("7.1500%; Affected rate 7.1480%");
        assertThat(text("afore"))
                .contains("Equilibrium rate: 7.1500%", "Bids to sell: 1", "best buy: 7.10%")
                .doesNotContain("Folio", "Affected");
        assertThat(told(() -> coordinator("vendor-prices", "{'buy':['1015.3','1015.5'],'sell':['101.1','101.3']}")))
                .isEqualTo(Map.of("Settlement figures of auction N", "A B COORD"));
        assertThat(text("B")).contains("Affected rate 7.1520%; Dirty price 101.200000; Net (MXN) 1,012,000.00");
        assertThat(told(() -> coordinator(
                        "vendor-prices", "{'buy':['101.3','101.5'],'sell':['101.1','101.3'],'reason':'a slip'}")))
                .isEqualTo(Map.of("Vendor prices corrected: auction N", "A COORD"));
    }

    @Test
    void aDealsTermsAreAnnouncedAndAWinnerLearnsOfItsOption() {
        ObjectNode notice = notice("gbm");
        ObjectNode terms = notice.withObject("/auctions/0").put("overAllotment", "20");
        terms.putObject("nonCompetitive").put("share", "5");
        terms.putObject("option").put("share", "10").put("opens", at("14:00")).put("closes", at("15:00"));

        told(() -> open(notice));
        assertThat(text("IDLE")).contains("20%, up to 120,000,000 MXN", "Up to 5% of the issue", "Option opens");
        sandbox.bid(id, "A", "a", "7.10", "50000000");
        sandbox.bidder("B").post("/auctions/" + id + "/bids", "{'ref':'b','amount':'1000000','competitive':false}");
        sandbox.moveClock(at("10:10"));
        told(this::accept);
        assertThat(text("A")).contains("Your option lets you buy: 5,000,000 MXN");
        assertThat(text("B")).contains("1,000,000 MXN, 7.10%; Non-competitive").doesNotContain("Your option");
        sandbox.moveClock(at("14:00"));
        assertThat(told(() ->
                        sandbox.bidder("A").post("/auctions/" + id + "/option", "{'ref':'more','amount':'3000000'}")))
                .isEqualTo(Map.of("Option exercised in auction N", "A"));
        assertThat(told(() -> sandbox.moveClock(at("15:00"))))
                .isEqualTo(Map.of("The option of auction N has closed", "COORD ISSUER"));
        assertThat(text("ISSUER")).contains("Amount placed under the option: 3,000,000 MXN");
    }

    private ObjectNode notice(String rulebook) {
        ObjectNode notice = Sandbox.notice(id, rulebook)
                .put("opens", at("10:00"))
                .put("closes", at("10:10"))
                .put("settles", day.plusDays(2).toString());
        notice.withObject("/auctions/0").put("maturity", "2027-12-16");
        return notice;
    }

    private static String at(String time) {
        return day + "T" + time + ":00-06:00";
    }

    private static void open(ObjectNode notice) {
        sandbox.publish(notice);
        sandbox.moveClock(at("10:00"));
    }

    private void accept() {
        sandbox.issuer().post("/auctions/" + id + "/decision", "{'outcome':'accept'}");
    }

    private void coordinator(String act, String body) {
        sandbox.coordinator().post("/auctions/" + id + "/" + act, body);
    }

    private static void udi(String value) {
        sandbox.admin().put("/series/udi", Map.of(day.plusDays(2).toString(), value));
    }

    /** By subject, its readers, one name for each message. */
    private Map<String, String> told(Runnable act) {
        mail = MAILBOXES.after(sandbox, act);
        return mail.stream()
                .sorted((one, other) -> one.to().compareTo(other.to()))
                .collect(Collectors.groupingBy(
                        one -> one.subject().replace(id, "N"),
                        TreeMap::new,
                        Collectors.mapping(Mail::to, Collectors.joining(" "))));
    }

    /** All that the last act sent to one reader. */
    private String text(String reader) {
        return mail.stream()
                .filter(one -> one.to().equals(reader))
                .map(Mail::text)
                .collect(Collectors.joining());
    }
}
