package mx.almoneda.gateway.store;

/** Items waiting in a durable queue: reports owed to a session, or mail. */
@SuppressWarnings("ArrayRecordComponent") // A carrier of bytes, never compared.
public record QueueRow(long id, int items, byte[] body) {
    static QueueRow of(Table.Cells row) {
        return new QueueRow(row.number(), row.skip().integer(), row.bytes());
    }

    Object[] cells(String queue) {
        return new Object[] {id, queue, items, body};
    }
}
