package mx.almoneda.gateway.store;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mx.almoneda.gateway.store.encryption.StoreCipher;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts whole rows. Every secret column goes into one record, which takes the last column's place; the others are
 * left with a pseudonym if they held a name, and else empty. All that stays in view is authenticated with the record,
 * along with the table's name, so a record decrypts only in its own row. Not thread-safe.
 */
final class RowCipher {
    /** Records are padded to a multiple of this, so that their size does not count a level's or an amount's digits. */
    private static final int PADDING = 32;

    private static final int PSEUDONYMS_KEPT = 4096;
    private static final byte[] NOTHING = {};

    private final StoreCipher cipher;

    /** Those of the names last written, since every commit repeats a few. */
    private final Map<Table, Map<String, String>> pseudonyms = new EnumMap<>(Table.class);

    RowCipher(StoreCipher cipher) {
        this.cipher = cipher;
    }

    /** Whether a row is kept as it is: an index's, which has only pseudonyms, or one that is read before the key. */
    private static boolean isClear(Table table, @Nullable Object first) {
        return table.indexed().isPresent() || (table == Table.META && Schema.isClearMeta(first));
    }

    String pseudonym(Table table, String name) {
        return isClear(table, name) ? name : cipher.pseudonym(pack(1, table.toString(), name));
    }

    private String remembered(Table table, String name) {
        Map<String, String> known = pseudonyms.computeIfAbsent(table, none -> new HashMap<>());
        if (known.size() > PSEUDONYMS_KEPT) {
            known.clear();
        }
        return known.computeIfAbsent(name, unknown -> pseudonym(table, unknown));
    }

    @Nullable
    Object[] encrypt(Table table, @Nullable Object[] row) {
        if (isClear(table, row[0])) {
            return row;
        }
        List<Table.Column> columns = table.columns();
        int last = row.length - 1;
        @Nullable Object[] stored = row.clone();
        @Nullable Object[] secrets = new Object[row.length];
        int count = 0;
        for (int i = 0; i <= last; i++) {
            if (columns.get(i).secret()) {
                secrets[count++] = row[i];
                if (i < last && row[i] != null) {
                    stored[i] = row[i] instanceof String name ? remembered(table, name) : NOTHING;
                }
            }
        }
        byte[] record = cipher.encrypt(placeOf(table, stored), pack(PADDING, Arrays.copyOf(secrets, count)));
        stored[last] = row[last] instanceof String ? Base64.getEncoder().encodeToString(record) : record;
        return stored;
    }

    Optional<@Nullable Object[]> decrypt(Table table, @Nullable Object[] stored) {
        if (isClear(table, stored[0])) {
            return Optional.of(stored);
        }
        return cipher.decrypt(placeOf(table, stored), recordIn(stored[stored.length - 1]))
                .map(plain -> {
                    ByteBuffer secrets = ByteBuffer.wrap(plain);
                    @Nullable Object[] row = stored.clone();
                    for (int i = 0; i < row.length; i++) {
                        Table.Column column = table.columns().get(i);
                        if (column.secret()) {
                            row[i] = unpack(secrets, column.type());
                        }
                    }
                    return row;
                });
    }

    private static byte[] recordIn(@Nullable Object cell) {
        try {
            return cell instanceof String text ? Base64.getDecoder().decode(text) : (byte[]) requireNonNull(cell);
        } catch (IllegalArgumentException e) {
            return NOTHING;
        }
    }

    /** The row as it is stored, with its table's name where its record goes. */
    private static byte[] placeOf(Table table, @Nullable Object[] stored) {
        @Nullable Object[] place = stored.clone();
        place[place.length - 1] = table.toString();
        return pack(1, place);
    }

    /** A number as eight bytes; bytes and UTF-16 code units after their count, which is -1 for a null; then zeros. */
    private static byte[] pack(int multiple, @Nullable Object... values) {
        int size = 0;
        for (Object value : values) {
            size += value instanceof Number ? Long.BYTES : Integer.BYTES;
            size += value instanceof String text ? Character.BYTES * text.length() : 0;
            size += value instanceof byte[] bytes ? bytes.length : 0;
        }
        ByteBuffer packed = ByteBuffer.allocate(size + Math.floorMod(-size, multiple));
        for (Object value : values) {
            if (value instanceof Number number) {
                packed.putLong(number.longValue());
            } else if (value instanceof byte[] bytes) {
                packed.putInt(bytes.length).put(bytes);
            } else if (value instanceof String text) {
                packed.putInt(text.length());
                for (int i = 0; i < text.length(); i++) {
                    packed.putChar(text.charAt(i));
                }
            } else {
                packed.putInt(-1);
            }
        }
        return packed.array();
    }

    private static @Nullable Object unpack(ByteBuffer packed, Table.Type type) {
        int count = packed.getInt();
        if (count < 0) {
            return null;
        }
        if (type == Table.Type.BYTES) {
            byte[] bytes = new byte[count];
            packed.get(bytes);
            return bytes;
        }
        char[] text = new char[count];
        for (int i = 0; i < count; i++) {
            text[i] = packed.getChar();
        }
        return new String(text);
    }
}
