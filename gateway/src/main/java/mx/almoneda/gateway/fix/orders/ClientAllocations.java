package mx.almoneda.gateway.fix.orders;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Award;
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
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.codec.OptionalFields;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.reports.ReportRouter;
import mx.almoneda.gateway.fix.session.FixSession;
import mx.almoneda.gateway.fix.session.RateLimit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.FieldNotFound;
import quickfix.Group;
import quickfix.Message;

/** AllocationInstruction, which splits an award among accounts; ConfirmationRequest, which asks for its report again; and the acks of reports. */
public final class ClientAllocations {
    private static final Logger LOG = LoggerFactory.getLogger(ClientAllocations.class);
    private static final String CANCEL = "2";

    /** A second. */
    private static final int DISPUTES_LOGGED = 5;

    private record Won(Auction auction, Award award) {}

    private final Venue venue;
    private final Archive archive;
    private final ReportRouter reports;
    private final OwnBids own;
    private final RateLimit disputes = new RateLimit();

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
            String id = Ids.require("AllocID", FixText.decode(request.getString(Tag.ALLOC_ID)));
            long folio = won.award().folio();
            boolean isNew = reports.request(() -> venue.settlement()
                    .split(session.participant(), won.auction().id(), folio, id, shares));
            session.answer(ack.add(Tag.ALLOC_STATUS, 0));
            if (isNew) {
                reports.awards().split(won.auction(), folio, session);
            }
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
        List<MessageBody> standing = named.stream()
                .flatMap(won -> reports.awards().standing(won.auction(), won.award()).stream())
                .toList();
        if (named.isEmpty() || standing.size() < named.size()) {
            session.answer(BusinessReject.of(
                            request,
                            1,
                            named.isEmpty()
                                    ? "UNKNOWN_BID: name bids that won an award, by ClOrdID or OrderID in NoOrders(73)"
                                    : "WRONG_STATE: no report stands: the award was rescinded, or its figures are still to come and will be sent")
                    .raw(Tag.BUSINESS_REJECT_REF_ID, request.getString(Tag.CONFIRM_REQ_ID)));
            return;
        }
        standing.forEach(report -> session.answer(report.possResend()));
    }

    /** An AllocationReportAck changes nothing and gets no answer. One that disputes a report is for the operator to follow up. */
    public void acknowledged(FixSession session, Message ack) {
        if (FixValues.rejectsAllocation(OptionalFields.raw(ack, Tag.ALLOC_STATUS))
                && disputes.allows(DISPUTES_LOGGED, System.nanoTime())) {
            LOG.warn("FIX session {} rejects an AllocationReport; its messages show which", session.compId());
        }
    }

    /** A take-up has a folio and no bid. */
    private long folioOfOrder(FixSession session, Group order) {
        OwnBids.Named named = own.find(session, order, Tag.CL_ORD_ID);
        if (named.contradicted()) {
            return 0;
        }
        return named.bid() == null
                ? OptionalFields.folio(order, Tag.ORDER_ID)
                : own.latest(named.bid()).folio();
    }

    /** An AllocID is a folio, or the id of a split. That is looked for among the auctions in memory, and must name just one award. */
    private long folioOfAllocId(FixSession session, Message request, int tag) {
        String id = OptionalFields.text(request, tag);
        long folio = OptionalFields.folio(request, tag);
        if (id == null || (folio != 0 && won(session, folio).isPresent())) {
            return folio;
        }
        long[] folios = venue.offerings().stream()
                .flatMap(offering -> offering.auctions().stream())
                .flatMap(auction -> auction.bidsOf(session.participant())
                        .filter(bid -> OwnBids.isOwn(session, bid))
                        .flatMap(bid -> auction.award(bid.folio()).stream()))
                .filter(award -> award.split() != null && award.split().id().equals(id))
                .mapToLong(Award::folio)
                .limit(2)
                .toArray();
        return folios.length == 1 ? folios[0] : 0;
    }

    /** The awards of the orders listed, or else the one whose report has the AllocID in a tag. */
    private List<Won> awards(FixSession session, Message request, int allocIdTag) {
        List<Group> orders = request.getGroups(Tag.NO_ORDERS);
        LongStream folios = orders.isEmpty()
                ? LongStream.of(folioOfAllocId(session, request, allocIdTag))
                : orders.stream().limit(100).mapToLong(order -> folioOfOrder(session, order));
        return folios.filter(folio -> folio > 0)
                .boxed()
                .flatMap(folio -> won(session, folio).stream())
                .toList();
    }

    private Optional<Won> won(FixSession session, long folio) {
        return archive.auctionOfFolio(folio)
                .flatMap(auction -> auction.award(folio)
                        .filter(award -> award.participant().equals(session.participant())
                                || auction.bid(folio)
                                        .filter(bid -> OwnBids.isOwn(session, bid))
                                        .isPresent())
                        .map(award -> new Won(auction, award)));
    }
}
