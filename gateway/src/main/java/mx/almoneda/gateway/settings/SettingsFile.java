package mx.almoneda.gateway.settings;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mx.almoneda.gateway.errors.BadInputException;
import mx.almoneda.gateway.files.Source;

/** Reads lines of {@code name = value}. No error quotes a value, since any could be a secret on the wrong line. */
final class SettingsFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern LINE = Pattern.compile("(\\p{L}[\\p{L}\\d._\\h-]{0,80}?)\\h*[=:](.*)", Pattern.DOTALL);
    private static final Pattern QUOTED =
            Pattern.compile("(?:\"(.*?)\"|'(.*?)'|“(.*?)”|‘(.*?)’)(?:\\h*#.*)?", Pattern.DOTALL);
    private static final Pattern COMMENT = Pattern.compile("(?:^|\\h)#");

    private SettingsFile() {}

    static List<Assignment> read(Path file) {
        List<String> lines;
        try {
            lines = text(file).lines().map(SettingsFile::trim).toList();
        } catch (BadInputException e) {
            throw e.in(file);
        }
        List<Assignment> assignments = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!line.isEmpty() && !line.startsWith("#") && !line.startsWith(";")) {
                assignments.add(parse(file + ", line " + (i + 1), line));
            }
        }
        return assignments;
    }

    /** A small file's text, in whichever encoding it was saved. */
    static String text(Path file) {
        try (Reader reader = Source.of(file, MAX_BYTES).text()) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw Source.unreadable(e);
        }
    }

    private static Assignment parse(String place, String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            throw new BadInputException(place + ": write a setting as name = value, or start a comment with #");
        }
        Assignment typed = new Assignment(place, parts.group(1), trim(parts.group(2)));
        Setting setting = typed.setting().orElseThrow(() -> unknown(typed));
        Matcher quoted = QUOTED.matcher(typed.value());
        if (quoted.matches()) {
            return new Assignment(
                    place,
                    typed.name(),
                    IntStream.rangeClosed(1, quoted.groupCount())
                            .mapToObj(quoted::group)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElseThrow());
        }
        if (typed.value().matches("(?s)[\"'“‘].*")) {
            throw new BadInputException(place + ": " + typed.key() + ": close the quotation mark at the value's end");
        }
        Matcher comment = COMMENT.matcher(typed.value());
        if (!comment.find()) {
            return typed;
        }
        if (setting.kind() == Kind.SECRET && !typed.isIndirect()) {
            throw new BadInputException(place + ": " + typed.key()
                    + ": put the value in quotes, to show whether the # is part of it or starts a comment");
        }
        return new Assignment(place, typed.name(), trim(typed.value().substring(0, comment.start())));
    }

    private static BadInputException unknown(Assignment typed) {
        Optional<String> near = typed.nearestKey();
        // What has no value, or has spaces in its name, may be a password that strayed from its line.
        boolean looksLikeAName = typed.name().matches("\\H+") && !typed.value().matches("=*");
        return new BadInputException(typed.place() + ": there is no "
                + (looksLikeAName || near.isPresent() ? "setting " + typed.name() : "such setting")
                + near.map(key -> "; did you mean " + key + "?").orElse("; config/almoneda.conf lists them all"));
    }

    /** Strips the invisible characters that come with text pasted from a page, as well as spaces. */
    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }
}
