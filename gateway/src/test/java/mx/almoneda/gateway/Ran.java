package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** What one command, run inside the test's process, did. */
record Ran(int status, String out, String err) {
    static Ran almoneda(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(Stream.of(arguments).map(Object::toString).toArray(String[]::new), out, err);
        return new Ran(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** All that it said, once its status is known to be this. */
    String exits(int expected) {
        assertThat(status).as(out + err).isEqualTo(expected);
        return out + err;
    }
}
