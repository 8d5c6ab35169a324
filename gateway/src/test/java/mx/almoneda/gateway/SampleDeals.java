package mx.almoneda.gateway;

import static mx.almoneda.gateway.SampleStore.COORDINATOR;
import static mx.almoneda.gateway.SampleStore.ISSUER;
import static mx.almoneda.gateway.SampleStore.instant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import mx.almoneda.core.AuctionRequest;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Coordination;
import mx.almoneda.core.Currency;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Receipt;
import mx.almoneda.core.Venue;

/** A bad day and a present-day deal, on the venue that {@link SampleStore} leaves: the events that format 1 lacks. */
final class SampleDeals {
    private SampleDeals() {}

    static void playOn(Venue venue) {
        publish(venue);
        Coordination coordination = venue.coordination();
        venue.moveClock(at("13T11:00"));
        long folio = ((Receipt.Accepted) venue.bidding().enter(request("bid").level(new BigDecimal("7.25"))))
                .bid()
                .folio();
        venue.bidding().enter(request("without a level").competitive(false));
        coordination.voidBid(ISSUER, "DEAL", folio, "a doubt");
        coordination.restoreBid(ISSUER, "DEAL", folio, "no doubt");
        venue.moveClock(at("13T12:05"), true);
        coordination.close(COORDINATOR, "DEAL", "all bids were in");
        venue.moveClock(at("13T12:10"), true);
        venue.deciding()
                .decideLinked(ISSUER, "DEAL", Map.of("DEAL", new Decision(Decision.Outcome.ACCEPT, null, null, true)));
        coordination.withdrawTakeUp(COORDINATOR, "DEAL", "too dear");
        venue.registry().setHoliday(LocalDate.parse("2027-01-14"), true);
        venue.moveClock(at("15T09:00"));
        venue.bidding().exercise(request("option").amount(new BigDecimal("1000000")));
        venue.moveClock(at("15T10:00"));
    }

    private static void publish(Venue venue) {
        venue.rulebooks().register(Map.of("id", "house", "base", "gbm", "cap", "50", "capSource", "Clause 4"));
        venue.rulebooks()
                .register(Map.of("id", "slip", "base", "subasec", "schedule", Map.of("publishBy", "end-of-day")));
        venue.rulebooks().remove("slip");
        venue.programmes()
                .placeElsewhere("ISSUER", "bond", Currency.UDI, new BigDecimal("1000"), LocalDate.parse("2029-01-01"));
        venue.selection().request("COORD", "S_ASKED", AuctionRequest.Source.AUTHORITY, "CNBV", BigDecimal.ZERO);
        ObjectNode deal = Sandbox.notice("DEAL", "house");
        deal.putObject("linked").put("amount", "100000000").put("overAllotment", "20");
        deal.putObject("nonCompetitive").put("share", "5");
        deal.putObject("option")
                .put("share", "25")
                .put("opens", text("14T09:00"))
                .put("closes", text("14T10:00"));
        for (ObjectNode notice : List.of(deal, Sandbox.notice("ASKED", "subasec"))) {
            notice.put("opens", text("13T11:00")).put("closes", text("13T12:00"));
            venue.coordination().publishOffline(COORDINATOR, SampleStore.draft(notice));
        }
    }

    private static BidRequest request(String ref) {
        return new BidRequest("B", ref, Origin.of(Origin.Channel.HTTP, "ana", "B"))
                .auction("DEAL")
                .amount(new BigDecimal("10000000"));
    }

    private static Instant at(String dayAndTime) {
        return instant(text(dayAndTime));
    }

    private static String text(String dayAndTime) {
        return "2027-01-" + dayAndTime + ":00-06:00";
    }
}
