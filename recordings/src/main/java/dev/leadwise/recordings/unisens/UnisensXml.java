package dev.leadwise.recordings.unisens;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.Numbers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What {@code unisens.xml} says. Its custom attributes, which describe the person, are never read.
 *
 * @param start as written; empty if there is none
 * @param signals the entries that are evenly sampled
 * @param ids the file of every entry, also of those that hold events or single values
 */
record UnisensXml(String start, List<Signal> signals, List<String> ids) {
  private static final int MOST_MEGABYTES = 1;

  /**
   * A {@code signalEntry}.
   *
   * @param attributes its own and those of its file format
   * @param format the name of the element that gives its file format
   */
  record Signal(Map<String, String> attributes, String format, List<String> channels) {
    String text(String attribute) {
      return attributes.getOrDefault(attribute, "");
    }

    String id() {
      return text("id");
    }

    double number(String attribute, double otherwise) throws InputException {
      double value =
          text(attribute).isEmpty() ? otherwise : Numbers.POINT.parse(text(attribute).strip());
      if (Double.isNaN(value)) {
        throw new InputException("Its %s is missing, or is no number.", attribute);
      }
      return value;
    }
  }

  static UnisensXml read(Path path) throws IOException {
    if (Files.size(path) > MOST_MEGABYTES << 20) {
      throw new InputException("The XML is over the limit of %d MB.", MOST_MEGABYTES);
    }
    Element root = parse(Files.readAllBytes(path));
    if (!"unisens".equals(root.getLocalName())) {
      throw new InputException("The XML is not that of Unisens: its root is not <unisens>.");
    }
    List<Element> entries = children(root, "\\w+Entry");
    return new UnisensXml(
        root.getAttribute("timestampStart").strip(),
        children(root, "signalEntry").stream().map(UnisensXml::signal).toList(),
        entries.stream().map(entry -> entry.getAttribute("id")).toList());
  }

  /** With no DOCTYPE, there can be no entity to load or to expand. */
  private static Element parse(byte[] xml) throws InputException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The default handler would print each fault on standard error.
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new ByteArrayInputStream(xml)).getDocumentElement();
    } catch (SAXException | IOException e) {
      if (String.valueOf(e.getMessage()).contains("disallow-doctype-decl")) {
        throw new InputException("The XML has a DOCTYPE, which could load other files. Remove it.");
      }
      throw new InputException(
          "The XML is cut off or damaged%s.",
          e instanceof SAXParseException at && at.getLineNumber() > 0
              ? " on line " + at.getLineNumber()
              : "");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser has these features.", e);
    }
  }

  private static Signal signal(Element entry) {
    List<Element> formats = children(entry, "\\w+FileFormat");
    Map<String, String> attributes = new HashMap<>();
    for (Element element : Stream.concat(formats.stream(), Stream.of(entry)).toList()) {
      NamedNodeMap all = element.getAttributes();
      for (int n = 0; n < all.getLength(); n++) {
        attributes.put(all.item(n).getNodeName(), all.item(n).getNodeValue());
      }
    }
    return new Signal(
        attributes,
        formats.isEmpty() ? "" : formats.get(0).getLocalName(),
        children(entry, "channel").stream().map(channel -> channel.getAttribute("name")).toList());
  }

  private static List<Element> children(Element parent, String namePattern) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element && element.getLocalName().matches(namePattern)) {
        found.add(element);
      }
    }
    return found;
  }
}
