package mx.almoneda.core;

/** Who acts or looks: a role, and the participant for which it is held (empty for none). */
public record Actor(Role role, String participant) {}
