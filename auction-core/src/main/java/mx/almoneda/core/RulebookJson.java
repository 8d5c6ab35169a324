package mx.almoneda.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the JSON of the core's own rulebook files, since the core depends on no library. It knows what they use:
 * objects, lists, whole numbers, flags, and strings without escapes. Nothing that a user wrote comes here.
 */
final class RulebookJson {
    private static final Pattern TOKEN = Pattern.compile("\\G\\s*(\"[^\"\\\\]*\"|[0-9]+|true|false|[{}\\[\\]:,])");

    private final Matcher tokens;

    private RulebookJson(String text) {
        tokens = TOKEN.matcher(text);
    }

    static Map<?, ?> parse(String text) {
        RulebookJson json = new RulebookJson(text);
        return (Map<?, ?>) json.value(json.next());
    }

    private String next() {
        if (!tokens.find()) {
            throw new IllegalStateException("a rulebook file holds more than plain JSON, or ends early");
        }
        return tokens.group(1);
    }

    private Object value(String token) {
        if (token.equals("{")) {
            Map<Object, Object> members = new LinkedHashMap<>();
            until("}", key -> {
                expect(":", next());
                members.put(value(key), value(next()));
            });
            return members;
        }
        if (token.equals("[")) {
            List<Object> items = new ArrayList<>();
            until("]", item -> items.add(value(item)));
            return items;
        }
        return token.startsWith("\"") ? token.substring(1, token.length() - 1) : token;
    }

    private void until(String end, Consumer<String> member) {
        String token = next();
        while (!token.equals(end)) {
            member.accept(token);
            token = next();
            if (!token.equals(end)) {
                expect(",", token);
                token = next();
            }
        }
    }

    private static void expect(String wanted, String token) {
        if (!token.equals(wanted)) {
            throw new IllegalStateException("a rulebook file has " + token + " where " + wanted + " belongs");
        }
    }
}
