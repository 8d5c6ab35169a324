package mx.almoneda.gateway.fix.session;

import java.time.Instant;

/** A message as an operator may read it, with {@code |} between fields and {@code ***} for what is secret or sealed. */
public record LoggedMessage(Instant at, boolean inbound, String text) {}
