package imp.frontend.parser;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Signature;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  private static final List<String> CONTEXTUAL_KEYWORDS =
      List.of("proc", "global", "return", "for", "to", "in", "assume", "halt", "len", "test");
  private static final List<String> PROCEDURES =
      List.of("f", "test", "mod", "write", "for", "halt");

  private final Random random;
  private final boolean hasProcedures;
  private final List<String> names = new ArrayList<>(NAMES);
  private boolean inProcedure;

  private Trees(Random random, boolean hasProcedures) {
    this.random = random;
    this.hasProcedures = hasProcedures;
    names.addAll(hasProcedures ? CONTEXTUAL_KEYWORDS : List.of());
  }

  public static Arbitrary<Com> programs() {
    return Arbitraries.randomValue(random -> new Trees(random, false).command(4, false));
  }

  /** Programs with arrays too. Every variable is set, so none is an open array. */
  public static Arbitrary<Com> programsWithProcedures() {
    return Arbitraries.randomValue(random -> new Trees(random, true).withProcedures());
  }

  private Com withProcedures() {
    inProcedure = true;
    List<Procedure> procedures = new ArrayList<>();
    for (String name : PROCEDURES) {
      Signature signature =
          new Signature(name, names.subList(0, 2), names.subList(2, names.size()), 2);
      procedures.add(new Procedure(signature, Com.seq(List.of(command(1, false), exit()), 0), 0));
    }
    inProcedure = false;
    List<Com> body = new ArrayList<>();
    names.forEach(name -> body.add(new Com.Read(name, 0)));
    body.add(command(2, false));
    return new Com.Procedures(procedures, Com.seq(body, 0));
  }

  private Com exit() {
    return new Com.Return(List.of(aexp(1), aexp(1)), 0);
  }

  private Com arrayOrCall() {
    return switch (random.nextInt(5)) {
      case 0 ->
          new Com.NewArray(
              pick(names), random.nextBoolean() ? Optional.of(aexp(1)) : Optional.empty(), 0);
      case 1 -> new Com.Store(aexp(1), aexp(1), aexp(1), 0);
      case 2 -> inProcedure ? exit() : new Com.Halt(0);
      default -> {
        int first = random.nextInt(names.size() - 1);
        List<String> targets = random.nextBoolean() ? names.subList(first, first + 2) : List.of();
        yield new Com.Call(targets, pick(PROCEDURES), List.of(aexp(1), aexp(1)), 0);
      }
    };
  }

  public static String shape(Object tree) {
    return tree.toString().replaceAll("(, )?at=\\d+", "");
  }

  private Com command(int depth, boolean inLoop) {
    if (hasProcedures && random.nextInt(3) == 0) {
      return arrayOrCall();
    }
    return switch (random.nextInt(depth == 0 ? 9 : 17)) {
      case 0 -> new Com.Skip(0);
      case 1 -> new Com.Assign(pick(names), aexp(3), 0);
      case 2 -> new Com.Assert(bexp(3), 0);
      case 3 -> new Com.Read(pick(names), 0);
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
    if (hasProcedures && depth > 0 && random.nextInt(3) == 0) {
      return random.nextBoolean()
          ? new Aexp.Load(aexp(depth - 1), aexp(depth - 1), 0)
          : new Aexp.Length(aexp(depth - 1), 0);
    }
    return switch (random.nextInt(depth == 0 ? 2 : 5)) {
      case 0 ->
          new Aexp.Num(new BigInteger(random.nextInt(80), random).subtract(BigInteger.TEN), 0);
      case 1 -> new Aexp.Var(pick(names), 0);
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
