package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.FixMessage;
import mx.almoneda.gateway.Occupied;
import mx.almoneda.gateway.Patience;
import mx.almoneda.gateway.engine.Sequencer;
import mx.almoneda.gateway.fix.session.LoggedMessage;
import org.junit.jupiter.api.Test;

/** Sheets that come all at once, so that other threads parse the orders and write their acknowledgements. */
class RushTest extends Floor {
    private static final int SHEET = 150;

    /** Writes good bids with all sorts between them, and gives what each answer must have. */
    private List<String> writeSheet(FixClient broker) {
        StringBuilder wire = new StringBuilder();
        List<String> answers = new ArrayList<>();
        for (int i = 0; i < SHEET; i++) {
            wire.append(broker.wire("D", (i % 2 == 0 ? "" : "50=DESK|") + order("R" + i)));
            answers.add("150=0|11=R" + i + (i % 2 == 0 ? "|!57" : "|57=DESK"));
            if (i % 40 == 10) {
                wire.append(broker.wire("D", FixClient.order("X" + i, symbol, "7.25", "1")));
                answers.add("150=8|11=X" + i);
            } else if (i % 40 == 20) {
                wire.append(broker.wire("1", "112=T" + i));
                answers.add("35=0|112=T" + i);
            } else if (i % 40 == 30) {
                wire.append("not FIX")
                        .append(broker.wire(
                                "F", "41=R" + i + "|11=C" + i + "|54=1|55=" + symbol + "|60=" + FixClient.now()));
                answers.add("35=9|41=R" + i);
            }
        }
        broker.write(wire.toString());
        return answers;
    }

    /** Its fields but for those of these tags. */
    private static List<String> without(FixMessage message, String tags) {
        return message.fields().stream()
                .filter(field -> !field.matches("(" + tags + ")=.*"))
                .toList();
    }

    @Test
    void answersKeepTheirOrderAndNumbersAndAreStoredAndShownAsTheyWereSent() {
        open("gbm");
        List<FixClient> brokers = Stream.generate(this::loggedOn).limit(4).toList();
        List<List<String>> due = new ArrayList<>();
        new Occupied(sandbox).during(() -> brokers.forEach(broker -> due.add(writeSheet(broker))));

        for (FixClient broker : brokers) {
            int first = broker.nextIn();
            List<FixMessage> sent = due.remove(0).stream().map(broker::expect).toList();
            List<Integer> numbers =
                    IntStream.range(first, first + sent.size()).boxed().toList();
            assertThat(sent).extracting(FixMessage::seq).isEqualTo(numbers);
            assertThat(sent).extracting(message -> message.get(52)).isSorted();
            assertThat(shownAsSent(broker))
                    .endsWith(numbers.get(numbers.size() - 1))
                    .isSorted()
                    .doesNotHaveDuplicates();

            broker.send("2", "7=" + first + "|16=0");
            for (FixMessage original : sent) {
                FixMessage again = broker.expect("43=Y|34=" + original.seq());
                if (original.type().equals("8")) {
                    assertThat(without(again.require("122=" + original.get(52)), "9|10|43|52|122"))
                            .isEqualTo(without(original, "9|10|52"));
                }
            }
        }
    }

    private List<Integer> shownAsSent(FixClient broker) {
        List<LoggedMessage> log =
                sandbox.call(primary -> primary.outlet(FixOutlet.class).admin().messages(broker.compId(), 500));
        return log.stream()
                .filter(message -> !message.inbound())
                .map(message -> new FixMessage(message.text()).seq())
                .toList();
    }

    @Test
    void anAcknowledgementAndItsCopyReadTheSameAsALoneBids() {
        open("gbm");
        FixClient broker = loggedOn();
        FixClient copy = dropCopyOf(broker);
        String own = "9|10|11|17|34|37|52|60";
        List<String> lone = without(broker.ask("D", order("LONE")), own);
        List<String> loneCopy = without(copy.expect("797=Y|11=LONE"), own);

        new Occupied(sandbox).during(() -> broker.write(sheet(broker, "R", SHEET)));

        for (int i = 0; i < SHEET; i++) {
            FixMessage ack = broker.expect("11=R" + i);
            assertThat(without(ack, own)).isEqualTo(lone);
            assertThat(without(copy.expect("11=R" + i + "|17=" + ack.get(17)), own))
                    .isEqualTo(loneCopy);
        }
    }

    private String sheet(FixClient broker, String prefix, int bids) {
        return IntStream.range(0, bids)
                .mapToObj(i -> broker.wire("D", order(prefix + i)))
                .collect(Collectors.joining());
    }

    private static void expectAnswers(FixClient broker, String start, int bids, int firstSeq) {
        IntStream.range(0, bids).forEach(i -> broker.expect(start + i + "|34=" + (firstSeq + i)));
    }

    @Test
    void aResetOrAResendAmongThemKeepsItsPlace() {
        open("gbm");
        FixClient resets = loggedOn();
        FixClient asksAgain = loggedOn();

        new Occupied(sandbox).during(() -> {
            String before = sheet(resets, "A", SHEET);
            resets.nextOut(1);
            resets.write(
                    before + resets.wire("A", "141=Y|98=0|108=60|554=" + resets.password()) + sheet(resets, "B", 30));
            asksAgain.write(sheet(asksAgain, "A", SHEET) + asksAgain.wire("2", "7=2|16=0") + sheet(asksAgain, "B", 30));
        });

        expectAnswers(resets, "11=A", SHEET, 2);
        resets.expect("35=A|34=1");
        expectAnswers(resets, "11=B", 30, 2);
        resets.send("2", "7=2|16=0");
        expectAnswers(resets, "43=Y|11=B", 30, 2);
        expectAnswers(asksAgain, "11=A", SHEET, 2);
        expectAnswers(asksAgain, "43=Y|11=A", SHEET, 2);
        expectAnswers(asksAgain, "11=B", 30, 2 + SHEET);
    }

    /** A client may take a second TestRequest's answer to mean that nothing more is coming. */
    @Test
    void whatAMessageSetsOffComesBeforeTheAnswerToOneThatIsReadLater() {
        open("gbm");
        FixClient broker = loggedOn();
        bid(broker, "R");

        Sequencer sequencer = sandbox.gateway().engine().sequencer();
        sequencer.execute(() -> {
            broker.send("AF", "584=M|585=7");
            // Runs in the round that reads the request, so the next round reads this.
            sequencer.schedule(() -> broker.send("1", "112=LATER"), 0, TimeUnit.SECONDS);
        });

        broker.expect("150=I|11=R");
        broker.expect("35=0|112=LATER");
    }

    @Test
    void aSheetThatArrivedIsEnteredWholeThoughItsSenderHasHungUp() {
        open("gbm");
        FixClient broker = loggedOn();

        new Occupied(sandbox).during(() -> {
            broker.write(sheet(broker, "R", 2 * SHEET));
            broker.close();
        });
        Patience.until("the gateway notices the hang-up", () -> !status(broker).loggedOn());

        assertThat(sandbox.<Integer>call(
                        primary -> primary.venue().auction(auction).bids().size()))
                .isEqualTo(2 * SHEET);
        broker.logOn("");
        broker.send("2", "7=2|16=0");
        expectAnswers(broker, "43=Y|150=0|11=R", 2 * SHEET, 2);
    }
}
