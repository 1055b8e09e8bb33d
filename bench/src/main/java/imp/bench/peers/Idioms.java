package imp.bench.peers;

import imp.bench.Workload;
import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Relation;
import imp.frontend.core.Walk;
import imp.frontend.text.Names;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Finds the sugar that desugaring has spelled out, where a peer has a faster form of its own. A
 * translation that ignored these would flatter us.
 */
final class Idioms {
  private static final int LONGEST_LITERAL = 16;

  private Idioms() {}

  /** {@code for counter := counter to last do body done}, with a step of 1 or -1. */
  record CountedLoop(String counter, Aexp last, int step, Com body) {}

  /** The {@code for} that this loop came from, if only its step changes its counter. */
  static Optional<CountedLoop> countedLoop(Com.While loop, Workload workload) {
    List<Com> parts = loop.body().parts();
    if (workload.text().startsWith("for", loop.at())
        && loop.condition() instanceof Bexp.Compare test
        && test.left() instanceof Aexp.Var counter
        && parts.get(parts.size() - 1) instanceof Com.Assign step
        && step.name().equals(counter.name())
        && count(loop, inner -> Walk.targets(inner).contains(counter.name())) == 1
        && !breaks(loop.body())
        && Walk.procedures(workload.program().tree()).stream()
            .noneMatch(procedure -> procedure.signature().globals().contains(counter.name()))) {
      return Optional.of(
          new CountedLoop(
              counter.name(),
              test.right(),
              test.relation() == Relation.LE ? 1 : -1,
              Com.seq(parts.subList(0, parts.size() - 1), loop.at())));
    }
    return Optional.empty();
  }

  /** An array literal, and the number of commands that build it. Zeros need no store. */
  record Literal(List<Aexp> values, int commands) {}

  /** The array literal that these commands begin by building. */
  static Optional<Literal> literal(List<Com> commands) {
    if (!(commands.get(0) instanceof Com.NewArray array && isTemporary(array.name()))) {
      return Optional.empty();
    }
    List<Aexp> values = new ArrayList<>();
    int taken = 1;
    while (values.size() < LONGEST_LITERAL) {
      if (taken < commands.size()
          && commands.get(taken) instanceof Com.Store store
          && store.array() instanceof Aexp.Var target
          && target.name().equals(array.name())
          && isNumber(store.index(), values.size())) {
        values.add(store.value());
        taken++;
      } else {
        values.add(Aexp.number(0, array.at()));
      }
      if (array.size().filter(size -> isNumber(size, values.size())).isPresent()) {
        return Optional.of(new Literal(values, taken));
      }
    }
    return Optional.empty();
  }

  /** Whether the command is in the right operand of a junction, which runs in a branch. */
  static boolean isInJunction(Com command, Com body) {
    Predicate<Com> setsTemporary = part -> setsFlag(part) && isTemporary(Walk.targets(part).get(0));
    return count(
            body,
            branch ->
                branch.parts().stream().anyMatch(setsTemporary)
                    && count(branch, command::equals) > 0)
        > 0;
  }

  /** The call whose one result these commands begin by returning. */
  static Optional<Com.Call> tailCall(List<Com> commands) {
    return commands.size() > 1
            && commands.get(0) instanceof Com.Call call
            && commands.get(1) instanceof Com.Return exit
            && exit.values().size() == 1
            && exit.values().get(0) instanceof Aexp.Var result
            && isTemporary(result.name())
            && call.targets().equals(List.of(result.name()))
        ? Optional.of(call)
        : Optional.empty();
  }

  /** Whether the variable carries a value within one statement, and is used again by the next. */
  static boolean isTemporary(String name) {
    return name.startsWith(Names.HIDDEN + "t");
  }

  /** Whether the command sets the flag of a condition, which is set in several branches. */
  static boolean setsFlag(Com command) {
    return command instanceof Com.Assign assign && assign.value() instanceof Aexp.Num;
  }

  /** How many commands inside this one pass the test. */
  static int count(Com command, Predicate<Com> test) {
    return (test.test(command) ? 1 : 0)
        + Walk.children(command).stream().mapToInt(child -> count(child, test)).sum();
  }

  private static boolean breaks(Com command) {
    return command instanceof Com.Break
        || (!command.isLoop() && Walk.children(command).stream().anyMatch(Idioms::breaks));
  }

  private static boolean isNumber(Aexp expression, int value) {
    return expression instanceof Aexp.Num number
        && number.value().equals(BigInteger.valueOf(value));
  }
}
