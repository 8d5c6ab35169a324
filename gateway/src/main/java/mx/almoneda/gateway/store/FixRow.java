package mx.almoneda.gateway.store;

/**
 * What one commit did to one FIX session: the messages it sent, numbered from {@code firstOut}, and its numbers after.
 *
 * @param era when the session's numbers last began again, in milliseconds since 1970
 * @param unsentFrom the first message that may never have reached the socket, or zero
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes, never compared.
public record FixRow(String session, long era, int firstOut, int nextOut, int nextIn, int unsentFrom, byte[] messages) {
    static FixRow of(Table.Cells row) {
        return new FixRow(
                row.skip().text(),
                row.number(),
                row.integer(),
                row.integer(),
                row.integer(),
                row.integer(),
                row.skip().bytes());
    }

    Object[] cells(long id, long journalSeq, byte[] packed) {
        return new Object[] {id, session, era, firstOut, nextOut, nextIn, unsentFrom, journalSeq, packed};
    }
}
