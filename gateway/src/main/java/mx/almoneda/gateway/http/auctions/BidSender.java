package mx.almoneda.gateway.http.auctions;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Phrase;
import mx.almoneda.core.Role;
import mx.almoneda.gateway.access.User;
import mx.almoneda.gateway.http.json.ReasonJson;
import mx.almoneda.gateway.http.routing.ProblemException;
import mx.almoneda.gateway.json.Expected;
import mx.almoneda.gateway.json.Input;
import org.jspecify.annotations.Nullable;

/** Whose bids a user enters, and how they reach the venue: a bidder's are its own, and a desk's anybody's. */
record BidSender(User user, Origin origin) {
    private static final Map<String, Origin.Channel> DESK_CHANNELS = Map.of(
            "phone",
            Origin.Channel.PHONE,
            "e-mail",
            Origin.Channel.EMAIL,
            "email",
            Origin.Channel.EMAIL,
            "fax",
            Origin.Channel.FAX,
            "envelope",
            Origin.Channel.ENVELOPE);

    /** Reads the desk's {@code channel}, {@code reason} and {@code askedLevel}. */
    static BidSender of(User user, Input given) {
        return of(user, given, given);
    }

    /** The same for a bid of a sheet, which may give them once for all its bids. */
    static BidSender of(User user, Input bid, Input sheet) {
        Function<String, Input> given = key -> (bid.has(key) ? bid : sheet).get(key);
        if (user.role() != Role.DESK) {
            Stream.of("channel", "reason", "askedLevel")
                    .filter(key -> bid.has(key) || sheet.has(key))
                    .findFirst()
                    .ifPresent(key -> {
                        throw given.apply(key).fault(Phrase.of("http.deskOnly", "is for the desk only"));
                    });
            return toCheck(user);
        }
        Origin.Channel channel =
                DESK_CHANNELS.get(given.apply("channel").text().strip().toLowerCase(Locale.ROOT));
        if (channel == null) {
            throw given.apply("channel").fault(Expected.oneOf(List.of("phone", "e-mail", "fax", "envelope")));
        }
        return new BidSender(
                user,
                new Origin(
                        channel,
                        user.id(),
                        user.participant(),
                        ReasonJson.read(given.apply("reason")),
                        bid.optional("askedLevel", level -> level.decimal().toPlainString()),
                        false));
    }

    /** For a check, whose verdict does not depend on which of its channels a desk names, or why. */
    static BidSender toCheck(User user) {
        return new BidSender(
                user,
                Origin.of(
                        user.role() == Role.DESK ? Origin.Channel.PHONE : Origin.Channel.HTTP,
                        user.id(),
                        user.participant()));
    }

    String bidder(Input bid) {
        return bidder(
                bid.optional("participant", Input::id), bid.get("participant").path());
    }

    /** The participant of a bid that names this one, or none. */
    String bidder(@Nullable String named, String field) {
        Phrase objection = objection(user, named);
        if (objection != null) {
            throw named == null
                    ? ProblemException.malformed(objection).about(field)
                    : ProblemException.forbidden(objection).about(field);
        }
        return named == null ? user.participant() : named;
    }

    /** Why a user cannot enter a bid that names this participant, or none; null if it can. */
    static @Nullable Phrase objection(User user, @Nullable String named) {
        if (user.role() == Role.DESK) {
            return named == null ? Phrase.of("file.whoseBid", "the desk must say whose bid it is") : null;
        }
        return named == null || named.equals(user.participant())
                ? null
                : Phrase.of(
                        "file.otherBidder",
                        "you bid for {participant} only; an operator names its fund in fund",
                        user.participant());
    }
}
