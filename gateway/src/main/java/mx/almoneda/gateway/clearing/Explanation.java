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
import mx.almoneda.core.Decision;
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
    private final Result result;
    private final List<Clearing.Refused> refused;
    private final PrintWriter out;

    public Explanation(Clearing clearing, Auction auction, PrintWriter out) {
        this.auction = auction;
        this.terms = auction.terms();
        this.decision = clearing.decision(auction);
        this.result = clearing.view(auction).result().orElseThrow();
        this.refused = clearing.refused(auction);
        this.out = out;
    }

    public void print(Path file) {
        out.println(file + ": auction " + auction.id() + ", "
                + terms.instrument().symbol() + " (" + Words.of(auction.rulebook()) + ", " + Words.of(terms.method())
                + ", " + Words.of(terms.ties()) + ")");
        totals();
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
                        ">Net MXN",
                        "Why"),
                () -> Stream.concat(
                        bids.stream().map(bid -> row(bid, reasons)),
                        auction.takeUpAward().stream().map(this::takeUp)));
        TextTable.print(
                out,
                List.of("Refused", "Participant", "Why"),
                () -> refused.stream()
                        .map(bid -> List.of(
                                bid.ref(), bid.participant(), bid.refusal().text())));
        out.println();
    }

    private void totals() {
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
            out.println("Allocated " + amount + " of " + TextTable.grouped(terms.amount()) + " offered. Marginal "
                    + plain(result.marginal()) + ", weighted " + plain(result.weighted()) + ".");
            long wanted = decision.amount() == null
                    ? terms.amount()
                    : decision.amount().longValue();
            if (wanted < terms.amount()) {
                out.println("The issuer reduced the issue to " + TextTable.grouped(wanted) + ".");
            }
            if (result.allocated() < wanted) {
                out.println("That is the largest issue that the bids cover.");
            }
        }
        if (!result.priced()) {
            out.println("Settlement figures wait for "
                    + (auction.rulebook().isTwoSided() ? "vendorPrices." : "values that the case's series lack."));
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
                        ? List.of("0", "", "", "")
                        : List.of(
                                TextTable.grouped(award.amount()),
                                plain(award.level()),
                                plain(award.price()),
                                award.net() == null ? "" : TextTable.grouped(award.net())));
        row.add(why);
        return row;
    }

    private static String plain(@Nullable BigDecimal number) {
        return number == null ? "" : number.toPlainString();
    }
}
