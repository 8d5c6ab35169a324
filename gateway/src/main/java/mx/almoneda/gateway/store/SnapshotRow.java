package mx.almoneda.gateway.store;

/** The state as of one journal record, whose hash it repeats. */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes, never compared.
public record SnapshotRow(long journalSeq, byte[] hash, byte[] body) {}
