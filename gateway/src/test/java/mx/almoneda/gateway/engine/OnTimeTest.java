package mx.almoneda.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.Occupied;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.SampleStore;
import mx.almoneda.gateway.Sandbox;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A production gateway a second before a close, on a clock that the test sets, whose sequencer the test keeps busy. */
class OnTimeTest {
    private static final Instant CLOSES = SampleStore.instant(Sandbox.CLOSES);

    private final AtomicReference<Instant> now = new AtomicReference<>(CLOSES.minusSeconds(1));
    private final AtomicInteger requestsArrived = new AtomicInteger();
    private Sandbox sandbox;
    private Arrivals arrivals;
    private Occupied occupied;

    @BeforeEach
    void open(@TempDir Path folder) {
        InstantSource source = () -> {
            Instant time = now.get();
            if (Thread.currentThread().getName().startsWith("vert.x")
                    && StackWalker.getInstance()
                            .walk(frames -> frames.anyMatch(
                                    frame -> frame.getClassName().equals(Arrivals.class.getName())))) {
                requestsArrived.incrementAndGet();
            }
            return time;
        };
        Settings settings = Sandbox.settings(folder).with(Setting.SANDBOX, "");
        sandbox = Sandbox.start(settings, settings::database, source.withZone(ZoneOffset.UTC));
        sandbox.participant("COORD", "broker");
        sandbox.participant("ISSUER", "issuer");
        sandbox.call(primary -> primary.venue()
                .coordination()
                .publishOffline(SampleStore.COORDINATOR, SampleStore.draft(Sandbox.notice("N", "gbm"))));
        arrivals = sandbox.call(primary -> primary.transaction().arrivals());
    }

    @AfterEach
    void stop() {
        if (occupied != null) {
            occupied.close();
        }
        sandbox.close();
    }

    private void occupySequencer() {
        occupied = new Occupied(sandbox);
    }

    /** Sets the clock, and waits until the bell's own thread has marked the sockets. */
    private void ringAt(Instant time) {
        CompletableFuture<Boolean> marked = new CompletableFuture<>();
        arrivals.add(new Arrivals.Source() {
            @Override
            public long arrived() {
                marked.complete(true);
                return 0;
            }

            @Override
            public long taken() {
                return 0;
            }

            @Override
            public void resume() {}
        });
        now.set(time);
        Patience.until("the sockets are marked", marked::isDone);
        arrivals.admit().thenAccept(Runnable::run);
    }

    private static String bid(FixClient broker, String ref) {
        return broker.wire("D", FixClient.order(ref, "S_N", "7.10", "100000"));
    }

    private List<Bid> book() {
        return sandbox.call(primary -> List.copyOf(primary.venue().auction("N").bids()));
    }

    @Test
    void whatReachedTheMachineBeforeTheCloseIsOnTimeHoweverBusyTheSequencerWas() {
        try (FixClient a = FixClient.loggedOn(sandbox, "A");
                FixClient b = FixClient.loggedOn(sandbox, "B")) {
            occupySequencer();
            a.write(IntStream.range(0, 300).mapToObj(i -> bid(a, "a" + i)).collect(Collectors.joining()));
            b.write(bid(b, "whole"));
            String cut = bid(b, "cut");
            b.write(cut.substring(0, cut.length() - 1));
            ringAt(CLOSES);
            b.write(cut.substring(cut.length() - 1));
            a.write(bid(a, "late"));
            now.set(CLOSES.plusSeconds(1));
            occupied.close();

            IntStream.range(0, 300).forEach(i -> a.expect("150=0|11=a" + i));
            assertThat(a.drain())
                    .filteredOn(message -> message.has("11=late"))
                    .singleElement()
                    .matches(message -> message.has("150=8|58=CLOSED*"));
            b.expect("150=0|11=whole");
            assertThat(b.drain())
                    .filteredOn(message -> message.has("11=cut"))
                    .singleElement()
                    .matches(message -> message.has("150=8|58=CLOSED*"));
            assertThat(book()).extracting(Bid::entered).hasSize(301).isSorted().allMatch(CLOSES::isAfter);
        }
    }

    @Test
    void soAreSheetsThatAnotherThreadParses() {
        List<FixClient> brokers = Stream.of("A", "B", "C")
                .map(id -> FixClient.loggedOn(sandbox, id))
                .toList();
        occupySequencer();
        for (FixClient broker : brokers) {
            broker.write(
                    IntStream.range(0, 40).mapToObj(i -> bid(broker, "r" + i)).collect(Collectors.joining()));
        }
        ringAt(CLOSES);
        brokers.forEach(broker -> broker.write(bid(broker, "late")));
        occupied.close();

        for (FixClient broker : brokers) {
            IntStream.range(0, 40).forEach(i -> broker.expect("150=0|11=r" + i));
            assertThat(broker.drain()).anyMatch(message -> message.has("11=late|150=8|58=CLOSED*"));
            broker.close();
        }
        assertThat(book()).extracting(Bid::entered).hasSize(120).isSorted().allMatch(CLOSES::isAfter);
    }

    @Test
    void aRequestThatArrivedBeforeTheCloseIsOnTimeAndOneAfterItIsNot() {
        Api bidder = sandbox.bidder("A");
        bidder.get("/clock");
        occupySequencer();
        CompletableFuture<Api.Answer> first = arrive(bidder, "first");
        ringAt(CLOSES);
        CompletableFuture<Api.Answer> late = arrive(bidder, "late");
        occupied.close();

        assertThat(first.join().status()).isEqualTo(201);
        assertThat(late.join().json().path("code").asText()).isEqualTo("CLOSED");
        assertThat(book()).extracting(Bid::ref).containsExactly("first");
    }

    @Test
    void anOptionsExerciseThatArrivedBeforeItsCloseIsOnTime() {
        Instant optionCloses = CLOSES.plusSeconds(600);
        ObjectNode notice = Sandbox.notice("O", "gbm");
        notice.withObject("/auctions/0/option")
                .put("share", "25")
                .put("opens", CLOSES.plusSeconds(60).toString())
                .put("closes", optionCloses.toString());
        sandbox.call(primary ->
                primary.venue().coordination().publishOffline(SampleStore.COORDINATOR, SampleStore.draft(notice)));
        sandbox.bid("O", "A", "won", "7.10", "10000000");
        now.set(CLOSES);
        Api issuer = sandbox.user("issuer", "ISSUER");
        Patience.until("it has closed", () -> issuer.get("/auctions/O").has("seal"));
        issuer.post("/auctions/O/decision", Map.of("outcome", "accept"));
        now.set(optionCloses.minusSeconds(1));
        Api bidder = sandbox.bidder("A");
        bidder.get("/clock");

        occupySequencer();
        CompletableFuture<Api.Answer> first =
                arrive(bidder, "/auctions/O/option", Map.of("ref", "first", "amount", "100000"));
        now.set(optionCloses);
        CompletableFuture<Api.Answer> late =
                arrive(bidder, "/auctions/O/option", Map.of("ref", "late", "amount", "100000"));
        occupied.close();

        assertThat(first.join().status()).isEqualTo(201);
        assertThat(late.join().json().path("code").asText()).isEqualTo("CLOSED");
    }

    @Test
    void aCloseThatPassesWhileTheGatewayIsStoppingSuspendsItsAuction() {
        Venue venue = sandbox.call(Primary::venue);
        Executor sequencer = sandbox.gateway().engine().sequencer();
        try (FixClient a = FixClient.loggedOn(sandbox, "A")) {
            CompletableFuture<Void> stopped = CompletableFuture.runAsync(sandbox::close);
            a.expect("35=5|58=STOPPING*");
            now.set(CLOSES);
            Patience.until(
                    "the close has passed",
                    () -> CompletableFuture.supplyAsync(venue::now, sequencer)
                            .join()
                            .equals(CLOSES));
            a.send("5", "");
            stopped.join();
        }
        sandbox.resume();

        assertThat(sandbox.<AuctionState>call(
                        primary -> primary.venue().auction("N").state()))
                .isEqualTo(AuctionState.SUSPENDED);
    }

    private CompletableFuture<Api.Answer> arrive(Api bidder, String ref) {
        return arrive(bidder, "/auctions/N/bids", Map.of("ref", ref, "level", "7.10", "amount", "100000"));
    }

    private CompletableFuture<Api.Answer> arrive(Api bidder, String path, Map<String, String> body) {
        int before = requestsArrived.get();
        CompletableFuture<Api.Answer> answer =
                CompletableFuture.supplyAsync(() -> bidder.call("POST", path, body), task -> new Thread(task).start());
        Patience.until("it has arrived", () -> requestsArrived.get() > before);
        return answer;
    }
}
