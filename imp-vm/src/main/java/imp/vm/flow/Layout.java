package imp.vm.flow;

import imp.frontend.text.Names;
import imp.vm.code.Instruction;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gives out the registers of a program, in the order that {@link Subroutine} describes. */
final class Layout {
  private final Map<BigInteger, Expr.Const> constants = new LinkedHashMap<>();
  private final Map<String, Expr.Var> topLevel = new HashMap<>();
  private final List<Expr.Var> results = new ArrayList<>();
  private final BitSet globals = new BitSet();
  private final Map<Integer, String> names = new HashMap<>();
  private int registers = RegisterCode.ZERO.register() + 1;

  private Map<String, Expr.Var> scope = topLevel;
  private int firstRegister;
  private int firstPrivate;
  private int firstPlace;
  private int parameters;

  /** Begins with the top level. */
  Layout(StackCode code) {
    addOperands(code, false);
    for (StackProcedure procedure : code.procedures()) {
      addConstants(procedure.body());
      for (String name : procedure.signature().globals()) {
        globals.set(declare(name).register());
      }
      while (results.size() < procedure.signature().results() - 1) {
        globals.set(registers);
        results.add(new Expr.Var(registers++));
      }
    }
    firstPrivate = registers;
    addOperands(code, true);
    firstPlace = registers;
  }

  /** Goes on to the next procedure. */
  void begin(StackProcedure procedure) {
    scope = new HashMap<>();
    firstRegister = registers;
    firstPrivate = registers;
    parameters = procedure.signature().parameters().size();
    for (String name : procedure.signature().parameters()) {
      declare(name);
    }
    for (String name : procedure.signature().globals()) {
      scope.put(name, Objects.requireNonNull(topLevel.get(name)));
    }
    addOperands(procedure.body(), true);
    firstPlace = registers;
    place(0);
  }

  Subroutine finish(String name, int start, int end) {
    return new Subroutine(
        name, start, end, parameters, firstRegister, firstPrivate, firstPlace, registers);
  }

  RegisterCode code(
      List<Statement> statements, List<Integer> positions, List<Subroutine> subroutines) {
    Map<String, Expr.Var> shown = new HashMap<>();
    for (Map.Entry<String, Expr.Var> variable : topLevel.entrySet()) {
      if (!Names.isHidden(variable.getKey())) {
        shown.put(variable.getKey(), variable.getValue());
      }
    }
    return new RegisterCode(
        List.copyOf(statements),
        List.copyOf(positions),
        List.copyOf(subroutines),
        Collections.unmodifiableMap(shown),
        Collections.unmodifiableMap(names),
        List.copyOf(constants.values()),
        globals);
  }

  Expr.Var variable(String name) {
    return Objects.requireNonNull(scope.get(name));
  }

  Expr.Const constant(BigInteger value) {
    return Objects.requireNonNull(constants.get(value));
  }

  Expr.Var place(int depth) {
    registers = Math.max(registers, firstPlace + depth + 1);
    return new Expr.Var(firstPlace + depth);
  }

  boolean isLocal(Expr.Var variable) {
    return variable.register() >= firstRegister;
  }

  boolean isPlace(Expr.Var variable) {
    return variable.register() >= firstPlace;
  }

  /** A call gives its first result directly, and each later one in a global that has no name. */
  Expr.Var result(int index) {
    return results.get(index - 1);
  }

  private void addOperands(StackCode code, boolean withHidden) {
    for (Instruction instruction : code.instructions()) {
      if (instruction instanceof Instruction.Access access
          && (withHidden || !Names.isHidden(access.name()))) {
        declare(access.name());
      }
    }
    if (!withHidden) {
      addConstants(code);
    }
  }

  private void addConstants(StackCode code) {
    for (Instruction instruction : code.instructions()) {
      if (instruction instanceof Instruction.Literal literal
          && !constants.containsKey(literal.value())) {
        constants.put(literal.value(), new Expr.Const(registers++, literal.value()));
      }
    }
  }

  private Expr.Var declare(String name) {
    Expr.Var variable = scope.get(name);
    if (variable == null) {
      names.put(registers, name);
      variable = new Expr.Var(registers++);
      scope.put(name, variable);
    }
    return variable;
  }
}
