package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Puts the {@link CheckedExpressions} of each expression before its use. Loops turn just as often
 * as before.
 */
final class CheckedCommands extends Rewrite implements Com.Visitor<Com> {
  private final CheckedExpressions steps;
  private final FreshNames names;

  /** Whether the innermost loop is a {@code repeat}, whose body is run inside a loop of ours. */
  private boolean inRepeat;

  CheckedCommands(CheckedExpressions steps, FreshNames names) {
    this.steps = steps;
    this.names = names;
  }

  @Override
  public Com command(Com command) {
    return command.accept(this);
  }

  @Override
  public Com skip(Com.Skip c) {
    return c;
  }

  @Override
  public Com assign(Com.Assign c) {
    return using(List.of(c.value()), value -> new Com.Assign(c.name(), value.get(0), c.at()));
  }

  @Override
  public Com seq(Com.Seq c) {
    return super.command(c);
  }

  @Override
  public Com conditional(Com.If c) {
    List<Com> out = new ArrayList<>();
    out.add(branches(c, out));
    return Com.seq(out, c.at());
  }

  @Override
  public Com breakLoop(Com.Break c) {
    return inRepeat ? Com.seq(List.of(setBroken(1, c.at()), c), c.at()) : c;
  }

  @Override
  public Com continueLoop(Com.Continue c) {
    return c;
  }

  @Override
  public Com choice(Com.Choice c) {
    return super.command(c);
  }

  @Override
  public Com assertion(Com.Assert c) {
    List<Com> out = new ArrayList<>();
    out.add(new Com.Assert(steps.condition(c.condition(), 0, out), c.at()));
    return Com.seq(out, c.at());
  }

  @Override
  public Com read(Com.Read c) {
    int at = c.at();
    Aexp.Var read = steps.temporary(0, at);
    return Com.seq(
        List.of(
            new Com.Read(read.name(), at),
            steps.check(read, at),
            new Com.Assign(c.name(), read, at)),
        at);
  }

  @Override
  public Com print(Com.Print c) {
    return using(List.of(c.value()), value -> new Com.Print(value.get(0), c.at()));
  }

  @Override
  public Com printText(Com.PrintText c) {
    return c;
  }

  @Override
  public Com diverge(Com.Diverge c) {
    return c;
  }

  @Override
  public Com newArray(Com.NewArray c) {
    return using(
        c.size().stream().toList(),
        size -> new Com.NewArray(c.name(), size.stream().findFirst(), c.at()));
  }

  @Override
  public Com store(Com.Store c) {
    return using(
        List.of(c.array(), c.index(), c.value()),
        operands -> new Com.Store(operands.get(0), operands.get(1), operands.get(2), c.at()));
  }

  @Override
  public Com call(Com.Call c) {
    return using(
        c.arguments(), arguments -> new Com.Call(c.targets(), c.procedure(), arguments, c.at()));
  }

  @Override
  public Com returnFrom(Com.Return c) {
    return using(c.values(), values -> new Com.Return(values, c.at()));
  }

  @Override
  public Com halt(Com.Halt c) {
    return c;
  }

  /** In a procedure the temporaries are local, so a call leaves those of its caller alone. */
  @Override
  public Com procedures(Com.Procedures c) {
    return super.command(c);
  }

  /** The steps of the operands, and then the command that uses their values. */
  private Com using(List<Aexp> operands, Function<List<Aexp>, Com> use) {
    List<Com> out = new ArrayList<>();
    Com last = use.apply(steps.values(operands, 0, out));
    out.add(last);
    return Com.seq(out, last.at());
  }

  private Com branches(Com.If c, List<Com> before) {
    if (c.arms().size() == 1) {
      Com.Arm arm = c.arms().get(0);
      return Com.conditional(
          List.of(
              new Com.Arm(
                  steps.condition(arm.condition(), 0, before), command(arm.body()), arm.at())),
          command(c.otherwise()));
    }
    Aexp taken = steps.firstToHold(Walk.conditions(c), 0, before);
    List<Com.Arm> arms = new ArrayList<>();
    for (Com.Arm arm : c.arms()) {
      arms.add(
          new Com.Arm(
              new Bexp.Compare(
                  taken, Relation.EQ, Aexp.number(arms.size() + 1, arm.at()), arm.at()),
              command(arm.body()),
              arm.at()));
    }
    return Com.conditional(arms, command(c.otherwise()));
  }

  @Override
  public Com whileLoop(Com.While c) {
    List<Com> turn = new ArrayList<>();
    Bexp holds = steps.condition(c.condition(), 0, turn);
    if (turn.isEmpty()) {
      return new Com.While(holds, body(c.body(), false), c.at());
    }
    Collections.addAll(
        turn, Com.when(Bexp.not(holds), new Com.Break(c.at())), body(c.body(), false));
    return new Com.While(new Bexp.Bool(true, c.at()), Com.seq(turn, c.at()), c.at());
  }

  /**
   * The body runs in a loop of one turn, so that {@code continue} comes to the steps of the test.
   */
  @Override
  public Com repeatLoop(Com.Repeat c) {
    int at = c.at();
    Bexp broken =
        new Bexp.Compare(
            new Aexp.Var(names.name("broken"), at), Relation.EQ, Aexp.number(1, at), at);
    List<Com> turn = new ArrayList<>();
    turn.add(new Com.Repeat(body(c.body(), true), new Bexp.Bool(true, at), at));
    turn.add(Com.when(broken, Com.seq(List.of(setBroken(0, at), new Com.Break(at)), at)));
    Bexp holds = steps.condition(c.condition(), 0, turn);
    return new Com.Repeat(Com.seq(turn, at), holds, at);
  }

  private Com body(Com body, boolean ofRepeat) {
    boolean outer = inRepeat;
    inRepeat = ofRepeat;
    Com rewritten = command(body);
    inRepeat = outer;
    return rewritten;
  }

  private Com setBroken(int value, int at) {
    return new Com.Assign(names.name("broken"), Aexp.number(value, at), at);
  }
}
