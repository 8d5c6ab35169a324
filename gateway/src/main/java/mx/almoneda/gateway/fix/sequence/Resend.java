package mx.almoneda.gateway.fix.sequence;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.fix.codec.RawMessage;

/** One resend request being served, a slice at a time. Session messages and missing numbers become gap fills. */
public final class Resend {
    private static final int SLICE = 256;

    private final Sequence sequence;
    private final Envelope envelope;
    private final long era;
    private final int last;
    private int toRead;
    private int toCover;

    public Resend(Sequence sequence, Envelope envelope, int first, int last) {
        this.sequence = sequence;
        this.envelope = envelope;
        this.era = sequence.era();
        this.last = last;
        this.toRead = first;
        this.toCover = first;
    }

    public boolean isDone() {
        return toCover > last;
    }

    public ByteBuf nextSlice() {
        ByteBuf out = Unpooled.buffer();
        boolean more = sequence.read(era, toRead, Math.min(SLICE, last - toRead + 1), (seq, message) -> {
            toRead = seq + 1;
            if (seq <= last && !RawMessage.isSessionLevel(RawMessage.type(message))) {
                fillUpTo(seq, out);
                envelope.writeAgain(message, out);
                toCover = seq + 1;
            }
        });
        if (!more || toRead > last) {
            fillUpTo(last + 1, out);
        }
        return out;
    }

    private void fillUpTo(int seq, ByteBuf out) {
        if (toCover < seq) {
            envelope.writeGapFill(toCover, seq, out);
            toCover = seq;
        }
    }
}
