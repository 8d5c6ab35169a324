package mx.almoneda.gateway.fix.sequence;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.fix.codec.MessageBody;
import org.jspecify.annotations.Nullable;

/**
 * Messages in a row that have their numbers and not yet their bytes. The sequencer adds to them and ends them. The
 * thread that makes their commit then writes them, once, for the store and the socket alike.
 */
public final class Drafts {
    /** A little more than the usual acknowledgement takes. */
    public static final int USUAL_BYTES = 384;

    private record Draft(Supplier<MessageBody> body, long sendingMillis) {}

    private final Envelope envelope;
    private final int firstSeq;
    private final List<Draft> drafts = new ArrayList<>();
    private boolean ended;
    private @Nullable ByteBuf bytes;

    Drafts(Envelope envelope, int firstSeq) {
        this.envelope = envelope;
        this.firstSeq = firstSeq;
    }

    void add(Supplier<MessageBody> body) {
        drafts.add(new Draft(body, System.currentTimeMillis()));
    }

    public int count() {
        return drafts.size();
    }

    /** No more may be added. */
    public void end() {
        ended = true;
    }

    boolean hasEnded() {
        return ended;
    }

    /** The whole messages, end to end in a heap buffer. Ask only once they have ended. */
    public synchronized ByteBuf bytes() {
        if (bytes == null) {
            ByteBuf all = Unpooled.buffer(count() * USUAL_BYTES);
            Envelope own = envelope.copy();
            int seq = firstSeq;
            for (Draft draft : drafts) {
                own.write(seq++, draft.body().get(), draft.sendingMillis(), all);
            }
            bytes = all;
        }
        return bytes;
    }
}
