package mx.almoneda.gateway.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import mx.almoneda.gateway.BadInputException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Refuses a workbook that is small as a file but would be huge in memory or slow to read: by its unpacked size, whatever
 * it declares, by a cell beyond Excel's last column, or by a value longer than a cell can be.
 */
final class WorkbookLimits {
    private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})[0-9]{1,7}");

    /** By the letters in a column's name, the most cells that a row reaching it has. The reader fills in every one. */
    private static final List<Integer> CELLS = List.of(0, 26, 702, 18_278);

    private static final int LONGEST_NUMBER = 400;
    private static final int LONGEST_TEXT = 32_767;

    private final XMLInputFactory xml = XMLInputFactory.newFactory();
    private final long most;
    private long unpacked;
    private boolean formatted;

    private WorkbookLimits(long most) {
        this.most = most;
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    /** Also says whether the workbook has cell formats, which those that programs write may lack. */
    static boolean check(Source source, long mostUnpacked) {
        WorkbookLimits limits = new WorkbookLimits(mostUnpacked);
        try (var channel = source.channel();
                ZipFile zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            parts.forEach(part -> limits.count(part.getSize()));
            limits.unpacked = 0;
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = limits.counted(zip.getInputStream(part))) {
                    limits.checkPart(in);
                }
            }
            return limits.formatted;
        } catch (IOException e) {
            throw damaged();
        }
    }

    static BadInputException damaged() {
        return new BadInputException("this is no .xlsx workbook, or it is damaged; save it again as .xlsx or CSV");
    }

    private void count(long bytes) {
        if (bytes > most - unpacked) {
            throw new BadInputException("the workbook unpacks to more than the limit of " + Source.megabytes(most));
        }
        unpacked += Math.max(0, bytes);
    }

    private InputStream counted(InputStream in) {
        return new FilterInputStream(in) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                count(read);
                return read;
            }
        };
    }

    private void checkPart(InputStream in) throws IOException {
        try {
            checkCells(xml.createXMLStreamReader(in));
        } catch (XMLStreamException notXml) {
            // A picture, say. It counts toward the size, and the reader of cells can get no further in it than this
            // did.
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private void checkCells(XMLStreamReader part) throws XMLStreamException {
        long room = Long.MAX_VALUE;
        int widest = 0;
        while (part.hasNext()) {
            String element = part.next() == XMLStreamConstants.START_ELEMENT ? part.getLocalName() : "";
            formatted |= element.equals("styleSheet");
            if (element.equals("row")) {
                widest = 0;
            } else if (element.equals("c")) {
                Matcher address = ADDRESS.matcher(Objects.toString(part.getAttributeValue(null, "r"), "A1"));
                if (!address.matches()) {
                    throw damaged();
                }
                int cells = CELLS.get(address.end(1));
                count(cells - widest);
                widest = Math.max(widest, cells);
                String type = part.getAttributeValue(null, "t");
                room = type == null || type.equals("n") ? LONGEST_NUMBER : LONGEST_TEXT;
            } else if (element.equals("v") && part.getElementText().length() > room) {
                throw new BadInputException("a cell holds more than Excel allows; save the workbook again");
            }
        }
    }
}
