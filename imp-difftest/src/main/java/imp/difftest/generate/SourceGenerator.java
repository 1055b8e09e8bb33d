package imp.difftest.generate;

import static imp.difftest.generate.ExpressionGenerator.apply;
import static imp.difftest.generate.ExpressionGenerator.compare;
import static imp.difftest.generate.ExpressionGenerator.num;
import static imp.difftest.generate.ExpressionGenerator.variable;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Generates programs that mostly terminate, with values that wander across the edge of 64 bits. */
final class SourceGenerator {
  private static final int MAX_LOOP_DEPTH = 3;

  private final RandomChoices dice;
  private final List<String> counters = new ArrayList<>();
  private final ExpressionGenerator expressions;

  /** Whether the program is to turn so often that nothing in it may keep growing, or print. */
  private final boolean isLong;

  private int commandsLeft;

  SourceGenerator(RandomChoices dice, boolean isLong) {
    this.dice = dice;
    this.isLong = isLong;
    this.expressions = new ExpressionGenerator(dice, counters);
    this.commandsLeft = isLong ? dice.between(2, 8) : dice.percent(1) ? 200 : dice.between(2, 16);
  }

  /** A program that {@code counts} has a nest of {@link CountingLoopGenerator}, and little else. */
  Com program(boolean counts) {
    if (isLong) {
      return Com.seq(countedLoop(150_000), 0);
    }
    List<Com> commands = new ArrayList<>();
    if (counts) {
      commands.addAll(new CountingLoopGenerator(dice).nest());
      commandsLeft = dice.between(0, 3);
    }
    while (commandsLeft > 0) {
      commands.addAll(counts && dice.percent(50) ? 0 : commands.size(), commands());
    }
    return Com.seq(commands, 0);
  }

  private List<Com> block() {
    List<Com> commands = new ArrayList<>(commands());
    for (int more = dice.between(0, Math.max(2, commandsLeft / 2));
        more > 0 && commandsLeft > 0;
        more--) {
      commands.addAll(commands());
    }
    return commands;
  }

  private Com body() {
    return dice.percent(35) ? assignment() : Com.seq(block(), 0);
  }

  private List<Com> commands() {
    commandsLeft--;
    if (commandsLeft > 0 && counters.size() < MAX_LOOP_DEPTH && dice.percent(isLong ? 8 : 25)) {
      return dice.percent(90) || isLong
          ? countedLoop(dice.between(0, isLong ? 2 : counters.isEmpty() ? 20 : 5))
          : List.of(freeLoop());
    }
    return List.of(command());
  }

  private Com command() {
    int roll = dice.between(0, 99);
    if (roll < 22 && commandsLeft > 0) {
      return Com.conditional(
          List.of(new Com.Arm(expressions.bexp(), body(), 0)),
          dice.percent(40) ? new Com.Skip(0) : body());
    } else if (roll >= 22 && roll < 32 && dice.has(Feature.IO) && !isLong) {
      return dice.percent(35)
          ? new Com.Read(dice.variable(), 0)
          : dice.percent(85)
              ? new Com.Print(expressions.aexp(), 0)
              : new Com.PrintText("text " + roll, 0);
    } else if (roll >= 32 && roll < 40 && dice.has(Feature.CHOICE)) {
      return Com.choice(
          Stream.generate(() -> commandsLeft > 0 ? body() : assignment())
              .limit(dice.between(2, 3))
              .toList());
    } else if (roll >= 40 && roll < 50 && dice.has(Feature.JUMPS) && !counters.isEmpty()) {
      Com jump =
          dice.percent(50) || isLong
              ? new Com.Continue(0)
              : dice.percent(95) ? new Com.Break(0) : new Com.Diverge(0);
      return dice.percent(5) ? jump : Com.when(expressions.bexp(), jump);
    } else if (roll >= 50 && roll < 54 && dice.has(Feature.ASSERT)) {
      Aexp value = expressions.aexp();
      return new Com.Assert(
          dice.percent(30) && !isLong
              ? expressions.bexp()
              : compare(value, Relation.LT, apply(value, Operator.ADD, num(1))),
          0);
    } else if (roll >= 54 && roll < 60) {
      // A value that has grown large comes back.
      String name = dice.variable();
      return Com.when(
          compare(num(dice.integer().abs()), Relation.LT, variable(name)),
          new Com.Assign(name, num(dice.integer()), 0));
    }
    return roll == 99 ? new Com.Skip(0) : assignment();
  }

  private Com assignment() {
    Aexp value = expressions.aexp();
    if (dice.has(Feature.ARITH) && (isLong || (!counters.isEmpty() && dice.percent(30)))) {
      value = expressions.bounded(value);
    } else if (isLong) {
      value = apply(variable(counters.get(0)), Operator.ADD, num(dice.integer()));
    }
    return new Com.Assign(dice.variable(), value, 0);
  }

  /** The counter moves first if the body may {@code continue}. It may start beside a seam. */
  private List<Com> countedLoop(int turns) {
    String counter = "ijk".substring(counters.size(), counters.size() + 1);
    BigInteger first = dice.percent(70) ? BigInteger.ZERO : dice.integer();
    int step = dice.has(Feature.ARITH) && dice.percent(25) ? -1 : dice.between(1, 2);
    Aexp last = num(first.add(BigInteger.valueOf((long) step * turns)));
    Bexp running =
        step > 0
            ? compare(variable(counter), Relation.LT, last)
            : compare(last, Relation.LT, variable(counter));
    if (dice.has(Feature.COMPARE) && dice.percent(50)) {
      running =
          compare(
              variable(counter),
              dice.percent(30) ? Relation.NE : step > 0 ? Relation.LE : Relation.GE,
              last);
    }
    counters.add(counter);
    if (!isLong && dice.percent(15)) {
      running = Bexp.junction(Bexp.Connective.AND, List.of(running, expressions.bexp()));
    }
    List<Com> body = block();
    counters.remove(counter);
    body.add(
        dice.has(Feature.JUMPS) ? 0 : body.size(),
        new Com.Assign(counter, apply(variable(counter), Operator.ADD, num(step)), 0));
    Com loop =
        dice.has(Feature.JUMPS) && turns > 0 && dice.percent(35)
            ? new Com.Repeat(Com.seq(body, 0), new Bexp.Not(running, 0), 0)
            : new Com.While(running, Com.seq(body, 0), 0);
    return List.of(new Com.Assign(counter, num(first), 0), loop);
  }

  /** A loop that only fuel is sure to end. */
  private Com freeLoop() {
    Bexp condition = expressions.bexp();
    counters.add(dice.variable());
    Com body = body();
    counters.remove(counters.size() - 1);
    return new Com.While(condition, body, 0);
  }
}
