package imp.opt.loops;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.core.Operator;
import imp.frontend.core.Procedure;
import imp.frontend.core.Relation;
import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import imp.semantics.run.Reason;
import imp.semantics.run.RunAdapter;
import java.util.Collections;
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

  /** Pays for the call or the turn of the loop at {@code at}, or stops the run there. */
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

  /** The program with the counter as a global of every procedure. */
  Com sharedIn(Com program) {
    return program instanceof Com.Procedures root
        ? new Com.Procedures(Lists.map(root.procedures(), this::sharedWith), root.body())
        : program;
  }

  private Procedure sharedWith(Procedure procedure) {
    Signature old = procedure.signature();
    List<String> globals = Lists.concat(old.globals(), List.of(name));
    return new Procedure(
        new Signature(old.name(), old.parameters(), globals, old.results()),
        procedure.body(),
        procedure.at());
  }

  /**
   * Whether the program has an assertion at the position of one of the counter's. Only positions
   * tell them apart, so its failure would look like the end of the fuel.
   */
  boolean clashesWith(Com program) {
    Set<Integer> asserted = new HashSet<>();
    Walk.everywhere(
        program,
        command -> {
          if (command instanceof Com.Assert) {
            asserted.add(command.at());
          }
        });
    return !Collections.disjoint(asserted, stops);
  }

  RunAdapter addTo(RunAdapter adapter) {
    return adapter.stopping(stops, Reason.Limit.FUEL).countingFuelIn(name);
  }
}
