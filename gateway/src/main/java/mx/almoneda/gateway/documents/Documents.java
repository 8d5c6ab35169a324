package mx.almoneda.gateway.documents;

import java.io.IOException;
import java.io.UncheckedIOException;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Notice;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.language.Language;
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
        return papers.notice(
                notice,
                engine.call(
                                "",
                                primary -> Papers.Parties.of(
                                        notice, primary.venue().registry()))
                        .join());
    }

    public byte[] placement(String auction) {
        return papers.placement(new Reading(engine, actor, auction));
    }

    public byte[] receipt(String auction, long folio) {
        return papers.receipt(new Reading(engine, actor, auction), folio);
    }

    /**
     * A table, in a temporary file that goes when it is closed. A million bids would not fit in memory twice.
     *
     * @param member the only participant whose rows are wanted, if any
     */
    public TemporaryFile table(String auction, Report report, Format format, @Nullable String member) {
        try {
            return TemporaryFile.of(out -> {
                Table table = format == Format.CSV ? new CsvTable(out) : new ExcelTable(out);
                new Export(new Reading(engine, actor, auction), language, table, member).write(report);
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
