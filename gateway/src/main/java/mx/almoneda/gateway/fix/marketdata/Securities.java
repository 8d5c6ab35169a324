package mx.almoneda.gateway.fix.marketdata;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Deal;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.Linked;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Quote;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Words;
import mx.almoneda.fix.Tag;
import mx.almoneda.gateway.access.FixDialect.SpreadUnit;
import mx.almoneda.gateway.fix.codec.FixValues;
import mx.almoneda.gateway.fix.codec.MessageBody;
import mx.almoneda.gateway.fix.reports.ExecutionReports;
import org.jspecify.annotations.Nullable;

/** Writes SecurityList and SecurityDefinition, which give an auction's terms. Those that FIX has no field for are text attributes. */
final class Securities implements Feed {
    private static final int PER_LIST = 50;
    private static final int TEXT_ATTRIBUTE = 99;

    private final String requestId;
    private final boolean asList;
    private final SpreadUnit unit;
    private final Supplier<String> responseIds;

    Securities(String requestId, boolean asList, SpreadUnit unit, Supplier<String> responseIds) {
        this.requestId = requestId;
        this.asList = asList;
        this.unit = unit;
        this.responseIds = responseIds;
    }

    @Override
    public int batch() {
        return asList ? PER_LIST : 1;
    }

    @Override
    public Iterator<MessageBody> write(List<AuctionView> views, Part part) {
        MessageBody message = asList
                ? list(0, part.total(), part.last()).add(Tag.NO_RELATED_SYM, views.size())
                : start("d").add(Tag.SECURITY_RESPONSE_TYPE, 1);
        views.forEach(view -> describe(view.status(), message));
        return List.of(message).iterator();
    }

    MessageBody emptyList(int result) {
        return list(result, 0, true);
    }

    MessageBody noDefinition(int responseType, String why) {
        return start("d").add(Tag.SECURITY_RESPONSE_TYPE, responseType).add(Tag.TEXT, why);
    }

    private MessageBody list(int result, int total, boolean last) {
        return start("y")
                .add(Tag.SECURITY_REQUEST_RESULT, result)
                .add(Tag.TOT_NO_RELATED_SYM, total)
                .add(Tag.LAST_FRAGMENT, last ? 'Y' : 'N');
    }

    private MessageBody start(String type) {
        return new MessageBody(type)
                .raw(Tag.SECURITY_REQ_ID, requestId)
                .raw(Tag.SECURITY_RESPONSE_ID, responseIds.get());
    }

    /** In the order of SecurityList's group. */
    private void describe(AuctionStatus auction, MessageBody message) {
        Terms terms = auction.terms();
        Instrument instrument = terms.instrument();
        List<String> attributes =
                Stream.concat(attributes(auction), deal(auction)).toList();
        ExecutionReports.symbol(message, instrument)
                .add(Tag.MATURITY_DATE, instrument.maturity())
                .add(
                        Tag.COUPON_RATE,
                        instrument.couponRate() == null
                                ? null
                                : instrument.couponRate().movePointLeft(2))
                .add(Tag.ISSUER, auction.issuer())
                .add(Tag.NO_INSTR_ATTRIB, attributes.size());
        attributes.forEach(
                attribute -> message.add(Tag.INSTR_ATTRIB_TYPE, TEXT_ATTRIBUTE).add(Tag.INSTR_ATTRIB_VALUE, attribute));
        message.raw(Tag.CURRENCY, FixValues.currency(instrument.currency()))
                .add(Tag.ROUND_LOT, terms.face(terms.multiple()))
                .add(Tag.MIN_TRADE_VOL, terms.face(terms.minimum()))
                .add(Tag.TRADING_SESSION_ID, terms.id());
    }

    private Stream<String> attributes(AuctionStatus auction) {
        Terms terms = auction.terms();
        boolean inBasisPoints = unit.converts(terms.quote());
        return Stream.of(
                        attribute("state", auction.state()),
                        attribute("rulebook", auction.rules().id()),
                        attribute("coordinator", auction.coordinator()),
                        attribute("opens", MexicoCity.format(auction.window().opens())),
                        attribute("closes", MexicoCity.format(auction.window().closes())),
                        attribute("settles", auction.window().settles()),
                        attribute("amount", terms.amount() == 0 ? null : terms.face(terms.amount())),
                        attribute("faceValue", terms.instrument().faceValue()),
                        attribute("quote", terms.quote()),
                        attribute("decimals", inBasisPoints ? Math.max(0, terms.decimals() - 2) : terms.decimals()),
                        attribute("spreadUnit", terms.quote() == Quote.SPREAD ? unit : null),
                        attribute("method", terms.method()),
                        attribute("ties", terms.ties()),
                        attribute("pricing", terms.instrument().pricing()),
                        attribute("reference", terms.instrument().reference()),
                        attribute("maximum", terms.maximum() == null ? null : terms.face(terms.maximum())),
                        attribute("minLevel", unit.write(terms.quote(), terms.minLevel())),
                        attribute("maxLevel", unit.write(terms.quote(), terms.maxLevel())),
                        attribute("percentStep", terms.percentStep()),
                        attribute("maxBids", terms.maxBids()),
                        attribute("suspendedBy", auction.suspendedBy()),
                        attribute("seal", auction.seal()))
                .flatMap(Optional::stream);
    }

    /** The terms that only some auctions have. */
    private static Stream<String> deal(AuctionStatus auction) {
        Terms terms = auction.terms();
        Deal deal = terms.deal();
        Instrument instrument = terms.instrument();
        List<Optional<String>> all = new ArrayList<>(List.of(
                attribute("direction", deal.direction() == Deal.Direction.BUY_BACK ? deal.direction() : null),
                attribute("overAllotment", deal.overAllotment()),
                attribute("referenceRate", instrument.referenceRate()),
                attribute("lastCoupon", instrument.lastCoupon()),
                attribute("couponDays", instrument.couponDays()),
                attribute("couponSpread", instrument.couponSpread())));
        Deal.NonCompetitive reserved = deal.nonCompetitive();
        if (reserved != null) {
            all.add(attribute("nonCompetitive.share", reserved.share()));
            all.add(attribute(
                    "nonCompetitive.maximum", reserved.maximum() == null ? null : terms.face(reserved.maximum())));
        }
        Deal.Option option = auction.option();
        if (option != null) {
            all.add(attribute("option.share", option.share()));
            all.add(attribute("option.opens", MexicoCity.format(option.opens())));
            all.add(attribute("option.closes", MexicoCity.format(option.closes())));
        }
        Linked linked = auction.linked();
        if (linked != null) {
            all.add(attribute("linked.notice", auction.notice()));
            all.add(attribute("linked.amount", linked.amount()));
            all.add(attribute("linked.overAllotment", linked.overAllotment()));
            all.add(attribute("linked.udi", linked.udi()));
        }
        return all.stream().flatMap(Optional::stream);
    }

    private static Optional<String> attribute(String name, @Nullable Object value) {
        if (value instanceof BigDecimal number) {
            return attribute(name, number.toPlainString());
        }
        return Optional.ofNullable(value)
                .map(known -> name + ":" + (known instanceof Enum<?> word ? Words.of(word) : known));
    }
}
