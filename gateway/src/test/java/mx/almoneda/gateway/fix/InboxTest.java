package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.fix.codec.Frame;
import mx.almoneda.gateway.fix.codec.Framer;
import org.junit.jupiter.api.Test;

class InboxTest {
    private static final String ORDER = FixClient.frame("35=D|34=2|11=R|");

    private static Inbox inbox() {
        Inbox inbox = new Inbox();
        inbox.loggedOn(text -> new Frame(text, null));
        return inbox;
    }

    private static void add(Inbox inbox, String bytes) {
        inbox.add(Unpooled.copiedBuffer(bytes, StandardCharsets.ISO_8859_1));
    }

    /** All that an inbox finds in messages and garbage that are cut anywhere, and taken only in part between reads. */
    private List<String> found(Executor parser) {
        Random random = new Random(1);
        Inbox inbox = inbox();
        List<String> found = new ArrayList<>();
        StringBuilder stream = new StringBuilder();
        for (int i = 0; i < 5000; i++) {
            stream.append(random.nextInt(20) == 0 ? ORDER.replace("11=R", "11=S") : "")
                    .append(FixClient.frame("35=D|34=" + i + "|"));
        }
        stream.append("8=FIX.4.4\0019=999999\00135=D\001");
        for (int at = 0; at < stream.length(); ) {
            int end = Math.min(stream.length(), at + 1 + random.nextInt(3000));
            add(inbox, stream.substring(at, end));
            at = end;
            inbox.lend(parser);
            take(inbox, random.nextInt(200), found);
        }
        assertThat(take(inbox, Integer.MAX_VALUE, found)).isEqualTo(Framer.Found.TOO_LONG);
        return found;
    }

    /** One piece of garbage may be found in several steps, so a run of them counts once. */
    private static Framer.Found take(Inbox inbox, int most, List<String> found) {
        Framer.Found last = Framer.Found.MESSAGE;
        for (int i = 0; i < most && (last == Framer.Found.MESSAGE || last == Framer.Found.GARBAGE); i++) {
            last = inbox.next();
            if (last == Framer.Found.MESSAGE) {
                found.add(inbox.frame().text());
            } else if (last == Framer.Found.GARBAGE && found.lastIndexOf("garbage") < Math.max(0, found.size() - 1)) {
                found.add("garbage");
            }
        }
        return last;
    }

    @Test
    void itFindsTheSameWhetherTheOtherThreadIsPromptLateAbsentOrRacing() {
        List<String> alone = found(task -> {});
        assertThat(alone).filteredOn(text -> !text.equals("garbage")).hasSize(5000);
        assertThat(alone).contains("garbage");

        assertThat(found(Runnable::run)).isEqualTo(alone);
        Deque<Runnable> late = new ArrayDeque<>();
        assertThat(found(task -> {
                    late.add(task);
                    if (late.size() > 2) {
                        late.remove().run();
                    }
                }))
                .isEqualTo(alone);
        ExecutorService thread = Executors.newSingleThreadExecutor();
        try {
            assertThat(found(thread)).isEqualTo(alone);
        } finally {
            thread.shutdownNow();
        }
    }

    @Test
    void theOtherThreadLeavesAloneWhatTheSequencerHasTakenBack() {
        Inbox inbox = inbox();
        List<Runnable> lent = new ArrayList<>();
        add(inbox, ORDER + ORDER);
        inbox.lend(lent::add);

        inbox.next();
        lent.get(0).run();

        assertThat(inbox.unframed()).isEqualTo(ORDER.length());
    }

    @Test
    void aFaultOnTheOtherThreadReachesTheSequencerInItsPlace() {
        Inbox inbox = new Inbox();
        inbox.loggedOn(text -> new Frame(text.substring(text.indexOf("11=R")), null));
        add(inbox, ORDER + FixClient.frame("35=0|34=3|") + ORDER);

        inbox.lend(Runnable::run);

        assertThat(inbox.next()).isEqualTo(Framer.Found.MESSAGE);
        assertThatThrownBy(inbox::next).hasCauseInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void aRoundKeepsTheOrderOfItsReadsAndLendsOnlyTheLargeOnesAfterTheFirst() {
        List<Runnable> sequencer = new ArrayList<>();
        ReadRound round = new ReadRound(sequencer::add, Runnable::run);
        List<String> turns = new ArrayList<>();
        for (int orders : List.of(100, 1, 101, 2)) {
            Inbox inbox = inbox();
            add(inbox, ORDER.repeat(orders));
            round.join(() -> turns.add(orders + (inbox.unframed() == 0 ? " parsed" : "")));
            round.filled(inbox);
        }
        assertThat(turns).isEmpty();

        assertThat(sequencer).hasSize(1).first().satisfies(Runnable::run);

        assertThat(turns).containsExactly("100", "1", "101 parsed", "2");
    }

    @Test
    void aRoundEndsEarlyBeforeItHoldsTooMuch() {
        ReadRound round = new ReadRound(task -> {}, Runnable::run);
        List<Inbox> taken = new ArrayList<>();
        for (int socket = 0; socket < 20; socket++) {
            Inbox inbox = inbox();
            add(inbox, "x".repeat(32 * 1024));
            round.join(() -> taken.add(inbox));
            round.filled(inbox);
        }

        assertThat(taken).hasSize(16);
    }
}
