package mx.almoneda.gateway.files;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mx.almoneda.gateway.hashing.Sha256;

/**
 * References for rows that have none. Each follows from what the bid says, not from where it stands, so a file sent again
 * repeats its references even if it was sorted, extended or saved in another format. Equal rows are numbered.
 */
final class DerivedRefs {
    private final Map<Long, Integer> seen = new HashMap<>();
    private final MessageDigest sha256 = Sha256.newDigest();

    String of(BidRow row) {
        String content = Stream.of(
                        row.participant(),
                        row.auction(),
                        row.side(),
                        row.capacity(),
                        row.level(),
                        row.amount(),
                        row.percent(),
                        row.pending(),
                        row.account(),
                        row.promoter(),
                        row.fund())
                .map(value -> value instanceof BigDecimal number
                        ? number.stripTrailingZeros().toString()
                        : Objects.toString(value, ""))
                .collect(Collectors.joining("\n", "", row.competitive() ? "" : "\nnon-competitive"));
        long digest = ByteBuffer.wrap(sha256.digest(content.getBytes(StandardCharsets.UTF_8)))
                .getLong();
        int occurrence = seen.merge(digest, 1, Integer::sum);
        return "f" + HexFormat.of().toHexDigits(digest) + (occurrence == 1 ? "" : "-" + occurrence);
    }
}
