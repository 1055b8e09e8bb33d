package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Integers of every length pass through the buffers of the command line unchanged. */
class StandardStreamsTest {
  @ParameterizedTest
  @ValueSource(strings = {"auto", "jit", "interp"})
  void whatIsReadIsPrinted(String engine) {
    List<String> lines = new ArrayList<>(List.of("0", "9".repeat(70_000)));
    for (int i = 0; i < 3000; i++) {
      BigInteger power =
          i % 2 == 0 ? BigInteger.TEN.pow(i / 2 % 21) : BigInteger.TWO.pow(i / 2 % 66);
      for (BigInteger value : List.of(power, power.subtract(BigInteger.ONE))) {
        lines.add(value.toString());
        lines.add(value.negate().toString());
      }
    }
    String text = String.join("\n", lines);
    List<String> args =
        new ArrayList<>(
            List.of(
                "run",
                "-e",
                "while n > 0 do read x; print x; n := n - 1 done",
                "n=" + lines.size(),
                "--show",
                "n",
                "--engine",
                engine));
    assertThat(Result.imp(text, args)).isEqualTo(new Result(0, text + "\nn = 0\n", ""));
    args.add("--json");
    assertThat(Result.imp(text, args).out())
        .startsWith("{\"output\":[\"" + String.join("\",\"", lines) + "\"],");
  }
}
