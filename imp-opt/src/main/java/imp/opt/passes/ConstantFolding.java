package imp.opt.passes;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Lists;
import imp.opt.analysis.LoopWrites;
import imp.opt.analysis.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The pass {@code fold}: propagates and folds constants, and removes the code that then cannot run.
 */
public final class ConstantFolding implements Com.Visitor<Com> {
  /**
   * A folded program.
   *
   * @param unreachable the first command of each piece of the original that no run comes to
   */
  public record Result(Com tree, List<Com> unreachable) {}

  private final Simplifier simplifier;
  private final LoopWrites writes;
  private final List<Com> unreachable;
  private KnownConstants known = new KnownConstants();

  // Whether a run can come to a break, and to a continue, of the innermost loop.
  private boolean breaks;
  private boolean continues;

  private ConstantFolding(Scope scope, int maxBits, List<Com> unreachable) {
    this.simplifier = new Simplifier(maxBits, scope.faults());
    this.writes = new LoopWrites(scope);
    this.unreachable = unreachable;
  }

  /**
   * Makes no constant of more than {@code maxBits} bits, since the run must stop at such a one.
   *
   * @param arrayInputs the variables that may hold an array when the run starts
   */
  public static Result apply(Com program, int maxBits, Set<String> arrayInputs) {
    List<Com> unreachable = new ArrayList<>();
    Function<Scope, Com> pass =
        scope -> new ConstantFolding(scope, maxBits, unreachable).fold(scope.body());
    return new Result(DeepStack.call(() -> Scope.rewrite(program, arrayInputs, pass)), unreachable);
  }

  private Com fold(Com command) {
    return command.accept(this);
  }

  @Override
  public Com skip(Com.Skip c) {
    return c;
  }

  @Override
  public Com assign(Com.Assign c) {
    Aexp value = simplifier.asimp(c.value(), known);
    if (value instanceof Aexp.Num constant && simplifier.isSmall(constant.value())) {
      known.put(c.name(), constant.value());
    } else {
      known.forget(c.name());
    }
    return new Com.Assign(c.name(), value, c.at());
  }

  @Override
  public Com seq(Com.Seq c) {
    List<Com> kept = new ArrayList<>();
    for (Com command : c.commands()) {
      if (!known.isReached()) {
        unreachable.add(command);
        break;
      }
      Com folded = fold(command);
      if (!(folded instanceof Com.Skip)) {
        kept.add(folded);
      }
    }
    return Com.seq(kept, c.at());
  }

  @Override
  public Com conditional(Com.If c) {
    KnownConstants entry = known;
    KnownConstants exit = KnownConstants.unreached();
    List<Com.Arm> arms = new ArrayList<>();
    Com otherwise = c.otherwise();
    for (int i = 0; i < c.arms().size(); i++) {
      Com.Arm arm = c.arms().get(i);
      Bexp condition = simplifier.bsimp(arm.condition(), entry);
      if (condition.is(true)) {
        unreachable.add(Com.conditional(c.arms().subList(i + 1, c.arms().size()), otherwise));
        otherwise = arm.body();
        break;
      } else if (condition.is(false)) {
        unreachable.add(arm.body());
      } else {
        known = entry.copy();
        arms.add(new Com.Arm(condition, fold(arm.body()), arm.at()));
        exit = exit.merge(known);
      }
    }
    known = entry;
    Com folded = Com.conditional(arms, fold(otherwise));
    known = exit.merge(known);
    return folded;
  }

  /** Every option stays, so that the same bits are taken. */
  @Override
  public Com choice(Com.Choice c) {
    KnownConstants entry = known;
    KnownConstants exit = KnownConstants.unreached();
    List<Com> options = new ArrayList<>();
    for (Com option : c.options()) {
      known = entry.copy();
      options.add(fold(option));
      exit = exit.merge(known);
    }
    known = exit;
    return Com.choice(options);
  }

  @Override
  public Com whileLoop(Com.While c) {
    if (simplifier.bsimp(c.condition(), known).is(false)) {
      unreachable.add(c.body());
      return new Com.Skip(c.at());
    }
    known.forgetAll(writes.of(c));
    KnownConstants head = known.copy();
    Bexp condition = simplifier.bsimp(c.condition(), head);
    FoldedBody folded = foldBody(c.body());
    known = condition.is(true) && !folded.breaks() ? KnownConstants.unreached() : head;
    return new Com.While(condition, folded.body(), c.at());
  }

  @Override
  public Com repeatLoop(Com.Repeat c) {
    known.forgetAll(writes.of(c));
    KnownConstants head = known.copy();
    FoldedBody folded = foldBody(c.body());
    KnownConstants atTest = folded.continues() ? head : known;
    Bexp condition = simplifier.bsimp(c.condition(), atTest);
    known = folded.breaks() ? head : condition.is(false) ? KnownConstants.unreached() : atTest;
    return new Com.Repeat(folded.body(), condition, c.at());
  }

  @Override
  public Com breakLoop(Com.Break c) {
    breaks = true;
    known = KnownConstants.unreached();
    return c;
  }

  @Override
  public Com continueLoop(Com.Continue c) {
    continues = true;
    known = KnownConstants.unreached();
    return c;
  }

  @Override
  public Com assertion(Com.Assert c) {
    Bexp condition = simplifier.bsimp(c.condition(), known);
    known = condition.is(false) ? KnownConstants.unreached() : known;
    return condition.is(true) ? new Com.Skip(c.at()) : new Com.Assert(condition, c.at());
  }

  @Override
  public Com read(Com.Read c) {
    known.forget(c.name());
    return c;
  }

  @Override
  public Com print(Com.Print c) {
    return new Com.Print(simplifier.asimp(c.value(), known), c.at());
  }

  @Override
  public Com printText(Com.PrintText c) {
    return c;
  }

  @Override
  public Com diverge(Com.Diverge c) {
    known = KnownConstants.unreached();
    return c;
  }

  @Override
  public Com newArray(Com.NewArray c) {
    Optional<Aexp> size = c.size().map(this::simplified);
    known.forget(c.name());
    return new Com.NewArray(c.name(), size, c.at());
  }

  @Override
  public Com store(Com.Store c) {
    return new Com.Store(
        simplified(c.array()), simplified(c.index()), simplified(c.value()), c.at());
  }

  @Override
  public Com call(Com.Call c) {
    List<Aexp> arguments = Lists.map(c.arguments(), this::simplified);
    known.forgetAll(writes.ofCalls());
    c.targets().forEach(known::forget);
    return new Com.Call(c.targets(), c.procedure(), arguments, c.at());
  }

  @Override
  public Com returnFrom(Com.Return c) {
    List<Aexp> values = Lists.map(c.values(), this::simplified);
    known = KnownConstants.unreached();
    return new Com.Return(values, c.at());
  }

  @Override
  public Com halt(Com.Halt c) {
    known = KnownConstants.unreached();
    return c;
  }

  @Override
  public Com procedures(Com.Procedures c) {
    throw Scope.unexpected(c);
  }

  private Aexp simplified(Aexp expression) {
    return simplifier.asimp(expression, known);
  }

  /**
   * A loop's folded body, and whether a run can come to a break or a continue statement of that
   * loop.
   */
  private record FoldedBody(Com body, boolean breaks, boolean continues) {}

  private FoldedBody foldBody(Com body) {
    FoldedBody outer = new FoldedBody(body, breaks, continues);
    breaks = false;
    continues = false;
    FoldedBody folded = new FoldedBody(fold(body), breaks, continues);
    breaks = outer.breaks();
    continues = outer.continues();
    return folded;
  }
}
