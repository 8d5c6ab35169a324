package mx.almoneda.gateway.proofs.signing;

import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.journal.Fact;

/** Gives a store that has no signing key one, in the primary's first commit, so that every later backup holds it. */
public record FirstKey(Primary primary) implements Outlet {
    @Override
    public void beforeCommit() {
        if (primary.accounts().signingKeys().isEmpty()) {
            primary.transaction()
                    .record(new Fact.SigningKeyAdded(
                            Ed25519.generate(primary.venue().now())));
        }
    }
}
