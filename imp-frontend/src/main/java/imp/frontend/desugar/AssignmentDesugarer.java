package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.Lists;
import imp.frontend.surface.Exp;
import imp.frontend.surface.Stmt;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Translates assignments to cells, and to several places at once. Each rule emits all but its last
 * command.
 */
record AssignmentDesugarer(
    Signatures signatures, VariableScope scope, Emitter out, ExpressionDesugarer expressions) {
  /**
   * {@code x += e} is {@code x := x + (e)}. The array and the index of a cell are evaluated once.
   */
  Com compound(Stmt.CompoundAssign s) {
    List<Exp.Link> update = List.of(new Exp.Link(s.operator(), s.value(), s.operatorAt()));
    if (s.place() instanceof Exp.Var variable) {
      Aexp value = expressions.chain(variable.accept(expressions), update);
      return new Com.Assign(scope.write(variable.name()), value, s.at());
    }
    int at = s.place().at();
    List<Aexp> address = expressions.operands(expressions.address(s.place()));
    expressions.saveAt(out.mark(), address);
    Aexp value = expressions.chain(new Aexp.Load(address.get(0), address.get(1), at), update);
    return new Com.Store(address.get(0), address.get(1), value, at);
  }

  /** Evaluates every array, index and value, and then stores from left to right. */
  Com places(Stmt.AssignPlaces s) {
    List<Exp> places = s.places();
    Optional<Exp.Call> call = signatures.soleCall(s.values());
    if (call.isPresent() && Lists.all(places, Exp.Var.class::isInstance)) {
      return expressions.callInto(
          Lists.map(places, place -> scope.write(((Exp.Var) place).name())), call.get());
    } else if (call.isEmpty() && places.size() != s.values().size()) {
      throw new SourceException(
          s.at(),
          "this assignment has "
              + Signatures.count(places.size(), "place")
              + " but "
              + Signatures.count(s.values().size(), "value"));
    }
    List<Aexp> operands = evaluate(s, call);
    if (places.size() > 1) {
      expressions.needsIntegers("parallel assignment", s.at());
      protect(places, operands);
    }
    Iterator<Aexp> addresses = operands.iterator();
    Iterator<Aexp> values = operands.listIterator(operands.size() - places.size());
    List<Com> stores = new ArrayList<>();
    for (Exp place : places) {
      stores.add(
          place instanceof Exp.Var variable
              ? new Com.Assign(scope.write(variable.name()), values.next(), place.at())
              : new Com.Store(addresses.next(), addresses.next(), values.next(), place.at()));
    }
    return Com.seq(stores, s.at());
  }

  /** The array and the index of each cell, and then a value for each place. */
  private List<Aexp> evaluate(Stmt.AssignPlaces s, Optional<Exp.Call> call) {
    List<Exp> written = new ArrayList<>();
    s.places().forEach(place -> written.addAll(expressions.address(place)));
    if (call.isEmpty()) {
      written.addAll(s.values());
      return expressions.operands(written);
    }
    List<Aexp> operands = expressions.operands(written);
    expressions.saveAt(out.mark(), operands);
    operands.addAll(expressions.results(call.get(), s.places().size()));
    return operands;
  }

  /** Saves each operand that could go wrong, or that a store before its own could change. */
  private void protect(List<Exp> places, List<Aexp> operands) {
    Map<String, Integer> assignedBy = new HashMap<>();
    List<Integer> usedBy = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      if (places.get(i) instanceof Exp.Var variable) {
        assignedBy.put(scope.resolve(variable.name()), i);
      } else {
        Collections.addAll(usedBy, i, i);
      }
    }
    for (int i = 0; i < places.size(); i++) {
      usedBy.add(i);
    }
    for (int i = 0; i < operands.size(); i++) {
      Aexp operand = operands.get(i);
      boolean keeps =
          operand instanceof Aexp.Num
              || (operand instanceof Aexp.Var variable
                  && assignedBy.getOrDefault(variable.name(), places.size()) >= usedBy.get(i));
      operands.set(i, keeps ? operand : expressions.save(operand));
    }
  }
}
