package mx.almoneda.gateway.documents;

import com.lowagie.text.Document;
import com.lowagie.text.Element;
import com.lowagie.text.Font;
import com.lowagie.text.PageSize;
import com.lowagie.text.Paragraph;
import com.lowagie.text.Phrase;
import com.lowagie.text.Rectangle;
import com.lowagie.text.pdf.BaseFont;
import com.lowagie.text.pdf.ColumnText;
import com.lowagie.text.pdf.PdfContentByte;
import com.lowagie.text.pdf.PdfPCell;
import com.lowagie.text.pdf.PdfPTable;
import com.lowagie.text.pdf.PdfPageEventHelper;
import com.lowagie.text.pdf.PdfWriter;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mx.almoneda.core.Words;
import mx.almoneda.gateway.language.Language;

/** The look of every PDF: a title, then sections of facts, on letter paper. */
final class Paper {
    private static final Color GREEN = new Color(0x12403A);
    private static final Color GREY = new Color(0x5B6664);
    private static final Color RULE = new Color(0xD9DFDD);
    private static final Color TINT = new Color(0xEDF4F2);
    private static final Color RED = new Color(0xA3261B);
    private static final int MARGIN = 60;

    /** No line ends in a hyphen, which a reader's program would drop on copying. */
    private static final Pattern SIGNED_LINE = Pattern.compile(".{1,90}(?<!-)");

    /** OpenPDF's own font, which covers the Latin, Greek and Cyrillic alphabets. */
    private static final BaseFont TYPE = type();

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Document document = new Document(PageSize.LETTER, MARGIN, MARGIN, 58, 58);
    private final PdfWriter writer = PdfWriter.getInstance(document, bytes);
    private final Language language;

    Paper(Language language, boolean sandbox, String titleKey, String subject) {
        this.language = language;
        writer.setPageEvent(new Frame(sandbox));
        document.addTitle(language.say(titleKey) + " " + subject);
        document.setDocumentLanguage(Words.of(language));
        document.open();
        document.add(new Paragraph(26, language.say(titleKey), font(24, GREEN)));
        document.add(new Paragraph(19, legible(subject), font(12, GREY)));
    }

    private static BaseFont type() {
        try {
            return BaseFont.createFont("font-fallback/LiberationSans-Regular.ttf", BaseFont.IDENTITY_H, true);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A few figures side by side, in large type. */
    Paper headline(Facts facts) {
        PdfPTable table = table(facts.lines().size());
        facts.lines().forEach((label, value) -> {
            PdfPCell cell = new PdfPCell();
            cell.addElement(new Paragraph(9, label, font(8, GREY)));
            cell.addElement(new Paragraph(17, legible(value), font(13, GREEN)));
            cell.setBorder(Rectangle.NO_BORDER);
            cell.setBackgroundColor(TINT);
            cell.setPadding(10);
            cell.setPaddingTop(7);
            table.addCell(cell);
        });
        document.add(table);
        return this;
    }

    Paper section(String titleKey, Facts facts) {
        return titled(language.say(titleKey), facts);
    }

    Paper titled(String title, Facts facts) {
        if (facts.lines().isEmpty()) {
            return this;
        }
        PdfPTable table = table(2);
        table.setWidths(new int[] {2, 3});
        table.setKeepTogether(true);
        table.setHeaderRows(1);
        PdfPCell heading = heading(title);
        heading.setColspan(2);
        table.addCell(heading);
        facts.lines().forEach((label, value) -> {
            table.addCell(cell(label, font(9, GREY)));
            table.addCell(cell(value, font(9, Color.BLACK)));
        });
        document.add(table);
        return this;
    }

    /** A signed text, in print and as a file inside the PDF, since copying it from the page breaks it into lines. */
    Paper signature(String name, String signed) {
        PdfPTable table = table(1);
        table.setKeepTogether(true);
        table.addCell(heading(language.say("signature")));
        PdfPCell lines = cell("", font(7, Color.BLACK));
        lines.setPhrase(
                new Phrase(SIGNED_LINE.matcher(signed).replaceAll("$0\n").strip(), font(7, Color.BLACK)));
        table.addCell(lines);
        table.addCell(cell(language.say("signature.note", name), font(8, GREY)));
        document.add(table);
        try {
            writer.addFileAttachment(name, signed.getBytes(StandardCharsets.US_ASCII), null, name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    private static PdfPCell heading(String title) {
        PdfPCell heading = cell(title, font(12, GREEN));
        heading.setBorderColor(GREEN);
        heading.setBorderWidth(1);
        return heading;
    }

    Paper note(String text) {
        Paragraph note = new Paragraph(11, legible(text), font(8, GREY));
        note.setSpacingBefore(10);
        document.add(note);
        return this;
    }

    byte[] finish() {
        document.close();
        return bytes.toByteArray();
    }

    private static PdfPTable table(int columns) {
        PdfPTable table = new PdfPTable(columns);
        table.setWidthPercentage(100);
        table.setSpacingBefore(12);
        return table;
    }

    private static PdfPCell cell(String text, Font font) {
        PdfPCell cell = new PdfPCell(new Phrase(legible(text), font));
        cell.setBorder(Rectangle.BOTTOM);
        cell.setBorderColor(RULE);
        cell.setLeading(font.getSize() + 2, 0);
        cell.setPadding(0);
        cell.setPaddingTop(1);
        cell.setPaddingBottom(5);
        cell.setPaddingRight(8);
        return cell;
    }

    private static Font font(int size, Color colour) {
        return new Font(TYPE, size, Font.NORMAL, colour);
    }

    /** A character that the font lacks would vanish without trace, so its number stands in for it. */
    private static String legible(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .replaceAll("\\s+", " ")
                .codePoints()
                .mapToObj(c -> TYPE.charExists(c) ? Character.toString(c) : String.format(Locale.ROOT, "[U+%04X]", c))
                .collect(Collectors.joining());
    }

    /** What every page has: a band, a footer and, in a sandbox, a warning. */
    private final class Frame extends PdfPageEventHelper {
        private final boolean sandbox;

        Frame(boolean sandbox) {
            this.sandbox = sandbox;
        }

        @Override
        public void onEndPage(PdfWriter writer, Document page) {
            PdfContentByte canvas = writer.getDirectContent();
            Rectangle band =
                    new Rectangle(0, PageSize.LETTER.getTop(14), PageSize.LETTER.getRight(), PageSize.LETTER.getTop());
            band.setBackgroundColor(sandbox ? RED : GREEN);
            canvas.saveState();
            canvas.rectangle(band);
            canvas.restoreState();
            ColumnText.showTextAligned(
                    canvas,
                    Element.ALIGN_LEFT,
                    new Phrase("Almoneda · " + language.say("footer"), font(8, GREY)),
                    page.left(),
                    34,
                    0);
            ColumnText.showTextAligned(
                    canvas,
                    Element.ALIGN_RIGHT,
                    new Phrase(language.say("page", writer.getPageNumber()), font(8, GREY)),
                    page.right(),
                    34,
                    0);
            if (sandbox) {
                ColumnText.showTextAligned(
                        canvas,
                        Element.ALIGN_RIGHT,
                        new Phrase(language.say("sandbox"), font(10, RED)),
                        page.right(),
                        page.top() + 20,
                        0);
            }
        }
    }
}
