package imp.frontend.syntax;

import imp.frontend.tree.Aexp;
import imp.frontend.tree.Bexp;
import imp.frontend.tree.Operator;
import java.util.List;

/** Writes expressions and conditions with only the parentheses that they need. */
final class ExpressionPrinter {
  private final StringBuilder out;

  ExpressionPrinter(StringBuilder out) {
    this.out = out;
  }

  void aexp(Aexp expression) {
    if (expression instanceof Aexp.Num a) {
      out.append(a.value());
    } else if (expression instanceof Aexp.Var a) {
      out.append(a.name());
    } else if (expression instanceof Aexp.Neg a) {
      out.append('-');
      aexp(a.operand(), !(a.operand() instanceof Aexp.Var));
    } else {
      chain((Aexp.Chain) expression);
    }
  }

  void bexp(Bexp condition) {
    if (condition instanceof Bexp.Bool b) {
      out.append(b.value());
    } else if (condition instanceof Bexp.Compare b) {
      aexp(b.left());
      out.append(' ').append(b.relation().symbol()).append(' ');
      aexp(b.right());
    } else if (condition instanceof Bexp.Not b) {
      out.append("not ");
      bexp(
          b.operand(), b.operand() instanceof Bexp.Junction || b.operand() instanceof Bexp.Compare);
    } else {
      junction((Bexp.Junction) condition);
    }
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
      out.append(closesSum(links, i) ? ") " : " ").append(operator.symbol()).append(' ');
      aexp(
          operand, operand instanceof Aexp.Chain inner && (!operator.isAdditive() || isSum(inner)));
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

  private void junction(Bexp.Junction junction) {
    boolean isAnd = junction.connective() == Bexp.Connective.AND;
    String separator = "";
    for (Bexp operand : junction.operands()) {
      out.append(separator);
      bexp(
          operand,
          operand instanceof Bexp.Junction inner
              && (isAnd || inner.connective() == Bexp.Connective.OR));
      separator = isAnd ? " and " : " or ";
    }
  }

  private void aexp(Aexp expression, boolean parenthesized) {
    out.append(parenthesized ? "(" : "");
    aexp(expression);
    out.append(parenthesized ? ")" : "");
  }

  private void bexp(Bexp condition, boolean parenthesized) {
    out.append(parenthesized ? "(" : "");
    bexp(condition);
    out.append(parenthesized ? ")" : "");
  }
}
