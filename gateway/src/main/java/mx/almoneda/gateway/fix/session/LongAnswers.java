package mx.almoneda.gateway.fix.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import mx.almoneda.gateway.fix.codec.MessageBody;
import org.jspecify.annotations.Nullable;

/** What one connection is sent a slice at a time, as it has room: answers of many messages, and its subscriptions' updates. */
final class LongAnswers {
    private static final int MAX = 16;

    private final Deque<Iterator<MessageBody>> answers = new ArrayDeque<>();
    private @Nullable Updates updates;

    boolean isFull() {
        return answers.size() >= MAX;
    }

    void add(Iterator<MessageBody> bodies) {
        answers.add(bodies);
    }

    void follow(Updates subscribed) {
        updates = subscribed;
    }

    boolean hasMore() {
        return !answers.isEmpty() || (updates != null && updates.hasNews());
    }

    void sendSlice(int most, BooleanSupplier hasRoom, Consumer<MessageBody> send) {
        if (updates != null) {
            updates.send(most);
        }
        for (int sent = 0; sent < most && !answers.isEmpty() && hasRoom.getAsBoolean(); ) {
            if (answers.element().hasNext()) {
                send.accept(answers.element().next());
                sent++;
            } else {
                answers.remove();
            }
        }
    }
}
