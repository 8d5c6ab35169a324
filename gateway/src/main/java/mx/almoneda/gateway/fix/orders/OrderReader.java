package mx.almoneda.gateway.fix.orders;

import java.math.BigDecimal;
import java.util.List;
import mx.almoneda.core.Auction;
import mx.almoneda.core.Bid;
import mx.almoneda.core.BidRequest;
import mx.almoneda.core.Code;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Refusal;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Venue;
import mx.almoneda.gateway.access.FixDialect.SpreadUnit;
import mx.almoneda.gateway.engine.Archive;
import mx.almoneda.gateway.fix.codec.OrderFields;
import mx.almoneda.gateway.fix.session.FixSession;
import org.jspecify.annotations.Nullable;
import quickfix.IncorrectTagValue;

/** Reads an order in its session's dialect, and notices what its sender may not have meant. */
public final class OrderReader {
    /** Spreads over the reference are a few percent at most, so a larger one is probably in basis points. */
    private static final BigDecimal USUAL_SPREAD = BigDecimal.TEN;

    private static final String IN_PERCENT =
            "this session sends spreads in percent, not in basis points: 0.25 is 25 basis points";
    private static final String IN_BASIS_POINTS =
            "these figures are in percent, though this session sends spreads in basis points";

    /**
     * An order as the core is to see it.
     *
     * @param note what its acknowledgement says
     * @param unit what a refusal of its level has to add about the unit
     */
    record Order(
            OrderFields fields,
            BidRequest request,
            @Nullable String note,
            @Nullable String unit) {
        Refusal explain(Refusal refusal) {
            boolean ofLevel = refusal.code() == Code.BAD_LEVEL || refusal.code() == Code.OUT_OF_RANGE;
            return unit != null && ofLevel ? new Refusal(refusal.code(), refusal.message() + "; " + unit) : refusal;
        }
    }

    private final Venue venue;
    private final Archive archive;

    public OrderReader(Venue venue, Archive archive) {
        this.venue = venue;
        this.archive = archive;
    }

    /** A new order, or one that replaces a bid. Most need no look at their auction. */
    Order read(FixSession session, OrderFields fields, @Nullable Bid replaced) throws IncorrectTagValue {
        BigDecimal level = fields.sentLevel();
        BidRequest request = request(session, fields, replaced).level(level);
        boolean depends = session.spreadUnit() == SpreadUnit.BP || fields.hasConditions() || isLarge(level);
        return within(depends ? auctionOf(session, request, replaced) : null, session, fields, request, level);
    }

    /** A replace that has no routing tags keeps those of the bid that it replaces. */
    private BidRequest request(FixSession session, OrderFields order, @Nullable Bid replaced) throws IncorrectTagValue {
        if (order.overlong() != 0) {
            throw OrderFields.overlong(order.overlong());
        }
        order.replyTo = session.replyTo();
        if (order.replyTo == null && replaced != null && replaced.origin().by().equals(session.compId())) {
            order.replyTo = replaced.origin().replyTo();
        }
        BidRequest request =
                order.toRequest(session.participant(), session.origin(order.isUtf8(), order.replyTo, order.list));
        archive.recallFor(request, order.auctionId(), order.symbolName(), order.isin());
        return request;
    }

    /** A retry in basis points is read as its first try was, though its symbol may name another auction by now. */
    private @Nullable Auction auctionOf(FixSession session, BidRequest request, @Nullable Bid replaced) {
        Bid earlier = replaced == null && session.spreadUnit() == SpreadUnit.BP
                ? venue.bidding()
                        .find(request.scope(), request.ref())
                        .filter(this::holdsReference)
                        .orElse(null)
                : replaced;
        return earlier == null ? venue.findAuction(request).orElse(null) : venue.auction(earlier.auction());
    }

    private boolean holdsReference(Bid bid) {
        return venue.auction(bid.auction()).state(bid).isLive()
                || !MexicoCity.date(bid.entered()).isBefore(MexicoCity.date(venue.now()));
    }

    private static Order within(
            @Nullable Auction auction,
            FixSession session,
            OrderFields order,
            BidRequest request,
            @Nullable BigDecimal level) {
        if (auction == null) {
            return new Order(order, request, null, null);
        }
        Terms terms = auction.terms();
        boolean strict = session.account().dialect().strict();
        String note = null;
        String unit = null;
        if (session.spreadUnit().converts(terms.quote())) {
            request.level(session.spreadUnit().read(terms.quote(), level));
            unit = IN_BASIS_POINTS;
        } else if (terms.quote() == Quote.SPREAD && level != null && isLarge(level) && !isInRange(level, terms)) {
            String doubt = "a spread beyond " + USUAL_SPREAD + " is probably a mistake";
            unit = IN_PERCENT;
            // Short, since some engines take no field of more than 63 bytes, and this bid stands.
            note = "WARNING: the spread is in percent, not in basis points";
            request.objection(strict || order.saysSpread() ? new Refusal(Code.OUT_OF_RANGE, doubt) : null);
        }
        List<String> unsupported = order.unsupported(terms.instrument().currency());
        if (!unsupported.isEmpty()) {
            String fields = String.join(", ", unsupported);
            note = "IGNORED: " + fields + (note == null ? "" : ". " + note);
            if (strict) {
                request.objection(new Refusal(Code.UNSUPPORTED, "an auction cannot honour " + fields + " as given"));
            }
        }
        return new Order(order, request, note, unit);
    }

    private static boolean isLarge(@Nullable BigDecimal level) {
        return level != null && level.abs().compareTo(USUAL_SPREAD) > 0;
    }

    /** Whether the notice's own range reaches out to a large spread. */
    private static boolean isInRange(BigDecimal spread, Terms terms) {
        return spread.signum() > 0
                ? (terms.maxLevel() != null
                        ? spread.compareTo(terms.maxLevel()) <= 0
                        : terms.minLevel() != null && terms.minLevel().compareTo(USUAL_SPREAD) >= 0)
                : terms.minLevel() != null && spread.compareTo(terms.minLevel()) >= 0;
    }
}
