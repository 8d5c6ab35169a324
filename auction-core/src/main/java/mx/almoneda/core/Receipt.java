package mx.almoneda.core;

import org.jspecify.annotations.Nullable;

/** The answer to a bid, a change or a withdrawal. */
public sealed interface Receipt {
    /** It was done. */
    record Accepted(Auction auction, Bid bid) implements Receipt {}

    /** An identical retry: this is the bid that the first try made. */
    record Repeated(Auction auction, Bid bid) implements Receipt {}

    /** It was not done. The auction is null if the bid named none that exists. */
    record Refused(@Nullable Auction auction, Refusal refusal) implements Receipt {}
}
