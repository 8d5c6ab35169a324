package mx.almoneda.gateway.documents;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import mx.almoneda.core.Actor;
import mx.almoneda.core.AuctionStatus;
import mx.almoneda.core.Notice;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.errors.Futures;
import mx.almoneda.gateway.language.Language;
import mx.almoneda.gateway.proofs.signing.Receipts;
import mx.almoneda.gateway.store.encryption.TemporaryFile;
import org.jspecify.annotations.Nullable;

/** The records of auctions, in one language, as one actor may have them. Every method blocks until its file is whole. */
public final class Documents {
    /** The formats of a table. */
    public enum Format {
        CSV("text/csv; charset=utf-8"),
        XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

        private final String mediaType;

        Format(String mediaType) {
            this.mediaType = mediaType;
        }

        public String mediaType() {
            return mediaType;
        }
    }

    private final Engine engine;
    private final Actor actor;
    private final Language language;
    private final Papers papers;

    public Documents(Engine engine, Actor actor, Language language) {
        this.engine = engine;
        this.actor = actor;
        this.language = language;
        this.papers = new Papers(language, engine.isSandbox());
    }

    public byte[] notice(Notice notice) {
        Facts parties = Futures.join(engine.call(
                "",
                primary -> new Facts(language).parties(notice, primary.venue().registry())));
        List<AuctionStatus> auctions = notice.auctions().stream()
                .map(terms -> new Reading(engine, actor, terms.id()).status())
                .toList();
        return new NoticePaper(language, notice).write(engine.isSandbox(), parties, auctions);
    }

    public byte[] annex(LocalDate day) {
        return Annex.pdf(engine, language, day);
    }

    public byte[] placement(String auction) {
        return papers.placement(new Reading(engine, actor, auction));
    }

    public byte[] receipt(String auction, long folio) {
        return papers.receipt(
                new Reading(engine, actor, auction), folio, () -> Receipts.signed(engine, actor, auction, folio));
    }

    /** @param member the only participant whose rows are wanted, if any */
    public TemporaryFile table(String auction, Report report, Format format, @Nullable String member) {
        return file(
                format,
                table -> new Export(new Reading(engine, actor, auction), language, table, member).write(report));
    }

    /** Across the auctions held on those days. */
    public TemporaryFile participation(DateRange days, Format format, @Nullable String member) {
        return file(format, table -> new Participation(language, table, member).write(engine, actor, days));
    }

    public TemporaryFile statement(DateRange dates, Format format) {
        return file(format, table -> StatementExport.write(Statement.of(engine, actor, dates), language, table));
    }

    /** Each entry is as the trail's JSON has it. */
    public TemporaryFile trail(Format format, Consumer<Consumer<JsonNode>> entries) {
        return file(format, table -> new TrailExport(language, table).write(entries));
    }

    /** What a download is called in this language. */
    public String name(String document) {
        return language.say("file." + document);
    }

    /** A temporary file, which goes when it is closed. A million bids would not fit in memory twice. */
    private static TemporaryFile file(Format format, Consumer<Table> writing) {
        try {
            return TemporaryFile.of(
                    out -> writing.accept(format == Format.CSV ? new CsvTable(out) : new ExcelTable(out)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
