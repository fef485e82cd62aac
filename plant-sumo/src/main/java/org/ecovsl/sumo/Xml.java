package org.ecovsl.sumo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Writes and reads SUMO's files, in which everything is an attribute. */
final class Xml {
    private final String root;
    private final StringBuilder text = new StringBuilder();

    Xml(String root) {
        this.root = root;
    }

    /** Adds an empty element, with names and values in turn. */
    Xml add(String name, Object... attributes) {
        return tag(name, attributes, "/>\n");
    }

    Xml open(String name, Object... attributes) {
        return tag(name, attributes, ">\n");
    }

    Xml close(String name) {
        text.append("</").append(name).append(">\n");
        return this;
    }

    private Xml tag(String name, Object[] attributes, String end) {
        text.append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            text.append(' ').append(attributes[i]).append("=\"");
            attributes[i + 1].toString().codePoints().forEach(c -> {
                if (c < ' ' || "<>&\"".indexOf(c) >= 0) {
                    text.append("&#").append(Math.max(c, ' ')).append(';');
                } else {
                    text.appendCodePoint(c);
                }
            });
            text.append('"');
        }
        text.append(end);
        return this;
    }

    @Override
    public String toString() {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<" + root + ">\n" + text + "</" + root + ">\n";
    }

    /** The sums of some numeric attributes over all elements of one name. */
    static double[] sums(Path file, String element, List<String> attributes) throws IOException {
        double[] sums = new double[attributes.size()];
        forEach(file, element, found -> {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += found.number(attributes.get(i));
            }
        });
        return sums;
    }

    /** The element that is being read. */
    record Element(XMLStreamReader reader) {
        /** An attribute's value; 0 if it is absent. */
        double number(String attribute) {
            String value = reader.getAttributeValue(null, attribute);
            return value == null ? 0 : Double.parseDouble(value);
        }

        String id() {
            return reader.getAttributeValue(null, "id");
        }
    }

    /** Visits all elements of one name. */
    static void forEach(Path file, String element, Consumer<Element> visitor) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = Files.newInputStream(file)) {
            XMLStreamReader reader = factory.createXMLStreamReader(in);
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamReader.START_ELEMENT
                        && reader.getLocalName().equals(element)) {
                    visitor.accept(new Element(reader));
                }
            }
        } catch (XMLStreamException | NumberFormatException e) {
            throw new IOException(file.getFileName() + " is malformed: " + e.getMessage(), e);
        }
    }
}
