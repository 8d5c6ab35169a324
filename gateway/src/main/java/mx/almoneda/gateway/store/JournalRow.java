package mx.almoneda.gateway.store;

/** One record of the journal: entries of one stream, which is a notice's id or empty for the venue's own. */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes, never compared.
public record JournalRow(long seq, String stream, byte[] previous, byte[] hash, byte[] body) {}
