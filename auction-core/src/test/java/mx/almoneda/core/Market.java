package mx.almoneda.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A venue with its journal, for a test to drive. */
final class Market {
    static final Actor COORDINATOR = new Actor(Role.COORDINATOR, "COORD");
    static final Actor ISSUER = new Actor(Role.ISSUER, "ISSUER");
    static final Actor AUDITOR = new Actor(Role.AUDITOR, "");

    record Entry(Instant at, Event event) {}

    final List<Entry> journal = new ArrayList<>();
    final Venue venue = new Venue(this::record);
    private int refs;

    Market() {
        venue.advance(time("2027-01-11T09:00"));
        admit("COORD", Participant.Kind.BROKER).admit("ISSUER", Participant.Kind.ISSUER);
    }

    private void record(Event event) {
        journal.add(new Entry(venue.now(), event));
    }

    /** Mexico City has been six hours behind UTC all year since 2022. */
    static Instant time(String local) {
        return LocalDateTime.parse(local).toInstant(ZoneOffset.ofHours(-6));
    }

    static Trial open(Offer offer) {
        return new Market().opening(offer);
    }

    static Refusal refusal(Runnable command) {
        RefusedException refused = catchThrowableOfType(RefusedException.class, command::run);
        assertThat(refused).as("the command's refusal").isNotNull();
        return refused.refusal();
    }

    static Code code(Runnable command) {
        return refusal(command).code();
    }

    Market at(String local) {
        venue.advance(time(local));
        return this;
    }

    Market admit(String id, Participant.Kind kind) {
        return admit(Participant.of(id, kind));
    }

    Market admit(String id, Participant.Kind kind, String group, String settlementAgent) {
        return admit(new Participant(id, id, kind, group, null, settlementAgent, null, null));
    }

    Market admit(Participant participant) {
        venue.registry().admit(participant);
        return this;
    }

    /** Whoever a test has not admitted otherwise is a broker. */
    String broker(String id) {
        if (venue.registry().participant(id).isEmpty()) {
            admit(id, Participant.Kind.BROKER);
        }
        return id;
    }

    Trial publish(Offer offer) {
        return auction(venue.coordination()
                .publish(COORDINATOR, offer.notice)
                .auctions()
                .get(0)
                .id());
    }

    Trial opening(Offer offer) {
        Trial trial = publish(offer);
        venue.advance(trial.auction().window().opens());
        return trial;
    }

    Trial auction(String id) {
        return new Trial(this, id);
    }

    /** The fields at fault in a notice; none if it could be published. */
    List<String> faults(Offer offer) {
        try {
            venue.coordination().check(COORDINATOR, offer.notice);
            return List.of();
        } catch (RefusedException e) {
            assertThat(e.refusal().code()).isEqualTo(Code.BAD_NOTICE);
            return e.refusal().faults().stream().map(Fault::field).toList();
        }
    }

    /** The keys of a notice's warnings. */
    List<String> warnings(Offer offer) {
        return venue.coordination().warnings(venue.coordination().check(COORDINATOR, offer.notice)).stream()
                .map(warning -> warning.phrase().key())
                .toList();
    }

    /** The venue takes no bids from the one time to the other. */
    Market down(String from, String to) {
        venue.noteOutage(time(from), time(to));
        return at(to);
    }

    Market udi(String date, String value) {
        venue.settlement().mergeSeries(Series.UDI, Map.of(LocalDate.parse(date), new BigDecimal(value)));
        return this;
    }

    /** A venue rebuilt from the journal, which recomputes each event on the way as {@code verify} does. */
    Venue verified() {
        Venue again = new Venue(event -> {});
        for (Entry entry : journal) {
            assertThat(again.recomputes(entry.event())).as("%s", entry.event()).isTrue();
            again.replay(entry.at(), entry.event());
        }
        return again;
    }

    String nextRef() {
        return "r" + ++refs;
    }
}
