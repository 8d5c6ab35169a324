package mx.almoneda.gateway.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import mx.almoneda.core.Decimals;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON strictly, exactly and within limits, and writes it. A fault gives its line and column but never quotes the
 * text, which may hold a password or a sealed level.
 */
public final class Json {
    public static final int MAX_DEPTH = 32;
    public static final int MAX_TEXT = 1_000_000;

    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxNumberLength(Decimals.MAX_DIGITS)
                            .maxStringLength(MAX_TEXT)
                            .maxNameLength(1000)
                            .build())
                    .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .build();

    private Json() {}

    /** Reads one object. No bytes at all stand for an empty one, as in a request without a body. */
    public static Input read(byte[] bytes) {
        try (JsonParser parser = MAPPER.createParser(bytes)) {
            return Input.of(members(parser, true, (key, root) -> root.set(key, MAPPER.readTree(parser))));
        } catch (IOException e) {
            throw new BadInputException(Phrase.of("input.notUtf8", "not valid JSON: the text is not UTF-8"));
        }
    }

    /** Reads a file's one object, without the keys named. Their syntax is checked, but they take no memory. */
    public static Input read(Reader text, String... leftOut) throws IOException {
        try (JsonParser parser = MAPPER.createParser(text)) {
            return Input.of(members(parser, false, (key, root) -> {
                if (!List.of(leftOut).contains(key)) {
                    root.set(key, MAPPER.readTree(parser));
                }
            }));
        }
    }

    /** Hands over, one at a time, the items of the list that a file's object has under a key. */
    public static void forEach(Reader text, String listKey, Consumer<Input> action) throws IOException {
        Input list = Input.of(object()).get(listKey);
        try (JsonParser parser = MAPPER.createParser(text)) {
            members(parser, false, (key, root) -> {
                if (!key.equals(listKey) || parser.hasToken(JsonToken.VALUE_NULL)) {
                    return;
                }
                if (!parser.isExpectedStartArrayToken()) {
                    throw list.fault(Expected.LIST);
                }
                for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
                    action.accept(list.item(i, MAPPER.readTree(parser)));
                }
            });
        }
    }

    /** Called with the parser at a key's value. A value that it leaves unread is skipped. */
    private interface Member {
        void read(String key, ObjectNode root) throws IOException;
    }

    private static ObjectNode members(JsonParser parser, boolean mayBeEmpty, Member member) throws IOException {
        ObjectNode root = object();
        try {
            JsonToken first = parser.nextToken();
            if (first == null && mayBeEmpty) {
                return root;
            }
            if (first != JsonToken.START_OBJECT) {
                throw new BadInputException(
                        first == null ? Phrase.of("input.empty", "the file is empty") : Expected.OBJECT);
            }
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                member.read(key, root);
                parser.skipChildren();
            }
            if (parser.nextToken() != null) {
                throw fault(
                        parser.currentTokenLocation(),
                        Phrase.of("input.trailing", "more text follows the end of the object"));
            }
            return root;
        } catch (StreamConstraintsException | NumberFormatException e) {
            throw fault(
                    parser.currentLocation(),
                    Phrase.of(
                            "input.limit",
                            "past a limit: {depth} levels of nesting, {digits} digits in a number, or {characters} characters in a text",
                            MAX_DEPTH,
                            Decimals.MAX_DIGITS,
                            MAX_TEXT));
        } catch (JsonProcessingException e) {
            throw fault(
                    e.getLocation() == null ? parser.currentLocation() : e.getLocation(),
                    cause(String.valueOf(e.getOriginalMessage()), parser));
        }
    }

    private static Phrase cause(String message, JsonParser parser) {
        if (message.startsWith("Duplicate field")) {
            return Phrase.of(
                    "input.twice",
                    "the key {key} is given twice",
                    Input.shown(String.valueOf(parser.getParsingContext().getCurrentName())));
        }
        if (message.startsWith("Unexpected end-of-input")) {
            return Phrase.of("input.cutShort", "the text ends too soon; a quote, ] or } is missing");
        }
        if (message.startsWith("Invalid UTF-8")) {
            return Phrase.of("input.encoding", "the text is not UTF-8");
        }
        if (message.contains("comment")) {
            return Phrase.of("input.comment", "JSON has no comments; take this one out");
        }
        if (message.contains("expecting comma")) {
            return Phrase.of("input.comma", "a comma is missing");
        }
        if (message.contains("expecting a colon")) {
            return Phrase.of("input.colon", "a colon is missing");
        }
        if (message.contains("to start field name")) {
            return Phrase.of("input.key", "a key in double quotes must come here; look for a comma too many");
        }
        return Phrase.of(
                "input.value",
                "this cannot come here; a value is text in double quotes, a number, true, false, null, a list or an object");
    }

    private static BadInputException fault(JsonLocation at, Phrase cause) {
        return new BadInputException(Phrase.of(
                "input.syntax",
                "not valid JSON at line {line}, column {column}: {cause}",
                at.getLineNr(),
                at.getColumnNr(),
                cause));
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** Adds a decimal as plain text, unless it is unknown. */
    public static void put(ObjectNode object, String key, @Nullable BigDecimal value) {
        if (value != null) {
            object.put(key, value.toPlainString());
        }
    }

    /** The UTF-8 of a tree, or of maps and lists. */
    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For output too large to hold. Closing it flushes the writer and leaves that open. */
    public static JsonGenerator generator(Writer out) throws IOException {
        return MAPPER.createGenerator(out);
    }
}
