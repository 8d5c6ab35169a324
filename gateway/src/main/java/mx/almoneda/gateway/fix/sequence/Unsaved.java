package mx.almoneda.gateway.fix.sequence;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import mx.almoneda.gateway.fix.codec.Envelope;
import mx.almoneda.gateway.fix.codec.MessageBody;
import org.jspecify.annotations.Nullable;

/** The messages that a session has been sent since its last commit, in order: some as bytes and some as drafts. */
final class Unsaved {
    private final List<Supplier<ByteBuf>> parts = new ArrayList<>();
    private final ByteBuf written = Unpooled.buffer(0);
    private @Nullable Drafts drafts;

    /** Where the next message's bytes are appended. */
    ByteBuf tail() {
        endDrafts();
        return written;
    }

    /** Adds the message of this number as a draft, and gives those that it has joined. */
    Drafts draft(Envelope envelope, int seq, Supplier<MessageBody> body) {
        if (drafts == null || drafts.hasEnded()) {
            endWritten();
            drafts = new Drafts(envelope, seq);
            parts.add(drafts::bytes);
        }
        drafts.add(body);
        return drafts;
    }

    /** Empties it, and gives the work of packing what it held, which any thread may do. */
    Supplier<byte[]> take() {
        endDrafts();
        endWritten();
        List<Supplier<ByteBuf>> taken = List.copyOf(parts);
        parts.clear();
        return () -> DeltaEncoding.pack(join(taken));
    }

    private static ByteBuf join(List<Supplier<ByteBuf>> parts) {
        if (parts.size() == 1) {
            return parts.get(0).get();
        }
        ByteBuf all = Unpooled.buffer(0);
        parts.forEach(part -> all.writeBytes(part.get().slice()));
        return all;
    }

    private void endDrafts() {
        if (drafts != null) {
            drafts.end();
            drafts = null;
        }
    }

    private void endWritten() {
        if (written.isReadable()) {
            ByteBuf copy = Unpooled.copiedBuffer(written);
            parts.add(() -> copy);
            written.clear();
            if (written.capacity() > OwedReports.HIGH_WATER / 4) {
                written.capacity(0);
            }
        }
    }
}
