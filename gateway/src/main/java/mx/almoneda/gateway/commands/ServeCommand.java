package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.time.Clock;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import mx.almoneda.gateway.logging.Logs;
import mx.almoneda.gateway.service.Gateway;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Run the gateway.",
        footer = {"", "Example:", "  almoneda serve --data /var/lib/almoneda --sandbox 2027-01-11T09:00:00-06:00"})
public final class ServeCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final StoreOptions store = new StoreOptions();

    @Option(names = "--fix-port", paramLabel = "N", description = "The FIX port (default: 9878; 0 takes a free one).")
    private @Nullable String fixPort;

    @Option(names = "--http-port", paramLabel = "N", description = "The HTTP port (default: 8080; 0 takes a free one).")
    private @Nullable String httpPort;

    @Option(
            names = "--sandbox",
            paramLabel = "INSTANT",
            description = "Stop the business clock at this instant until it is moved.")
    private @Nullable String sandbox;

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = StoreOptions.flag(store.settings(), Setting.FIX_PORT, fixPort);
        settings = StoreOptions.flag(settings, Setting.HTTP_PORT, httpPort);
        settings = StoreOptions.flag(settings, Setting.SANDBOX, sandbox);
        PrintWriter err = requireNonNull(spec).commandLine().getErr();
        Logs.start(err, settings.flag(Setting.LOG_JSON));
        Gateway gateway = Gateway.start(
                settings,
                settings.database(),
                Clock.systemUTC(),
                password -> err.println("The password of user admin, shown only this once: " + password));
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            gateway.close();
                            // A stop that was asked for is work done, not the 143 that the JVM would report.
                            Runtime.getRuntime().halt(0);
                        },
                        "shutdown"));
        spec.commandLine()
                .getOut()
                .println("listening fix=" + settings.text(Setting.FIX_HOST) + ":" + gateway.fixPort() + " http="
                        + settings.text(Setting.HTTP_HOST) + ":" + gateway.httpPort());
        new CountDownLatch(1).await();
        return 0;
    }
}
