package imp.cli.compare;

import imp.difftest.suite.Mark;
import imp.difftest.suite.MarkSheet;
import imp.frontend.text.SafeText;
import java.io.StringWriter;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A mark sheet as JUnit's XML, with a test suite for each engine. */
final class JunitReport {
  private final XMLStreamWriter xml;

  private JunitReport(XMLStreamWriter xml) {
    this.xml = xml;
  }

  static String of(MarkSheet sheet) {
    StringWriter text = new StringWriter();
    try {
      new JunitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .write(sheet);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void write(MarkSheet sheet) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    start("testsuites", 0);
    for (MarkSheet.Row row : sheet.rows()) {
      start("testsuite", 1);
      attribute("name", row.engine());
      attribute("tests", row.marks().size());
      attribute("failures", row.count(Mark.Status.FAILED));
      attribute("errors", row.count(Mark.Status.ERROR));
      attribute("skipped", row.count(Mark.Status.SKIPPED));
      for (int i = 0; i < row.marks().size(); i++) {
        testCase(row.engine(), sheet.tests().get(i), row.marks().get(i));
      }
      newLine(1);
      xml.writeEndElement();
    }
    newLine(0);
    xml.writeEndDocument();
    xml.close();
  }

  private void testCase(String engine, String test, Mark mark) throws XMLStreamException {
    start("testcase", 2);
    attribute("classname", engine);
    attribute("name", test);
    Optional<String> element =
        switch (mark.status()) {
          case PASSED -> Optional.empty();
          case FAILED -> Optional.of("failure");
          case SKIPPED -> Optional.of("skipped");
          case ERROR -> Optional.of("error");
        };
    if (element.isPresent()) {
      xml.writeStartElement(element.get());
      // Jenkins's schema allows a skipped test no attribute.
      if (mark.status() == Mark.Status.SKIPPED) {
        xml.writeCharacters(allowed(mark.detail()));
      } else {
        attribute("message", mark.detail());
      }
      xml.writeCharacters(
          mark.smallest().lines().map(JunitReport::allowed).collect(Collectors.joining("\n")));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private void start(String element, int depth) throws XMLStreamException {
    newLine(depth);
    xml.writeStartElement(element);
  }

  private void newLine(int depth) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(depth));
  }

  private void attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(name, allowed(value.toString()));
  }

  /** XML has no way to write most control characters, U+FFFE or U+FFFF. */
  private static String allowed(String text) {
    return SafeText.of(text).replaceAll("[\\x{FFFE}\\x{FFFF}\\p{Cs}]", "\uFFFD");
  }
}
