package mx.almoneda.gateway.fix.session;

import mx.almoneda.gateway.fix.sequence.Sequence;

/** How far one connection is known to have delivered its reports, so that a sequence reset can owe the rest again. */
final class DeliveryMarks {
    private final Sequence sequence;
    private final OutboundQueue output;
    private long era;
    private int firstSeq;
    private int lastReportSeq;
    private int heardAt;
    private boolean hasResent;
    private boolean fellSilent;

    DeliveryMarks(Sequence sequence, OutboundQueue output) {
        this.sequence = sequence;
        this.output = output;
        era = sequence.era();
        firstSeq = sequence.nextOut();
    }

    void reportQueued(int seq) {
        lastReportSeq = seq;
        sequence.unsentFrom(sequence.unsentFrom() == 0 ? seq : sequence.unsentFrom());
    }

    void heard() {
        heardAt = output.writtenBelow();
    }

    void resending() {
        hasResent = true;
    }

    void fellSilent() {
        fellSilent = true;
    }

    /** Follows the numbers if they have begun again, and says whether they have. */
    boolean followReset() {
        if (era == sequence.era()) {
            return false;
        }
        era = sequence.era();
        firstSeq = 1;
        lastReportSeq = 0;
        output.renumber();
        heardAt = 1;
        return true;
    }

    /** The socket has taken more. That counts once nothing from before this connection is in doubt. */
    void written() {
        if (sequence.unsentFrom() >= firstSeq || (hasResent && output.isEmpty())) {
            confirmWritten();
        }
    }

    void confirmWritten() {
        if (era == sequence.era()) {
            sequence.unsentFrom(lastReportSeq >= output.writtenBelow() ? output.writtenBelow() : 0);
        }
    }

    /** Notes what never reached the socket. */
    void closing() {
        if (fellSilent) {
            // A socket takes writes long after its other end has died.
            oweFrom(heardAt);
        } else if (output.hasUnwritten()) {
            oweFrom(output.writtenBelow());
        }
    }

    void oweFrom(int seq) {
        if (era == sequence.era()) {
            sequence.unsentFrom(sequence.unsentFrom() == 0 ? seq : Math.min(sequence.unsentFrom(), seq));
        }
    }
}
