package imp.semantics.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The fast ways to read and print agree with the exact ones. */
class RunEnvironmentTest {
  private static final List<String> WORDS =
      List.of(
          "0",
          "7",
          "8",
          "-0",
          "+12",
          "−5",
          "-",
          "+",
          "--1",
          "1x",
          "x",
          "255",
          "256",
          "-256",
          "007",
          "0".repeat(31),
          "0".repeat(32),
          "0".repeat(40) + "1",
          "9223372036854775807",
          "9223372036854775808",
          "-9223372036854775807",
          "-9223372036854775808",
          "18446744073709551617",
          "4611686018427387904",
          "9".repeat(100),
          "٣");
  private static final List<String> GAPS =
      List.of(" ", "\n", "\r\n", "\u00a0", "\ufeff", " ".repeat(300));

  /** Text that comes in pieces, and is not always ready. */
  private static class Pieces extends Reader {
    private final String text;
    private final Random random;
    int taken;

    Pieces(String text, int seed) {
      this.text = text;
      this.random = new Random(seed);
    }

    @Override
    public boolean ready() {
      return random.nextInt(20) > 0;
    }

    @Override
    public int read(char[] target, int offset, int length) {
      if (taken == text.length()) {
        return -1;
      }
      int count = Math.min(Math.min(length, 1 + random.nextInt(40)), text.length() - taken);
      text.getChars(taken, taken + count, target, offset);
      taken += count;
      return count;
    }

    @Override
    public void close() {}
  }

  /** The same, for a run that may read ahead. */
  private static final class ExclusivePieces extends Pieces implements ExclusiveInput {
    ExclusivePieces(String text, int seed) {
      super(text, seed);
    }
  }

  @Test
  void tryingFirstChangesNeitherTheIntegersNorHowMuchIsConsumed() {
    Random random = new Random(1);
    for (int seed = 0; seed < 5000; seed++) {
      StringBuilder all = new StringBuilder();
      for (int i = 0; i < 5; i++) {
        all.append(GAPS.get(random.nextInt(GAPS.size())))
            .append(WORDS.get(random.nextInt(WORDS.size())));
      }
      String text = all.toString();
      Limits limits = Limits.DEFAULT.withMaxBits(List.of(1, 3, 8, 62, 63, 64, 1000).get(seed % 7));
      Pieces exactText = new Pieces(text, seed);
      Pieces sharedText = new Pieces(text, seed);
      RunEnvironment exact = reading(exactText, limits);
      RunEnvironment shared = reading(sharedText, limits);
      RunEnvironment exclusive = reading(new ExclusivePieces(text, seed), limits);
      Object expected;
      do {
        expected = next(exact, false);
        assertThat(next(shared, true)).as(text).isEqualTo(expected);
        assertThat(next(exclusive, true)).as(text).isEqualTo(expected);
        assertThat(sharedText.taken).as(text).isEqualTo(exactText.taken);
      } while (expected instanceof BigInteger);
    }
  }

  @Test
  void wordsAreReadAtOnceAndTheRestIsLeftWhole() {
    RunEnvironment environment =
        reading(new StringReader(" 9223372036854775807\n-9223372036854775808 -3"), Limits.DEFAULT);
    assertThat(environment.tryReadWord()).isEqualTo(Long.MAX_VALUE);
    assertThat(environment.tryReadWord()).isEqualTo(RunEnvironment.NO_WORD);
    assertThat(environment.tryReadWord()).isEqualTo(RunEnvironment.NO_WORD);
    assertThat(environment.read(0)).isEqualTo(BigInteger.valueOf(Long.MIN_VALUE));
    assertThat(environment.tryReadWord()).isEqualTo(-3);
    assertThat(environment.tryReadWord()).isEqualTo(RunEnvironment.NO_WORD);
  }

  @Test
  void aFailureOfTheReaderIsKeptForTheExactRead() {
    Reader failsOnce =
        new StringReader("1 ") {
          private boolean failed;

          @Override
          public int read() throws IOException {
            if (!failed) {
              failed = true;
              throw new IOException("lost");
            }
            return super.read();
          }
        };
    RunEnvironment environment = reading(failsOnce, Limits.DEFAULT);
    assertThat(environment.tryReadWord()).isEqualTo(RunEnvironment.NO_WORD);
    assertThatThrownBy(() -> environment.read(0)).hasRootCauseMessage("lost");
  }

  @Test
  void anInterruptedRunNeitherReadsNorPrints() {
    List<String> lines = new ArrayList<>();
    RunEnvironment environment =
        new RunEnvironment(
            new Request(
                State.ZERO, new StringReader("5"), lines::add, Limits.DEFAULT, Choices.seeded(0)));
    Thread.currentThread().interrupt();
    boolean printed = environment.tryPrintWord(1);
    long word = environment.tryReadWord();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(printed).isFalse();
    assertThat(word).isEqualTo(RunEnvironment.NO_WORD);
    assertThat(environment.tryPrintWord(environment.tryReadWord())).isTrue();
    assertThat(lines).containsExactly("5");
  }

  private static RunEnvironment reading(Reader input, Limits limits) {
    return new RunEnvironment(
        new Request(State.ZERO, input, line -> {}, limits, Choices.seeded(0)));
  }

  private static Object next(RunEnvironment environment, boolean triesFirst) {
    try {
      long word = triesFirst ? environment.tryReadWord() : RunEnvironment.NO_WORD;
      return word == RunEnvironment.NO_WORD ? environment.read(0) : BigInteger.valueOf(word);
    } catch (Stop stop) {
      return stop.outcome(State.ZERO);
    }
  }
}
