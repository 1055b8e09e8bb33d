package imp.bench.jmh;

import java.util.SplittableRandom;

/** Synthetic programs of any size. */
final class Programs {

  private Programs() {}

  /** A loop of {@code n} iterations, with this many statements, whose values stay small. */
  static String loop(int statements, int variables) {
    SplittableRandom random = new SplittableRandom(statements);
    StringBuilder text = new StringBuilder("while i < n do\n");
    for (int i = 0; i < statements; i++) {
      String a = "v" + random.nextInt(variables);
      String b = "v" + random.nextInt(variables);
      int k = 1 + random.nextInt(99);
      text.append(
              switch (i % 8) {
                case 0 -> a + " := (" + b + " * " + k + " + i) % 1009";
                case 1 -> "if " + b + " < 0 then " + a + " := " + k + " end";
                case 2, 3 -> a + " := " + b + " + i";
                default -> a + " := " + a + " + " + k;
              })
          .append(";\n");
    }
    return text.append("i := i + 1 done").toString();
  }
}
