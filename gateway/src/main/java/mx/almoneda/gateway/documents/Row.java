package mx.almoneda.gateway.documents;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Award;
import mx.almoneda.core.Capacity;
import mx.almoneda.core.Correction;
import mx.almoneda.core.Decimals;
import mx.almoneda.core.Origin;
import mx.almoneda.core.Participant;
import mx.almoneda.core.RefusedBid;
import mx.almoneda.core.Result;
import mx.almoneda.core.SeenBid;
import mx.almoneda.core.Terms;
import mx.almoneda.gateway.language.Glossary;
import mx.almoneda.gateway.language.Language;
import org.jspecify.annotations.Nullable;

/** The values of one line of a table: text, exact numbers, dates and instants. */
final class Row {
    private final Language language;
    private @Nullable Terms terms;
    private final Map<Column, Object> values = new EnumMap<>(Column.class);

    Row(Language language) {
        this.language = language;
    }

    Row(Language language, AuctionStatus auction) {
        this(language);
        terms = auction.terms();
        set(Column.AUCTION, terms.id())
                .set(Column.SYMBOL, terms.instrument().symbol())
                .set(Column.ISIN, terms.instrument().isin())
                .set(Column.CURRENCY, terms.instrument().currency().name())
                .set(Column.QUOTE, terms.quote())
                .set(Column.UNIT, language.unit(terms))
                .set(Column.DAY, auction.window().day())
                .set(Column.SETTLES, auction.window().settles());
    }

    @Nullable
    Object get(Column column) {
        return values.get(column);
    }

    Row set(Column column, @Nullable Object value) {
        if (value == null) {
            values.remove(column);
        } else if (value instanceof Long whole) {
            values.put(column, BigDecimal.valueOf(whole));
        } else {
            values.put(column, value instanceof Enum<?> constant ? language.word(constant) : value);
        }
        return this;
    }

    Row with(Reading.Line line) {
        if (line.participant() != null) {
            set(Column.PARTICIPANT, line.participant().id())
                    .set(Column.NAME, line.participant().name())
                    .set(Column.AGENT, line.participant().settlementAgent());
        }
        if (line.bid() == null) {
            set(Column.STATE, language.say("takeUp"));
        } else {
            bid(line.bid());
        }
        return line.award() == null ? this : award(line.award());
    }

    private void bid(SeenBid bid) {
        Terms terms = requireNonNull(this.terms);
        set(Column.FOLIO, bid.folio())
                .set(Column.REF, bid.ref())
                .set(Column.STATE, bid.state())
                .set(Column.REASON, bid.voidReason() == null ? null : language.reason(bid.voidReason()))
                .set(Column.REASON_OR_CODE, get(Column.REASON))
                .set(Column.ENTERED, bid.entered())
                .set(Column.SIDE, bid.side())
                .set(Column.KIND, bid.kind())
                .set(Column.CAPACITY, bid.capacity())
                .set(Column.ACCOUNT, bid.account())
                .set(Column.PROMOTER, bid.promoter())
                .set(Column.LEVEL, bid.level())
                .set(Column.AMOUNT, bid.amount())
                .set(Column.PERCENT, bid.percent())
                .set(Column.DEMAND, bid.demand())
                .set(Column.TITLES, terms.titles(bid.demand()))
                .set(Column.AWARDED, bid.awarded())
                .set(Column.AWARDED_LEVEL, bid.awardedLevel())
                .set(Column.AWARDED_TITLES, bid.awarded() == null ? null : terms.titles(bid.awarded()));
        if (bid.origin() != null) {
            origin(bid.origin(), bid.participant(), bid.capacity());
        }
    }

    private Row award(Award award) {
        return set(Column.FOLIO, award.folio())
                .set(Column.REF, award.ref())
                .set(Column.SIDE, award.side())
                .set(Column.AWARDED, award.amount())
                .set(Column.AWARDED_LEVEL, award.level())
                .set(Column.AWARDED_TITLES, award.titles())
                .set(Column.AFFECTED, award.affectedLevel())
                .set(Column.PRICE, award.price())
                .set(Column.ACCRUED, award.accrued())
                .set(Column.GROSS, award.gross())
                .set(Column.NET, award.net())
                .set(Column.KIND, award.kind())
                .set(Column.SETTLES, award.settles())
                .set(Column.UNPAID, award.unpaid());
    }

    Row with(RefusedBid bid, Optional<Participant> participant) {
        String refusal = Glossary.CODES.of(bid.code().name(), language);
        return set(Column.REF, bid.ref())
                .set(Column.STATE, language.say("refused"))
                .set(Column.REASON, refusal)
                .set(Column.REASON_OR_CODE, bid.code().name())
                .set(Column.REFUSAL, refusal)
                .set(Column.ENTERED, bid.entered())
                .set(Column.PARTICIPANT, bid.participant())
                .set(Column.NAME, participant.map(Participant::name).orElse(null))
                .set(Column.SIDE, bid.side())
                .set(Column.ACCOUNT, bid.account())
                .set(Column.PROMOTER, bid.promoter())
                .set(Column.LEVEL, asSent(bid.level()))
                .set(Column.AMOUNT, asSent(bid.amount()))
                .set(Column.PERCENT, asSent(bid.percent()))
                .origin(bid.origin(), bid.participant(), null);
    }

    Row with(Result result) {
        return set(Column.STATE, result.state())
                .set(Column.ALLOCATED, result.allocated())
                .set(Column.RESCINDED, result.rescinded())
                .set(Column.OPTION_ALLOCATED, result.optionAllocated())
                .set(Column.MARGINAL, result.marginal())
                .set(Column.WEIGHTED, result.weighted())
                .set(Column.BUYS, result.buys() == null ? null : result.buys().amount())
                .set(
                        Column.SELLS,
                        result.sells() == null ? null : result.sells().amount());
    }

    Row with(Correction correction) {
        return set(Column.AT, correction.at())
                .set(Column.CORRECTION, Corrections.title(language, correction))
                .set(Column.FOLIO, correction.folio() == 0 ? null : correction.folio())
                .set(Column.WAS, Corrections.value(correction.was()))
                .set(Column.NOW, Corrections.value(correction.now()))
                .set(Column.BY, correction.by())
                .set(Column.REASON, language.reason(correction.reason()));
    }

    /** A bid is direct when the investor entered it itself. A refused one keeps no capacity, so there it may be unknown. */
    private Row origin(Origin origin, @Nullable String participant, @Nullable Capacity capacity) {
        if (origin.channel().isDesk() || !origin.house().equals(participant) || capacity == Capacity.CLIENT) {
            set(Column.ROUTE, language.say("route.through"));
        } else if (capacity == Capacity.OWN) {
            set(Column.ROUTE, language.say("route.direct"));
        }
        return set(Column.ASKED, origin.asked() == null ? get(Column.LEVEL) : asSent(origin.asked()))
                .set(Column.ENTERED_BY, origin.by())
                .set(Column.HOUSE, origin.house())
                .set(Column.CHANNEL, origin.channel())
                .set(Column.DESK_REASON, origin.reason());
    }

    private static @Nullable Object asSent(@Nullable String text) {
        return text == null
                ? null
                : Decimals.parse(text).map(Object.class::cast).orElse(text);
    }
}
