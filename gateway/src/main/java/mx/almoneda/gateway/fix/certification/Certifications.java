package mx.almoneda.gateway.fix.certification;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import mx.almoneda.core.Code;
import mx.almoneda.core.RefusedException;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.FixSessions;
import mx.almoneda.gateway.journal.StoredJson;
import mx.almoneda.gateway.store.Store;
import mx.almoneda.gateway.store.StoreException;

/** A sandbox's certifications. A verdict is stored; a checklist that has none is lost when the primary steps down. Use it on the sequencer only. */
public final class Certifications {
    private static final String KEY = "certification ";

    private final FixSessions sessions;
    private final Transaction transaction;
    private final Store store;
    private final boolean sandbox;
    private final Map<String, Certification> begun = new HashMap<>();

    public Certifications(FixSessions sessions, Transaction transaction, Store store, boolean sandbox) {
        this.sessions = sessions;
        this.transaction = transaction;
        this.store = store;
        this.sandbox = sandbox;
    }

    /** Starts a session's checklist from nothing, in place of any earlier one, with or without the steps for corrections. */
    public Checklist begin(String compId, boolean corrections) {
        if (!sandbox) {
            throw new RefusedException(
                    Code.WRONG_STATE, "a session is certified on a sandbox; this gateway is in production");
        }
        FixSession session = sessions.known(compId);
        if (session.account().dropCopy()) {
            throw new RefusedException(Code.WRONG_STATE, "FIX session " + compId + " is a drop copy, which cannot bid");
        }
        store(compId, "");
        Certification certification = new Certification(
                session,
                corrections,
                verdict -> store(compId, new String(StoredJson.write(verdict), StandardCharsets.UTF_8)));
        session.observe(certification);
        begun.put(compId, certification);
        return certification.checklist();
    }

    private void store(String compId, String json) {
        try {
            store.setMeta(KEY + compId, json);
        } catch (StoreException e) {
            sessions.failed(e);
            throw e;
        }
        transaction.commitSoon();
    }

    public Optional<Checklist> find(String compId) {
        return Optional.ofNullable(begun.get(compId))
                .map(Certification::checklist)
                .or(() -> store.reader()
                        .meta(KEY + compId)
                        .filter(json -> !json.isEmpty())
                        .map(json -> StoredJson.read(json.getBytes(StandardCharsets.UTF_8), Checklist.class)));
    }

    public void tick() {
        long now = System.nanoTime();
        begun.values().forEach(certification -> certification.tick(now));
    }
}
