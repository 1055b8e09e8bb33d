package imp.difftest.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.difftest.foreign.Notation;
import imp.difftest.generate.Exercises;
import imp.difftest.generate.Feature;
import imp.difftest.generate.Generator;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Com;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.ForBounds;
import imp.frontend.parser.OpenBodies;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Outcome;
import imp.semantics.variant.ArithmeticVariant;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  private static Com tree(String text) {
    return ((SourceProgram) TestCase.source(text)).tree();
  }

  /** Our own parser reads each of these dialects, and so can judge what was written. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lacks: skip if-then repeat negative minus true false eq ne le gt ge or",
        "lacks: skip lt gt ge ne and",
        "lacks: not lt gt eq\nbrackets: compound",
        "if: if $1 then $2 else $3\nif-then: if $1 then $2\nwhile: while $1 do $2\nsequence: $1; $2\nblock: ($1)\nlacks: repeat",
        "if: if $1 then $2 else $3\nif-then: if $1 then $2\nwhile: while $1 do $2\nsequence: $1; $2\nblock: ($1)\nlacks: repeat\nbodies: greedy"
      })
  void whatIsWrittenMeansTheSame(String description) {
    Syntax syntax = SyntaxFile.read(description);
    SourceOptions options =
        new SourceOptions(
            new Conventions(
                syntax.isGreedy() ? OpenBodies.GREEDY : OpenBodies.CHECKED, ForBounds.UNSTATED),
            ArithmeticVariant.PLAIN,
            4096,
            false);
    Exercises exercises =
        new Exercises(
            new Generator(
                5,
                EnumSet.of(Feature.ARITH, Feature.COMPARE, Feature.JUMPS),
                Generator.Form.SOURCE),
            false,
            new Notation.Described(syntax)::fit);
    for (int index = 0; index < 120; index++) {
      TestCase test = exercises.generate(index).test();
      Observation.Ran expected = test.expected();
      if (expected.outcome() instanceof Outcome.Terminated) {
        String text = syntax.write(((SourceProgram) test.program()).tree());
        Program read = ProgramReader.read(new Source("written.imp", text), options);
        assertThat(test.withProgram(read).expected()).as(text).isEqualTo(expected);
      }
    }
  }

  @Test
  void whatHasNoOtherWordingIsRefusedByName() {
    assertThatThrownBy(() -> SyntaxFile.read("lacks: mul").write(tree("x := 2 * 3")))
        .hasMessage("the engine's syntax has no 'mul'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "loop: $1 | 'loop' is not one of",
        "while: while $1 do | must have the same parts",
        "lacks: goto | 'goto' is not one of",
        "bodies: long | not one of single, greedy",
        "nothing | expected 'key: value'"
      })
  void aWrongLineIsRefused(String line, String message) {
    assertThatThrownBy(() -> SyntaxFile.read("# a comment\n" + line))
        .isInstanceOfSatisfying(
            SourceException.class,
            e -> {
              assertThat(e.at()).isEqualTo(12);
              assertThat(e.reason()).contains(message);
            });
  }

  @Test
  void aDescriptionMayBePastedFromAWebPage() {
    String description = "while: while $1 do $2 end\nlacks: skip or\n";
    assertThat(SyntaxFile.read(description.replace(' ', '\u00a0')))
        .isEqualTo(SyntaxFile.read(description));
  }
}
