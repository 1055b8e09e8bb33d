package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Random syntax trees, and a way to compare trees without their positions. */
public final class Trees {
  private static final List<String> NAMES =
      List.of(
          "x", "y", "total", "x'", "größe", "_1", "end", "done", "input", "mod", "N", "V", "read",
          "if", "True", "until", "int");
  private static final String TEXT = "a \"\\\n\t//*é";

  private final Random random;

  private Trees(Random random) {
    this.random = random;
  }

  public static Arbitrary<Com> programs() {
    return Arbitraries.randomValue(random -> new Trees(random).command(4, false));
  }

  public static String shape(Object tree) {
    return tree.toString().replaceAll("(, )?at=\\d+", "");
  }

  private Com command(int depth, boolean inLoop) {
    return switch (random.nextInt(depth == 0 ? 9 : 17)) {
      case 0 -> new Com.Skip(0);
      case 1 -> new Com.Assign(pick(NAMES), aexp(3), 0);
      case 2 -> new Com.Assert(bexp(3), 0);
      case 3 -> new Com.Read(pick(NAMES), 0);
      case 4 -> new Com.Print(aexp(2), 0);
      case 5 -> new Com.PrintText(TEXT.substring(random.nextInt(TEXT.length() + 1)), 0);
      case 6 -> new Com.Diverge(0);
      case 7 -> inLoop ? new Com.Break(0) : new Com.Skip(0);
      case 8 -> inLoop ? new Com.Continue(0) : new Com.Skip(0);
      case 9, 10, 11 -> Com.seq(some(2, () -> command(depth - 1, inLoop)), 0);
      case 12 -> Com.choice(some(2, () -> command(depth - 1, inLoop)));
      case 13 -> new Com.While(bexp(2), command(depth - 1, true), 0);
      case 14 -> new Com.Repeat(command(depth - 1, true), bexp(2), 0);
      default ->
          Com.conditional(
              some(1, () -> new Com.Arm(bexp(2), command(depth - 1, inLoop), 0)),
              command(depth - 1, inLoop));
    };
  }

  private Aexp aexp(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 5)) {
      case 0 ->
          new Aexp.Num(new BigInteger(random.nextInt(80), random).subtract(BigInteger.TEN), 0);
      case 1 -> new Aexp.Var(pick(NAMES), 0);
      case 2 -> new Aexp.Neg(aexp(depth - 1), 0);
      default -> Aexp.binary(aexp(depth - 1), pick(List.of(Operator.values())), aexp(depth - 1), 0);
    };
  }

  private Bexp bexp(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 4)) {
      case 0 -> new Bexp.Bool(random.nextBoolean(), 0);
      case 1 -> new Bexp.Compare(aexp(2), pick(List.of(Relation.values())), aexp(2), 0);
      case 2 -> new Bexp.Not(bexp(depth - 1), 0);
      default ->
          Bexp.junction(pick(List.of(Bexp.Connective.values())), some(2, () -> bexp(depth - 1)));
    };
  }

  private <T> List<T> some(int least, Supplier<T> item) {
    return Stream.generate(item).limit(least + random.nextInt(2)).toList();
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
