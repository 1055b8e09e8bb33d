package imp.frontend.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.frontend.core.Com;
import imp.frontend.printer.Printer;
import imp.frontend.text.SourceException;
import java.util.List;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x := a + b * c - d | x := (a + (b * c)) - d
      x := a div b mod c | x := (a div b) mod c
      x := -a * b | x := (-a) * b
      assert not a < b and true or false | assert ((not (a < b)) and true) or false
      a := 1; b := 2 or c := 3; d := 4 | a := 1; (b := 2 or c := 3); d := 4
      assert a < b or x := 1 | (assert a < b) or (x := 1)
      assert a < b or ((x) < 1) | assert (a < b or x < 1)
      repeat until true or (skip) | (repeat skip until true) or skip
      if true then end | if true then skip else skip end
      x := 1; /* ; */ // y := 2 | x := 1
      """)
  void groupingFollowsPrecedence(String text, String grouped) {
    assertThat(Trees.shape(Parser.parse(text))).isEqualTo(Trees.shape(Parser.parse(grouped)));
  }

  @Test
  void nestingIsAcceptedUpToTheLimitAndNoFurther() {
    List<IntFunction<String>> shapes =
        List.of(
            n -> "(".repeat(n) + "skip" + ")".repeat(n),
            n -> "x := " + "(1 + ".repeat(n) + "1" + ")".repeat(n),
            n -> "x := " + "-".repeat(n) + "y",
            n -> "assert " + "not ".repeat(n) + "true",
            n -> "while true do ".repeat(n) + "done ".repeat(n),
            n ->
                "if true then else ".repeat(n - 1)
                    + "if true then end"
                    + "; skip end".repeat(n - 1));
    for (IntFunction<String> shape : shapes) {
      assertThat(Printer.print(Parser.parse(shape.apply(10_000)))).isNotEmpty();
      assertThatThrownBy(() -> Parser.parse(shape.apply(10_001)))
          .isInstanceOf(SourceException.class)
          .hasMessageContaining("10000");
    }
  }

  @Test
  void elseIfChainsAreNotNesting() {
    Com chain = Parser.parse("if x = 1 then skip else ".repeat(50_000) + "end; ".repeat(50_000));
    assertThat(((Com.If) chain).arms().size()).isEqualTo(50_000);
    assertThat(((Com.If) Parser.parse(Printer.print(chain))).arms().size()).isEqualTo(50_000);
  }

  @Test
  void literalsAreAcceptedUpToTheSizeLimitAndNoFurther() {
    assertThat(Printer.print(Parser.parse("x := -255", 8, Conventions.DEFAULT).body()))
        .isEqualTo("x := -255\n");
    assertThatThrownBy(() -> Parser.parse("x := 256", 8, Conventions.DEFAULT))
        .hasMessageContaining("limit of 8 bits");
  }

  @Provide
  Arbitrary<List<String>> tokens() {
    return Arbitraries.of(
            "x := 1 ; ( ) + - < = if then else end while do done or and not \" /* break".split(" "))
        .list()
        .ofMaxSize(12);
  }

  @Property(seed = "2", tries = 3000)
  void anyTextIsAProgramOrHasAPositionedError(@ForAll("tokens") List<String> tokens) {
    String text = String.join(" ", tokens);
    try {
      assertThat(Printer.print(Parser.parse(text))).isNotBlank();
    } catch (SourceException e) {
      assertThat(e.at()).isBetween(0, text.length());
    }
  }
}
