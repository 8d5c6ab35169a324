package mx.almoneda.fix;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The step of the build that writes the {@link Published} documents into the folder named. */
public final class Derivation {
    private Derivation() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        List<Spoken> spoken = Spoken.all();
        VenueDictionary dictionary = new VenueDictionary(spoken);
        write(folder.resolve(Published.DICTIONARY.resource()), dictionary.xml());
        write(
                folder.resolve(Published.REFERENCE.resource()),
                Reference.write(spoken, dictionary).getBytes(StandardCharsets.UTF_8));
    }

    /** A file that is written again makes Maven compile every module that depends on this one again. */
    private static void write(Path file, byte[] content) throws IOException {
        if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
            Files.write(file, content);
        }
    }
}
