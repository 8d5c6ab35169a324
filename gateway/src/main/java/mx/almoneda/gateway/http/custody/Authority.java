package mx.almoneda.gateway.http.custody;

import java.util.LinkedHashSet;
import java.util.Set;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.Custody;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.routing.ProblemException;

/** What an administrator or an officer may do to a participant's access. No other code decides it. Sequencer only. */
public record Authority(Primary primary, User caller) {
    public boolean isAdministrator() {
        return caller.role() == Role.ADMIN;
    }

    /** Whether the caller may list, disable and disconnect what is a participant's. */
    public boolean manages(String participant) {
        return isAdministrator() || caller.participant().equals(participant);
    }

    /** An auditor on a bank's staff still sees every book, so the bank's officer has no hold on it. */
    public boolean manages(User user) {
        return isAdministrator() || (user.actsForParticipant() && manages(user.participant()));
    }

    public void requireManages(String participant) {
        if (!manages(participant)) {
            throw notItsOwn();
        }
    }

    void requireManages(User user) {
        if (!manages(user)) {
            throw notItsOwn();
        }
    }

    private ProblemException notItsOwn() {
        return ProblemException.forbidden(Phrase.of(
                "custody.notItsOwn",
                "an officer manages only the record, the FIX sessions and the bidders, officers, coordinators, desks and"
                        + " issuers of {participant}",
                caller.participant()));
    }

    /** Whether the caller may read what a participant's FIX sessions say. Even masked, that tells when and where it bid. */
    public boolean mayOverhear(String participant) {
        return isAdministrator()
                ? reach(participant, Role.BIDDER).stream()
                        .allMatch(one -> primary.accounts().custody(one).isEmpty())
                : manages(participant);
    }

    /**
     * Lets the caller give somebody the sight and voice that a participant's users of one role have. A FIX session has a
     * bidder's.
     *
     * @return the participants whose access that changes
     */
    public Set<String> allow(String participant, Role role) {
        requireManages(participant);
        Set<String> reached = reach(participant, role);
        for (String one : reached) {
            if (isAdministrator() && primary.accounts().custody(one).isPresent()) {
                throw inCustody(
                        one.equals(participant)
                                ? Phrase.of(
                                        "custody.inCustody",
                                        "{participant} is in custody, so only its officer may do this",
                                        participant)
                                : Phrase.of(
                                        "custody.ofPrincipal",
                                        "{agent} bids for {participant}, which is in custody; only an officer of {agent}"
                                                + " may do this while {participant} names it",
                                        participant,
                                        one));
            }
        }
        return reached;
    }

    /** The same for an act that is recorded as an access change. */
    Set<String> allowChange(String participant, Role role) {
        Set<String> reached = allow(participant, role);
        new OfficerLimits(primary, caller).requireRoomForChange();
        return reached;
    }

    /** The participant itself, and those that name it to bid for them. An officer can make a user of either role. */
    private Set<String> reach(String participant, Role role) {
        Set<String> reached = new LinkedHashSet<>(Set.of(participant));
        if (role == Role.BIDDER || role == Role.OFFICER) {
            primary.venue().registry().participants().stream()
                    .filter(fund -> participant.equals(fund.operator()))
                    .map(Participant::id)
                    .forEach(reached::add);
        }
        if (role == Role.DESK || role == Role.OFFICER) {
            primary.accounts().custodies().stream()
                    .filter(custody -> custody.desks().contains(participant))
                    .map(Custody::participant)
                    .forEach(reached::add);
        }
        return reached;
    }

    /** Tells of a change that a user has made to its own access. */
    public void tellOfOwn(AccessChange.Kind what) {
        if (caller.seesClosedBooks()) {
            announcer().tell(what, caller.id(), Announcer.EVERY_PARTICIPANT);
        } else if (caller.actsForParticipant()) {
            announcer().tell(what, caller.id(), reach(caller.participant(), caller.role()));
        }
    }

    Announcer announcer() {
        return new Announcer(primary, caller.id());
    }

    static ProblemException inCustody(Phrase why) {
        return new ProblemException(403, "IN_CUSTODY", why);
    }
}
