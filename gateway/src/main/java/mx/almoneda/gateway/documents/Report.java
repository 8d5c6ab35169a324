package mx.almoneda.gateway.documents;

import static mx.almoneda.gateway.documents.Column.ACCOUNT;
import static mx.almoneda.gateway.documents.Column.ACCRUED;
import static mx.almoneda.gateway.documents.Column.AFFECTED;
import static mx.almoneda.gateway.documents.Column.AGENT;
import static mx.almoneda.gateway.documents.Column.AMOUNT;
import static mx.almoneda.gateway.documents.Column.ASKED;
import static mx.almoneda.gateway.documents.Column.AT;
import static mx.almoneda.gateway.documents.Column.AUCTION;
import static mx.almoneda.gateway.documents.Column.AWARDED;
import static mx.almoneda.gateway.documents.Column.AWARDED_LEVEL;
import static mx.almoneda.gateway.documents.Column.AWARDED_TITLES;
import static mx.almoneda.gateway.documents.Column.BY;
import static mx.almoneda.gateway.documents.Column.CAPACITY;
import static mx.almoneda.gateway.documents.Column.CHANNEL;
import static mx.almoneda.gateway.documents.Column.CORRECTION;
import static mx.almoneda.gateway.documents.Column.CURRENCY;
import static mx.almoneda.gateway.documents.Column.DAY;
import static mx.almoneda.gateway.documents.Column.DEMAND;
import static mx.almoneda.gateway.documents.Column.DESK_REASON;
import static mx.almoneda.gateway.documents.Column.ENTERED;
import static mx.almoneda.gateway.documents.Column.ENTERED_BY;
import static mx.almoneda.gateway.documents.Column.FACE;
import static mx.almoneda.gateway.documents.Column.FOLIO;
import static mx.almoneda.gateway.documents.Column.GROSS;
import static mx.almoneda.gateway.documents.Column.HOUSE;
import static mx.almoneda.gateway.documents.Column.INDEVAL;
import static mx.almoneda.gateway.documents.Column.ISIN;
import static mx.almoneda.gateway.documents.Column.KIND;
import static mx.almoneda.gateway.documents.Column.LEVEL;
import static mx.almoneda.gateway.documents.Column.NAME;
import static mx.almoneda.gateway.documents.Column.NET;
import static mx.almoneda.gateway.documents.Column.NOW;
import static mx.almoneda.gateway.documents.Column.PARTICIPANT;
import static mx.almoneda.gateway.documents.Column.PERCENT;
import static mx.almoneda.gateway.documents.Column.PRICE;
import static mx.almoneda.gateway.documents.Column.PROMOTER;
import static mx.almoneda.gateway.documents.Column.REASON;
import static mx.almoneda.gateway.documents.Column.REASON_OR_CODE;
import static mx.almoneda.gateway.documents.Column.REF;
import static mx.almoneda.gateway.documents.Column.REFUSAL;
import static mx.almoneda.gateway.documents.Column.ROUTE;
import static mx.almoneda.gateway.documents.Column.SETTLES;
import static mx.almoneda.gateway.documents.Column.SIDE;
import static mx.almoneda.gateway.documents.Column.STATE;
import static mx.almoneda.gateway.documents.Column.SYMBOL;
import static mx.almoneda.gateway.documents.Column.TITLES;
import static mx.almoneda.gateway.documents.Column.UNPAID;
import static mx.almoneda.gateway.documents.Column.WAS;

import java.util.List;

/** The tables that can be exported. Each holds only what the one who asks may see. */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
public enum Report {
    /** Ley del Mercado de Valores, art. 178. */
    REGISTER(
            AUCTION,
            FOLIO,
            REF,
            ENTERED,
            STATE,
            REASON_OR_CODE,
            PARTICIPANT,
            NAME,
            SIDE,
            CAPACITY,
            ACCOUNT,
            PROMOTER,
            ASKED,
            LEVEL,
            AWARDED_LEVEL,
            AMOUNT,
            PERCENT,
            TITLES,
            AWARDED,
            AWARDED_TITLES,
            ENTERED_BY,
            HOUSE,
            ROUTE,
            CHANNEL,
            DESK_REASON,
            KIND,
            UNPAID,
            REFUSAL),
    BOOK(
            AUCTION,
            FOLIO,
            REF,
            ENTERED,
            STATE,
            PARTICIPANT,
            NAME,
            SIDE,
            LEVEL,
            AMOUNT,
            PERCENT,
            DEMAND,
            AWARDED_LEVEL,
            AWARDED,
            KIND),
    RESULTS(
            AUCTION,
            FOLIO,
            REF,
            PARTICIPANT,
            NAME,
            SIDE,
            LEVEL,
            AWARDED_LEVEL,
            AFFECTED,
            AWARDED,
            AWARDED_TITLES,
            PRICE,
            ACCRUED,
            GROSS,
            NET,
            KIND,
            UNPAID),
    PARTICIPATION(
            AUCTION,
            SYMBOL,
            DAY,
            PARTICIPANT,
            NAME,
            FOLIO,
            REF,
            ENTERED,
            STATE,
            REASON,
            SIDE,
            ACCOUNT,
            LEVEL,
            AMOUNT,
            PERCENT,
            AWARDED_LEVEL,
            AWARDED,
            AWARDED_TITLES,
            PRICE,
            NET,
            SETTLES,
            KIND,
            UNPAID),
    VOIDED(AUCTION, FOLIO, REF, ENTERED, PARTICIPANT, NAME, SIDE, LEVEL, AMOUNT, PERCENT, REASON),
    SETTLEMENT(
            SETTLES,
            SYMBOL,
            ISIN,
            AUCTION,
            FOLIO,
            PARTICIPANT,
            NAME,
            AGENT,
            SIDE,
            ACCOUNT,
            TITLES,
            FACE,
            CURRENCY,
            PRICE,
            ACCRUED,
            NET,
            STATE,
            UNPAID,
            INDEVAL),
    CORRECTIONS(AUCTION, AT, CORRECTION, FOLIO, WAS, NOW, BY, REASON);

    private final List<Column> columns;

    Report(Column... columns) {
        this.columns = List.of(columns);
    }

    List<Column> columns() {
        return columns;
    }
}
