package mx.almoneda.core;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What is doubtful in a notice, though it breaks no rule. */
final class NoticeWarnings {
    private NoticeWarnings() {}

    static List<Fault> of(Notice notice, Venue venue) {
        List<Fault> warnings = new ArrayList<>();
        LocalDate published = MexicoCity.date(notice.published());
        if (notice.rules().schedule().opensAfterNotice() != null
                && !MexicoCity.date(notice.window().opens()).isAfter(published)) {
            warnings.add(new Fault(
                    "opens",
                    Phrase.of(
                            "warning.opensOnPublication",
                            "{rulebook} takes bids from the business day after the notice, and this one opens on the day of publication",
                            notice.rules().id())));
        }
        if (notice.rulebook() == Rulebook.BANXICO
                && notice.auctions().stream()
                                .map(NoticeWarnings::classOf)
                                .distinct()
                                .count()
                        > 1) {
            warnings.add(
                    new Fault(
                            "auctions",
                            Phrase.of(
                                    "warning.mixedClasses",
                                    "a notice is for one class of security (Circular 5/2012, art. 3), and this one mixes classes")));
        }
        for (int i = 0; i < notice.auctions().size(); i++) {
            String path = "auctions[" + i + "].";
            ofAuction(
                    notice,
                    notice.auctions().get(i),
                    venue,
                    (field, why) -> warnings.add(new Fault(path + field, why)));
        }
        return warnings;
    }

    /** CETES, BONOS, UDIBONOS and BONDES differ in how they pay and in what. */
    private static List<Object> classOf(Terms terms) {
        Pricing pricing = terms.instrument().pricing();
        if (pricing == Pricing.COUPON_BOND) {
            pricing = terms.quote() == Quote.SPREAD ? Pricing.FLOATING_COUPON : Pricing.FIXED_COUPON;
        }
        return List.of(
                pricing.hasCoupon() ? pricing : Pricing.BILL, terms.instrument().currency());
    }

    private static void ofAuction(Notice notice, Terms terms, Venue venue, BiConsumer<String, Phrase> warn) {
        Deal.Option option = terms.deal().option();
        unknown("invited", terms.invited(), venue.registry(), warn);
        unknown("option.holders", option == null ? null : option.holders(), venue.registry(), warn);
        if (terms.deal().nonCompetitive() != null && notice.rulebook().market() == Rulebook.Market.GOVERNMENT) {
            warn.accept(
                    "nonCompetitive",
                    Phrase.of("warning.nonCompetitive", "Circular 5/2012 (art. 5) knows only competitive bids"));
        }
        Linked linked = notice.linked();
        if (linked != null
                && linked.pesos(terms, BigDecimal.valueOf(terms.amount())).compareTo(linked.ceiling()) > 0) {
            warn.accept(
                    "amount",
                    Phrase.of(
                            "warning.aboveCeiling",
                            "the series offers more than the ceiling of {ceiling}",
                            Currency.MXN.describe(linked.ceiling())));
        }
        String issuer = notice.issuer();
        if (issuer != null && linked == null && venue.programmes().waitsForUdi(issuer, terms)) {
            warn.accept("amount", Programmes.noUdi(issuer));
        }
    }

    private static void unknown(
            String field, @Nullable List<String> ids, Registry registry, BiConsumer<String, Phrase> warn) {
        List<String> unknown = ids == null
                ? List.of()
                : ids.stream().filter(id -> registry.participant(id).isEmpty()).toList();
        if (!unknown.isEmpty()) {
            warn.accept(field, Phrase.of("warning.unknownIds", "no participant has these ids: {ids}", unknown));
        }
    }
}
