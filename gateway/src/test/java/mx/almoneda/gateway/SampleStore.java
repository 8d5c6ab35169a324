package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mx.almoneda.core.Actor;
import mx.almoneda.core.AuctionRequest;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Coordination;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Event;
import mx.almoneda.core.Guard;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Registry;
import mx.almoneda.core.Role;
import mx.almoneda.core.Series;
import mx.almoneda.core.Side;
import mx.almoneda.core.Split;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.audit.Copies;
import mx.almoneda.gateway.audit.Verification;
import mx.almoneda.gateway.journal.ChainHead;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Database;

/**
 * A small store that a real gateway made: every kind of event, a snapshot and a tail, finished notices, and auction
 * {@code LIVE} open. FIX session {@code A} has one bid there, and is owed the report that another was voided.
 *
 * @param nextOut the number of the session's next message to the gateway
 * @param nextIn the number that it expects next
 */
public record SampleStore(String password, int nextOut, int nextIn, String head) {
    public static final Actor COORDINATOR = new Actor(Role.COORDINATOR, "COORD");
    public static final Actor ISSUER = new Actor(Role.ISSUER, "ISSUER");

    private static final LocalDate SETTLES = LocalDate.parse("2027-01-14");
    private static Path shared;

    /** A copy of one that is made once for the whole run. */
    public static synchronized Path copyTo(Path folder) throws IOException {
        if (shared == null) {
            Path scratch = Files.createTempDirectory(Path.of("target"), "sample");
            make(scratch.resolve("running"), scratch.resolve("store"));
            shared = scratch.resolve("store");
        }
        Files.copy(
                shared.resolve("almoneda.db"), Files.createDirectories(folder).resolve("almoneda.db"));
        return folder;
    }

    /** The store is a backup of the running gateway, since one that stops leaves no tail. */
    static SampleStore make(Path running, Path folder) {
        try (Sandbox sandbox = Sandbox.start(running);
                FixClient a = FixClient.loggedOn(sandbox, "A")) {
            sandbox.call(primary -> {
                playFinished(primary.venue());
                primary.transaction().record(new Fact.Act("made the sample store"));
                return true;
            });
            a.bid("kept", "S_LIVE", "7.10", "1000000").require("150=0");
            a.logOut();
            sandbox.restart();
            a.logOn("");
            long folio = Long.parseLong(a.bid("voided", "S_LIVE", "7.20", "1000000")
                    .require("150=0")
                    .get(37));
            a.logOut();
            sandbox.call(primary -> {
                primary.archive().auction("DONE");
                playTail(primary.venue(), folio);
                return true;
            });
            Verification verification = new Copies(false).backUp(Database.sqlite(running), folder);
            return new SampleStore(
                    a.password(), a.nextOut(), a.nextIn(), verification.head().toString());
        }
    }

    /** The same day on a venue alone, and then {@link SampleDeals}: every kind of event but the snapshot's own. */
    public static void playOn(Venue venue) {
        venue.moveClock(instant(Sandbox.START));
        venue.registry().admit(Participant.of("A", Participant.Kind.BROKER));
        playFinished(venue);
        venue.noteOutage(venue.now(), venue.now());
        playTail(venue, bid(venue, "LIVE", "voided", Side.BUY, false).folio());
        SampleDeals.playOn(venue);
    }

    private static void playFinished(Venue venue) {
        register(venue);
        Coordination coordination = venue.coordination();
        Stream.of(
                        Sandbox.notice("DONE", "gbm"),
                        Sandbox.notice("GONE", "multivalores"),
                        Sandbox.notice("TWO", "subasec"),
                        Sandbox.notice("LIVE", "multivalores").put("closes", "2027-01-12T16:00:00-06:00"))
                .forEach(notice -> coordination.publishOffline(COORDINATOR, draft(notice)));
        coordination.quote(COORDINATOR, "TWO", new BigDecimal("7.10"), null);
        coordination.suspend(COORDINATOR, "GONE", "a doubt");
        coordination.resume(COORDINATOR, "GONE", instant(Sandbox.OPENS), instant(Sandbox.CLOSES), null, "no doubt");
        venue.moveClock(instant(Sandbox.OPENS));
        venue.bidding().makeFirm(bid(venue, "DONE", "firm", Side.BUY, true));
        venue.bidding().withdraw(bid(venue, "DONE", "withdrawn", Side.BUY, true));
        venue.bidding()
                .change(
                        bid(venue, "DONE", "before", Side.BUY, true),
                        request("B", "DONE", "después ñ", Side.BUY).pending(true));
        venue.bidding().enter(request("B", "DONE", "refused", Side.BUY).amount(BigDecimal.ONE));
        bid(venue, "TWO", "buy", Side.BUY, false);
        venue.bidding().enter(request("COORD", "TWO", "sell", Side.SELL));
        coordination.commitTakeUp(COORDINATOR, "DONE");
        venue.moveClock(instant("2027-01-12T12:30:00-06:00"));
        coordination.cancel(COORDINATOR, "GONE", "nobody came", false);
        venue.deciding()
                .decide(
                        ISSUER,
                        "DONE",
                        new Decision(Decision.Outcome.ACCEPT, new BigDecimal("50000000"), new BigDecimal("7.50")));
        List<BigDecimal> prices = List.of(new BigDecimal("98.10"), new BigDecimal("98.125"));
        venue.settlement().enterVendorPrices(COORDINATOR, "TWO", prices, prices);
    }

    private static void register(Venue venue) {
        Registry registry = venue.registry();
        registry.admit(Participant.of("COORD", Participant.Kind.BROKER));
        registry.admit(Participant.of("ISSUER", Participant.Kind.ISSUER));
        registry.admit(new Participant(
                "B",
                "Banco Ñandú",
                Participant.Kind.BANK,
                "G",
                "mesa@example.com",
                "COORD",
                LocalDate.parse("2026-01-05"),
                null));
        registry.setHoliday(LocalDate.parse("2027-06-01"), true);
        registry.setCreditLine("COORD", "B", Currency.MXN, new BigDecimal("900000000"));
        registry.setBar("COORD", "ISSUER", true, "it issues");
        registry.setGuards(
                "B", List.of(new Guard(Quote.YIELD, new BigDecimal("800000000"), null, new BigDecimal("20.00"))));
        venue.programmes().set("ISSUER", Currency.MXN, new BigDecimal("5000000000"), LocalDate.parse("2030-01-01"));
        venue.settlement().mergeSeries(Series.UDI, Map.of(SETTLES, new BigDecimal("8.912340")));
        venue.selection().setEligibleList("COORD", List.of("S_TWO", "OTHER", "THIRD"));
        venue.selection().request("COORD", "OTHER", AuctionRequest.Source.MARKET, "B", BigDecimal.ZERO);
        venue.selection().request("COORD", "THIRD", AuctionRequest.Source.OPERATOR, "COORD", BigDecimal.TEN);
        venue.selection().drop("COORD", "OTHER");
    }

    private static void playTail(Venue venue, long toVoid) {
        venue.coordination().voidBid(COORDINATOR, "LIVE", toVoid, "asked by phone");
        Award award = venue.auction("DONE").award(1).orElseThrow();
        venue.settlement()
                .split(
                        "B",
                        "DONE",
                        1,
                        "split",
                        List.of(new Split.Share("one", 1), new Split.Share("two", award.titles() - 1)));
        venue.settlement().recordDefault(COORDINATOR, "DONE", 1, 5L, false);
    }

    private static Bid bid(Venue venue, String auction, String ref, Side side, boolean pending) {
        BidRequest request = request("B", auction, ref, side).pending(pending);
        Receipt receipt = venue.bidding().enter(request);
        return venue.bidding().find(request.scope(), ref).orElseThrow(() -> new AssertionError(receipt));
    }

    private static BidRequest request(String participant, String auction, String ref, Side side) {
        return new BidRequest(participant, ref, Origin.of(Origin.Channel.HTTP, "ana", participant))
                .auction(auction)
                .side(side)
                .level(new BigDecimal("7.25"))
                .amount(new BigDecimal("10000000"));
    }

    /** A notice's JSON as the core takes it. */
    public static Map<String, Object> draft(JsonNode notice) {
        return new ObjectMapper().convertValue(notice, new TypeReference<>() {});
    }

    public static Instant instant(String text) {
        return OffsetDateTime.parse(text).toInstant();
    }

    /** Every kind of entry that a journal or a snapshot can hold. */
    public static List<Class<?>> everyKind() {
        return Stream.of(Event.class, Event.OfAuction.class, Fact.class)
                .<Class<?>>flatMap(family -> Stream.of(family.getPermittedSubclasses()))
                .filter(Class::isRecord)
                .toList();
    }

    /** Starts a gateway on this store, finds everything as it was left, and takes auction {@code LIVE} to its end. */
    void carryOn(Settings settings) {
        try (Sandbox sandbox = Sandbox.start(settings);
                FixClient a = new FixClient(sandbox, "A", password)) {
            a.nextOut(nextOut);
            assertThat(a.logOn("").seq()).isEqualTo(nextIn);
            a.expect("150=4|11=voided|58=VOIDED: asked by phone");
            a.ask("2", "7=2|16=2").require("43=Y|150=0|11=kept");
            a.bid("new", "S_LIVE", "7.30", "1000000").require("150=0|37=10");
            Award old = sandbox.call(primary ->
                    primary.archive().auction("DONE").orElseThrow().award(1).orElseThrow());
            assertThat(old.unpaid()).isEqualTo(5);
            Award reopened = sandbox.call(primary -> {
                primary.archive().auction("DONE");
                primary.venue().mending().reopen(COORDINATOR, "DONE", 1, "it paid after all");
                return primary.venue().auction("DONE").award(1).orElseThrow();
            });
            assertThat(reopened.titles()).isEqualTo(old.titles() + 5);
            assertThat(reopened.split().shares()).hasSize(2);
            sandbox.call(primary -> {
                primary.venue().moveClock(instant("2027-01-12T16:00:00-06:00"));
                primary.venue().deciding().decide(ISSUER, "LIVE", Decision.ACCEPT);
                return true;
            });
            a.expect("35=h|340=3");
            a.expect("150=F|11=kept|32=1000000");
            assertThat(sandbox.gateway()
                            .engine()
                            .read(store -> Verification.of(
                                    store, ChainHead.parse(head).stream().toList()))
                            .join()
                            .faults())
                    .isEmpty();
        }
    }
}
