package imp.frontend.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.tree.Com;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrinterTest {
  @Provide
  Arbitrary<Com> programs() {
    return Trees.programs();
  }

  @Property(seed = "1", tries = 1000)
  void printedTreesParseBackToThemselves(@ForAll("programs") Com tree) {
    assertThat(Trees.shape(Parser.parse(Printer.print(tree)))).isEqualTo(Trees.shape(tree));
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
}
