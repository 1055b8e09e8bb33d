package imp.frontend.printer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.printer.LineBreaks.Binding;
import imp.frontend.text.Names;
import java.util.List;

/** Writes expressions and conditions with only the parentheses that they need. */
final class ExpressionPrinter {
  private final LineWriter lines;
  private final StringBuilder out;
  private final Dialect dialect;

  ExpressionPrinter(LineWriter lines, Dialect dialect) {
    this.lines = lines;
    this.out = lines.out();
    this.dialect = dialect;
  }

  /** A printer for one line of our own dialect. */
  static ExpressionPrinter plain() {
    return new ExpressionPrinter(new LineWriter(List.of(), Dialect.IMP, false), Dialect.IMP);
  }

  StringBuilder aexp(Aexp expression) {
    boolean terms = dialect == Dialect.ISABELLE;
    if (expression instanceof Aexp.Num a) {
      out.append(
          !terms ? a.value() : a.value().signum() < 0 ? "N (" + a.value() + ")" : "N " + a.value());
    } else if (expression instanceof Aexp.Real a) {
      out.append(a.value().setScale(Math.max(1, a.value().scale())).toPlainString());
    } else if (expression instanceof Aexp.Var a) {
      out.append(terms && Names.isName(a.name()) ? "V " : "").append(dialect.name(a.name()));
    } else if (expression instanceof Aexp.Neg a) {
      out.append('-');
      aexp(a.operand(), terms || !(a.operand() instanceof Aexp.Var));
    } else if (terms) {
      term((Aexp.Chain) expression);
    } else {
      chain((Aexp.Chain) expression);
    }
    return out;
  }

  StringBuilder bexp(Bexp condition) {
    boolean terms = dialect == Dialect.ISABELLE;
    if (condition instanceof Bexp.Bool b) {
      out.append(!terms ? b.value() : b.value() ? "Bc True" : "Bc False");
    } else if (condition instanceof Bexp.Compare b) {
      comparison(b);
    } else if (condition instanceof Bexp.Not b) {
      out.append(terms ? "Not " : dialect == Dialect.K ? "!" : "not ");
      bexp(
          b.operand(),
          terms || !(b.operand() instanceof Bexp.Bool || b.operand() instanceof Bexp.Not));
    } else if (condition instanceof Bexp.Implies b) {
      bexp(b.premise(), reachesRight(b.premise()));
      infix("==>", Binding.IMPLICATION);
      bexp(b.conclusion());
    } else if (condition instanceof Bexp.Quantified b) {
      out.append(b.isUniversal() ? "forall " : "exists ")
          .append(dialect.name(b.name()))
          .append(". ");
      bexp(b.body());
    } else {
      junction((Bexp.Junction) condition);
    }
    return out;
  }

  private void chain(Aexp.Chain chain) {
    List<Aexp.Link> links = chain.links();
    for (int i = 0; i < links.size(); i++) {
      if (closesSum(links, i)) {
        out.append('(');
      }
    }
    aexp(chain.first());
    for (int i = 0; i < links.size(); i++) {
      Operator operator = links.get(i).operator();
      Aexp operand = links.get(i).operand();
      out.append(closesSum(links, i) ? ")" : "");
      infix(operator.symbol(), operator.isAdditive() ? Binding.SUM : Binding.PRODUCT);
      aexp(
          operand, operand instanceof Aexp.Chain inner && (!operator.isAdditive() || isSum(inner)));
    }
  }

  /** Isabelle has a constructor for sums. The other operators stand between their operands. */
  private void term(Aexp.Chain chain) {
    for (int i = chain.links().size() - 1; i >= 0; i--) {
      if (chain.links().get(i).operator() == Operator.ADD) {
        out.append("Plus");
        lines.space(Binding.PRODUCT);
      }
      out.append('(');
    }
    aexp(chain.first());
    for (Aexp.Link link : chain.links()) {
      out.append(')');
      lines
          .space(Binding.SUM)
          .append(link.operator() == Operator.ADD ? "" : link.operator().symbol() + " ");
      aexp(link.operand(), true);
    }
  }

  /** Whether the link multiplies or divides a sum, which then needs parentheses. */
  private static boolean closesSum(List<Aexp.Link> links, int i) {
    return i > 0
        && links.get(i - 1).operator().isAdditive()
        && !links.get(i).operator().isAdditive();
  }

  private static boolean isSum(Aexp.Chain chain) {
    return chain.links().get(chain.links().size() - 1).operator().isAdditive();
  }

  private void comparison(Bexp.Compare comparison) {
    Relation relation = comparison.relation();
    boolean isTerm = dialect == Dialect.ISABELLE && relation == Relation.LT;
    out.append(isTerm ? "Less " : "");
    aexp(comparison.left(), isTerm);
    lines
        .space(Binding.COMPARISON)
        .append(
            isTerm
                ? ""
                : dialect == Dialect.K && relation == Relation.EQ
                    ? "== "
                    : relation.symbol() + " ");
    aexp(comparison.right(), isTerm);
  }

  private void junction(Bexp.Junction junction) {
    boolean isAnd = junction.connective() == Bexp.Connective.AND;
    List<Bexp> operands = junction.operands();
    if (dialect == Dialect.ISABELLE && isAnd) {
      for (int i = 1; i < operands.size(); i++) {
        out.append("And");
        lines.space(Binding.PRODUCT).append('(');
      }
      bexp(operands.get(0));
      for (Bexp operand : operands.subList(1, operands.size())) {
        out.append(')');
        lines.space(Binding.CONJUNCTION);
        bexp(operand, true);
      }
      return;
    }
    String connective = dialect == Dialect.K ? (isAnd ? "&&" : "||") : isAnd ? "and" : "or";
    for (int i = 0; i < operands.size(); i++) {
      if (i > 0) {
        infix(connective, isAnd ? Binding.CONJUNCTION : Binding.DISJUNCTION);
      }
      Bexp operand = operands.get(i);
      bexp(operand, reachesRight(operand) || (isAnd && operand instanceof Bexp.Junction));
    }
  }

  private void infix(String symbol, Binding binding) {
    lines.space(binding).append(symbol).append(' ');
  }

  private static boolean reachesRight(Bexp condition) {
    return condition instanceof Bexp.Implies || condition instanceof Bexp.Quantified;
  }

  private void aexp(Aexp expression, boolean parenthesized) {
    out.append(parenthesized ? "(" : "");
    aexp(expression).append(parenthesized ? ")" : "");
  }

  private void bexp(Bexp condition, boolean parenthesized) {
    out.append(parenthesized ? "(" : "");
    bexp(condition).append(parenthesized ? ")" : "");
  }
}
