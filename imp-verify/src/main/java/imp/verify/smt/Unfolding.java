package imp.verify.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Expr;
import com.microsoft.z3.FuncDecl;
import com.microsoft.z3.Quantifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Unfolds recursive functions a few times where a formula applies them. Z3 would go on unfolding,
 * and with products in the bodies may never come to a proof that needs one step or none.
 */
final class Unfolding {
  private static final int ROUNDS = 2;
  private static final int MAX_INSTANCES = 100;

  private final Map<FuncDecl<?>, Quantifier> equations = new HashMap<>();
  private final Set<Expr<?>> seen = new HashSet<>();

  private Unfolding(List<BoolExpr> all) {
    for (BoolExpr equation : all) {
      Quantifier quantified = (Quantifier) equation;
      equations.put(quantified.getBody().getArgs()[0].getFuncDecl(), quantified);
    }
  }

  /**
   * Instances of the equations, for the applications in the formulas that are under no quantifier.
   */
  static List<BoolExpr> instances(List<BoolExpr> equations, List<BoolExpr> formulas) {
    Unfolding unfolding = new Unfolding(equations);
    List<BoolExpr> all = new ArrayList<>();
    List<BoolExpr> latest = formulas;
    for (int round = 0; round < ROUNDS && all.size() < MAX_INSTANCES; round++) {
      List<BoolExpr> found = new ArrayList<>();
      latest.forEach(formula -> unfolding.collect(formula, found));
      all.addAll(found);
      latest = found;
    }
    return all;
  }

  private void collect(Expr<?> term, List<BoolExpr> found) {
    if (term.isApp() && seen.add(term)) {
      List<Expr<?>> arguments = new ArrayList<>(List.of(term.getArgs()));
      arguments.forEach(argument -> collect(argument, found));
      Quantifier equation = equations.get(term.getFuncDecl());
      if (equation != null) {
        // Bound variables are numbered from the last.
        Collections.reverse(arguments);
        found.add((BoolExpr) equation.getBody().substituteVars(arguments.toArray(Expr<?>[]::new)));
      }
    }
  }
}
