package mx.almoneda.gateway.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import mx.almoneda.core.Phrase;
import mx.almoneda.gateway.errors.BadInputException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The parts of an .xlsx file (ECMA-376): its sheets, shared texts and number formats. Elements are known by their local
 * names, which the Strict and the Transitional form share. A workbook that is small as a file but huge once unpacked is
 * refused, whatever it declares.
 */
final class Workbook implements Closeable {
    /** @param open whether it was in front when the workbook was saved */
    record Tab(String name, String part, boolean visible, boolean open) {}

    /** Takes each element as it starts, and says whether to go on. */
    interface Elements {
        boolean take(String name, XMLStreamReader xml) throws XMLStreamException;
    }

    private record Relation(String id, String type, String part) {}

    /** What memory takes to hold one more text, beyond its characters. */
    private static final int OVERHEAD = 64;

    private static final int LONGEST_NUMBER = 400;
    private static final int LONGEST_TEXT = 32_767;
    private static final Map<String, String> BUILT_IN_FORMATS = Map.of("9", "0%", "10", "0.00%");
    private static final Pattern ESCAPED = Pattern.compile("_x([0-9A-Fa-f]{4})_");

    private final ZipFile zip;
    private final long most;
    private final long mostHeld;
    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
    private final List<Tab> tabs = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final List<CellFormat> formats = new ArrayList<>();
    private long unpacked;
    private long held;

    private Workbook(ZipFile zip, BidFile.Limits limits) {
        this.zip = zip;
        most = limits.unpacked();
        mostHeld = limits.texts();
    }

    static Workbook open(Source source, BidFile.Limits limits) throws IOException {
        SeekableByteChannel channel = source.channel();
        try {
            Workbook book = new Workbook(
                    ZipFile.builder().setSeekableByteChannel(channel).get(), limits);
            book.load();
            return book;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e instanceof BadInputException plain ? plain : damaged();
        }
    }

    static BadInputException damaged() {
        return new BadInputException(Phrase.of(
                "file.damaged", "this is no .xlsx workbook, or it is damaged; save it again as .xlsx or CSV"));
    }

    private void load() {
        for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
            charge(part.getSize());
            parts.put("/" + part.getName().toLowerCase(Locale.ROOT), part);
        }
        if (parts.containsKey("/content.xml")) {
            throw new BadInputException(
                    Phrase.of("file.openDocument", "this is an OpenDocument (.ods) file; save it as .xlsx or CSV"));
        }
        String main = relations("/").stream()
                .filter(relation -> relation.type().equals("officeDocument"))
                .findFirst()
                .orElseThrow(Workbook::damaged)
                .part();
        Map<String, String> byId = new HashMap<>();
        for (Relation relation : relations(main)) {
            if (relation.type().equals("worksheet")) {
                byId.put(relation.id(), relation.part());
            } else if (relation.type().equals("sharedStrings") && texts.isEmpty()) {
                loadTexts(relation.part());
            } else if (relation.type().equals("styles") && formats.isEmpty()) {
                loadFormats(relation.part());
            }
        }
        loadTabs(main, byId);
    }

    private List<Relation> relations(String of) {
        int slash = of.lastIndexOf('/') + 1;
        Map<String, Relation> byPart = new HashMap<>();
        read(of.substring(0, slash) + "_rels/" + of.substring(slash) + ".rels", (name, xml) -> {
            if (name.equals("Relationship") && attribute(xml, "TargetMode").isEmpty()) {
                String type = attribute(xml, "Type");
                String part = URI.create(of.replace(" ", "%20"))
                        .resolve(attribute(xml, "Target").replace(" ", "%20"))
                        .getPath();
                if (parts.containsKey(part.toLowerCase(Locale.ROOT))) {
                    byPart.put(
                            part.toLowerCase(Locale.ROOT),
                            new Relation(attribute(xml, "Id"), type.substring(type.lastIndexOf('/') + 1), part));
                }
            }
            return true;
        });
        return List.copyOf(byPart.values());
    }

    private void loadTabs(String main, Map<String, String> partsById) {
        String[] active = {"0"};
        int[] index = {0};
        read(main, (name, xml) -> {
            if (name.equals("workbookView") && !attribute(xml, "activeTab").isEmpty()) {
                active[0] = attribute(xml, "activeTab");
            } else if (name.equals("sheet")) {
                boolean open = active[0].equals(Integer.toString(index[0]++));
                String state = attribute(xml, "state");
                String part = partsById.remove(attribute(xml, "id"));
                if (part != null) {
                    tabs.add(new Tab(attribute(xml, "name"), part, state.isEmpty() || state.equals("visible"), open));
                }
            }
            return true;
        });
        if (tabs.isEmpty()) {
            throw damaged();
        }
    }

    private void loadTexts(String part) {
        read(part, (name, xml) -> !name.equals("si") || keep(texts, richText(xml)));
    }

    private void loadFormats(String part) {
        Map<String, CellFormat> byId = new HashMap<>();
        BUILT_IN_FORMATS.forEach((id, code) -> byId.put(id, CellFormat.of(code)));
        boolean[] ofCells = {false};
        read(part, (name, xml) -> {
            if (name.equals("numFmt") && !ofCells[0]) {
                charge(OVERHEAD);
                byId.put(attribute(xml, "numFmtId"), CellFormat.of(attribute(xml, "formatCode")));
            } else if (name.endsWith("Xfs")) {
                ofCells[0] = name.equals("cellXfs");
            } else if (name.equals("xf") && ofCells[0]) {
                keep(formats, byId.getOrDefault(attribute(xml, "numFmtId"), CellFormat.GENERAL));
            }
            return !name.equals("dxfs");
        });
    }

    List<Tab> tabs() {
        return tabs;
    }

    String sharedText(int index) {
        return texts.get(index);
    }

    CellFormat format(int style) {
        return style < formats.size() ? formats.get(style) : CellFormat.GENERAL;
    }

    /** What a sheet says outside its cells: in comments and text boxes. */
    List<String> annotations(Tab tab) {
        List<String> found = new ArrayList<>();
        for (Relation relation : relations(tab.part())) {
            if (relation.type().equals("comments") || relation.type().equals("drawing")) {
                read(
                        relation.part(),
                        (name, xml) -> !(name.equals("text") || name.equals("p")) || keep(found, richText(xml)));
            }
        }
        return found;
    }

    /** Counts toward the limit what is small in the file and large in memory. */
    void charge(long bytes) {
        if (bytes > most - unpacked) {
            throw new BadInputException(Phrase.of(
                    "file.unpacked", "the workbook unpacks to more than the limit of {limit}", Source.megabytes(most)));
        }
        unpacked += Math.max(0, bytes);
    }

    <T> boolean keep(List<T> list, T item) {
        charge(OVERHEAD);
        held += OVERHEAD + (item instanceof String text ? (long) Character.BYTES * text.length() : 0);
        if (held > mostHeld) {
            throw new BadInputException(Phrase.of(
                    "file.texts",
                    "the workbook's texts take more than the {limit} of memory that this gateway has for them; save it as CSV, or split it",
                    Source.megabytes(mostHeld)));
        }
        return list.add(item);
    }

    /** A part that the workbook lacks has no elements. */
    void read(String part, Elements elements) {
        ZipArchiveEntry entry = parts.get(part.toLowerCase(Locale.ROOT));
        if (entry == null) {
            return;
        }
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = new BoundedXml(in, entry.getSize());
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT && !elements.take(xml.getLocalName(), xml)) {
                    return;
                }
            }
        } catch (IOException | XMLStreamException | NumberFormatException | IndexOutOfBoundsException e) {
            throw damaged();
        }
    }

    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** The runs of text inside the element just started, without their phonetic guides. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean guide = false;
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT && xml.getLocalName().equals("t") && !guide) {
                text.append(xml.getElementText());
                requireAtMost(text, LONGEST_TEXT);
            } else if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                depth += event == XMLStreamConstants.START_ELEMENT ? 1 : -1;
                guide ^= xml.getLocalName().equals("rPh");
            }
        }
        return ESCAPED.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    static String value(XMLStreamReader xml, boolean number) throws XMLStreamException {
        String text = xml.getElementText();
        requireAtMost(text, number ? LONGEST_NUMBER : LONGEST_TEXT);
        return text;
    }

    private static void requireAtMost(CharSequence text, int length) {
        if (text.length() > length) {
            throw new BadInputException(
                    Phrase.of("file.longCell", "a cell holds more than Excel allows; save the workbook again"));
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
