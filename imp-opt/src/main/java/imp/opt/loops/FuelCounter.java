package imp.opt.loops;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.semantics.run.Reason;
import imp.semantics.run.RunAdapter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Counts fuel in a variable of the program, where a {@link ClosedForm} can pay for all its turns at
 * once. The engine's own count is then switched off; see {@link RunAdapter}.
 */
final class FuelCounter {
  private final String name;
  private final Set<Integer> stops = new HashSet<>();

  FuelCounter(String name) {
    this.name = name;
  }

  Aexp fuel(int at) {
    return new Aexp.Var(name, at);
  }

  Com spend(Aexp amount) {
    return new Com.Assign(
        name, Aexp.binary(fuel(amount.at()), Operator.SUB, amount, amount.at()), amount.at());
  }

  /** Pays for one return to the head of the loop at {@code at}, or stops the run there. */
  Com turn(int at) {
    stops.add(at);
    return Com.seq(
        List.of(
            new Com.Assert(new Bexp.Compare(fuel(at), Relation.GT, Aexp.number(0, at), at), at),
            spend(Aexp.number(1, at))),
        at);
  }

  /** Runs out, as {@code diverge} does whatever is left. */
  Com exhaust(int at) {
    stops.add(at);
    return new Com.Assert(new Bexp.Bool(false, at), at);
  }

  RunAdapter addTo(RunAdapter adapter) {
    return adapter.stopping(stops, Reason.Limit.FUEL).countingFuelIn(name);
  }
}
