package mx.almoneda.gateway.documents;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import mx.almoneda.core.Actor;
import mx.almoneda.core.Notice;
import mx.almoneda.gateway.engine.Engine;
import mx.almoneda.gateway.language.Language;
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
     * A table, in a temporary file that goes when its channel is closed. A million bids would not fit in memory twice.
     *
     * @param member the only participant whose rows are wanted, if any
     */
    public FileChannel table(String auction, Report report, Format format, @Nullable String member) {
        try {
            FileChannel file = FileChannel.open(
                    Files.createTempFile("almoneda", ".export"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            try {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
                Table table = format == Format.CSV ? new CsvTable(out) : new ExcelTable(out);
                new Export(new Reading(engine, actor, auction), language, table, member).write(report);
                out.flush();
                return file;
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
