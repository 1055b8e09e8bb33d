package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.cli.Cli;
import imp.cli.run.RunCommand;
import imp.cli.run.UsualArguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The quick parser of {@code imp run} reads a command line as picocli does, or leaves it alone. */
class UsualArgumentsTest {
  private static final List<String> OPTIONS =
      List.of(
          "-e",
          "--show",
          "-O",
          "--max-bits",
          "--max-depth",
          "--max-cells",
          "--fuel",
          "--timeout",
          "--seed",
          "--engine");
  private static final List<String> VALUES =
      List.of(
          "0",
          "1",
          "007",
          "+5",
          "1e3",
          "1_000",
          "2.5",
          "99999999999",
          "9".repeat(20),
          "interp",
          "JIT",
          "a,b",
          "x=1",
          "=",
          "\"a\"",
          "${user.home}",
          "@file",
          " ",
          "",
          "-1",
          "-",
          "--",
          "--json",
          "true");
  private static final List<String> OTHERS =
      List.of(
          "--json",
          "--stats",
          "-O0",
          "-O1",
          "p.imp",
          "n=1",
          "-",
          "-O2",
          "--json=false",
          "--fu",
          "-h");

  @Test
  void whatItAcceptsFillsTheCommandAsPicocliDoes() {
    CommandLine picocli = Cli.parserOf("run");
    Random random = new Random(1);
    int accepted = 0;
    for (int i = 0; i < 4000; i++) {
      List<String> words = new ArrayList<>();
      for (int left = random.nextInt(4); left >= 0; left--) {
        String option = pick(OPTIONS, random);
        String value = pick(VALUES, random);
        words.addAll(
            switch (random.nextInt(7)) {
              case 0, 1 -> List.of(option, value);
              case 2, 3 -> List.of(option + "=" + value);
              case 4 -> List.of(value);
              default -> List.of(pick(OTHERS, random));
            });
      }
      Optional<RunCommand> quick = UsualArguments.parse(words);
      if (quick.isPresent()) {
        accepted++;
        picocli.parseArgs(words.toArray(String[]::new));
        Object expected = picocli.getCommand();
        assertThat(quick.get()).as("%s", words).usingRecursiveComparison().isEqualTo(expected);
      }
    }
    assertThat(accepted).isGreaterThan(500);
  }

  @Test
  void everyUsualOptionIsAcceptedInBothForms() {
    String line =
        "p.imp n=1 -e skip --show a --engine jit --fuel 1e6 --timeout 0.5 --max-bits 99"
            + " --max-depth 5 --max-cells 1e3 -O 0 --seed 3 -O1 --json --stats";
    assertThat(UsualArguments.parse(List.of(line.split(" ", -1)))).isPresent();
    String joined = line.replaceAll("(-[-a-zO]+) ([^-])", "$1=$2");
    assertThat(UsualArguments.parse(List.of(joined.split(" ", -1)))).isPresent();
  }

  private static String pick(List<String> words, Random random) {
    return words.get(random.nextInt(words.size()));
  }
}
