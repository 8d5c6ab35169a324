package mx.almoneda.gateway.proofs.seal;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Event;
import mx.almoneda.core.Sealing;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.engine.Background;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.engine.Outlet;
import mx.almoneda.gateway.engine.Primary;

/**
 * Seals each book as it closes, away from the sequencer unless it is small. The core decides nothing until then, and
 * asks again after a restart, so no decision is ever made or told before its seal.
 */
public final class Sealer implements Outlet {
    /** Sealing this many bids takes about as long as a commit, and spares their seal a commit of its own. */
    public static final int BIDS_IN_A_COMMIT = 128;

    private static final SecureRandom RANDOM = new SecureRandom();

    private final Background background;
    private final Sealing sealing;

    private int room = BIDS_IN_A_COMMIT;

    private Sealer(Primary primary) {
        background = primary.outlet(Background.class);
        sealing = primary.venue().sealing();
        sealing.sealWith(this::begin);
    }

    public static void attachTo(Engine engine) {
        engine.addOutlet(Sealer::new);
    }

    private Optional<Event.Sealed> begin(Auction auction) {
        Terms terms = auction.terms();
        List<Bid> bids = auction.bidsAtClose();
        byte[] chance = new byte[32];
        RANDOM.nextBytes(chance);
        String secret = HexFormat.of().formatHex(chance);
        if (bids.size() <= room) {
            room -= bids.size();
            return Optional.of(SealedBook.seal(terms, bids, secret));
        }
        background.run(() -> SealedBook.seal(terms, bids, secret), sealing::seal);
        return Optional.empty();
    }

    @Override
    public void afterCommit() {
        room = BIDS_IN_A_COMMIT;
    }
}
