package mx.almoneda.gateway.http;

import java.nio.file.Path;
import mx.almoneda.gateway.Api;
import mx.almoneda.gateway.Sandbox;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** For tests that move the clock or restart the gateway, and so cannot share one. */
abstract class InOwnSandbox {
    Sandbox sandbox;
    Api coordinator;
    Api issuer;

    @BeforeEach
    void start(@TempDir Path folder) {
        sandbox = Described.sandbox(folder);
        coordinator = sandbox.coordinator();
        issuer = sandbox.issuer();
        sandbox.auditor();
    }

    @AfterEach
    void stop() {
        sandbox.close();
    }
}
