package mx.almoneda.gateway.fix.session;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.PasswordChecks;
import mx.almoneda.gateway.access.Passwords;
import mx.almoneda.gateway.engine.Transaction;
import mx.almoneda.gateway.fix.codec.BusinessReject;
import mx.almoneda.gateway.fix.codec.FixText;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.journal.Fact;
import quickfix.FieldNotFound;
import quickfix.Message;

/** UserRequest, by which a session changes its own password. The hashing happens away from the sequencer. */
public final class PasswordChange {
    private static final String CHANGE_PASSWORD = "3";
    private static final int NOT_RECOGNISED = 3;
    private static final int INCORRECT = 4;
    private static final int CHANGED = 5;
    private static final int OTHER = 6;

    private final Transaction transaction;
    private final Executor sequencer;
    private final PasswordChecks passwords;
    private final Set<FixSession> underWay = new HashSet<>();

    public PasswordChange(Transaction transaction, Executor sequencer, PasswordChecks passwords) {
        this.transaction = transaction;
        this.sequencer = sequencer;
        this.passwords = passwords;
    }

    public void request(FixSession session, Message request) throws FieldNotFound {
        MessageBody answer = MessageBody.to(session.replyTo(), "BF")
                .raw(Tag.USER_REQUEST_ID, request.getString(Tag.USER_REQUEST_ID))
                .raw(Tag.USERNAME, request.getString(Tag.USERNAME));
        BiConsumer<Integer, String> reply = (status, text) ->
                session.answer(answer.add(Tag.USER_STATUS, status.longValue()).add(Tag.USER_STATUS_TEXT, text));
        String chosen =
                FixText.decode(request.getOptionalString(Tag.NEW_PASSWORD).orElse(""));
        if (!request.getString(Tag.USER_REQUEST_TYPE).equals(CHANGE_PASSWORD)) {
            reply.accept(OTHER, "NOT_ALLOWED: UserRequestType(924) is 3, to change the password");
        } else if (!request.getString(Tag.USERNAME).equals(session.compId())) {
            reply.accept(NOT_RECOGNISED, "FORBIDDEN: Username(553) is this session's CompID");
        } else if (!Passwords.isAcceptable(chosen)) {
            reply.accept(
                    OTHER,
                    "BAD_VALUE: NewPassword(925) has " + Passwords.MIN_LENGTH + " to " + Passwords.MAX_LENGTH
                            + " characters");
        } else if (!underWay.add(session)) {
            reply.accept(OTHER, "WRONG_STATE: wait for the answer to the last change");
        } else {
            change(
                    session,
                    FixText.decode(request.getOptionalString(Tag.PASSWORD).orElse("")),
                    chosen,
                    reply);
        }
    }

    private void change(FixSession session, String current, String chosen, BiConsumer<Integer, String> reply) {
        String before = session.account().passwordHash();
        passwords
                .check(current, before, session.compId())
                .thenCompose(right -> right ? passwords.hashChosen(chosen) : CompletableFuture.completedFuture(""))
                .whenCompleteAsync(
                        (hash, busy) -> transaction.guarded(() -> {
                            underWay.remove(session);
                            if (busy != null) {
                                reply.accept(
                                        OTHER,
                                        BusinessReject.RATE_LIMITED
                                                + ": too many passwords are being checked; try again");
                            } else if (hash.isEmpty()
                                    || !before.equals(session.account().passwordHash())) {
                                reply.accept(INCORRECT, "FORBIDDEN: Password(554) is not the current password");
                            } else {
                                transaction.begin(session.compId());
                                transaction.record(
                                        new Fact.FixAccountSet(session.account().withPasswordHash(hash)));
                                reply.accept(CHANGED, "The new password holds from the next Logon");
                            }
                        }),
                        sequencer);
    }
}
