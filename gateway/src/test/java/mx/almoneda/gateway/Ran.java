package mx.almoneda.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;

/** What one command, run inside the test's process, did. */
public record Ran(int status, String out, String err) {
    public static Ran almoneda(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(Stream.of(arguments).map(Object::toString).toArray(String[]::new), out, err);
        return new Ran(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** With the flags that name a store and its key. */
    static Ran on(Settings store, Object... arguments) {
        Stream<String> flags = Stream.of(Setting.DATA, Setting.DB, Setting.STORE_KEY_FILE)
                .flatMap(setting -> store.optional(setting).stream().map(value -> "--" + setting.key() + "=" + value));
        return almoneda(Stream.concat(Stream.of(arguments), flags).toArray());
    }

    /** All that it said, once its status is known to be this. */
    public String exits(int expected) {
        assertThat(status).as(out + err).isEqualTo(expected);
        return out + err;
    }
}
