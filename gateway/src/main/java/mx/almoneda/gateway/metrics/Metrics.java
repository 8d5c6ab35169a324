package mx.almoneda.gateway.metrics;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Code;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Words;

/** Every series that the gateway exports, each there from the start. No label names an auction, a bidder or a session. */
public final class Metrics implements AutoCloseable {
    private static final Duration[] LATENCIES = LongStream.of(
                    250, 500, 1_000, 2_500, 5_000, 10_000, 25_000, 50_000, 100_000, 250_000, 1_000_000, 5_000_000)
            .mapToObj(micros -> Duration.of(micros, ChronoUnit.MICROS))
            .toArray(Duration[]::new);

    /** Things that are counted. */
    public enum Count {
        FAILED_FIX_LOGONS("failed.logons", "Logons and sign-ins refused", "interface", "fix"),
        FAILED_HTTP_LOGONS("failed.logons", "Logons and sign-ins refused", "interface", "http"),
        THROTTLED_FIX(
                "throttled", "Messages, requests and connections refused for passing a limit", "interface", "fix"),
        THROTTLED_HTTP(
                "throttled", "Messages, requests and connections refused for passing a limit", "interface", "http"),
        RESENDS_SERVED("fix.resends", "Resend requests", "direction", "served"),
        RESENDS_ASKED("fix.resends", "Resend requests", "direction", "asked"),
        GARBLED("fix.garbled", "Stretches of garbled input that were skipped", "", ""),
        SLOW_READERS("fix.slow.readers", "Connections cut off for not reading", "", ""),
        STORE_FAILURES("store.failures", "Times that the store failed or was taken over", "", ""),
        MAIL_SENT("mail.attempts", "Attempts to deliver mail", "outcome", "sent"),
        MAIL_FAILED("mail.attempts", "Attempts to deliver mail", "outcome", "failed"),
        MAIL_DROPPED("mail.dropped", "Messages that were not queued because the backlog was full", "", "");

        private final String metric;
        private final String help;
        private final String label;
        private final String value;

        Count(String metric, String help, String label, String value) {
            this.metric = metric;
            this.help = help;
            this.label = label;
            this.value = value;
        }
    }

    /** Things that go up and down. */
    public enum Level {
        PRIMARY("primary", "1 while this process holds the store, 0 as a standby or after a failure"),
        READY("ready", "1 while this process takes bids"),
        FIX_SESSIONS("fix.sessions", "FIX sessions that are logged on"),
        FIX_CONNECTIONS("fix.connections", "Open FIX connections"),
        OWED_REPORTS("owed.reports", "Reports waiting for their FIX sessions"),
        COMMAND_QUEUE("command.queue.depth", "HTTP commands waiting for the sequencer"),
        REPORT_QUEUE("report.queue.depth", "Auctions whose reports are still being written"),
        OVERDUE_DECISIONS("overdue.decisions", "Closed auctions whose decision is overdue"),
        OUTAGE_SUSPENSIONS("outage.suspended.auctions", "Auctions that an outage suspended, which wait for a person"),
        UNPRICED_AUCTIONS("unpriced.auctions", "Allocated auctions that wait for a series value or vendor prices"),
        MAIL_BACKLOG("mail.backlog", "Messages waiting for the mail server");

        private final String metric;
        private final String help;

        Level(String metric, String help) {
            this.metric = metric;
            this.help = help;
        }
    }

    private final PrometheusMeterRegistry registry = registry();
    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final Map<Count, Counter> counts = new EnumMap<>(Count.class);
    private final Map<Level, AtomicLong> levels = new EnumMap<>(Level.class);
    private final Map<AuctionState, AtomicLong> auctions = new EnumMap<>(AuctionState.class);
    private final Map<String, AtomicLong> expiries =
            byPort("certificate.expiry.timestamp.seconds", "When the certificate in use expires; 0 without TLS");
    private final Map<String, AtomicLong> unusable =
            byPort("certificate.files.unusable", "1 while the certificate's files cannot be used");
    private final Map<Code, Counter> refused = new EnumMap<>(Code.class);
    private final Counter accepted = bids("accepted", "none");
    private final Counter repeated = bids("repeated", "none");
    private final Timer acknowledgements = timer("acknowledge", "Time from reading a bid to releasing its answer");
    private final Timer commits = timer("commit", "Time to write and sync one batch");
    private final DistributionSummary batches = DistributionSummary.builder("almoneda.commit.batch.entries")
            .description("Journal entries that shared one commit")
            .serviceLevelObjectives(1, 4, 16, 64, 256, 1024, 4096)
            .register(registry);

    public Metrics() {
        for (Count count : Count.values()) {
            Counter.Builder builder =
                    Counter.builder("almoneda." + count.metric).description(count.help);
            counts.put(
                    count,
                    (count.label.isEmpty() ? builder : builder.tag(count.label, count.value)).register(registry));
        }
        for (Level level : Level.values()) {
            levels.put(level, gauge(level.metric, level.help));
        }
        for (AuctionState state : AuctionState.values()) {
            auctions.put(state, gauge("auctions", "Auctions by state", "state", Words.of(state)));
        }
        EnumSet.range(Code.DUPLICATE_ID, Code.UNKNOWN_BID)
                .forEach(code -> refused.put(code, bids("refused", code.name())));
        String version = Metrics.class.getPackage().getImplementationVersion();
        gauge("build.info", "The release that is running", "version", version == null ? "unpackaged" : version)
                .set(1);
        Stream.of(
                        collections,
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ProcessorMetrics(),
                        new UptimeMetrics(),
                        new FileDescriptorMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    /** Micrometer's names for two of its own series break Prometheus's conventions, and its processor usage says enough. */
    private static PrometheusMeterRegistry registry() {
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        registry.config()
                .meterFilter(MeterFilter.denyNameStartsWith("process.cpu.time"))
                .meterFilter(MeterFilter.denyNameStartsWith("system.cpu.count"));
        return registry;
    }

    private Counter bids(String outcome, String code) {
        return Counter.builder("almoneda.bids")
                .description("Bids and changes by outcome and refusal code")
                .tags("outcome", outcome, "code", code)
                .register(registry);
    }

    private Timer timer(String name, String help) {
        return Timer.builder("almoneda." + name)
                .description(help)
                .serviceLevelObjectives(LATENCIES)
                .register(registry);
    }

    private Map<String, AtomicLong> byPort(String name, String help) {
        return Map.of("fix", gauge(name, help, "interface", "fix"), "http", gauge(name, help, "interface", "http"));
    }

    private AtomicLong gauge(String name, String help, String... labels) {
        AtomicLong value = new AtomicLong();
        Gauge.builder("almoneda." + name, value, AtomicLong::get)
                .description(help)
                .tags(labels)
                .strongReference(true)
                .register(registry);
        return value;
    }

    public void count(Count count) {
        requireNonNull(counts.get(count)).increment();
    }

    public void set(Level level, long value) {
        requireNonNull(levels.get(level)).set(value);
    }

    public void auctions(AuctionState state, long count) {
        requireNonNull(auctions.get(state)).set(count);
    }

    /** What is known of the certificate of one port, {@code fix} or {@code http}. */
    public void certificate(String port, Instant expires, boolean filesUnusable) {
        requireNonNull(expiries.get(port)).set(expires.getEpochSecond());
        requireNonNull(unusable.get(port)).set(filesUnusable ? 1 : 0);
    }

    /** Counts a bid whose answer has just been released. */
    public void answered(Receipt receipt, long nanos) {
        if (receipt instanceof Receipt.Refused refusal) {
            requireNonNull(refused.get(refusal.refusal().code())).increment();
        } else {
            (receipt instanceof Receipt.Accepted ? accepted : repeated).increment();
        }
        acknowledgements.record(nanos, TimeUnit.NANOSECONDS);
    }

    public void committed(long nanos, long entries) {
        commits.record(nanos, TimeUnit.NANOSECONDS);
        if (entries > 0) {
            batches.record((double) entries);
        }
    }

    /** Prometheus's text format. */
    public String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        collections.close();
        registry.close();
    }
}
