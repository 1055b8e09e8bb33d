package imp.opt.loops;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.opt.analysis.Faults;
import imp.opt.analysis.Scope;
import imp.opt.analysis.VarSet;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One turn of a loop, executed on polynomials in the values that the variables had before it. */
final class SymbolicIteration
    implements Com.Visitor<SymbolicIteration>,
        Bexp.Visitor<SymbolicIteration>,
        Aexp.Visitor<Polynomial> {
  private static final int MAX_ATOMS = 32;

  /**
   * A loop's variables are worked on again for each loop round it, so depth is bounded to keep the
   * pass linear.
   */
  private static final int MAX_DEPTH = 6;

  private final VarSet written;
  private final Faults faults;
  private final IdentityHashMap<Com, LoopSummary> innerLoops;
  private final Map<String, Polynomial> values = new LinkedHashMap<>();
  private final List<LoopSummary.Atom> atoms = new ArrayList<>();
  private final Set<Polynomial> guards = new LinkedHashSet<>();
  private Polynomial cost = Polynomial.ONE;
  private int depth = 1;

  /**
   * Whether to assume that the inner loops end at once. This applies to those whose summaries are
   * valid only if they make a turn.
   */
  private final boolean innerLoopsIdle;

  private boolean foundIdleLoop;

  SymbolicIteration(
      VarSet written,
      Faults faults,
      IdentityHashMap<Com, LoopSummary> innerLoops,
      boolean innerLoopsIdle) {
    this.faults = faults;
    this.innerLoopsIdle = innerLoopsIdle;
    this.written = written;
    this.innerLoops = innerLoops;
  }

  Map<String, Polynomial> values() {
    return values;
  }

  List<LoopSummary.Atom> atoms() {
    return atoms;
  }

  /** The guards that must hold before the turn for the summaries of the inner loops to be valid. */
  Set<Polynomial> guards() {
    return guards;
  }

  Polynomial cost() {
    return cost;
  }

  int depth() {
    return depth;
  }

  void execute(Com body) {
    body.accept(this);
    NoClosedForm.unless(foundIdleLoop == innerLoopsIdle);
  }

  @Override
  public SymbolicIteration skip(Com.Skip c) {
    return this;
  }

  @Override
  public SymbolicIteration assign(Com.Assign c) {
    values.put(c.name(), value(c.value()));
    return this;
  }

  @Override
  public SymbolicIteration seq(Com.Seq c) {
    for (Com command : c.commands()) {
      command.accept(this);
    }
    return this;
  }

  @Override
  public SymbolicIteration conditional(Com.If c) {
    floor(c);
    return this;
  }

  @Override
  public SymbolicIteration whileLoop(Com.While c) {
    loop(c);
    return this;
  }

  @Override
  public SymbolicIteration repeatLoop(Com.Repeat c) {
    loop(c);
    return this;
  }

  @Override
  public SymbolicIteration breakLoop(Com.Break c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration continueLoop(Com.Continue c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration choice(Com.Choice c) {
    throw new NoClosedForm();
  }

  /** The condition becomes guards, so it must be comparisons joined by {@code and}. */
  @Override
  public SymbolicIteration assertion(Com.Assert c) {
    return c.condition().accept(this);
  }

  @Override
  public SymbolicIteration read(Com.Read c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration print(Com.Print c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration printText(Com.PrintText c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration diverge(Com.Diverge c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration newArray(Com.NewArray c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration store(Com.Store c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration call(Com.Call c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration returnFrom(Com.Return c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration halt(Com.Halt c) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration procedures(Com.Procedures c) {
    throw Scope.unexpected(c);
  }

  @Override
  public SymbolicIteration constant(Bexp.Bool b) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration comparison(Bexp.Compare b) {
    assume(b);
    return this;
  }

  @Override
  public SymbolicIteration negation(Bexp.Not b) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration junction(Bexp.Junction b) {
    NoClosedForm.unless(b.connective() == Bexp.Connective.AND);
    for (Bexp operand : b.operands()) {
      operand.accept(this);
    }
    return this;
  }

  @Override
  public SymbolicIteration implication(Bexp.Implies b) {
    throw new NoClosedForm();
  }

  @Override
  public SymbolicIteration quantified(Bexp.Quantified b) {
    throw new NoClosedForm();
  }

  @Override
  public Polynomial number(Aexp.Num a) {
    return Polynomial.of(a.value());
  }

  @Override
  public Polynomial real(Aexp.Real a) {
    throw a.unexpected();
  }

  @Override
  public Polynomial variable(Aexp.Var a) {
    NoClosedForm.unless(!faults.mayBeArray(a));
    return values.getOrDefault(a.name(), Polynomial.symbol(a.name()));
  }

  @Override
  public Polynomial load(Aexp.Load a) {
    throw new NoClosedForm();
  }

  @Override
  public Polynomial length(Aexp.Length a) {
    throw new NoClosedForm();
  }

  @Override
  public Polynomial negation(Aexp.Neg a) {
    return value(a.operand()).negated();
  }

  @Override
  public Polynomial chain(Aexp.Chain a) {
    Polynomial left = value(a.first());
    for (Aexp.Link link : a.links()) {
      left = operate(left, link.operator(), value(link.operand()));
    }
    return left;
  }

  /**
   * A polynomial that is positive if the comparison holds, such as {@code n - i} for {@code i < n}.
   * For {@code !=} it covers only one of {@code <} and {@code >}.
   */
  Polynomial distance(Bexp.Compare test) {
    Polynomial gap = value(test.right()).minus(value(test.left()));
    gap = test.relation() == Relation.GT || test.relation() == Relation.GE ? gap.negated() : gap;
    return test.relation() == Relation.LE || test.relation() == Relation.GE
        ? gap.plus(Polynomial.ONE)
        : gap;
  }

  void assume(Bexp.Compare test) {
    NoClosedForm.unless(test.relation() != Relation.EQ);
    if (test.relation() == Relation.NE) {
      // A counter that runs down to zero is the usual case.
      boolean isAbove = test.right() instanceof Aexp.Num zero && zero.value().signum() == 0;
      assume(
          new Bexp.Compare(
              test.left(), isAbove ? Relation.GT : Relation.LT, test.right(), test.at()));
    } else {
      LoopSummary.require(distance(test).minus(Polynomial.ONE), guards);
    }
  }

  /**
   * {@code if x < 0 then x := 0 end} is how natural numbers subtract. It does nothing until x has
   * run down.
   */
  private void floor(Com.If c) {
    Com.Arm arm = c.arms().get(0);
    NoClosedForm.unless(
        c.arms().size() == 1
            && c.otherwise() instanceof Com.Skip
            && arm.body() instanceof Com.Assign assign
            && assign.value() instanceof Aexp.Num
            && arm.condition() instanceof Bexp.Compare test
            && test.relation() == Relation.LT
            && test.left() instanceof Aexp.Var x
            && x.name().equals(assign.name()));
    Bexp.Compare test = (Bexp.Compare) arm.condition();
    assume(new Bexp.Compare(test.left(), Relation.GE, test.right(), test.at()));
  }

  private Polynomial value(Aexp expression) {
    return expression.accept(this);
  }

  /**
   * Polynomials have three operations, and a division can be an atom. Any other operator has no
   * closed form.
   */
  private Polynomial operate(Polynomial left, Operator operator, Polynomial right) {
    if (operator == Operator.ADD) {
      return left.plus(right);
    } else if (operator == Operator.SUB) {
      return left.minus(right);
    } else if (operator == Operator.MUL) {
      return left.times(right);
    }
    NoClosedForm.unless(operator.hasDivisor());
    return atom(Optional.of(operator), left, right);
  }

  private void loop(Com.Loop loop) {
    NoClosedForm.unless(innerLoops.containsKey(loop));
    LoopSummary inner = Objects.requireNonNull(innerLoops.get(loop));
    depth = Math.max(depth, inner.depth() + 1);
    NoClosedForm.unless(depth <= MAX_DEPTH);
    // The inner loop's own symbols are given values for as long as it takes to apply its summary.
    for (LoopSummary.Atom atom : inner.atoms()) {
      Polynomial left = now(atom.left());
      values.put(
          atom.symbol(),
          atom.division().isPresent()
              ? atom(atom.division(), left, now(atom.right()))
              : steps(left, now(atom.right())));
    }
    boolean runsOnce = loop instanceof Com.Repeat;
    Polynomial distance = now(inner.distance());
    boolean idles = innerLoopsIdle && (runsOnce || inner.needsATurn() || !isInvariant(distance));
    foundIdleLoop |= idles;
    Polynomial turns =
        idles ? fewestTurns(inner, distance, runsOnce) : steps(distance, now(inner.step()));
    values.put(LoopSummary.TURNS, turns);
    if (runsOnce || !idles) {
      apply(inner, turns, runsOnce);
    }
    values.remove(LoopSummary.TURNS);
    inner.atoms().forEach(atom -> values.remove(atom.symbol()));
  }

  /**
   * Executes an inner loop that ends at once, and adds the guard that it does. A {@code while} then
   * makes no turn, and a {@code repeat} makes one.
   */
  private Polynomial fewestTurns(LoopSummary inner, Polynomial distance, boolean runsOnce) {
    Polynomial left = runsOnce ? distance.minus(now(inner.step())) : distance;
    LoopSummary.require(left.negated(), guards);
    if (inner.test().counted().relation() == Relation.NE) {
      LoopSummary.require(left, guards);
    }
    return runsOnce ? Polynomial.ONE : Polynomial.ZERO;
  }

  private void apply(LoopSummary inner, Polynomial turns, boolean runsOnce) {
    guard(inner, turns, runsOnce);
    cost = cost.plus(now(inner.cost())).minus(Polynomial.of(runsOnce ? 1 : 0));
    Map<String, Polynomial> after = new LinkedHashMap<>();
    inner.values().forEach((name, value) -> after.put(name, now(value)));
    values.putAll(after);
  }

  private void guard(LoopSummary inner, Polynomial turns, boolean runsOnce) {
    inner.entryGuards().forEach(guard -> LoopSummary.require(now(guard), guards));
    Polynomial last = Polynomial.symbol(LoopSummary.TURNS).minus(Polynomial.ONE);
    for (Polynomial guard : inner.turnGuards()) {
      LoopSummary.require(now(LoopSummary.at(guard, Polynomial.ZERO)), guards);
      LoopSummary.require(now(LoopSummary.at(guard, last)), guards);
    }
    if (runsOnce || inner.needsATurn()) {
      LoopSummary.require(turns.minus(Polynomial.ONE), guards);
    }
    if (inner.test().counted().relation() == Relation.NE) {
      // Such a loop ends only if it lands on its bound exactly.
      Polynomial overshoot = turns.times(now(inner.step())).minus(now(inner.distance()));
      LoopSummary.require(overshoot.negated(), guards);
    }
  }

  private Polynomial now(Polynomial polynomial) {
    return polynomial.substitute(values);
  }

  /**
   * The trip count of an inner loop. If its distance changes between turns of the outer loop, its
   * step must be 1.
   */
  private Polynomial steps(Polynomial distance, Polynomial step) {
    LoopSummary.require(step.minus(Polynomial.ONE), guards);
    boolean isKnown = distance.isConstant() && distance.sign() >= 0;
    if (step.equals(Polynomial.ONE) && (isKnown || !isInvariant(distance))) {
      LoopSummary.require(distance, guards);
      return distance;
    }
    return atom(Optional.empty(), distance, step);
  }

  private Polynomial atom(Optional<Operator> division, Polynomial left, Polynomial right) {
    NoClosedForm.unless(isInvariant(left) && isInvariant(right) && atoms.size() < MAX_ATOMS);
    if (division.isPresent()) {
      LoopSummary.require(right.times(right).minus(Polynomial.ONE), guards);
    }
    atoms.add(new LoopSummary.Atom(LoopSummary.MARK + atoms.size(), division, left, right));
    return Polynomial.symbol(atoms.get(atoms.size() - 1).symbol());
  }

  private boolean isInvariant(Polynomial polynomial) {
    return !Lists.any(polynomial.symbols(), written::contains);
  }
}
