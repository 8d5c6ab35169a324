package mx.almoneda.core;

/** Who acts or looks: a role, and the participant for which it is held (empty for none). */
public record Actor(Role role, String participant) {
    boolean isCoordinatorOf(Auction auction) {
        return role == Role.COORDINATOR && participant.equals(auction.notice().coordinator());
    }

    boolean isIssuerOf(Auction auction) {
        return role == Role.ISSUER && participant.equals(auction.notice().issuer());
    }
}
