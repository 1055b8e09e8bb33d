package imp.tests;

import imp.Imp;
import imp.frontend.core.DeepStack;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.util.Map;

/**
 * Compiles and runs as many different programs as its argument says, each for long enough to get
 * classes of its own.
 */
public final class ManyPrograms {
  private ManyPrograms() {}

  public static void main(String[] args) {
    DeepStack.run(() -> run(Integer.parseInt(args[0])));
  }

  private static void run(int count) {
    for (int n = 0; n < count; n++) {
      Map<String, BigInteger> state =
          Imp.compile("while i < 34000 do if i = 7 then x := " + n + " end; i := i + 1 done")
              .run(Map.of());
      if (state.get("x").intValueExact() != n) {
        throw new IllegalStateException("program " + n + " gave " + state);
      }
    }
    System.out.println(ManagementFactory.getClassLoadingMXBean().getUnloadedClassCount());
  }
}
