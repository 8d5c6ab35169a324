package mx.almoneda.gateway.fix.codec;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A NewOrderSingle that {@link OrderScanner} has read.
 *
 * @param sent its SendingTime, to the second
 * @param replyTo its routing tags, turned round
 */
public record PlainOrder(
        String sender,
        String target,
        int seq,
        LocalDateTime sent,
        @Nullable String replyTo,
        OrderFields fields) {}
