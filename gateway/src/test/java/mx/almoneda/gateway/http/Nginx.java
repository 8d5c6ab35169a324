package mx.almoneda.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import mx.almoneda.gateway.Installed;
import mx.almoneda.gateway.Patience;

/** A real nginx that works in a folder of its own, as one process of the tests' user. */
final class Nginx implements AutoCloseable {
    private final Process process;

    /** Returns once it listens on a port that its servers name. */
    Nginx(Path folder, String servers, int port) throws IOException {
        Path configuration = Files.writeString(folder.resolve("nginx.conf"), """
                daemon off;
                master_process off;
                pid nginx.pid;
                error_log stderr warn;
                events {}
                http {
                    access_log off;
                    client_body_temp_path spooled;
                    proxy_temp_path spooled;
                    fastcgi_temp_path spooled;
                    uwsgi_temp_path spooled;
                    scgi_temp_path spooled;
                    %s
                }
                """.formatted(servers));
        Path log = folder.resolve("nginx.log");
        process = new ProcessBuilder(
                        Installed.NGINX.file().toString(), "-p", folder + "/", "-c", configuration.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Patience.until("nginx listens", () -> !process.isAlive() || listens(port));
        assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
    }

    private static boolean listens(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
