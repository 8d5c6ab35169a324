package mx.almoneda.gateway.fix.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Random;
import java.util.stream.Collectors;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.RawMessage;
import org.junit.jupiter.api.Test;

class DeltaEncodingTest {
    private final Envelope envelope = new Envelope("ALMONEDA", "BROKER");

    @Test
    void anyMessagesComeBackByteForByte() {
        Random random = new Random(7);
        for (int round = 0; round < 2000; round++) {
            ByteBuf wire = Unpooled.buffer();
            for (int seq = random.nextInt(6); seq > 0; seq--) {
                // Few letters make long matches; delimiters fall anywhere, as they may in a data field.
                String alphabet = random.nextBoolean() ? "a".repeat(400) + "b\001" : "a=\001\u00ff\0";
                String fields = random.ints(random.nextInt(900), 0, alphabet.length())
                        .mapToObj(i -> alphabet.substring(i, i + 1))
                        .collect(Collectors.joining());
                envelope.write(random.nextInt(2000), MessageBody.of("8", fields + "\001"), wire);
            }

            assertThat(DeltaEncoding.unpack(DeltaEncoding.pack(wire)))
                    .isEqualTo(RawMessage.messages(ByteBufUtil.getBytes(wire)));
        }
    }

    @Test
    void reportsThatDifferInAFewFieldsTakeUnderHalfTheRoom() {
        ByteBuf wire = Unpooled.buffer();
        for (int seq = 1000; seq < 1016; seq++) {
            envelope.write(
                    seq,
                    new MessageBody("8")
                            .add(Tag.ORDER_ID, seq)
                            .add(Tag.SYMBOL, "BI_CETES_270211")
                            .add(Tag.TRADING_SESSION_ID, "N1-1")
                            .add(Tag.PRICE, 7L * seq),
                    wire);
        }

        assertThat(DeltaEncoding.pack(wire).length).isLessThan(wire.readableBytes() / 2);
    }
}
