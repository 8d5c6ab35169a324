package mx.almoneda.gateway.fix.sequence;

import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Date;
import java.util.function.BiConsumer;
import quickfix.MessageStore;

/** A {@link Sequence} as QuickFIX/J sees it. */
public final class SequenceStore implements MessageStore {
    private final Sequence sequence;
    private final BiConsumer<Integer, Integer> resend;

    /** QuickFIX/J would load a whole range to resend it. It is given nothing, and the range goes to {@code resend}. */
    public SequenceStore(Sequence sequence, BiConsumer<Integer, Integer> resend) {
        this.sequence = sequence;
        this.resend = resend;
    }

    @Override
    public boolean set(int seq, String message) {
        sequence.unsaved().writeBytes(message.getBytes(StandardCharsets.ISO_8859_1));
        return true;
    }

    @Override
    public void get(int from, int to, Collection<String> messages) {
        resend.accept(from, to);
    }

    @Override
    public int getNextSenderMsgSeqNum() {
        return sequence.nextOut();
    }

    @Override
    public int getNextTargetMsgSeqNum() {
        return sequence.nextIn();
    }

    @Override
    public void setNextSenderMsgSeqNum(int next) {
        sequence.nextOut(next);
    }

    @Override
    public void setNextTargetMsgSeqNum(int next) {
        sequence.nextIn(next);
    }

    @Override
    public void incrNextSenderMsgSeqNum() {
        sequence.sent();
    }

    @Override
    public void incrNextTargetMsgSeqNum() {
        sequence.nextIn(sequence.nextIn() + 1);
    }

    @Override
    @SuppressWarnings("JavaUtilDate") // The interface's type.
    public Date getCreationTime() {
        return new Date(sequence.era());
    }

    @Override
    public void reset() {
        sequence.reset();
    }

    @Override
    public void refresh() {
        // Nothing else writes these numbers.
    }
}
