package io.hpca.core.data.internal.read.workbook;

import com.google.common.primitives.Ints;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Archive;
import io.hpca.core.data.internal.read.DecodingReader;
import io.hpca.core.data.internal.read.SizeLimits;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.MissingResourceException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks through one XML part of a workbook. It goes by local names, which are the same in
 * Transitional and Strict Open XML.
 */
final class XmlPart implements Closeable {
  private final InputStream bytes;
  private final XMLStreamReader xml;
  private final StringBuilder scratch = new StringBuilder();
  private final String source;
  private final SizeLimits limits;

  XmlPart(Archive archive, String name, String source, SizeLimits limits) throws IOException {
    this.source = source;
    this.limits = limits;
    bytes = new BufferedInputStream(archive.read(name));
    bytes.mark(4);
    String head = new String(bytes.readNBytes(4), StandardCharsets.ISO_8859_1);
    bytes.reset();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Newer JDKs count each &amp; toward these limits. Without a DTD no entity can grow.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxElementDepth", "100");
    try {
      // Given bytes that are no text, the JDK's parser would print to standard error.
      xml =
          factory.createXMLStreamReader(
              new DecodingReader(
                  bytes, head, StandardCharsets.UTF_8, source, (kind, message) -> {}));
    } catch (XMLStreamException e) {
      throw damaged(e);
    }
  }

  /**
   * Moves to the next element that starts before one named {@code parent} ends, if there is one.
   */
  boolean nextIn(String parent) throws IOException {
    while (true) {
      int event = nextEvent();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.END_DOCUMENT
          || (event == XMLStreamConstants.END_ELEMENT && name().equals(parent))) {
        return false;
      }
    }
  }

  /** Moves to the next element of that name, if there is one. */
  boolean find(String name) throws IOException {
    while (nextIn("")) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  String name() {
    return withoutPrefix(xml.getLocalName());
  }

  private static String withoutPrefix(String name) {
    return name.length() < 3 ? name : name.substring(name.indexOf(':') + 1);
  }

  /** The attribute of the current element, or an empty string. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (withoutPrefix(xml.getAttributeLocalName(i)).equals(name)
          && !"xmlns".equals(xml.getAttributePrefix(i))) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean flag(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  /** The text of the current element, to whose end it moves. */
  String text() throws IOException {
    scratch.setLength(0);
    appendText(scratch);
    return scratch.toString();
  }

  /** A string that may come in runs of several fonts, without its phonetic guide. */
  String richText() throws IOException {
    String parent = name();
    var text = new StringBuilder();
    while (nextIn(parent)) {
      if (name().equals("t")) {
        appendText(text);
      } else if (name().equals("rPh")) {
        richText();
      }
    }
    return text.toString();
  }

  private void appendText(StringBuilder text) throws IOException {
    for (int event = nextEvent(); event != XMLStreamConstants.END_ELEMENT; event = nextEvent()) {
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
      if (text.length() > limits.lineLength()) {
        throw SizeLimits.exceeded(
            source, limits.lineLength(), "characters in a cell", "remove the long text");
      }
    }
  }

  private int nextEvent() throws IOException {
    try {
      return xml.hasNext() ? xml.next() : XMLStreamConstants.END_DOCUMENT;
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK lacks the message for a stray character in a DTD, and fails on that.
      throw damaged(e);
    }
  }

  /** A position in a list of that size, as a part states it. */
  int position(String text, int size) {
    Integer position = Ints.tryParse(text.strip());
    if (position == null || position < 0 || position >= size) {
      throw damaged(null);
    }
    return position;
  }

  InvalidInputException damaged(@Nullable Exception cause) {
    String message =
        source
            + " is damaged or of an unusual kind: save it again as an Excel workbook, or as CSV.";
    return cause == null
        ? new InvalidInputException(message)
        : new InvalidInputException(message, cause);
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
