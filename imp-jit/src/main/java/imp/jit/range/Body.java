package imp.jit.range;

import imp.frontend.core.Operator;
import imp.vm.flow.Comparison;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The statements of a loop that generated code executes, from {@code start} up to {@code end}. */
record Body(RegisterCode flow, int start, int end) {
  /** A statement for the machine ends the compiled run, so for the analysis it is a dead end. */
  Statement get(int index) {
    return flow.get(index).hasFastPath(index) ? flow.get(index) : new Statement.Fail(0);
  }

  boolean contains(int index) {
    return start <= index && index < end;
  }

  List<Statement.Assign> assignments() {
    List<Statement.Assign> assignments = new ArrayList<>();
    for (int i = start; i < end; i++) {
      if (get(i) instanceof Statement.Assign assign) {
        assignments.add(assign);
      }
    }
    return assignments;
  }

  /** Every operation in the body, outermost first. */
  List<Expr.Binary> operations() {
    List<Expr.Binary> operations = new ArrayList<>();
    for (int i = start; i < end; i++) {
      for (Expr expression : get(i).expressions()) {
        collect(expression, operations);
      }
    }
    return operations;
  }

  /** The loops whose heads are in the body, itself included. */
  List<Body> loops() {
    List<Body> loops = new ArrayList<>();
    for (int i = start; i < end; i++) {
      if (get(i) instanceof Statement.Loop loop && contains(loop.target())) {
        loops.add(new Body(flow, loop.target(), i + 1));
      }
    }
    return loops;
  }

  /** The statements in the body that can follow the one at {@code index}. */
  List<Integer> successors(int index) {
    List<Integer> next = new ArrayList<>();
    Statement statement = get(index);
    if (statement instanceof Statement.Transfer jump && contains(jump.target())) {
      next.add(jump.target());
    }
    if (statement.fallsThrough() && contains(index + 1)) {
      next.add(index + 1);
    }
    return next;
  }

  /** Whether the statement assigns {@code a - b}, and can only follow a test that showed b <= a. */
  boolean subtractsTheSmaller(int index) {
    if (index == start
        || !(get(index) instanceof Statement.Assign assign
            && assign.value() instanceof Expr.Binary difference
            && difference.operator() == Operator.SUB)) {
      return false;
    }
    for (int i = start; i < end; i++) {
      Statement from = get(i);
      boolean jumpsHere = from instanceof Statement.Transfer jump && jump.target() == index;
      boolean fallsHere = i + 1 == index && from.fallsThrough();
      if ((jumpsHere
              && !(from.condition().isPresent() && orders(from.condition().get(), difference)))
          || (fallsHere
              && !(from.condition().isPresent()
                  && orders(from.condition().get().negated(), difference)))) {
        return false;
      }
    }
    return true;
  }

  private static boolean orders(Comparison test, Expr.Binary difference) {
    boolean leftIsLarger = !test.relation().holds(-1);
    boolean rightIsLarger = !test.relation().holds(1);
    return (leftIsLarger
            && test.left().isSameVariable(difference.left())
            && test.right().isSameVariable(difference.right()))
        || (rightIsLarger
            && test.right().isSameVariable(difference.left())
            && test.left().isSameVariable(difference.right()));
  }

  /** For each statement, counted from the start, the registers that may be read before written. */
  List<Set<Integer>> liveRegisters() {
    List<Set<Integer>> live = new ArrayList<>();
    for (int i = start; i < end; i++) {
      live.add(new TreeSet<>());
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = end - 1; i >= start; i--) {
        Set<Integer> before = new HashSet<>();
        for (int next : successors(i)) {
          before.addAll(live.get(next - start));
        }
        if (get(i) instanceof Statement.Assign assign) {
          before.remove(assign.target().register());
        }
        for (Expr expression : get(i).expressions()) {
          before.addAll(variables(expression));
        }
        changed |= live.get(i - start).addAll(before);
      }
    }
    return live;
  }

  static List<Integer> variables(Expr expression) {
    List<Expr.Leaf> leaves = new ArrayList<>();
    expression.collectLeaves(leaves);
    List<Integer> registers = new ArrayList<>();
    for (Expr.Leaf leaf : leaves) {
      if (leaf instanceof Expr.Var) {
        registers.add(leaf.register());
      }
    }
    return registers;
  }

  private static void collect(Expr expression, List<Expr.Binary> operations) {
    if (expression instanceof Expr.Binary binary) {
      operations.add(binary);
      collect(binary.left(), operations);
      collect(binary.right(), operations);
    }
  }
}
