package mx.almoneda.gateway.fix.orders;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
import mx.almoneda.core.Bid;
import mx.almoneda.core.Code;
import mx.almoneda.core.Ids;
import mx.almoneda.core.RefusedException;
import mx.almoneda.core.Split;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Venue;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.engine.Archive;
import mx.almoneda.gateway.fix.codec.BusinessReject;
import mx.almoneda.gateway.fix.codec.FixText;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.reports.AllocationReports;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSession;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.Message;

/** AllocationInstruction, which splits an award among accounts, and ConfirmationRequest, which asks for its report again. */
public final class ClientAllocations {
    private static final String CANCEL = "2";

    private record Won(Auction auction, Award award) {}

    private final Venue venue;
    private final Archive archive;
    private final ReportRouter reports;
    private final OwnBids own;

    public ClientAllocations(Venue venue, Archive archive, ReportRouter reports, OwnBids own) {
        this.venue = venue;
        this.archive = archive;
        this.reports = reports;
        this.own = own;
    }

    public void split(FixSession session, Message request) throws FieldNotFound {
        MessageBody ack = new MessageBody("P")
                .raw(Tag.ALLOC_ID, request.getString(Tag.ALLOC_ID))
                .add(Tag.TRANSACT_TIME, venue.now());
        List<Won> named = awards(session, request, Tag.REF_ALLOC_ID);
        try {
            if (named.size() != 1 || request.getGroups(Tag.NO_ORDERS).size() > 1) {
                throw new RefusedException(
                        Code.UNKNOWN_BID, "name one bid that won an award, by ClOrdID or OrderID in NoOrders(73)");
            }
            if (request.getString(Tag.ALLOC_TRANS_TYPE).equals(CANCEL)) {
                throw new RefusedException(Code.NOT_ALLOWED, "a split is not cancelled; send another in its place");
            }
            Won won = named.get(0);
            Terms terms = won.auction().terms();
            if (terms.face(won.award().amount()).compareTo(OrderFields.number(request.getString(Tag.QUANTITY))) != 0) {
                throw new RefusedException(
                        Code.BAD_AMOUNT,
                        "Quantity(53) is the face value awarded, "
                                + terms.face(won.award().amount()).toPlainString());
            }
            List<Split.Share> shares = new ArrayList<>();
            for (Group account : request.getGroups(Tag.NO_ALLOCS)) {
                shares.add(new Split.Share(
                        FixText.decode(account.getString(Tag.ALLOC_ACCOUNT)),
                        titles(account.getString(Tag.ALLOC_QTY), terms)));
            }
            reports.onBehalfOf(session, null);
            venue.settlement()
                    .split(
                            session.participant(),
                            won.auction().id(),
                            won.award().folio(),
                            Ids.require("AllocID", FixText.decode(request.getString(Tag.ALLOC_ID))),
                            shares);
            session.answer(ack.add(Tag.ALLOC_STATUS, 0));
        } catch (RefusedException e) {
            int reason =
                    switch (e.refusal().code()) {
                        case UNKNOWN_BID -> 5;
                        case BAD_AMOUNT -> 1;
                        case BAD_SPLIT -> 8;
                        default -> 7;
                    };
            session.answer(ack.add(Tag.ALLOC_STATUS, 1)
                    .add(Tag.ALLOC_REJ_CODE, reason)
                    .add(Tag.TEXT, e.refusal().text()));
        } finally {
            reports.onBehalfOf(null, null);
        }
    }

    /** Zero, which no split accepts, unless the face value is a whole number of titles. */
    private static long titles(String face, Terms terms) {
        BigDecimal[] titles = requireNonNull(OrderFields.number(face))
                .divideAndRemainder(terms.instrument().faceValue());
        return titles[1].signum() == 0 && titles[0].toBigInteger().bitLength() < Long.SIZE ? titles[0].longValue() : 0;
    }

    public void sendAgain(FixSession session, Message request) throws FieldNotFound {
        List<Won> named = awards(session, request, Tag.ALLOC_ID);
        if (named.isEmpty() || !named.stream().allMatch(won -> won.auction().isPriced())) {
            session.answer(BusinessReject.of(
                            request,
                            1,
                            named.isEmpty()
                                    ? "UNKNOWN_BID: name bids that won an award, by ClOrdID or OrderID in NoOrders(73)"
                                    : "WRONG_STATE: the settlement figures are not known yet; the report follows when they are")
                    .raw(Tag.BUSINESS_REJECT_REF_ID, request.getString(Tag.CONFIRM_REQ_ID)));
            return;
        }
        named.forEach(won -> session.answer(AllocationReports.report(won.auction(), won.award(), venue.now())
                .possResend()));
    }

    /** The awards of the orders listed, or else the one whose first report had the AllocID in a tag. */
    private List<Won> awards(FixSession session, Message request, int allocIdTag) {
        List<Group> orders = request.getGroups(Tag.NO_ORDERS);
        LongStream folios = orders.isEmpty()
                ? LongStream.of(OptionalFields.folio(request, allocIdTag))
                : orders.stream()
                        .limit(100)
                        .mapToLong(order -> own.bid(session, order, Tag.CL_ORD_ID)
                                .map(Bid::folio)
                                .orElse(OptionalFields.folio(order, Tag.ORDER_ID)));
        return folios.filter(folio -> folio > 0)
                .boxed()
                .flatMap(folio -> archive
                        .auctionOfFolio(folio)
                        .flatMap(auction -> auction.award(folio)
                                .filter(award -> award.participant().equals(session.participant())
                                        || auction.bid(folio)
                                                .filter(bid -> OwnBids.isOwn(session, bid))
                                                .isPresent())
                                .map(award -> new Won(auction, award)))
                        .stream())
                .toList();
    }
}
