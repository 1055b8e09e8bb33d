package imp.frontend.loops;

import imp.frontend.analysis.Faults;
import imp.frontend.analysis.VarSet;
import imp.frontend.tree.Aexp;
import imp.frontend.tree.Com;
import imp.frontend.tree.Operator;
import imp.frontend.tree.Relation;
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
final class Turn {
  private static final int MAX_ATOMS = 32;

  /**
   * A loop's variables are worked on again for each loop round it, so depth is bounded to keep the
   * pass linear.
   */
  private static final int MAX_DEPTH = 6;

  private final VarSet written;
  private final IdentityHashMap<Com, Summary> innerLoops;
  private final Map<String, Polynomial> values = new LinkedHashMap<>();
  private final List<Summary.Atom> atoms = new ArrayList<>();
  private final Set<Polynomial> guards = new LinkedHashSet<>();
  private Polynomial cost = Polynomial.ONE;
  private int depth = 1;

  Turn(VarSet written, IdentityHashMap<Com, Summary> innerLoops) {
    this.written = written;
    this.innerLoops = innerLoops;
  }

  Map<String, Polynomial> values() {
    return values;
  }

  List<Summary.Atom> atoms() {
    return atoms;
  }

  /** What must hold before the turn for the inner loops to do as their summaries say. */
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
    for (Com command : body.parts()) {
      if (command instanceof Com.Assign c) {
        values.put(c.name(), value(c.value()));
      } else if (!(command instanceof Com.Skip)) {
        loop(command);
      }
    }
  }

  Polynomial value(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      return Polynomial.of(a.value());
    } else if (expression instanceof Aexp.Var a) {
      return values.getOrDefault(a.name(), Polynomial.symbol(a.name()));
    } else if (expression instanceof Aexp.Neg a) {
      return value(a.operand()).negated();
    }
    Aexp.Chain chain = (Aexp.Chain) expression;
    Polynomial left = value(chain.first());
    for (Aexp.Link link : chain.links()) {
      NoClosedForm.unless(!Faults.mayFail(link));
      Polynomial right = value(link.operand());
      left =
          switch (link.operator()) {
            case ADD -> left.plus(right);
            case SUB -> left.minus(right);
            case MUL -> left.times(right);
            default -> atom(Optional.of(link.operator()), left, right);
          };
    }
    return left;
  }

  private void loop(Com loop) {
    NoClosedForm.unless(innerLoops.containsKey(loop));
    Summary inner = Objects.requireNonNull(innerLoops.get(loop));
    depth = Math.max(depth, inner.depth() + 1);
    NoClosedForm.unless(depth <= MAX_DEPTH);
    // The inner loop's own symbols are given values for as long as it takes to apply its summary.
    for (Summary.Atom atom : inner.atoms()) {
      Polynomial left = now(atom.left());
      values.put(
          atom.symbol(),
          atom.division().isPresent()
              ? atom(atom.division(), left, atom.right())
              : steps(left, now(atom.right())));
    }
    Polynomial turns = steps(now(inner.distance()), now(inner.step()));
    values.put(Summary.TURNS, turns);
    guard(inner, turns, loop instanceof Com.Repeat);
    cost = cost.plus(now(inner.cost())).minus(Polynomial.of(loop instanceof Com.Repeat ? 1 : 0));
    Map<String, Polynomial> after = new LinkedHashMap<>();
    inner.values().forEach((name, value) -> after.put(name, now(value)));
    values.putAll(after);
    values.remove(Summary.TURNS);
    inner.atoms().forEach(atom -> values.remove(atom.symbol()));
  }

  private void guard(Summary inner, Polynomial turns, boolean runsOnce) {
    inner.entryGuards().forEach(guard -> Summary.require(now(guard), guards));
    Polynomial last = Polynomial.symbol(Summary.TURNS).minus(Polynomial.ONE);
    for (Polynomial guard : inner.turnGuards()) {
      Summary.require(now(Summary.at(guard, Polynomial.ZERO)), guards);
      Summary.require(now(Summary.at(guard, last)), guards);
    }
    if (runsOnce || inner.needsATurn()) {
      Summary.require(turns.minus(Polynomial.ONE), guards);
    }
    if (inner.test().relation() == Relation.NE) {
      // Such a loop ends only if it lands on its bound exactly.
      Polynomial overshoot = turns.times(now(inner.step())).minus(now(inner.distance()));
      Summary.require(overshoot.negated(), guards);
    }
  }

  private Polynomial now(Polynomial polynomial) {
    return polynomial.substitute(values);
  }

  /**
   * How many steps cover the distance. One that changes from turn to turn must go in steps of 1.
   */
  private Polynomial steps(Polynomial distance, Polynomial step) {
    Summary.require(step.minus(Polynomial.ONE), guards);
    boolean isKnown = distance.isConstant() && distance.leadingSign() >= 0;
    if (step.equals(Polynomial.ONE) && (isKnown || !isInvariant(distance))) {
      Summary.require(distance, guards);
      return distance;
    }
    return atom(Optional.empty(), distance, step);
  }

  private Polynomial atom(Optional<Operator> division, Polynomial left, Polynomial right) {
    NoClosedForm.unless(isInvariant(left) && isInvariant(right) && atoms.size() < MAX_ATOMS);
    atoms.add(new Summary.Atom(Summary.MARK + atoms.size(), division, left, right));
    return Polynomial.symbol(atoms.get(atoms.size() - 1).symbol());
  }

  private boolean isInvariant(Polynomial polynomial) {
    return polynomial.symbols().stream().noneMatch(written::contains);
  }
}
