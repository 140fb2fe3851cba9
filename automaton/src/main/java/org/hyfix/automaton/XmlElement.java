package org.hyfix.automaton;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hyfix.core.syntax.internal.Budget;
import org.hyfix.core.syntax.internal.SyntaxError;
import org.hyfix.core.syntax.internal.Token;
import org.hyfix.core.syntax.internal.Tokens;

/** An element of an XML text, with the place where its content starts. */
final class XmlElement {
  private static final int MAX_ELEMENTS = 200_000;
  private static final int MAX_DEPTH = 50;
  private static final Pattern DECLARATION = Pattern.compile("\\s*+<\\?xml\\s[^>]*+>");
  private static final Pattern TYPESET_BLANK = Pattern.compile("[\\p{Zs}&&[^ ]]|\\x1A");

  private final Token place;
  private final Map<String, String> attributes = new HashMap<>();
  private final List<XmlElement> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder(0);

  private XmlElement(XMLStreamReader reader) {
    place =
        new Token(
            Token.Kind.NAME,
            reader.getLocalName(),
            reader.getLocation().getLineNumber(),
            reader.getLocation().getColumnNumber());
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i).strip());
    }
  }

  /** Returns the root. A DTD is refused, so no entity is defined and no other file is opened. */
  static XmlElement parse(String text) {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    String plain =
        TYPESET_BLANK.matcher(text).replaceAll(" ").replace("\r\n", "\n").replace('\r', '\n');
    int doctype = plain.indexOf("<!DOCTYPE");
    if (doctype >= 0) {
      int line = (int) plain.substring(0, doctype + 1).lines().count();
      throw new SyntaxError(
          line,
          doctype - plain.lastIndexOf('\n', doctype),
          "a DTD is not supported: remove the DOCTYPE");
    }
    // The text is decoded already, and an editor may have saved it in another encoding than
    // declared.
    Matcher declaration = DECLARATION.matcher(plain);
    if (declaration.lookingAt()) {
      plain = declaration.group().replaceAll("[^\n]", " ") + plain.substring(declaration.end());
    }
    try {
      return root(factory.createXMLStreamReader(new StringReader(plain)));
    } catch (XMLStreamException e) {
      String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", "");
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
      int column = e.getLocation() == null ? 1 : e.getLocation().getColumnNumber();
      throw new SyntaxError(Math.max(1, line), Math.max(1, column), "malformed XML: " + reason);
    }
  }

  private static XmlElement root(XMLStreamReader reader) throws XMLStreamException {
    reader.nextTag();
    XmlElement root = new XmlElement(reader);
    Deque<XmlElement> open = new ArrayDeque<>(List.of(root));
    int count = 0;
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        XmlElement element = new XmlElement(reader);
        count++;
        if (count > MAX_ELEMENTS || open.size() == MAX_DEPTH) {
          throw element.error(
              "more than " + MAX_ELEMENTS + " XML elements, or " + MAX_DEPTH + " levels of them");
        }
        open.element().children.add(element);
        open.push(element);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop();
      } else if (reader.hasText() && !open.isEmpty()) {
        // A comment leaves its line ends, so that later places stay right.
        boolean comment = event == XMLStreamConstants.COMMENT;
        open.element()
            .text
            .append(comment ? reader.getText().replaceAll("[^\n]", "") : reader.getText());
      }
    }
    return root;
  }

  /** Returns the name of this element, at its place. */
  Token place() {
    return place;
  }

  String text() {
    return text.toString().strip();
  }

  Tokens tokens(Budget budget) {
    budget.spend(place, text.length() / 16);
    return new Tokens(text.toString(), place.line(), place.column(), budget);
  }

  /** Returns an attribute that must be there. */
  String attribute(String name) {
    String value = attribute(name, "");
    if (value.isEmpty()) {
      throw error("<" + place.text() + "> needs the attribute '" + name + "'");
    }
    return value;
  }

  String attribute(String name, String otherwise) {
    return attributes.getOrDefault(name, otherwise);
  }

  /** Returns an attribute that must be one of some words, of which the first is the default. */
  String choice(String name, String... words) {
    String value = attribute(name, words[0]).toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(value)) {
      throw error(name + "=\"" + value + "\" is not supported, only " + String.join(" or ", words));
    }
    return value;
  }

  boolean flag(String name) {
    return choice(name, "false", "true").equals("true");
  }

  List<XmlElement> children(String name) {
    return children.stream().filter(child -> child.place.is(name)).toList();
  }

  /** Returns the child of that name, if there is one, which must hold nothing but text. */
  Optional<XmlElement> leaf(String name) {
    List<XmlElement> found = children(name);
    if (found.size() > 1) {
      throw found.get(1).error("a second <" + name + ">");
    }
    found.forEach(XmlElement::allow);
    return found.stream().findFirst();
  }

  /** Refuses all children but notes and the named ones, since they could change the meaning. */
  void allow(String... names) {
    for (XmlElement child : children) {
      if (!child.place.is("note") && !List.of(names).contains(child.place.text())) {
        throw child.error(
            "<" + child.place.text() + "> is not supported in <" + place.text() + ">");
      }
    }
  }

  SyntaxError error(String reason) {
    return place.error(reason);
  }
}
