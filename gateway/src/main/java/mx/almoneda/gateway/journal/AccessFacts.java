package mx.almoneda.gateway.journal;

import java.util.List;
import mx.almoneda.gateway.access.Accounts;

/** The facts that make up the {@link Accounts}. */
final class AccessFacts {
    private AccessFacts() {}

    /** A fact of another subject changes nothing. */
    static void apply(Fact fact, Accounts accounts) {
        if (fact instanceof Fact.UserSet set) {
            accounts.apply(set.user());
        } else if (fact instanceof Fact.FixAccountSet set) {
            accounts.apply(set.account());
        } else if (fact instanceof Fact.AccessChanged changed) {
            accounts.changes().add(changed.change());
        } else if (fact instanceof Fact.AccessChangesSeen seen) {
            accounts.changes().markSeen(seen.user(), seen.id());
        } else if (fact instanceof Fact.CustodySet set) {
            accounts.apply(set.custody());
        } else if (fact instanceof Fact.CustodyEnded ended) {
            accounts.endCustody(ended.participant());
        } else if (fact instanceof Fact.ApprovalSet set) {
            accounts.apply(set.approval());
        } else if (fact instanceof Fact.ApprovalEnded ended) {
            accounts.endApproval(ended.user());
        } else if (fact instanceof Fact.SigningKeyAdded added) {
            accounts.apply(added.key());
        }
    }

    static void snapshot(Accounts accounts, List<Object> into) {
        accounts.users().forEach(user -> into.add(new Fact.UserSet(user)));
        accounts.fixAccounts().forEach(account -> into.add(new Fact.FixAccountSet(account)));
        accounts.changes().all().forEach(change -> into.add(new Fact.AccessChanged(change)));
        accounts.changes().seen().forEach((user, id) -> into.add(new Fact.AccessChangesSeen(user, id)));
        accounts.custodies().forEach(custody -> into.add(new Fact.CustodySet(custody)));
        accounts.approvals().forEach(approval -> into.add(new Fact.ApprovalSet(approval)));
        accounts.signingKeys().forEach(key -> into.add(new Fact.SigningKeyAdded(key)));
    }
}
