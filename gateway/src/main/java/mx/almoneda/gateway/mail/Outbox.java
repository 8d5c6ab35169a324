package mx.almoneda.gateway.mail;

import mx.almoneda.core.Event;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.journal.Fact;
import mx.almoneda.gateway.journal.StoredJson;
import mx.almoneda.gateway.language.Language;
import mx.almoneda.gateway.metrics.Metrics;
import mx.almoneda.gateway.settings.Setting;
import mx.almoneda.gateway.settings.Settings;
import mx.almoneda.gateway.store.Store;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Queues mail in the transaction of the event that causes it, and has the {@link Courier} take it once that is on disk. */
public final class Outbox implements Outlet {
    /** No CompID holds a newline, so no session's queue has this name. */
    static final String QUEUE = "\nmail";

    private static final int MOST_WAITING = 100_000;
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    private final Transaction transaction;
    private final Store store;
    private final Metrics metrics;
    private final AccessLetters accessLetters;
    private final Announcements announcements;
    private final Correspondence correspondence;
    private final Courier courier;
    private long waiting;
    private boolean full;
    private boolean fresh = true;
    private boolean addressesChanged;

    private Outbox(Engine engine, Primary primary, MailServer server, Language language) {
        transaction = primary.transaction();
        store = primary.store();
        metrics = engine.metrics();
        Post post = new Post(primary.venue().registry(), engine, language, this::queue);
        accessLetters = new AccessLetters(primary.venue().registry(), language, post);
        announcements = new Announcements(primary.venue(), language, post);
        correspondence = new Correspondence(primary.venue(), language, post);
        waiting = store.reader().queueSizes().getOrDefault(QUEUE, 0L);
        courier = new Courier(engine, server, language);
    }

    /** Turns mail on if a server is set. */
    public static void attachTo(Engine engine) {
        Settings settings = engine.settings();
        if (settings.optional(Setting.MAIL_HOST).isEmpty()) {
            return;
        }
        MailServer server = new MailServer(settings);
        Language language = Language.of(settings.text(Setting.MAIL_LANGUAGE)).orElseThrow();
        engine.addOutlet(primary -> new Outbox(engine, primary, server, language));
    }

    @Override
    public void happened(Object what) {
        if (what instanceof Event.NoticePublished published) {
            announcements.announce(published.notice());
        } else if (what instanceof Fact.AccessChanged changed) {
            accessLetters.tell(changed.change());
        } else if (what instanceof Event.BarSet bar) {
            announcements.tell(bar);
        } else if (what instanceof Event.ParticipantSet) {
            addressesChanged = true;
        } else if (what instanceof Event event && !(what instanceof Event.BidEntered)) {
            correspondence.tell(event);
        }
    }

    private void queue(Letter letter, boolean evenIfFull) {
        if (waiting >= MOST_WAITING && !evenIfFull) {
            metrics.count(Metrics.Count.MAIL_DROPPED);
            if (!full) {
                LOG.error("{} messages are waiting for the mail server; no more are queued until some leave", waiting);
            }
            full = true;
            return;
        }
        store.enqueue(QUEUE, 1, StoredJson.write(letter));
        waiting++;
        fresh = true;
        full = false;
    }

    @Override
    public void tick() {
        if (!courier.finished().isEmpty()) {
            transaction.commitSoon();
        }
    }

    @Override
    public void beforeCommit() {
        for (Long id = courier.finished().poll();
                id != null;
                id = courier.finished().poll()) {
            store.dequeue(QUEUE, id, id);
            waiting--;
        }
    }

    @Override
    public void afterCommit() {
        metrics.set(Metrics.Level.MAIL_BACKLOG, waiting);
        if (fresh || addressesChanged) {
            courier.wake(addressesChanged);
            fresh = false;
            addressesChanged = false;
        }
    }

    /** Waits for a message on its way out, which would otherwise be sent again after the restart. */
    @Override
    public boolean windDown() {
        return courier.stop();
    }

    @Override
    public void close() {
        courier.abandon();
        metrics.set(Metrics.Level.MAIL_BACKLOG, 0);
    }
}
