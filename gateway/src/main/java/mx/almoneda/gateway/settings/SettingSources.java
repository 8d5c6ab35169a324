package mx.almoneda.gateway.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import mx.almoneda.gateway.errors.BadInputException;
import org.jspecify.annotations.Nullable;

/** Gathers the settings from a file and from the environment, which beats it. */
public final class SettingSources {
    private static final String PREFIX = "ALMONEDA_";
    private static final String CONFIG = PREFIX + "CONFIG";

    /** Variables that are no settings, however near their names come to one. */
    private static final Set<String> OTHERS =
            Set.of(CONFIG, PREFIX + "NO_BUILD", PREFIX + "JAVA_OPTS", PREFIX + "CHECKS", PREFIX + "PASSWORD");

    private SettingSources() {}

    /** Without a file of its own, it reads the one that {@code ALMONEDA_CONFIG} names, if any. */
    public static Settings read(@Nullable Path file, Map<String, String> environment) {
        List<Assignment> lines =
                chosen(file, environment).map(SettingsFile::read).orElse(List.of());
        return apply(apply(Settings.defaults(), lines), variables(environment));
    }

    /** The files that hold a password: the settings' own if one is written in it, and those that they name for one. */
    public static List<Path> filesWithSecrets(@Nullable Path file, Map<String, String> environment) {
        Optional<Path> chosen = chosen(file, environment);
        List<Assignment> lines = chosen.map(SettingsFile::read).orElse(List.of());
        return Stream.concat(
                        chosen.filter(own -> lines.stream().anyMatch(Assignment::holdsPassword)).stream(),
                        Stream.concat(lines.stream(), variables(environment).stream())
                                .filter(named ->
                                        named.isIndirect() && !named.value().isEmpty())
                                .map(named -> Path.of(named.value())))
                .toList();
    }

    private static Optional<Path> chosen(@Nullable Path file, Map<String, String> environment) {
        return Optional.ofNullable(file)
                .or(() -> Optional.ofNullable(environment.get(CONFIG))
                        .filter(named -> !named.isEmpty())
                        .map(Path::of));
    }

    /** An empty variable counts as unset. An unknown one may be another program's, unless it is nearly a setting. */
    private static List<Assignment> variables(Map<String, String> environment) {
        List<Assignment> assignments = new ArrayList<>();
        new TreeMap<>(environment).forEach((name, value) -> {
            if (!name.startsWith(PREFIX) || OTHERS.contains(name) || value.isEmpty()) {
                return;
            }
            Assignment variable = new Assignment(name, name, value);
            if (variable.setting().isPresent()) {
                assignments.add(variable);
            } else if (variable.nearestKey().isPresent()) {
                throw new BadInputException(name + ": there is no such setting; did you mean " + PREFIX
                        + variable.nearestKey().get().toUpperCase(Locale.ROOT).replace('-', '_') + "?");
            }
        });
        return assignments;
    }

    private static Settings apply(Settings below, List<Assignment> layer) {
        Settings settings = below;
        Map<Setting, Assignment> given = new EnumMap<>(Setting.class);
        for (Assignment assignment : layer) {
            Setting setting = assignment.setting().orElseThrow();
            Assignment earlier = given.put(setting, assignment);
            try {
                if (earlier != null) {
                    throw new BadInputException(setting.key() + " is already set by " + earlier.place() + "; keep one");
                }
                boolean inFile = assignment.isIndirect() && !assignment.value().isEmpty();
                settings = settings.with(setting, inFile ? secret(assignment) : assignment.value());
            } catch (BadInputException e) {
                throw e.in(assignment.place());
            }
        }
        // A folder named here beats a database named in a weaker place.
        return given.containsKey(Setting.DATA) && !given.containsKey(Setting.DB)
                ? settings.with(Setting.DB, "")
                : settings;
    }

    /** The path is left out of errors: it may be the secret itself, given under the wrong name. */
    private static String secret(Assignment assignment) {
        try {
            if (!Kind.FILE.accepts(assignment.value())) {
                throw new BadInputException("give " + Kind.FILE.expected());
            }
            List<String> lines = SettingsFile.text(Path.of(assignment.value()))
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            if (lines.size() != 1) {
                throw new BadInputException("the file must hold the value alone, on one line");
            }
            return lines.get(0);
        } catch (BadInputException e) {
            throw e.in(assignment.key());
        }
    }
}
