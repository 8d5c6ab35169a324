package mx.almoneda.simulator.cases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The project's example cases, whole or with one piece of text changed. */
final class Cases {
    static final Path FOLDER = Path.of(System.getProperty("almoneda.root"), "cases");

    private Cases() {}

    static String text(String name) throws IOException {
        return Files.readString(FOLDER.resolve(name + ".json"));
    }

    static CaseFile read(String name) {
        return CaseReader.read(FOLDER.resolve(name + ".json"));
    }
}
