package imp.opt.loops;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Lists;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Variables;
import imp.opt.analysis.Faults;
import imp.opt.analysis.Scope;
import imp.semantics.run.RunAdapter;
import imp.semantics.variant.Rewritten;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The pass {@code loops}: gives each counting loop a {@link ClosedForm}. Use it on a {@link
 * DeepStack}.
 */
public final class LoopCollapse extends Rewrite implements Com.Visitor<Com> {
  /**
   * A shortcut whose guards failed is tried again after this many turns, so it costs little if they
   * keep failing.
   */
  private static final int PAUSE = 16;

  private final LoopSummaries summaries;
  private final FreshNames names;
  private final Optional<FuelCounter> fuelCounter;
  private final Optional<SizeGuard> sizes;
  private final Deque<Com> enclosing = new ArrayDeque<>();
  private boolean fired;

  private LoopCollapse(
      Scope scope, FreshNames names, Optional<FuelCounter> fuelCounter, Optional<SizeGuard> sizes) {
    this.summaries = new LoopSummaries(scope);
    this.names = names;
    this.fuelCounter = fuelCounter;
    this.sizes = sizes;
  }

  /**
   * The program with shortcuts.
   *
   * @param reserved names that its own variables must not have
   * @param arrayInputs the variables that may hold an array when the run starts
   * @param countsFuel whether fuel must run out in the same state
   * @param maxBits the size limit, if there is one to respect
   */
  public static Rewritten apply(
      Rewritten program,
      Set<String> reserved,
      Set<String> arrayInputs,
      boolean countsFuel,
      OptionalInt maxBits) {
    // The count of fuel must itself be within the size limit.
    if (maxBits.orElse(Long.SIZE) < Long.SIZE) {
      return program;
    }
    FreshNames names = freshNames(program, reserved);
    Optional<FuelCounter> counter =
        countsFuel ? Optional.of(new FuelCounter(names.name("fuel"))) : Optional.empty();
    Optional<SizeGuard> sizes =
        maxBits.isPresent() ? Optional.of(new SizeGuard(maxBits.getAsInt())) : Optional.empty();
    List<LoopCollapse> passes = new ArrayList<>();
    Com tree =
        Scope.rewrite(
            program.tree(),
            arrayInputs,
            scope -> {
              LoopCollapse pass = new LoopCollapse(scope, names, counter, sizes);
              passes.add(pass);
              return pass.command(scope.body());
            });
    boolean anyFired = false;
    for (LoopCollapse pass : passes) {
      anyFired |= pass.fired;
    }
    if (!anyFired || (counter.isPresent() && counter.get().clashesWith(program.tree()))) {
      return program;
    }
    RunAdapter adapter = program.adapter().hiding(names.made());
    return counter.isPresent()
        ? new Rewritten(counter.get().sharedIn(tree), counter.get().addTo(adapter))
        : new Rewritten(tree, adapter);
  }

  private static FreshNames freshNames(Rewritten program, Set<String> reserved) {
    Set<String> taken = Variables.ofAllScopes(program.tree());
    taken.addAll(reserved);
    taken.addAll(program.adapter().hidden());
    return new FreshNames(taken);
  }

  /** If there is a {@link FuelCounter}, every command that spends fuel must spend it from there. */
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
    return c;
  }

  @Override
  public Com seq(Com.Seq c) {
    List<Com> parts = new ArrayList<>();
    Com previous = new Com.Skip(c.at());
    for (Com part : c.commands()) {
      parts.add(part instanceof Com.Loop loop ? loop(loop, previous) : command(part));
      previous = part;
    }
    return Com.seq(parts, c.at());
  }

  @Override
  public Com conditional(Com.If c) {
    return super.command(c);
  }

  @Override
  public Com whileLoop(Com.While c) {
    return loop(c, new Com.Skip(c.at()));
  }

  @Override
  public Com repeatLoop(Com.Repeat c) {
    return loop(c, new Com.Skip(c.at()));
  }

  @Override
  public Com breakLoop(Com.Break c) {
    return c;
  }

  @Override
  public Com continueLoop(Com.Continue c) {
    return fuelCounter.isPresent() && enclosing.element() instanceof Com.While loop
        ? Com.seq(List.of(fuelCounter.get().turn(loop.at()), c), loop.at())
        : c;
  }

  @Override
  public Com choice(Com.Choice c) {
    return super.command(c);
  }

  @Override
  public Com assertion(Com.Assert c) {
    return c;
  }

  @Override
  public Com read(Com.Read c) {
    return c;
  }

  @Override
  public Com print(Com.Print c) {
    return c;
  }

  @Override
  public Com printText(Com.PrintText c) {
    return c;
  }

  @Override
  public Com diverge(Com.Diverge c) {
    return fuelCounter.isPresent() ? fuelCounter.get().exhaust(c.at()) : c;
  }

  @Override
  public Com newArray(Com.NewArray c) {
    return c;
  }

  @Override
  public Com store(Com.Store c) {
    return c;
  }

  @Override
  public Com returnFrom(Com.Return c) {
    return c;
  }

  @Override
  public Com halt(Com.Halt c) {
    return c;
  }

  /** The arguments are evaluated before the call is paid for, as one of them may stop the run. */
  @Override
  public Com call(Com.Call c) {
    if (fuelCounter.isEmpty()) {
      return c;
    }
    List<Com> commands = new ArrayList<>();
    List<Aexp> arguments = new ArrayList<>();
    for (Aexp argument : c.arguments()) {
      if (Faults.mayStop(argument)) {
        String name = names.name("argument" + arguments.size());
        commands.add(new Com.Assign(name, argument, c.at()));
        arguments.add(new Aexp.Var(name, c.at()));
      } else {
        arguments.add(argument);
      }
    }
    commands.add(fuelCounter.get().turn(c.at()));
    commands.add(new Com.Call(c.targets(), c.procedure(), List.copyOf(arguments), c.at()));
    return Com.seq(commands, c.at());
  }

  @Override
  public Com procedures(Com.Procedures c) {
    throw Scope.unexpected(c);
  }

  private Com loop(Com.Loop loop, Com previous) {
    int at = loop.at();
    List<Com> before = new ArrayList<>();
    List<Com> turn = new ArrayList<>();
    List<LoopSummary> cases = summaries.of(loop);
    if (Lists.any(cases, LoopSummary::mayOpenLater)) {
      turn.addAll(retried(loop, cases));
    } else {
      // An earlier shortcut may have changed the variables, so only the first can rely on the
      // command before the loop.
      cases.forEach(
          summary ->
              shortcut(loop, summary, before.isEmpty() ? previous : new Com.Skip(at), List.of())
                  .ifPresent(before::add));
    }
    enclosing.push(loop);
    turn.add(command(loop.body()));
    enclosing.pop();
    if (loop instanceof Com.While) {
      fuelCounter.ifPresent(found -> turn.add(found.turn(at)));
      before.add(new Com.While(loop.condition(), Com.seq(turn, at), at));
    } else {
      // A repeat pays after its test, which is at the start of each turn but the first.
      fuelCounter.ifPresent(found -> before.add(found.spend(Aexp.number(-1, at))));
      fuelCounter.ifPresent(found -> turn.add(0, found.turn(at)));
      before.add(new Com.Repeat(Com.seq(turn, at), loop.condition(), at));
    }
    return Com.seq(before, at);
  }

  /**
   * The shortcuts for the start of a turn. If one skips some turns, they are tried again in the
   * next turn. Otherwise they are tried again only after a number of turns.
   */
  private List<Com> retried(Com.Loop loop, List<LoopSummary> cases) {
    int at = loop.at();
    Aexp.Var wait = new Aexp.Var(names.name("wait" + cases.get(0).depth()), at);
    List<Com> tries =
        new ArrayList<>(List.of(new Com.Assign(wait.name(), Aexp.number(PAUSE, at), at)));
    for (LoopSummary summary : cases) {
      shortcut(
              loop,
              summary,
              new Com.Skip(at),
              List.of(new Com.Assign(wait.name(), Aexp.number(0, at), at)))
          .ifPresent(tries::add);
    }
    Com.Arm pausing =
        new Com.Arm(
            new Bexp.Compare(wait, Relation.GT, Aexp.number(0, at), at),
            new Com.Assign(
                wait.name(), Aexp.binary(wait, Operator.SUB, Aexp.number(1, at), at), at),
            at);
    return tries.size() == 1
        ? List.of()
        : List.of(Com.conditional(List.of(pausing), Com.seq(tries, at)));
  }

  private Optional<Com> shortcut(
      Com.Loop loop, LoopSummary summary, Com previous, List<Com> onSuccess) {
    try {
      Com shortcut =
          new ClosedForm(summary, new PolynomialWriter(names, loop.at()), fuelCounter, sizes)
              .code(loop, previous, onSuccess);
      fired = true;
      return Optional.of(shortcut);
    } catch (NoClosedForm e) {
      return Optional.empty();
    }
  }
}
