package mx.almoneda.gateway.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.util.StreamReaderDelegate;

/**
 * A workbook's part as XML, which fails before the parser holds much of it: past the size that its archive declares, in
 * a single text or tag far longer than any cell, or at a depth that no workbook has. It expands no entity.
 */
final class BoundedXml extends StreamReaderDelegate {
    private static final int DEEPEST = 100;
    private static final int LONGEST_TOKEN = 1 << 20;
    private static final XMLInputFactory FACTORY = factory();

    private long left;
    private long inToken;
    private int depth;

    BoundedXml(InputStream part, long declared) throws XMLStreamException {
        left = declared;
        setParent(FACTORY.createXMLStreamReader(new FilterInputStream(part) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                left -= Math.max(0, count);
                inToken += Math.max(0, count);
                if (left < 0 || inToken > LONGEST_TOKEN) {
                    throw new IOException("too long");
                }
                return count;
            }
        }));
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return factory;
    }

    @Override
    public int next() throws XMLStreamException {
        inToken = 0;
        int event = super.next();
        depth += event == START_ELEMENT ? 1 : event == END_ELEMENT ? -1 : 0;
        if (depth > DEEPEST || event == DTD) {
            throw new XMLStreamException("no workbook is made so");
        }
        return event;
    }

    @Override
    public String getElementText() throws XMLStreamException {
        depth--;
        return super.getElementText();
    }
}
