package mx.almoneda.gateway.proofs.check;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import mx.almoneda.core.Notice;
import mx.almoneda.gateway.json.Input;
import mx.almoneda.gateway.json.Json;

/**
 * A proof's {@code terms}: the whole notice, with its rulebook, under the journal's field names. Every later release
 * reads those, and nothing that an allocation needs can be missing from them. Numbers are text, so that no reader
 * rounds them.
 */
public final class NoticeTerms {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS, SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
            .enable(JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .defaultPropertyInclusion(JsonInclude.Value.ALL_NON_NULL)
            .build();

    private NoticeTerms() {}

    public static ObjectNode write(Notice notice) {
        try {
            return MAPPER.readValue(MAPPER.writeValueAsBytes(notice), ObjectNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Notice read(Input terms) {
        try {
            return MAPPER.readValue(Json.bytes(terms.toMap()), Notice.class);
        } catch (IOException e) {
            throw terms.fault("are no notice that this release can read");
        }
    }
}
