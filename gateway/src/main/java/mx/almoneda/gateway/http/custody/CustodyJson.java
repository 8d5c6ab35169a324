package mx.almoneda.gateway.http.custody;

import static mx.almoneda.gateway.http.json.JsonSchema.FLAG;
import static mx.almoneda.gateway.http.json.JsonSchema.INSTANT;
import static mx.almoneda.gateway.http.json.JsonSchema.OBJECT;
import static mx.almoneda.gateway.http.json.JsonSchema.TEXT;
import static mx.almoneda.gateway.http.json.JsonSchema.WHOLE;
import static mx.almoneda.gateway.http.json.JsonSchema.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mx.almoneda.core.Participant;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.AccessChange;
import mx.almoneda.gateway.access.Accounts;
import mx.almoneda.gateway.access.Approval;
import mx.almoneda.gateway.access.Custody;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.engine.Primary;
import mx.almoneda.gateway.http.json.JsonFields;
import mx.almoneda.gateway.http.json.JsonSchema;

/** A custody with all that its officer still has to trust, the approvals that wait, and access changes. */
final class CustodyJson {
    private enum Relation {
        DESK,
        OPERATOR,
        GROUP
    }

    private static final JsonSchema KIND = word(AccessChange.Kind.values());
    private static final JsonSchema READER = OBJECT.required("id", TEXT).required("disabled chosePassword", FLAG);

    static final JsonSchema APPROVAL = OBJECT.required("user by", TEXT)
            .required("role", word(Role.AUDITOR, Role.VENDOR))
            .required("what", KIND)
            .required("changes", KIND.list())
            .required("asked until", INSTANT);
    static final JsonSchema CUSTODY = OBJECT.required("participant", TEXT)
            .required("inCustody", FLAG)
            .optional("since", INSTANT)
            .optional("email", TEXT)
            .required("clientEmails", TEXT.list())
            .optional("release", OBJECT.required("by reason", TEXT).required("asked until", INSTANT))
            .required("desks groupAdmits", TEXT.list())
            .required(
                    "others",
                    OBJECT.required("participant", TEXT)
                            .required("as", word(Relation.values()))
                            .required("inCustody", FLAG)
                            .list())
            .required("auditors vendors", READER.list())
            .required("pending", APPROVAL.list());
    static final JsonSchema CHANGE = OBJECT.required("id", WHOLE)
            .required("at", INSTANT)
            .required("by subject", TEXT)
            .required("what", KIND)
            .required("new", FLAG)
            .optional("participants fields", TEXT.list())
            .optional("until", INSTANT)
            .optional("reason", TEXT);

    private CustodyJson() {}

    static JsonFields custody(Primary primary, String id) {
        Accounts accounts = primary.accounts();
        Participant participant = primary.venue().registry().known(id);
        Optional<Custody> custody = accounts.custody(id);
        List<String> desks = custody.map(Custody::desks).orElse(List.of());
        List<JsonFields> others = new ArrayList<>();
        desks.forEach(coordinator -> others.add(other(accounts, coordinator, Relation.DESK)));
        Optional.ofNullable(participant.operator())
                .ifPresent(operator -> others.add(other(accounts, operator, Relation.OPERATOR)));
        RecordChanges.groupOf(participant, primary.venue().registry())
                .forEach(member -> others.add(other(accounts, member, Relation.GROUP)));
        return new JsonFields()
                .with("participant", id)
                .with("inCustody", custody.isPresent())
                .with("since", custody.map(Custody::since).orElse(null))
                .with("email", participant.email())
                .with("clientEmails", participant.clientEmails())
                .with(
                        "release",
                        custody.map(Custody::release).map(CustodyJson::release).orElse(null))
                .with("desks", desks)
                .with("groupAdmits", custody.map(Custody::groupAdmits).orElse(List.of()))
                .with("others", others)
                .with("auditors", readers(accounts, Role.AUDITOR))
                .with("vendors", readers(accounts, Role.VENDOR))
                .with(
                        "pending",
                        accounts.approvals().stream()
                                .map(approval -> approval(accounts, approval))
                                .toList());
    }

    private static JsonFields other(Accounts accounts, String participant, Relation as) {
        return new JsonFields()
                .with("participant", participant)
                .with("as", as)
                .with("inCustody", accounts.custody(participant).isPresent());
    }

    private static JsonFields release(Custody.Release release) {
        return new JsonFields()
                .with("by", release.by())
                .with("reason", release.reason())
                .with("asked", release.asked())
                .with("until", release.until());
    }

    private static List<JsonFields> readers(Accounts accounts, Role role) {
        return accounts.users().stream()
                .filter(user -> user.role() == role)
                .map(user -> new JsonFields()
                        .with("id", user.id())
                        .with("disabled", user.disabled())
                        .with("chosePassword", Passwords.isChosen(user.passwordHash())))
                .toList();
    }

    static JsonFields approval(Accounts accounts, Approval approval) {
        return new JsonFields()
                .with("user", approval.user())
                .with("role", accounts.knownUser(approval.user()).role())
                .with("what", approval.changes().get(0))
                .with("changes", approval.changes())
                .with("by", approval.by())
                .with("asked", approval.asked())
                .with("until", approval.until());
    }

    /** Whom else it concerns would tell a fund of its operator's other clients. */
    static JsonFields change(AccessChange change, boolean isNew, boolean withParticipants) {
        return new JsonFields()
                .with("id", change.id())
                .with("at", change.at())
                .with("by", change.by())
                .with("what", change.what())
                .with("subject", change.subject())
                .with("new", isNew)
                .with(
                        "participants",
                        withParticipants && !change.participants().isEmpty() ? change.participants() : null)
                .with("fields", change.fields().isEmpty() ? null : change.fields())
                .with("until", change.until())
                .with("reason", change.reason());
    }
}
