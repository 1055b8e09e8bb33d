package imp.jit.view;

import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.vm.code.StackCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One HTML page that needs no other file. It has a column each for the source, the stack code, the
 * graphs after each pass and the bytecode. Every line carries the number of the source line that it
 * came from, by which the page's script marks it.
 *
 * <p>A program's text is only ever written as the content of an element, through {@link #escaped}.
 * None goes into an attribute or the script.
 */
public final class Page {
  /** How a column looks when the page opens. Each is a class of the style sheet. */
  private enum Look {
    OPEN,
    FOLDED,
    UNCHANGED
  }

  private final StringBuilder html = new StringBuilder();

  private Page() {}

  /**
   * Writes the page.
   *
   * @param listings these must have been recorded with all {@link Listing#PASSES}
   * @param remark says where the listings are from
   */
  public static String of(Source source, StackCode code, List<Listing> listings, String remark) {
    LineIndex index = new LineIndex(source);
    Page page = new Page();
    page.begin(source.withFileNameOnly().name(), remark);
    page.column("source", Look.OPEN, sourceLines(index));
    page.column("stack code", Look.OPEN, stackLines(code, index));
    page.passes(listings);
    page.column("bytecode", Look.OPEN, joined(listings, Listing::bytecodeLines));
    return page.end();
  }

  private void begin(String name, String remark) {
    html.append(
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            """)
        .append("<title>" + escaped(name) + "</title>\n")
        .append("<style>\n" + resource("page.css") + "</style>\n</head>\n<body>\n")
        .append("<header><h1>" + escaped(name) + "</h1> " + escaped(remark))
        .append(" Click a line to mark all that came from its source line,")
        .append(" and a heading to open or fold its column.</header>\n<main>\n");
  }

  private void passes(List<Listing> listings) {
    List<Line> before = List.of();
    for (String pass : Listing.PASSES) {
      List<Line> after = joined(listings, listing -> listing.graphLines(pass));
      boolean isSame = after.equals(before);
      column(
          "IR after " + pass + (isSame ? " (no change)" : ""),
          pass.equals(Listing.LAST_PASS) ? Look.OPEN : isSame ? Look.UNCHANGED : Look.FOLDED,
          after);
      before = after;
    }
  }

  private void column(String heading, Look look, List<Line> lines) {
    html.append("<section class=\"" + look.name().toLowerCase(Locale.ROOT) + "\">")
        .append("<button aria-expanded=\"" + (look == Look.OPEN) + "\">")
        .append(heading + "</button><div class=\"lines\">\n");
    for (Line line : lines) {
      html.append(
              line.origin() == Line.NO_ORIGIN ? "<p>" : "<p data-line=\"" + line.origin() + "\">")
          .append(escaped(line.text()))
          .append("</p>\n");
    }
    html.append("</div></section>\n");
  }

  private String end() {
    return html.append("</main>\n<script>\n" + resource("page.js") + "</script>\n")
        .append("</body>\n</html>\n")
        .toString();
  }

  private static List<Line> sourceLines(LineIndex source) {
    return IntStream.rangeClosed(1, source.lines())
        .mapToObj(
            line ->
                new Line(numbered(line, source.lines(), source.text(line).stripTrailing()), line))
        .toList();
  }

  private static List<Line> stackLines(StackCode code, LineIndex source) {
    return IntStream.range(0, code.size())
        .mapToObj(
            pc ->
                new Line(
                    numbered(pc, code.size() - 1, code.get(pc).show()),
                    source.lineOf(code.get(pc).at())))
        .toList();
  }

  private static String numbered(int number, int highest, String text) {
    return " ".repeat(String.valueOf(highest).length() - String.valueOf(number).length())
        + number
        + "  "
        + text;
  }

  /** The lines of all listings, with an empty line after each listing. */
  private static List<Line> joined(List<Listing> listings, Function<Listing, List<Line>> part) {
    List<Line> lines = new ArrayList<>();
    for (Listing listing : listings) {
      lines.addAll(part.apply(listing));
      lines.add(Line.of(""));
    }
    return lines;
  }

  private static String escaped(String text) {
    return SafeText.of(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
