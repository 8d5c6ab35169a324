package mx.almoneda.gateway.fix;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The sockets that have been read since the sequencer last took messages, in the order in which they were read. While
 * it takes those of the first, another thread frames and parses the rest.
 */
final class ReadRound {
    /** Fewer bytes take less time to parse than to hand over. */
    private static final int FEWEST_LENT = 1024;

    /** A round ends early at so many bytes, which bounds the memory that parsed orders hold. */
    private static final int MOST_BYTES = 256 * 1024;

    private final Executor endOfReads;
    private final @Nullable Executor parser;
    private final Deque<Runnable> turns = new ArrayDeque<>();
    private int bytes;

    /** Without a parser the sequencer does it all. */
    ReadRound(Executor endOfReads, @Nullable Executor parser) {
        this.endOfReads = endOfReads;
        this.parser = parser;
    }

    /** A socket has read something, and must be given one turn to take its messages. */
    void join(Runnable turn) {
        if (turns.isEmpty()) {
            endOfReads.execute(this::end);
        }
        turns.add(turn);
    }

    /** The socket that joined last has all its bytes of this round. */
    void filled(Inbox inbox) {
        int more = inbox.unframed();
        bytes += more;
        if (parser != null && turns.size() > 1 && more >= FEWEST_LENT) {
            inbox.lend(parser);
        }
        if (bytes >= MOST_BYTES) {
            end();
        }
    }

    /** Gives each socket its turn now. */
    void end() {
        bytes = 0;
        for (Runnable turn = turns.poll(); turn != null; turn = turns.poll()) {
            turn.run();
        }
    }
}
