package imp.jit.profile;

import imp.frontend.text.Names;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.number.Registers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The values that have been loaded and stored through each variable. The cells of an array are
 * mostly alike, so a load learns from all of these, and not only from the few cells that it has
 * met. An access with a literal index is left out, as it is likely to be the field of a record.
 */
public final class ArrayProfiles {
  private final RegisterCode code;
  private final Map<Integer, ValueProfile> byVariable = new HashMap<>();

  ArrayProfiles(RegisterCode code) {
    this.code = code;
  }

  /** Takes note of the value in a slot, which a statement has loaded or stored. */
  public void observe(int statement, Registers registers, int slot) {
    OptionalInt variable = variableOf(statement);
    if (variable.isPresent()) {
      ValueProfile cells = byVariable.get(variable.getAsInt());
      if (cells == null) {
        cells = new ValueProfile("the cells", code.positions().get(statement));
        byVariable.put(variable.getAsInt(), cells);
      }
      cells.observe(registers, slot);
    }
  }

  /** Adds to the profile of a load, if its variable's cells have only ever been integers. */
  public void inform(int statement, ValueProfile load) {
    ValueProfile cells = byVariable.get(variableOf(statement).orElse(-1));
    if (cells != null && !cells.wasOther()) {
      load.absorb(cells);
    }
  }

  private OptionalInt variableOf(int index) {
    Statement statement = code.get(index);
    if (!(statement instanceof Statement.Load || statement instanceof Statement.Store)) {
      return OptionalInt.empty();
    }
    List<Expr> operands = statement.expressions();
    return operands.get(0) instanceof Expr.Var array
            && !Names.isHidden(code.names().getOrDefault(array.register(), Names.HIDDEN))
            && !(operands.get(1) instanceof Expr.Const)
        ? OptionalInt.of(array.register())
        : OptionalInt.empty();
  }
}
