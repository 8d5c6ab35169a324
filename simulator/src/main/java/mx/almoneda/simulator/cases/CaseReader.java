package mx.almoneda.simulator.cases;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Json;
import mx.almoneda.simulator.client.MexicoCity;

/** Reads a case file, and refuses a bad one by its name, the key and the cause. */
public final class CaseReader {
    private static final int MAX_MEGABYTES = 64;
    private static final List<String> FIGURES =
            List.of("amount", "level", "titles", "price", "accrued", "affectedLevel", "net");

    private final String name;

    private CaseReader(String name) {
        this.name = name;
    }

    public static CaseFile read(Path file) {
        CaseReader reader = new CaseReader(file.toString());
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
            if (bytes.length > MAX_MEGABYTES << 20) {
                throw reader.bad("size", "a case file holds at most " + MAX_MEGABYTES + " MB");
            }
            return reader.check(Json.parse(decode(bytes)));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw reader.bad(
                    at == null ? "JSON" : "line " + at.getLineNr() + ", column " + at.getColumnNr(),
                    e.getOriginalMessage()
                            .replaceAll(
                                    "(?s)( \\(?(start marker|for \\w+ starting) at |: enable `| \\(not recognized as ).*",
                                    ""));
        } catch (NoSuchFileException e) {
            throw new BadInputException(file + ": there is no such file");
        } catch (IOException e) {
            throw new BadInputException(file + ": "
                    + (Files.isDirectory(file) ? "is a folder; name the case files in it" : "cannot be read"));
        }
    }

    /** JSON starts with an ASCII character, so a zero among the first two bytes tells UTF-16 and its order. */
    private static String decode(byte[] bytes) {
        Charset charset = StandardCharsets.UTF_8;
        if (bytes.length > 1 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE)) {
            charset = StandardCharsets.UTF_16BE;
        } else if (bytes.length > 1 && (bytes[1] == 0 || bytes[0] == (byte) 0xFF)) {
            charset = StandardCharsets.UTF_16LE;
        }
        try {
            return charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\uFEFF+", "");
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private CaseFile check(JsonNode root) {
        if (!(root instanceof ObjectNode json)) {
            throw new BadInputException(name + ": a case is one JSON object, with a notice and bids");
        }
        keys("", json, "about", "notice", "participants", "bids", "decisions", "series", "vendorPrices", "expect");
        notice(json.path("notice"));
        CaseFile file = new CaseFile(name, json);
        List<String> auctions = file.auctions().stream().map(Terms::id).toList();
        Set<String> listed = new HashSet<>();
        list("participants", json.path("participants"), (at, participant) -> {
            keys(
                    at,
                    participant,
                    "id",
                    "kind",
                    "group",
                    "settlementAgent",
                    "creditLine",
                    "name",
                    "email",
                    "eligibleFrom",
                    "operator");
            required(at, participant, "id");
            numbers(at, participant, List.of("creditLine"));
            dates(at, participant);
            if (!listed.add(participant.path("id").asText().strip())) {
                throw bad(at + "id", "is listed twice");
            }
        });
        list("bids", json.path("bids"), this::bid);
        byAuction(json, "decisions", auctions, (at, decision) -> {
            keys(at, decision, "outcome", "amount", "cutoff", "takeUp");
            word(at, decision, "outcome", "accept", "void");
            word(at, decision, "takeUp", "true", "false");
            numbers(at, decision, List.of("amount", "cutoff"));
        });
        byAuction(json, "vendorPrices", auctions, (at, prices) -> keys(at, prices, "buy", "sell"));
        series(json.path("series"));
        list("expect", json.path("expect"), (at, result) -> expected(at, result, auctions));
        return file;
    }

    private void notice(JsonNode notice) {
        if (!notice.isObject()) {
            throw bad("notice", "is required, as an object");
        }
        required("notice.", notice, "id", "rulebook", "coordinator");
        dates("notice.", notice);
        list("notice.auctions", notice.path("auctions"), (at, auction) -> {
            required(at, auction, "id");
            dates(at, auction);
            BigDecimal face = Json.decimal(Terms.term(notice, auction, "faceValue"));
            if (face == null || face.signum() <= 0) {
                throw bad(at + "faceValue", "give a number above zero, such as \"100\"");
            }
        });
        if (notice.path("auctions").isEmpty()) {
            throw bad("notice.auctions", "give at least one auction");
        }
    }

    private void bid(String at, JsonNode bid) {
        keys(
                at,
                bid,
                "ref",
                "participant",
                "level",
                "amount",
                "percent",
                "auction",
                "side",
                "capacity",
                "account",
                "promoter",
                "fund",
                "pending");
        required(at, bid, "ref", "participant");
        numbers(at, bid, List.of("level", "amount", "percent"));
        word(at, bid, "side", "buy", "sell");
        word(at, bid, "capacity", "own", "client");
        word(at, bid, "pending", "true", "false");
        for (Map.Entry<String, JsonNode> field : bid.properties()) {
            if (field.getValue().isContainerNode()
                    || field.getValue().asText().strip().chars().anyMatch(Character::isISOControl)) {
                throw bad(at + field.getKey(), "give one line of text");
            }
        }
    }

    private void series(JsonNode series) {
        if (series.isMissingNode() || series.isNull()) {
            return;
        }
        keys("series.", series, "udi", "funding");
        for (Map.Entry<String, JsonNode> one : series.properties()) {
            String at = "series." + one.getKey() + ".";
            object(at, one.getValue());
            one.getValue().fieldNames().forEachRemaining(day -> {
                date(at + day, day.strip(), false);
                required(at, one.getValue(), day);
                numbers(at, one.getValue(), List.of(day));
            });
        }
    }

    private void expected(String at, JsonNode result, List<String> auctions) {
        keys(at, result, "auction", "state", "allocated", "marginal", "weighted", "awards", "rejected");
        required(at, result, "auction");
        known(at + "auction", result.path("auction").asText(), auctions);
        numbers(at, result, List.of("allocated", "marginal", "weighted"));
        list(at + "awards", result.path("awards"), (where, award) -> {
            keys(
                    where,
                    award,
                    Stream.concat(Stream.of("ref", "folio", "participant", "side"), FIGURES.stream())
                            .toArray(String[]::new));
            required(where, award, "ref");
            numbers(where, award, FIGURES);
        });
        list(at + "rejected", result.path("rejected"), (where, refusal) -> {
            keys(where, refusal, "ref", "code");
            required(where, refusal, "ref", "code");
        });
    }

    private void list(String key, JsonNode list, BiConsumer<String, JsonNode> check) {
        if (!list.isArray() && !list.isMissingNode() && !list.isNull()) {
            throw bad(key, "give a list");
        }
        for (int i = 0; i < list.size(); i++) {
            object(key + "[" + i + "].", list.get(i));
            check.accept(key + "[" + i + "].", list.get(i));
        }
    }

    private void byAuction(JsonNode json, String key, List<String> auctions, BiConsumer<String, JsonNode> check) {
        if (json.hasNonNull(key)) {
            object(key + ".", json.path(key));
            CaseFile.rekey(json.path(key), id -> id);
            json.path(key).properties().forEach(one -> {
                known(key + "." + one.getKey(), one.getKey(), auctions);
                check.accept(key + "." + one.getKey() + ".", one.getValue());
            });
        }
    }

    private void known(String key, String auction, List<String> auctions) {
        if (!auctions.contains(auction.strip())) {
            throw bad(key, "the notice has no such auction, only " + String.join(", ", auctions));
        }
    }

    private void object(String at, JsonNode node) {
        if (!node.isObject()) {
            throw bad(at.substring(0, at.length() - 1), "give an object");
        }
    }

    /** A mistyped key would otherwise be a term or a check silently left out. */
    private void keys(String at, JsonNode node, String... allowed) {
        object(at, node);
        node.fieldNames().forEachRemaining(key -> {
            if (!List.of(allowed).contains(key)) {
                throw bad(at + key, "is not a key here; give " + String.join(", ", allowed));
            }
        });
    }

    private void required(String at, JsonNode node, String... keys) {
        for (String key : keys) {
            if (Json.text(node.path(key)) == null) {
                throw bad(at + key, "is required");
            }
        }
    }

    private void numbers(String at, JsonNode node, List<String> keys) {
        for (String key : keys) {
            JsonNode value = node.path(key);
            if ((value.isContainerNode() || Json.text(value) != null) && Json.decimal(value) == null) {
                throw bad(at + key, "give a plain number such as \"1000000\" or \"7.25\", not " + value);
            }
        }
    }

    private void word(String at, JsonNode node, String key, String one, String other) {
        if (Json.text(node.path(key)) != null && !Bid.says(node, key, one) && !Bid.says(node, key, other)) {
            throw bad(at + key, "give " + one + " or " + other + ", not " + node.path(key));
        }
    }

    private void dates(String at, JsonNode node) {
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            String text = Json.text(field.getValue());
            if (text != null
                    && (CaseDates.INSTANTS.contains(field.getKey()) || CaseDates.DAYS.contains(field.getKey()))) {
                date(at + field.getKey(), text, CaseDates.INSTANTS.contains(field.getKey()));
            }
        }
    }

    private void date(String key, String text, boolean withTime) {
        try {
            int year = withTime
                    ? MexicoCity.day(MexicoCity.parse(text)).getYear()
                    : LocalDate.parse(text).getYear();
            if (year <= 1970 || year >= CaseDates.END.getYear()) {
                throw bad(key, "give a year from 1971 to 2199");
            }
        } catch (DateTimeException e) {
            throw bad(
                    key,
                    (withTime
                                    ? "give a time with its offset, such as 2027-01-12T11:00:00-06:00"
                                    : "give a date such as 2027-01-13")
                            + ", not " + text);
        }
    }

    private BadInputException bad(String key, String cause) {
        return new BadInputException(name + ": " + key + ": " + cause);
    }
}
