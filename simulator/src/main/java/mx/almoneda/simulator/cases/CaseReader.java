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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import mx.almoneda.simulator.client.BadInputException;
import mx.almoneda.simulator.client.Json;

/** Reads a case file, and refuses a bad one by its name, the key and the cause. */
public final class CaseReader {
    private static final int MAX_MEGABYTES = 64;
    private static final List<String> FIGURES =
            List.of("amount", "level", "titles", "price", "accrued", "affectedLevel", "net");

    private final String name;
    private final Shapes shapes;

    private CaseReader(String name) {
        this.name = name;
        this.shapes = new Shapes(name);
    }

    public static CaseFile read(Path file) {
        CaseReader reader = new CaseReader(file.toString());
        return reader.check(reader.parse(file));
    }

    /** A house rulebook in a file of its own. */
    static ObjectNode readRulebook(Path file) {
        CaseReader reader = new CaseReader(file.toString());
        if (!(reader.parse(file) instanceof ObjectNode rulebook)) {
            throw new BadInputException(file + ": a rulebook is one JSON object, with an id and a base");
        }
        reader.shapes.required("", rulebook, "id", "base");
        return rulebook;
    }

    private JsonNode parse(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((MAX_MEGABYTES << 20) + 1);
            if (bytes.length > MAX_MEGABYTES << 20) {
                throw shapes.bad("size", "a case file holds at most " + MAX_MEGABYTES + " MB");
            }
            return Json.parse(decode(bytes));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw shapes.bad(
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
        shapes.keys(
                "",
                json,
                "about",
                "rulebooks",
                "notice",
                "participants",
                "bids",
                "decisions",
                "options",
                "series",
                "vendorPrices",
                "acts",
                "expect");
        shapes.list("rulebooks", json.path("rulebooks"), (at, rulebook) -> shapes.required(at, rulebook, "id", "base"));
        notice(json.path("notice"));
        CaseFile file = new CaseFile(name, json);
        List<String> auctions = file.auctions().stream().map(Terms::id).toList();
        Set<String> listed = new HashSet<>();
        shapes.list("participants", json.path("participants"), (at, participant) -> {
            shapes.keys(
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
                    "operator",
                    "indevalAccount",
                    "clientEmails");
            shapes.required(at, participant, "id");
            shapes.numbers(at, participant, List.of("creditLine"));
            shapes.dates(at, participant);
            if (!listed.add(participant.path("id").asText().strip())) {
                throw shapes.bad(at + "id", "is listed twice");
            }
        });
        shapes.list("bids", json.path("bids"), this::bid);
        shapes.list("options", json.path("options"), this::option);
        shapes.list("acts", json.path("acts"), (at, act) -> act(at, act, auctions));
        byAuction(json, "decisions", auctions, (at, decision) -> {
            shapes.keys(at, decision, "outcome", "amount", "cutoff", "takeUp", "offerTakeUp");
            shapes.word(at, decision, "offerTakeUp", "true", "false");
            shapes.word(at, decision, "outcome", "accept", "void");
            shapes.word(at, decision, "takeUp", "true", "false");
            shapes.numbers(at, decision, List.of("amount", "cutoff"));
        });
        byAuction(json, "vendorPrices", auctions, (at, prices) -> shapes.keys(at, prices, "buy", "sell"));
        series(json.path("series"));
        shapes.list("expect", json.path("expect"), (at, result) -> expected(at, result, auctions));
        return file;
    }

    private void notice(JsonNode notice) {
        if (!notice.isObject()) {
            throw shapes.bad("notice", "is required, as an object");
        }
        shapes.required("notice.", notice, "id", "rulebook", "coordinator");
        shapes.dates("notice.", notice);
        shapes.dates("notice.option.", notice.path("option"));
        shapes.list("notice.auctions", notice.path("auctions"), (at, auction) -> {
            shapes.required(at, auction, "id");
            shapes.dates(at, auction);
            shapes.dates(at + "option.", auction.path("option"));
            BigDecimal face = Json.decimal(Terms.term(notice, auction, "faceValue"));
            if (face == null || face.signum() <= 0) {
                throw shapes.bad(at + "faceValue", "give a number above zero, such as \"100\"");
            }
        });
        if (notice.path("auctions").isEmpty()) {
            throw shapes.bad("notice.auctions", "give at least one auction");
        }
    }

    private void bid(String at, JsonNode bid) {
        shapes.keys(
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
                "pending",
                "competitive");
        shapes.required(at, bid, "ref", "participant");
        shapes.numbers(at, bid, List.of("level", "amount", "percent"));
        shapes.word(at, bid, "side", "buy", "sell");
        shapes.word(at, bid, "capacity", "own", "client");
        shapes.word(at, bid, "pending", "true", "false");
        shapes.word(at, bid, "competitive", "true", "false");
        shapes.lines(at, bid);
    }

    private void option(String at, JsonNode option) {
        shapes.keys(at, option, "ref", "participant", "amount", "auction", "account", "fund");
        shapes.required(at, option, "ref", "participant");
        shapes.numbers(at, option, List.of("amount"));
        shapes.lines(at, option);
    }

    private void act(String at, JsonNode act, List<String> auctions) {
        shapes.required(at, act, "act");
        shapes.word(
                at, act, "act", Stream.of(Act.Kind.values()).map(Act.Kind::word).toArray(String[]::new));
        Act.Kind kind = new Act(at, act).kind();
        shapes.keys(at, act, kind.keys().toArray(String[]::new));
        shapes.word(at, act, "when", "open", "closed", "decided");
        shapes.word(at, act, "bar", "true", "false");
        shapes.word(at, act, "name", "udi", "funding");
        shapes.numbers(at, act, List.of("unpaid"));
        shapes.dates(at, act);
        for (String key : kind.required()) {
            if (key.equals("values")) {
                shapes.series(at + key + ".", act.path(key));
            } else if (!act.path(key).isArray() || !List.of("buy", "sell").contains(key)) {
                shapes.required(at, act, key);
            }
        }
        if (Json.text(act.path("auction")) != null) {
            known(at + "auction", act.path("auction").asText(), auctions);
        }
    }

    private void series(JsonNode series) {
        if (series.isMissingNode() || series.isNull()) {
            return;
        }
        shapes.keys("series.", series, "udi", "funding");
        series.properties().forEach(one -> shapes.series("series." + one.getKey() + ".", one.getValue()));
    }

    private void expected(String at, JsonNode result, List<String> auctions) {
        shapes.keys(
                at,
                result,
                "auction",
                "state",
                "allocated",
                "optionAllocated",
                "marginal",
                "weighted",
                "awards",
                "rejected");
        shapes.required(at, result, "auction");
        known(at + "auction", result.path("auction").asText(), auctions);
        shapes.numbers(at, result, List.of("allocated", "optionAllocated", "marginal", "weighted"));
        shapes.list(at + "awards", result.path("awards"), (where, award) -> {
            shapes.keys(
                    where,
                    award,
                    Stream.concat(Stream.of("ref", "folio", "participant", "side", "option"), FIGURES.stream())
                            .toArray(String[]::new));
            shapes.required(where, award, "ref");
            shapes.numbers(where, award, FIGURES);
        });
        shapes.list(at + "rejected", result.path("rejected"), (where, refusal) -> {
            shapes.keys(where, refusal, "ref", "code");
            shapes.required(where, refusal, "ref", "code");
        });
    }

    private void byAuction(JsonNode json, String key, List<String> auctions, BiConsumer<String, JsonNode> check) {
        if (json.hasNonNull(key)) {
            shapes.object(key + ".", json.path(key));
            CaseFile.rekey(json.path(key), id -> id);
            json.path(key).properties().forEach(one -> {
                known(key + "." + one.getKey(), one.getKey(), auctions);
                check.accept(key + "." + one.getKey() + ".", one.getValue());
            });
        }
    }

    private void known(String key, String auction, List<String> auctions) {
        if (!auctions.contains(auction.strip())) {
            throw shapes.bad(key, "the notice has no such auction, only " + String.join(", ", auctions));
        }
    }
}
