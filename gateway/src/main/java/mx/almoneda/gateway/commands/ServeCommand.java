package mx.almoneda.gateway.commands;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.time.Clock;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import mx.almoneda.gateway.logging.Logs;
import mx.almoneda.gateway.service.Gateway;
import mx.almoneda.gateway.service.HeapWatch;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Run the gateway.",
        footer = {
            "",
            StoreOptions.AS_THE_SERVICE,
            "  almoneda serve --config /etc/almoneda/almoneda.conf",
            "  almoneda serve --data rehearsal --sandbox 2027-01-11T09:00:00-06:00"
        })
public final class ServeCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final ServeOptions options = new ServeOptions();

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = options.settings();
        PrintWriter err = requireNonNull(spec).commandLine().getErr();
        boolean json = settings.flag(Setting.LOG_JSON);
        Logs.start(err, json);
        // Whatever reads JSON lines must get no other.
        Logger log = LoggerFactory.getLogger(ServeCommand.class);
        Consumer<String> show = json ? line -> log.info("{}", line) : err::println;
        Gateway gateway;
        try {
            gateway = Gateway.start(
                    settings,
                    settings.database(),
                    Clock.systemUTC(),
                    password -> show.accept("The password of user admin, shown only this once: " + password));
        } catch (RuntimeException e) {
            if (!json) {
                throw e;
            }
            log.error("cannot start: {}", ExitStatus.cause(e));
            return ExitStatus.of(e);
        }
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            gateway.close();
                            // A stop that was asked for is work done, not the 143 that the JVM would report.
                            Runtime.getRuntime().halt(0);
                        },
                        "shutdown"));
        HeapWatch.start(() -> {
            log.error("stopping, since the heap is full; raise -Xmx in ALMONEDA_JAVA_OPTS, or lower max-bids");
            // As the JVM itself ends when it runs out.
            Runtime.getRuntime().halt(3);
        });
        spec.commandLine()
                .getOut()
                .println("listening fix=" + settings.text(Setting.FIX_HOST) + ":" + gateway.fixPort() + " http="
                        + settings.text(Setting.HTTP_HOST) + ":" + gateway.httpPort());
        new CountDownLatch(1).await();
        return 0;
    }
}
