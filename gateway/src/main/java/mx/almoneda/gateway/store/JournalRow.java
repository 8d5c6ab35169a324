package mx.almoneda.gateway.store;

/** One record of the journal: entries of one stream, which is a notice's id or empty for the venue's own. */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes, never compared.
public record JournalRow(long seq, String stream, byte[] previous, byte[] hash, byte[] body) {
    static JournalRow of(Table.Cells row) {
        return new JournalRow(row.number(), row.text(), row.bytes(), row.bytes(), row.bytes());
    }

    Object[] cells() {
        return new Object[] {seq, stream, previous, hash, body};
    }
}
