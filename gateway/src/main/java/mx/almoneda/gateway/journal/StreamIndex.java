package mx.almoneda.gateway.journal;

import java.util.List;

/** What memory keeps about the records of one notice's stream. */
public final class StreamIndex {
    private long records;

    /** Notes a record that was read back. */
    public void add(long seq, List<Entry> entries) {
        countRecord();
    }

    void countRecord() {
        records++;
    }

    long records() {
        return records;
    }
}
