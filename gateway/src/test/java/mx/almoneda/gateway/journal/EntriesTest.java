package mx.almoneda.gateway.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Event;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Role;
import mx.almoneda.core.Side;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.SampleStore;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.Approval;
import mx.almoneda.gateway.access.Custody;
import mx.almoneda.gateway.access.FixAccount;
import mx.almoneda.gateway.access.SigningKey;
import mx.almoneda.gateway.access.User;
import org.junit.jupiter.api.Test;

class EntriesTest {
    private static final int MUTATIONS = Integer.getInteger("almoneda.mutations", 20_000);
    private static final long SEED = Long.getLong("almoneda.seed", 1);

    /** One or more of every kind, as a venue made them. */
    private static List<Entry> samples() {
        List<Object> all = new ArrayList<>();
        Venue venue = new Venue(all::add);
        SampleStore.playOn(venue);
        all.addAll(venue.snapshot());
        all.addAll(List.of(
                new Fact.UserSet(new User("ana", "A", Role.BIDDER, "hash", "secret", true)),
                new Fact.FixAccountSet(new FixAccount("A", "A", true, 5, "hash", null, false)),
                new Fact.AccessChanged(new AccessChange(
                        1,
                        Instant.EPOCH,
                        "admin",
                        AccessChange.Kind.RECORD_CHANGED,
                        "A",
                        List.of("A"),
                        List.of("email"),
                        "a@a.example",
                        null,
                        null)),
                new Fact.AccessChangesSeen("ana", 1),
                new Fact.CustodySet(Custody.taken("A", Instant.EPOCH)
                        .withRelease(new Custody.Release("admin", "lost", Instant.EPOCH, Instant.EPOCH))),
                new Fact.CustodyEnded("A"),
                new Fact.ApprovalSet(new Approval(
                        "ana", List.of(AccessChange.Kind.USER_ADDED), "hash", "admin", Instant.EPOCH, Instant.EPOCH)),
                new Fact.ApprovalEnded("ana", true),
                new Event.Sealed("N", "seal", "secret"),
                new Fact.SigningKeyAdded(new SigningKey("id", "public", "private", Instant.EPOCH)),
                new Fact.Act("\"quoted\" \0 \ud83d"),
                new Fact.Salted("salt"),
                new Fact.ReasonGiven("udi", "mistyped"),
                new Fact.Reported("N", Fact.Reports.OUTCOME, -1),
                new Fact.Live(List.of("N"), Map.of("N", 3L))));
        all.add(new Event.BidEntered(
                new Bid(
                        Long.MAX_VALUE,
                        Long.MAX_VALUE,
                        "ñ",
                        "P",
                        "😀",
                        Side.SELL,
                        Capacity.CLIENT,
                        Long.MIN_VALUE,
                        0,
                        10_000,
                        true,
                        "",
                        "promoter",
                        new Origin(Origin.Channel.PHONE, "desk", "COORD", "why", "7.1", true, "128=CLIENT\001", "L1")),
                3));
        return all.stream()
                .map(what -> what instanceof Event.BidEntered entered
                        ? new Entry(
                                entered.bid().entered(), entered.bid().origin().by(), what)
                        : new Entry(venue.now().plusNanos(1), "año", what))
                .toList();
    }

    private static byte[] write(List<Entry> entries) {
        EntryWriter writer = new EntryWriter();
        entries.forEach(entry -> writer.write(entry.at(), entry.by(), entry.what()));
        return writer.take();
    }

    @Test
    void everyKindOfEntryReadsBackAsItWasWritten() {
        List<Entry> entries = samples();

        assertThat(new EntryReader().read(write(entries))).isEqualTo(entries);
        assertThat(entries)
                .<Class<?>>extracting(entry -> entry.what().getClass())
                .containsAll(SampleStore.everyKind());
    }

    @Test
    void anEntryThatCouldNotBeReadBackIsNotWritten() {
        Event huge = new Event.IndicativeQuoted("N", new BigDecimal("9".repeat(5000)), null);

        assertThatThrownBy(() -> new EntryWriter().write(Instant.EPOCH, "", huge))
                .isInstanceOf(BadRecordException.class);
    }

    @Test
    void damagedBytesAreReadOrRefusedAndNothingElse() {
        List<byte[]> records =
                samples().stream().map(entry -> write(List.of(entry))).toList();
        Random random = new Random(SEED);
        int refused = 0;
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] bytes = mutate(records.get(random.nextInt(records.size())), random);
            try {
                new EntryReader().read(bytes);
            } catch (BadRecordException e) {
                refused++;
            } catch (RuntimeException | Error e) {
                throw new AssertionError(
                        "seed " + SEED + " gave " + HexFormat.of().formatHex(bytes), e);
            }
        }
        assertThat(refused).isStrictlyBetween(MUTATIONS / 4, MUTATIONS);
    }

    private static byte[] mutate(byte[] original, Random random) {
        byte[] bytes = random.nextInt(4) == 0
                ? Arrays.copyOf(original, 1 + random.nextInt(original.length + 8))
                : original.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(bytes.length);
            int length = random.nextInt(Math.min(12, bytes.length - at) + 1);
            switch (random.nextInt(5)) {
                case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                case 1 -> bytes[at] = (byte) "0189-+.eE\"{}[],:".charAt(random.nextInt(16));
                case 2 -> Arrays.fill(bytes, at, at + length, (byte) -1);
                case 3 -> System.arraycopy(bytes, random.nextInt(bytes.length - length + 1), bytes, at, length);
                default -> nullify(bytes, at);
            }
        }
        return bytes;
    }

    /** Puts JSON's null in place of the next value, if that is long enough. */
    private static void nullify(byte[] bytes, int from) {
        Matcher value = Pattern.compile("(?<=:)(\"[^\"]{2,}\"|\\[[^\\[\\]]{2,}]|\\{[^{}]{2,}}|[0-9.]{4,})")
                .matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        if (value.find(from)) {
            Arrays.fill(bytes, value.start(), value.end(), (byte) ' ');
            System.arraycopy("null".getBytes(StandardCharsets.ISO_8859_1), 0, bytes, value.start(), 4);
        }
    }
}
