package mx.almoneda.simulator.client;

import java.net.URI;

/** Where a gateway listens, and the CompID to which it answers. */
public record Address(URI http, String fixHost, int fixPort, String compId) {
    public static final String DEFAULT_COMP_ID = "ALMONEDA";
}
