package mx.almoneda.gateway.fix.marketdata;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.AuctionView;
import mx.almoneda.core.Instrument;
import mx.almoneda.core.MexicoCity;
import mx.almoneda.core.Terms;
import mx.almoneda.core.Words;
import mx.almoneda.fix.Tag;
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
    private final Supplier<String> responseIds;

    Securities(String requestId, boolean asList, Supplier<String> responseIds) {
        this.requestId = requestId;
        this.asList = asList;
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
    private static void describe(AuctionStatus auction, MessageBody message) {
        Terms terms = auction.terms();
        Instrument instrument = terms.instrument();
        List<String> attributes = attributes(auction);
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

    private static List<String> attributes(AuctionStatus auction) {
        Terms terms = auction.terms();
        return Stream.of(
                        attribute("state", auction.state()),
                        attribute("rulebook", auction.rulebook()),
                        attribute("coordinator", auction.coordinator()),
                        attribute("opens", MexicoCity.format(auction.window().opens())),
                        attribute("closes", MexicoCity.format(auction.window().closes())),
                        attribute("settles", auction.window().settles()),
                        attribute("amount", terms.amount() == 0 ? null : terms.face(terms.amount())),
                        attribute("faceValue", terms.instrument().faceValue()),
                        attribute("quote", terms.quote()),
                        attribute("decimals", terms.decimals()),
                        attribute("method", terms.method()),
                        attribute("ties", terms.ties()),
                        attribute("pricing", terms.instrument().pricing()),
                        attribute("reference", terms.instrument().reference()),
                        attribute("maximum", terms.maximum() == null ? null : terms.face(terms.maximum())),
                        attribute("minLevel", terms.minLevel()),
                        attribute("maxLevel", terms.maxLevel()),
                        attribute("percentStep", terms.percentStep()),
                        attribute("maxBids", terms.maxBids()))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> attribute(String name, @Nullable Object value) {
        if (value instanceof BigDecimal number) {
            return attribute(name, number.toPlainString());
        }
        return Optional.ofNullable(value)
                .map(known -> name + ":" + (known instanceof Enum<?> word ? Words.of(word) : known));
    }
}
