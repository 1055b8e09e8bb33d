package imp.jit.build;

import imp.frontend.text.Names;
import imp.vm.flow.Expr;
import imp.vm.flow.RegisterCode;
import imp.vm.flow.Statement;
import imp.vm.flow.Subroutine;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Guesses from the text which variables and results hold objects, for the code that no run has
 * reached. Those between which values are copied, passed or returned are taken to be alike, and to
 * hold objects if one of them is given a new one, or is used as an array, a pair, a boolean or a
 * function.
 */
final class ObjectVariables {
  private final RegisterCode code;

  /** A union-find forest over the registers, and then the procedures' results. */
  private final int[] parents;

  private final BitSet objects = new BitSet();

  /** A place holds all sorts of values in turn, so it stands for whatever was last put there. */
  private final Map<Integer, Integer> places = new HashMap<>();

  ObjectVariables(RegisterCode code) {
    this.code = code;
    parents = new int[code.registers() + code.size()];
    for (int i = 0; i < parents.length; i++) {
      parents[i] = i;
    }
    for (Subroutine subroutine : code.subroutines()) {
      for (int i = subroutine.start(); i < subroutine.end(); i++) {
        visit(i, subroutine);
      }
    }
  }

  boolean holdsObjects(int register) {
    return objects.get(find(register));
  }

  /**
   * Whether the load at this statement gives objects, or the procedure that starts there returns
   * them.
   */
  boolean loadsObjects(int statement) {
    return objects.get(find(valueAt(statement)));
  }

  boolean returnsObjects(Subroutine procedure) {
    return objects.get(find(resultOf(procedure)));
  }

  private void visit(int index, Subroutine subroutine) {
    Statement statement = code.get(index);
    int value = valueAt(index);
    if (statement instanceof Statement.Assign s && s.value() instanceof Expr.Var source) {
      unite(value, of(source));
    } else if (statement instanceof Statement.NewArray
        || statement instanceof Statement.Pack
        || statement instanceof Statement.SetConstant) {
      objects.set(find(value));
    } else if (statement instanceof Statement.Load
        || statement instanceof Statement.Store
        || statement instanceof Statement.Length
        || statement instanceof Statement.Unpack
        || statement instanceof Statement.Apply) {
      objects.set(find(of((Expr.Leaf) statement.expressions().get(0))));
    } else if (statement instanceof Statement.Return s && s.value() instanceof Expr.Var source) {
      unite(resultOf(subroutine), of(source));
    } else if (statement instanceof Statement.Call s) {
      for (int i = 0; i < s.arguments(); i++) {
        unite(code.callee(s).firstRegister() + i, of(s.argument(i)));
      }
      unite(value, resultOf(code.callee(s)));
    }
    if (statement.written().isPresent()) {
      int target = statement.written().get().register();
      if (isTemporary(target)) {
        places.put(target, value);
      } else {
        unite(target, value);
      }
    }
  }

  private boolean isTemporary(int register) {
    return !code.globals().get(register)
        && Names.isHidden(code.names().getOrDefault(register, Names.HIDDEN));
  }

  private int of(Expr.Leaf leaf) {
    return places.getOrDefault(leaf.register(), leaf.register());
  }

  private int valueAt(int statement) {
    return code.registers() + statement;
  }

  /** A procedure's last statement is a return, which has no value of its own. */
  private int resultOf(Subroutine procedure) {
    return valueAt(procedure.end() - 1);
  }

  private void unite(int a, int b) {
    int root = find(a);
    int other = find(b);
    parents[other] = root;
    objects.set(root, objects.get(root) || objects.get(other));
  }

  private int find(int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
