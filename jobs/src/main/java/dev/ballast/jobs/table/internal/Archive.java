package dev.ballast.jobs.table.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.collect.Maps;
import dev.ballast.refusal.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The XML parts of a workbook. */
final class Archive {
    private static final int MOST_UNPACKED_MEGABYTES = 48;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Map<String, byte[]> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** The size is checked by unpacking, since the sizes that an archive states may be false. */
    Archive(byte[] bytes, String file) throws IOException {
        int left = MOST_UNPACKED_MEGABYTES << 20;
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] part = in.readNBytes(left + 1);
                    parts.put(entry.getName(), part);
                    left -= part.length;
                }
                if (left < 0) {
                    throw new InputException(
                            file,
                            "unpacked, the workbook is larger than the limit of " + MOST_UNPACKED_MEGABYTES + " MB");
                }
            }
        }
    }

    /** What is done at the start of each element. It may read on to the element's end. */
    interface Visitor {
        void visit(XMLStreamReader element) throws XMLStreamException;
    }

    /** A part may neither define entities nor name other files. */
    void walk(String part, Visitor visitor) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Newer JDKs count each &amp; against these limits. With no entities defined, the size of the part bounds them.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(requireNonNull(parts.get(part))));
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                visitor.visit(xml);
            }
        }
    }

    /** A part that another refers to, by an id and as a kind such as {@code styles}. */
    record Link(String id, String kind, String part) {}

    /** Those of a part, or of the archive itself for an empty name. */
    List<Link> links(String part) throws XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        List<Link> links = new ArrayList<>();
        walk(folder + "_rels/" + part.substring(folder.length()) + ".rels", xml -> {
            String target = attribute(xml, "Target");
            String name = com.google.common.io.Files.simplifyPath(
                    target.startsWith("/") ? target.substring(1) : folder + target);
            if (parts.containsKey(name)) {
                links.add(new Link(attribute(xml, "Id"), attribute(xml, "Type").replaceAll(".*/", ""), name));
            }
        });
        return links;
    }

    /** Empty if there is none. */
    static String attribute(XMLStreamReader element, String name) {
        return Strings.nullToEmpty(element.getAttributeValue(null, name));
    }

    /** Reads to the end of an element, and gives the text in each kind of element inside it. Guides to pronunciation are left out. */
    static Map<String, String> contents(XMLStreamReader xml) throws XMLStreamException {
        Map<String, StringBuilder> texts = new HashMap<>();
        Deque<String> open = new ArrayDeque<>(List.of(xml.getLocalName()));
        while (!open.isEmpty()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                open.push(open.element().equals("rPh") ? "rPh" : xml.getLocalName());
                texts.computeIfAbsent(open.element(), name -> new StringBuilder());
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
            } else if (event == XMLStreamConstants.CHARACTERS && texts.containsKey(open.element())) {
                texts.get(open.element()).append(xml.getText());
            }
        }
        return Map.copyOf(Maps.transformValues(texts, Archive::unescaped));
    }

    /** ECMA-376 writes a character that XML cannot hold as _xHHHH_, and an underscore that would start one as _x005F_. */
    private static String unescaped(CharSequence text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }
}
