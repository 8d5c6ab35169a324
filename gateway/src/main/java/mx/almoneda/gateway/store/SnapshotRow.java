package mx.almoneda.gateway.store;

/** The state as of one journal record, whose hash it repeats. */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes, never compared.
public record SnapshotRow(long journalSeq, byte[] hash, byte[] body) {
    static SnapshotRow of(Table.Cells row) {
        return new SnapshotRow(row.number(), row.bytes(), row.bytes());
    }

    Object[] cells() {
        return new Object[] {journalSeq, hash, body};
    }
}
