package mx.almoneda.gateway.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.netty.buffer.Unpooled;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mx.almoneda.core.Decimals;
import mx.almoneda.gateway.FixClient;
import mx.almoneda.gateway.fix.codec.Framer;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.MessageParser;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.codec.OrderScanner;
import mx.almoneda.gateway.fix.codec.PlainOrder;
import mx.almoneda.gateway.fix.codec.RawMessage;
import mx.almoneda.gateway.fix.codec.ReplyTo;
import mx.almoneda.gateway.fix.codec.Timestamps;
import mx.almoneda.gateway.fix.session.LoggedMessage;
import mx.almoneda.gateway.fix.session.MessageLog;
import mx.almoneda.gateway.fix.session.SessionFactory;
import mx.almoneda.gateway.settings.Settings;
import org.junit.jupiter.api.Test;
import quickfix.DataDictionary;
import quickfix.FieldConvertError;
import quickfix.FieldNotFound;
import quickfix.IncorrectDataFormat;
import quickfix.IncorrectTagValue;
import quickfix.Message;
import quickfix.field.converter.UtcTimestampConverter;

/** Seeded mutations of good input. Property {@code almoneda.fuzz} multiplies the rounds. */
class FuzzTest {
    private static final int ROUNDS = 10_000 * Integer.getInteger("almoneda.fuzz", 1);
    private static final String ORDER =
            "35=D|34=2|49=A|52=20270112-16:00:00.000|56=ALMONEDA|50=S|115=H|116=D|11=R1|55=X|54=1|60=20270112-16:00:00|40=2|44=7.25|38=1000000|516=0.05|423=9|528=A|1=C|48=I|22=4|21=1|59=0|15=MXN|58=t|386=1|336=N|453=2|448=P|447=D|452=12|448=F|447=D|452=3|";
    private static final List<String> SEEDS = List.of(
            ORDER,
            ORDER + "354=3|355=a|b|9000=x|",
            "35=A|34=1|49=A|52=20270112-16:00:00|56=ALMONEDA|98=0|108=30|95=3|96=a|b|554=p|384=1|372=D|",
            "35=E|34=2|49=A|52=20270112-16:00:00|56=ALMONEDA|66=L|394=3|68=2|73=2|11=1|67=1|453=1|448=P|447=D|452=12|55=X|54=1|38=1|44=7.25|11=2|67=2|386=1|336=N|55=X|54=1|38=1|44=7.5|",
            "35=V|34=2|49=A|52=20270112-16:00:00|56=ALMONEDA|262=1|263=0|264=0|267=1|269=0|146=1|55=X|");
    private static final DataDictionary DICTIONARY = new SessionFactory(Settings.defaults()).dictionary();

    private final Random random = new Random(4);
    private final MessageParser parser = new MessageParser(DICTIONARY, RequestRouter::takes);

    private String mutate(String text) {
        String alphabet = "0123456789|=.-+eE :,ADñ\0";
        StringBuilder mutant = new StringBuilder(text);
        for (int changes = 1 + random.nextInt(3); changes > 0 && !mutant.isEmpty(); changes--) {
            int at = random.nextInt(mutant.length());
            char c = alphabet.charAt(random.nextInt(alphabet.length()));
            int field = mutant.lastIndexOf("|", at) + 1;
            int end = Math.max(field, mutant.indexOf("|", field) + 1);
            switch (random.nextInt(6)) {
                case 0 -> mutant.setCharAt(at, c);
                case 1 -> mutant.insert(at, c);
                case 2 -> mutant.deleteCharAt(at);
                case 3 -> mutant.insert(at, String.valueOf(c).repeat(random.nextInt(14)));
                case 4 -> mutant.delete(field, end);
                default ->
                    mutant.insert(
                            mutant.lastIndexOf("|", random.nextInt(mutant.length())) + 1, mutant.substring(field, end));
            }
        }
        return mutant.toString();
    }

    private String mutantOf(String seed) {
        return FixClient.frame(seed.substring(0, 3) + mutate(seed.substring(3)));
    }

    @Test
    void whateverTheShortWayTakesTheDictionaryTakesAndReadsAlike()
            throws FieldNotFound, IncorrectTagValue, IncorrectDataFormat {
        OrderScanner scanner = new OrderScanner(DICTIONARY);
        int taken = 0;
        for (int i = 0; i < ROUNDS; i++) {
            String framed = mutantOf(ORDER);
            PlainOrder plain = scanner.read(framed, "A", "ALMONEDA");
            if (plain != null) {
                taken++;
                Message parsed = parser.parse(framed);
                assertThat(parsed).as(framed).isExactlyInstanceOf(Message.class);
                assertThatCode(() -> DICTIONARY.validate(parsed)).as(framed).doesNotThrowAnyException();
                assertThat(plain.seq()).as(framed).isEqualTo(parsed.getHeader().getInt(34));
                assertThat(plain.fields())
                        .as(framed)
                        .usingRecursiveComparison()
                        .ignoringFields("party")
                        .isEqualTo(OrderFields.of(parsed));
                assertThat(String.valueOf(plain.replyTo()).split("\001"))
                        .containsExactlyInAnyOrder(
                                String.valueOf(ReplyTo.of(parsed)).split("\001"));
            }
        }
        assertThat(taken).isBetween(ROUNDS / 50, ROUNDS / 2);
    }

    @Test
    void noMessageBreaksTheParserOrTheTrailOrShowsItsLevel() {
        for (int i = 0; i < ROUNDS; i++) {
            String framed = mutantOf(SEEDS.get(i % SEEDS.size()));
            MessageLog trail = new MessageLog();
            trail.add(framed);
            assertThat(trail.last(9))
                    .as(framed)
                    .singleElement()
                    .matches(shown -> !shown.text().contains("|44=7"));
            assertThatCode(() -> parser.parse(framed)).as(framed).doesNotThrowAnyException();
        }
    }

    @Test
    void ofALargeWriteTheTrailKeepsOnlyTheLastWholeMessages() {
        MessageLog trail = new MessageLog();
        String sent = IntStream.rangeClosed(1, 20_000)
                .mapToObj(seq -> FixClient.frame("35=0|34=" + seq + "|"))
                .collect(Collectors.joining());

        trail.addSent(Unpooled.copiedBuffer(sent, StandardCharsets.ISO_8859_1));

        List<LoggedMessage> kept = trail.last(Integer.MAX_VALUE);
        assertThat(kept)
                .hasSizeBetween(1000, 2000)
                .allMatch(message -> message.text().startsWith("8=FIX.4.4|9="));
        assertThat(kept.get(kept.size() - 1).text()).contains("|34=20000|");
    }

    @Test
    void afterAnyGarbageCutAnywhereTheFramerFindsTheNextMessage() {
        String good = FixClient.frame(ORDER);
        for (int i = 0; i < ROUNDS; i++) {
            String stream = mutate(good.replace('\001', '|')).replace('|', '\001') + good.repeat(4);
            Framer framer = new Framer();
            List<String> found = new ArrayList<>();
            Framer.Found last = Framer.Found.NOTHING_YET;
            for (int at = 0; at < stream.length() && last != Framer.Found.TOO_LONG; ) {
                int end = Math.min(stream.length(), at + 1 + random.nextInt(300));
                framer.add(Unpooled.copiedBuffer(stream.substring(at, end), StandardCharsets.ISO_8859_1));
                at = end;
                do {
                    last = framer.next(1000);
                    if (last == Framer.Found.MESSAGE) {
                        found.add(framer.message());
                    }
                } while (last == Framer.Found.MESSAGE || last == Framer.Found.GARBAGE);
            }
            assertThat(found)
                    .allMatch(message -> message.equals(
                            FixClient.withChecksum(message.substring(0, message.length() - RawMessage.TRAILER))));
            if (last != Framer.Found.TOO_LONG) {
                assertThat(found).as(stream).endsWith(good, good, good, good);
            }
        }
    }

    @Test
    void aTimeThatIsReadIsTheOneThatQuickFixReads() throws FieldConvertError {
        for (int i = 0; i < ROUNDS; i++) {
            String text = mutate("20270228-23:59:59"
                    + List.of("", ".123", ".123456", ".123456789").get(i % 4));
            LocalDateTime read = Timestamps.read(text, 0, text.length());
            if (read != null) {
                assertThat(read)
                        .as(text)
                        .isEqualTo(UtcTimestampConverter.convertToLocalDateTime(text)
                                .truncatedTo(ChronoUnit.SECONDS));
            }
        }
    }

    @Test
    void aFieldIsWrittenAsJavaWouldWriteIt() {
        for (int i = 0; i < ROUNDS; i++) {
            int tag = 1 + random.nextInt(i % 2 == 0 ? 120 : 12_000);
            long number = random.nextLong() >> random.nextInt(Long.SIZE);
            // Near times share a place among the seconds that are kept.
            Instant time =
                    Instant.ofEpochMilli(1_800_000_000_000L + random.nextInt(i % 2 == 0 ? 200_000 : 2_000_000_000));
            assertThat(new MessageBody("8").add(tag, number).add(tag, time).fields())
                    .isEqualTo(tag + "=" + number + Framer.SOH + tag + "=" + FixClient.time(time) + Framer.SOH);
        }
    }

    @Test
    void aPlainNumberKeepsItsDigitsAndItsScale() {
        for (int i = 0; i < ROUNDS; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(21), 0, 10).forEach(text::append);
            text.insert(random.nextInt(text.length() + 1), i % 3 == 0 ? "" : ".");
            assertThat(Decimals.parse(text.toString())).contains(new BigDecimal(text.toString()));
        }
        assertThat(List.of("", ".", "1..2", "1.2.", "1.2.3", ".1.", "1,2"))
                .allMatch(text -> Decimals.parse(text).isEmpty());
    }

    @Test
    void aFixNumberIsReadByValueOrAsOneThatEveryCheckRefuses() {
        for (int i = 0; i < ROUNDS; i++) {
            String text = mutate("-0012345.678900");
            BigDecimal read = OrderFields.number(text);
            if (text.matches("-?(\\d{1,12}\\.?|\\d{0,12}\\.\\d{1,12})")) {
                assertThat(read).as(text).isEqualByComparingTo(new BigDecimal(text));
            } else {
                assertThat(read.compareTo(BigDecimal.TEN.pow(Decimals.MAX_DIGITS)) > 0
                                || read.compareTo(new BigDecimal(text.strip())) == 0)
                        .as(text)
                        .isTrue();
            }
        }
    }
}
