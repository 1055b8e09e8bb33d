package imp.opt.analysis;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The variables whose values matter before and after each command: Leroy's {@code live}, and {@code
 * L} of the HOL-IMP theories.
 *
 * <p>The fixed points of all loops are found together, by walking the whole program until no loop's
 * set grows. Iterating each loop inside the next would take time exponential in their depth.
 */
public final class Liveness {
  /** Which assignments read their variables. */
  public enum Counting {
    /** All of them. */
    ALL,
    /**
     * Those that are not dead. This is true liveness, in which a counter does not keep itself
     * alive.
     */
    NEEDED
  }

  /**
   * True liveness can take a walk for each variable. As Leroy does, we then settle for a safe
   * answer.
   */
  private static final int MAX_WALKS = 12;

  /** What is live where the jumps out of the innermost loop go. */
  private record Exits(VarSet broken, VarSet continued) {}

  private record Around(VarSet before, VarSet after) {}

  private final Scope scope;
  private final VarSet atEnd;
  private final VarSet atStops;

  /** What a call may read or show. */
  private final VarSet atCalls;

  private final IdentityHashMap<Com, Around> sets = new IdentityHashMap<>();
  private Counting counting;
  private boolean grew;

  private Liveness(Scope scope, VarSet atEnd, VarSet atStops, Counting counting) {
    this.scope = scope;
    this.atEnd = atEnd;
    this.atCalls = (scope.callsMayHalt() ? atStops.union(atEnd) : atStops).withAll(scope.globals());
    this.atStops = atStops;
    this.counting = counting;
  }

  /**
   * Analyses one scope. Use it on a {@link DeepStack}. In a procedure, its globals are taken to be
   * live wherever it ends or stops.
   *
   * @param atEnd the variables of the top level that are live when the program terminates
   * @param atStops those that are live wherever the run can go wrong or hit a limit
   */
  public static Liveness of(
      Scope scope, Set<String> atEnd, Set<String> atStops, Counting counting) {
    VarSet none = VarSet.emptyOver(Variables.of(scope.body()));
    boolean isProcedure = scope.signature().isPresent();
    VarSet end = none.withAll(isProcedure ? scope.globals() : atEnd);
    Liveness liveness =
        new Liveness(scope, end, isProcedure ? end : none.withAll(atStops), counting);
    int walks = 0;
    do {
      liveness.grew = false;
      liveness.counting = ++walks > MAX_WALKS ? Counting.ALL : counting;
      liveness.visit(scope.body(), end, new Exits(none, none));
    } while (liveness.grew);
    return liveness;
  }

  public VarSet before(Com command) {
    return around(command).before();
  }

  public VarSet after(Com command) {
    return around(command).after();
  }

  /** Whether nothing would change without the assignment. */
  public boolean isDead(Com.Assign assign) {
    return isDead(assign, after(assign));
  }

  private boolean isDead(Com.Assign assign, VarSet after) {
    return !after.contains(assign.name()) && !scope.faults().mayFail(assign.value());
  }

  private Around around(Com command) {
    Around around = sets.get(command);
    return around != null ? around : new Around(atStops.cleared(), atStops.cleared());
  }

  private VarSet visit(Com command, VarSet after, Exits exits) {
    VarSet before = command.accept(new Transfer(after, exits));
    sets.put(command, new Around(before, after));
    return before;
  }

  /** What is live before a command, given what is live after it. */
  private final class Transfer implements Com.Visitor<VarSet> {
    private final VarSet after;
    private final Exits exits;

    Transfer(VarSet after, Exits exits) {
      this.after = after;
      this.exits = exits;
    }

    @Override
    public VarSet skip(Com.Skip c) {
      return after;
    }

    @Override
    public VarSet assign(Com.Assign c) {
      return counting == Counting.NEEDED && isDead(c, after)
          ? after
          : reading(c.value(), after.without(c.name()));
    }

    @Override
    public VarSet seq(Com.Seq c) {
      VarSet live = after;
      for (int i = c.commands().size() - 1; i >= 0; i--) {
        live = visit(c.commands().get(i), live, exits);
      }
      return live;
    }

    @Override
    public VarSet conditional(Com.If c) {
      VarSet live = visit(c.otherwise(), after, exits);
      for (int i = c.arms().size() - 1; i >= 0; i--) {
        Com.Arm arm = c.arms().get(i);
        live = reading(arm.condition(), live.union(visit(arm.body(), after, exits)));
      }
      return live;
    }

    @Override
    public VarSet whileLoop(Com.While c) {
      VarSet head = reading(c.condition(), before(c).union(after));
      return head.union(turn(c.body(), head, after));
    }

    @Override
    public VarSet repeatLoop(Com.Repeat c) {
      return turn(c.body(), reading(c.condition(), before(c).union(after)), after);
    }

    @Override
    public VarSet breakLoop(Com.Break c) {
      return exits.broken();
    }

    @Override
    public VarSet continueLoop(Com.Continue c) {
      return exits.continued();
    }

    @Override
    public VarSet choice(Com.Choice c) {
      VarSet live = after.cleared();
      for (Com option : c.options()) {
        live = live.union(visit(option, after, exits));
      }
      return live;
    }

    @Override
    public VarSet assertion(Com.Assert c) {
      return reading(c.condition(), after).union(atStops);
    }

    @Override
    public VarSet read(Com.Read c) {
      return after.without(c.name()).union(atStops);
    }

    @Override
    public VarSet print(Com.Print c) {
      return reading(c.value(), after).union(atStops);
    }

    @Override
    public VarSet printText(Com.PrintText c) {
      return after.union(atStops);
    }

    @Override
    public VarSet diverge(Com.Diverge c) {
      return atStops;
    }

    @Override
    public VarSet newArray(Com.NewArray c) {
      return readingOperands(c, after.without(c.name()).union(atStops));
    }

    @Override
    public VarSet store(Com.Store c) {
      return readingOperands(c, after.union(atStops));
    }

    @Override
    public VarSet call(Com.Call c) {
      return readingOperands(c, after.minus(after.cleared().withAll(c.targets())).union(atCalls));
    }

    @Override
    public VarSet returnFrom(Com.Return c) {
      return readingOperands(c, atEnd);
    }

    @Override
    public VarSet halt(Com.Halt c) {
      return atEnd;
    }

    @Override
    public VarSet procedures(Com.Procedures c) {
      throw Scope.unexpected(c);
    }
  }

  /** What a loop's body needs, given what the walks so far have found that its test needs. */
  private VarSet turn(Com body, VarSet atTest, VarSet afterLoop) {
    VarSet afterTurn = atTest.union(atStops);
    VarSet atStart = visit(body, afterTurn, new Exits(afterLoop, afterTurn));
    grew |= !afterTurn.containsAll(atStart);
    return atStart;
  }

  private VarSet readingOperands(Com command, VarSet after) {
    VarSet live = after;
    for (Aexp operand : Walk.evaluated(command)) {
      live = reading(operand, live);
    }
    return live;
  }

  private VarSet reading(Bexp condition, VarSet after) {
    List<Bexp.Compare> tests = new ArrayList<>();
    Walk.comparisons(condition, tests::add);
    VarSet live = after;
    for (Bexp.Compare test : tests) {
      live = scope.faults().mayOrderArray(test) ? live.union(atStops) : live;
      live = reading(test.left(), reading(test.right(), live));
    }
    return live;
  }

  /** What is live before the expression is evaluated. */
  private VarSet reading(Aexp expression, VarSet after) {
    return (Faults.mayStop(expression) ? after.union(atStops) : after)
        .withAll(Variables.of(expression));
  }
}
