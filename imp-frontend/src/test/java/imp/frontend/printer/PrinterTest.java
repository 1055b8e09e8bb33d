package imp.frontend.printer;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.Parser;
import imp.frontend.parser.Trees;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrinterTest {
  @Provide
  Arbitrary<Com> programs() {
    return Trees.programs();
  }

  @Property(seed = "1", tries = 1500)
  void printedTreesParseBackToThemselves(@ForAll("programs") Com tree, @ForAll Dialect dialect) {
    String text = Printer.print(CompilationUnit.of(tree), dialect);
    assertThat(Trees.shape(Parser.parse(text))).as(text).isEqualTo(Trees.shape(tree));
  }

  @Property(seed = "4", tries = 300)
  void formattingKeepsEveryCommentAndThenChangesNothing(
      @ForAll("programs") Com tree, @ForAll Dialect from, @ForAll Dialect to) {
    List<String> lines = Printer.print(CompilationUnit.of(tree), from).lines().toList();
    List<String> shapes =
        List.of(" // c%d *) (*", " # c%d */", "\n(* c%d */ *)", "\n\n/* c%d\n*) */");
    String text =
        IntStream.range(0, lines.size())
            .mapToObj(i -> lines.get(i) + shapes.get(i % shapes.size()).formatted(i))
            .collect(Collectors.joining("\n"));
    String formatted = format(text, to);
    assertThat(Pattern.compile(" c\\d+").matcher(formatted).results().map(found -> found.group()))
        .containsExactlyElementsOf(
            IntStream.range(0, lines.size()).mapToObj(i -> " c" + i).toList());
    assertThat(format(formatted, to)).isEqualTo(formatted);
  }

  @Test
  void commentsStayInTheirBlocks() {
    assertThat(
            format(
                "# top\n\n\nwhile x # 0 do { # why\nx -= 1 (* last *)\n// inside\n}\n// after",
                Dialect.IMP))
        .isEqualTo(
            "// top\n\nwhile x != 0 do // why\n  x := x - 1 /* last */\n  // inside\ndone\n// after\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x := (a + b) * c - d / (e * f)",
        "x := a - (b - c) + -1 * -(1)",
        "assert a < b and (c < d or true)"
      })
  void onlyNeededParenthesesArePrinted(String text) {
    assertThat(Printer.print(Parser.parse(text))).isEqualTo(text + "\n");
  }

  @Test
  void aChainHasOneEndAndANestedIfKeepsItsPlace() {
    assertThat(format("if a < 1 then x := 1 else if a < 2 then x := 2 end end", Dialect.IMP))
        .isEqualTo("if a < 1 then\n  x := 1\nelif a < 2 then\n  x := 2\nend\n");
    String nested =
        """
        if a < 1 then
          x := 1
        else
          // why
          if a < 2 then
            x := 2
          elif a < 3 then
            x := 3
          end
          // after
        end
        """;
    assertThat(format(nested, Dialect.IMP)).isEqualTo(nested);
  }

  @ParameterizedTest
  @EnumSource
  void aCommentThatIsAloneInAnElseStaysThere(Dialect dialect) {
    String formatted = format("if a < 1 then\n  x := 1\nelse\n  // nothing\nend;\ny := 2", dialect);
    assertThat(formatted).containsPattern("(?is)else.*\n  (//|\\(\\*) nothing[^\n]*\n(end|}|\\))");
  }

  @ParameterizedTest
  @EnumSource
  void longLinesAreBrokenBeforeTheirLoosestOperators(Dialect dialect) {
    String sum =
        IntStream.range(0, 60)
            .mapToObj(i -> "alpha" + i + " * (beta + " + i + ")")
            .collect(Collectors.joining(" + "));
    String formatted =
        format("if " + "a + 1 < b and ".repeat(30) + "true then x := " + sum + " end", dialect);
    assertThat(formatted.lines())
        .allMatch(line -> line.length() <= 100)
        .noneMatch(line -> line.matches(" *[<*] .*") && dialect != Dialect.ISABELLE);
    assertThat(format(formatted, dialect)).isEqualTo(formatted);
  }

  private static String format(String text, Dialect dialect) {
    return Formatter.format(text, Conventions.DEFAULT, dialect).text();
  }
}
