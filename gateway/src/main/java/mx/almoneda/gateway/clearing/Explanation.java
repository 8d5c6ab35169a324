package mx.almoneda.gateway.clearing;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.AuctionState;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Deal;
import mx.almoneda.core.Decision;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.LinkedPreview;
import mx.almoneda.core.Pricing;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Result;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Unit;
import mx.almoneda.core.Words;
import org.jspecify.annotations.Nullable;

/** One auction's result for a person to read: the totals, then each bid with its reason. */
public final class Explanation {
    private final Auction auction;
    private final Terms terms;
    private final Decision decision;
    private final @Nullable Result result;
    private final @Nullable LinkedPreview linked;
    private final List<Clearing.Refused> refused;
    private final PrintWriter out;

    public Explanation(Clearing clearing, Auction auction, PrintWriter out) {
        this.auction = auction;
        this.terms = auction.terms();
        this.decision = clearing.decision(auction);
        this.result = clearing.view(auction).result().orElse(null);
        this.linked = clearing.linked().orElse(null);
        this.refused = clearing.refused(auction);
        this.out = out;
    }

    public void print(Path file) {
        out.println(file + ": auction " + auction.id() + ", "
                + terms.instrument().symbol() + " (" + auction.rules().id() + ", " + Words.of(terms.method())
                + ", " + Words.of(terms.ties()) + ")");
        if (result == null) {
            out.println("Cancelled before a decision: " + auction.status().reason());
        } else {
            totals(result);
            deal(result);
            corrections(result);
            bids(result);
        }
        TextTable.print(
                out,
                List.of("Refused", "Participant", "Why"),
                () -> refused.stream()
                        .map(bid -> List.of(
                                bid.ref(), bid.participant(), bid.refusal().text())));
        out.println();
    }

    private void bids(Result result) {
        List<Bid> bids =
                auction.bids().stream().sorted(Reasons.bestFirst(terms.quote())).toList();
        Reasons reasons = new Reasons(auction, decision, result, bids);
        String quote = Words.of(terms.quote()).replace('-', ' ');
        TextTable.print(
                out,
                List.of(
                        ">Folio",
                        "Ref",
                        "Participant",
                        "Side",
                        ">" + Character.toUpperCase(quote.charAt(0)) + quote.substring(1),
                        ">Percent",
                        ">Asked",
                        ">Awarded",
                        ">At",
                        ">Price",
                        ">Accrued",
                        ">Net MXN",
                        "Why"),
                () -> Stream.concat(
                        bids.stream().map(bid -> row(bid, reasons)),
                        auction.takeUpAward().stream().map(this::takeUp)));
    }

    private void totals(Result result) {
        if (result.state() == AuctionState.CANCELLED) {
            out.println("Annulled: no award stands.");
            return;
        }
        if (result.state() == AuctionState.VOID) {
            out.println(auction.bids().isEmpty() ? "Void: there were no valid bids." : "Void: nothing was allocated.");
            return;
        }
        String amount = TextTable.grouped(result.allocated()) + " "
                + (terms.unit() == Unit.TITLES
                        ? "titles"
                        : terms.instrument().currency().name());
        if (auction.rulebook().isTwoSided()) {
            out.println("Traded " + amount + " at the equilibrium rate of " + plain(result.marginal()) + ".");
        } else {
            boolean buysBack = terms.deal().direction() == Deal.Direction.BUY_BACK;
            out.println((buysBack ? "Bought back " : "Allocated ") + amount + " of " + TextTable.grouped(terms.amount())
                    + (buysBack ? " sought" : " offered") + ". Marginal " + plain(result.marginal()) + ", weighted "
                    + plain(result.weighted()) + ".");
            long wanted = decision.amount() == null
                    ? terms.amount()
                    : decision.amount().longValue();
            if (wanted < terms.amount()) {
                out.println("The issuer reduced the " + (buysBack ? "buy-back" : "issue") + " to "
                        + TextTable.grouped(wanted) + ".");
            } else if (wanted > terms.amount()) {
                out.println("The issuer used its over-allotment to ask for " + TextTable.grouped(wanted) + ".");
            }
            if (result.allocated() + result.rescinded() < wanted) {
                out.println(
                        buysBack
                                ? "That is all that the bids offer."
                                : "That is the largest issue that the bids cover.");
            }
        }
        if (!result.priced()) {
            out.println("Settlement figures wait for "
                    + (auction.rulebook().isTwoSided() ? "vendorPrices." : "values that the case's series lack."));
        }
    }

    private void deal(Result result) {
        Instrument instrument = terms.instrument();
        if (linked != null) {
            out.println("The linked series come to " + TextTable.grouped(linked.used()) + " MXN, under a ceiling of "
                    + TextTable.grouped(linked.ceiling()) + ".");
        }
        Deal.NonCompetitive setAside = terms.deal().nonCompetitive();
        if (setAside != null && result.marginal() != null) {
            out.println("Non-competitive bids get up to " + plain(setAside.share())
                    + "% of the issuer's amount; the others alone set the levels.");
        }
        Deal.Option option = terms.deal().option();
        if (option != null && result.optionAllocated() != null) {
            out.println("Under an option of " + plain(option.share()) + "%, the winners bought "
                    + TextTable.grouped(result.optionAllocated()) + " more.");
        }
        if (instrument.pricing() == Pricing.COUPON_BOND && result.marginal() != null) {
            out.println("Priced coupon by coupon, every " + instrument.couponDays() + " days; "
                    + (instrument.couponRate() == null
                            ? "the bond is new, so its coupons pay the weighted level"
                                    + (terms.quote() == Quote.SPREAD
                                            ? " over " + plain(instrument.referenceRate()) + "."
                                            : ".")
                            : "the running coupon pays " + plain(instrument.couponRate()) + "."));
        }
    }

    private void corrections(Result result) {
        for (Correction correction : result.corrections()) {
            out.println("Correction " + correction.number() + ": "
                    + Words.of(correction.kind()).replace('-', ' ')
                    + (correction.folio() == 0 ? "" : " of folio " + correction.folio())
                    + (correction.was() == null || correction.now() == null
                            ? ""
                            : ", from " + correction.was() + " to " + correction.now())
                    + ".");
        }
    }

    private List<String> row(Bid bid, Reasons reasons) {
        return row(
                List.of(
                        Long.toString(bid.folio()),
                        bid.ref(),
                        bid.participant(),
                        auction.rulebook().isTwoSided() ? Words.of(bid.side()) : "",
                        plain(bid.level(terms)),
                        bid.percent() == null ? "" : plain(bid.percent()) + "%",
                        TextTable.grouped(reasons.asked(bid))),
                auction.award(bid.folio()).orElse(null),
                reasons.of(bid));
    }

    private List<String> takeUp(Award award) {
        return row(
                List.of(Long.toString(award.folio()), award.ref(), award.participant(), "", "", "", ""),
                award,
                "the coordinator takes up the shortfall");
    }

    private static List<String> row(List<String> bid, @Nullable Award award, String why) {
        List<String> row = new ArrayList<>(bid);
        row.addAll(
                award == null
                        ? List.of("0", "", "", "", "")
                        : List.of(
                                TextTable.grouped(award.amount()),
                                plain(award.level()),
                                plain(award.price()),
                                plain(award.accrued()),
                                award.net() == null ? "" : TextTable.grouped(award.net())));
        row.add(why);
        return row;
    }

    private static String plain(@Nullable BigDecimal number) {
        return number == null ? "" : number.toPlainString();
    }
}
