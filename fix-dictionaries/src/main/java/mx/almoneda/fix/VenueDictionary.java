package mx.almoneda.fix;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * FIX 4.4 cut down to what the venue speaks. A message that it only sends keeps just the fields that it writes. One that
 * it takes stays whole: other standard fields are allowed there, and an engine parses its own messages again to resend them.
 */
final class VenueDictionary {
    private static final String NAME = "name";
    private static final String REQUIRED = "required";

    private final Document document;
    private final Map<String, Element> fields;
    private final Map<String, Element> components;
    private final Map<String, Element> messages;

    VenueDictionary(List<Spoken> spoken) throws IOException, SAXException, ParserConfigurationException {
        document = DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(Published.read("/FIX44.xml")));
        tidy(document.getDocumentElement());
        fields = index("fields", NAME);
        components = index("components", NAME);
        messages = index("messages", "msgtype");
        Map<String, Spoken> byType = spoken.stream().collect(Collectors.toMap(Spoken::type, message -> message));
        messages.forEach((type, message) -> {
            if (byType.containsKey(type)) {
                fit(message, byType.get(type));
            } else if (!message.getAttribute("msgcat").equals("admin")) {
                remove(message);
            }
        });
        dropUnused();
    }

    private static void tidy(Node parent) {
        for (Node child : nodes(parent.getChildNodes())) {
            if (child instanceof Element) {
                tidy(child);
            } else {
                remove(child);
            }
        }
    }

    private void fit(Element message, Spoken spoken) {
        Set<Integer> unknown = new TreeSet<>(spoken.tags());
        unknown.removeAll(members(message)
                .filter(member -> !isComponent(member))
                .map(this::tag)
                .collect(Collectors.toSet()));
        if (!unknown.isEmpty()) {
            throw new IllegalStateException("messages.txt: FIX 4.4 has no " + unknown + " in message " + spoken.type());
        }
        if (!spoken.inbound()) {
            trim(message, spoken.tags());
        }
    }

    /** Components are shared among messages, so their fields are copied in before any is dropped. */
    private void trim(Element parent, Set<Integer> wanted) {
        for (Element member : children(parent)) {
            if (isComponent(member)) {
                Element copy = (Element) component(member).cloneNode(true);
                trim(copy, wanted);
                for (Element kept : children(copy)) {
                    if (!isRequired(member)) {
                        kept.setAttribute(REQUIRED, "N");
                    }
                    parent.insertBefore(kept, member);
                }
                remove(member);
            } else if (wanted.contains(tag(member))) {
                trim(member, wanted);
            } else {
                remove(member);
            }
        }
    }

    private void dropUnused() {
        Map<Boolean, Set<String>> used = Stream.of("header", "trailer", "messages")
                .flatMap(name -> members(section(name)))
                .collect(Collectors.partitioningBy(
                        VenueDictionary::isComponent,
                        Collectors.mapping(member -> member.getAttribute(NAME), Collectors.toSet())));
        Map.of(true, components, false, fields)
                .forEach((isComponent, defined) -> defined.forEach((name, definition) -> {
                    if (!requireNonNull(used.get(isComponent)).contains(name)) {
                        remove(definition);
                    }
                }));
    }

    /** Everything within an element, through its groups and components. */
    private Stream<Element> members(Element parent) {
        return children(parent).stream()
                .flatMap(member ->
                        Stream.concat(Stream.of(member), members(isComponent(member) ? component(member) : member)));
    }

    String messageName(String type) {
        return message(type).getAttribute(NAME);
    }

    String fieldName(int tag) {
        return fields.values().stream()
                .filter(field -> tag(field) == tag)
                .findFirst()
                .orElseThrow()
                .getAttribute(NAME);
    }

    /** The tags without which FIX 4.4 refuses a message. */
    List<Integer> requiredTags(String type) {
        return required(message(type)).map(this::tag).toList();
    }

    private Stream<Element> required(Element parent) {
        return children(parent).stream()
                .filter(VenueDictionary::isRequired)
                .flatMap(member -> isComponent(member)
                        ? required(component(member))
                        : Stream.concat(Stream.of(member), required(member)));
    }

    byte[] xml() throws TransformerException {
        Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
        writer.setOutputProperty(OutputKeys.INDENT, "yes");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writer.transform(new DOMSource(document.getDocumentElement()), new StreamResult(out));
        return out.toByteArray();
    }

    private int tag(Element field) {
        return Integer.parseInt(
                requireNonNull(fields.get(field.getAttribute(NAME))).getAttribute("number"));
    }

    private Element message(String type) {
        return requireNonNull(messages.get(type), () -> "messages.txt: FIX 4.4 has no message " + type);
    }

    private Element component(Element reference) {
        return requireNonNull(components.get(reference.getAttribute(NAME)));
    }

    private static boolean isComponent(Element member) {
        return member.getTagName().equals("component");
    }

    private static boolean isRequired(Element member) {
        return member.getAttribute(REQUIRED).equals("Y");
    }

    private Element section(String name) {
        return (Element) document.getElementsByTagName(name).item(0);
    }

    private Map<String, Element> index(String section, String key) {
        return children(section(section)).stream()
                .collect(Collectors.toMap(element -> element.getAttribute(key), element -> element));
    }

    private static List<Element> children(Element parent) {
        return nodes(parent.getChildNodes()).stream().map(Element.class::cast).toList();
    }

    private static List<Node> nodes(NodeList list) {
        return IntStream.range(0, list.getLength()).mapToObj(list::item).toList();
    }

    private static void remove(Node node) {
        node.getParentNode().removeChild(node);
    }
}
