package imp.frontend.printer;

import imp.frontend.core.Bexp.Connective;
import imp.frontend.core.Operator;
import imp.frontend.core.Operator.Precedence;
import imp.frontend.core.Relation;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.text.Names;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes expressions and conditions with only the parentheses that they need. Each rule adds to the
 * writer's text, and returns that text.
 */
final class ExpressionPrinter implements Exp.Visitor<StringBuilder>, Cond.Visitor<StringBuilder> {
  private final LineWriter writer;
  private final StringBuilder out;
  private final Dialect dialect;

  /** Whether to write Isabelle's constructors, as in {@code Plus (V ''x'') (N 1)}. */
  private final boolean writesTerms;

  ExpressionPrinter(LineWriter writer) {
    this.writer = writer;
    this.out = writer.out();
    this.dialect = writer.dialect();
    this.writesTerms = dialect == Dialect.ISABELLE;
  }

  @Override
  public StringBuilder number(Exp.Num e) {
    if (!writesTerms) {
      return out.append(e.value());
    }
    return out.append(e.value().signum() < 0 ? "N (" + e.value() + ")" : "N " + e.value());
  }

  @Override
  public StringBuilder real(Exp.Real e) {
    return out.append(e.value().setScale(Math.max(1, e.value().scale())).toPlainString());
  }

  @Override
  public StringBuilder variable(Exp.Var e) {
    return out.append(writesTerms && Names.isName(e.name()) ? "V " : "")
        .append(dialect.name(e.name()));
  }

  @Override
  public StringBuilder old(Exp.Old e) {
    return out.append("old(").append(e.name()).append(')');
  }

  @Override
  public StringBuilder minus(Exp.Neg e) {
    out.append('-');
    return operand(e.operand(), writesTerms || Binding.of(e.operand()) < Binding.ATOM);
  }

  @Override
  public StringBuilder index(Exp.Index e) {
    boolean isPrefixed =
        e.array() instanceof Exp.Dereference || Binding.of(e.array()) < Binding.ATOM;
    primary(e.array(), isPrefixed).append('[');
    return e.index().accept(this).append(']');
  }

  /** After a parenthesis the star needs a space, as {@code (*} may open a comment. */
  @Override
  public StringBuilder dereference(Exp.Dereference e) {
    out.append(!out.isEmpty() && out.charAt(out.length() - 1) == '(' ? " *" : "*");
    return primary(e.pointer(), Binding.of(e.pointer()) < Binding.ATOM);
  }

  @Override
  public StringBuilder call(Exp.Call e) {
    out.append(e.name()).append('(');
    return list(e.arguments(), argument -> argument.accept(this)).append(')');
  }

  @Override
  public StringBuilder arrayLiteral(Exp.ArrayLiteral e) {
    out.append('[');
    return list(e.elements(), element -> element.accept(this)).append(']');
  }

  @Override
  public StringBuilder step(Exp.Step e) {
    String signs = e.operator().symbol().repeat(2);
    out.append(e.isPrefix() ? signs : "");
    return place(e.place()).append(e.isPrefix() ? "" : signs);
  }

  @Override
  public StringBuilder truth(Exp.Truth e) {
    return operand(e.condition(), true);
  }

  @Override
  public StringBuilder input(Exp.Input e) {
    return out.append("read()");
  }

  /** Writes the left side of an assignment, where a variable is only its name. */
  StringBuilder place(Exp place) {
    return primary(place, false);
  }

  private StringBuilder primary(Exp expression, boolean parenthesized) {
    return expression instanceof Exp.Var variable
        ? out.append(dialect.name(variable.name()))
        : operand(expression, parenthesized);
  }

  /** Writes the items with commas between them. A line may be broken after each comma. */
  <T> StringBuilder list(List<T> items, Consumer<T> write) {
    for (int i = 0; i < items.size(); i++) {
      if (i > 0) {
        out.append(',');
        writer.breakableSpace(Binding.LIST);
      }
      write.accept(items.get(i));
    }
    return out;
  }

  @Override
  public StringBuilder chain(Exp.Chain e) {
    if (writesTerms) {
      return chainAsTerm(e);
    }
    List<Exp.Link> links = e.links();
    for (int i = 0; i < links.size(); i++) {
      out.append(followsLooserOperator(links, i) ? "(" : "");
    }
    operand(e.first(), Binding.of(e.first()) < binding(links.get(0)));
    for (int i = 0; i < links.size(); i++) {
      Exp.Link link = links.get(i);
      out.append(followsLooserOperator(links, i) ? ")" : "");
      infix(link.operator().symbol(), binding(link));
      operand(link.operand(), Binding.of(link.operand()) <= binding(link));
    }
    return out;
  }

  /**
   * Whether all before the link needs parentheses, as before the {@code *} of {@code (a + b) * c}.
   */
  private static boolean followsLooserOperator(List<Exp.Link> links, int i) {
    return i > 0 && binding(links.get(i - 1)) < binding(links.get(i));
  }

  private static int binding(Exp.Link link) {
    return Binding.of(link.operator().precedence());
  }

  /** Isabelle has a constructor for addition. The other operators stand between their operands. */
  private StringBuilder chainAsTerm(Exp.Chain chain) {
    for (int i = chain.links().size() - 1; i >= 0; i--) {
      if (chain.links().get(i).operator() == Operator.ADD) {
        constructor("Plus");
      }
      out.append('(');
    }
    chain.first().accept(this);
    for (Exp.Link link : chain.links()) {
      out.append(')');
      writer
          .breakableSpace(Binding.of(Precedence.SUM))
          .append(link.operator() == Operator.ADD ? "" : link.operator().symbol() + " ");
      operand(link.operand(), true);
    }
    return out;
  }

  @Override
  public StringBuilder constant(Cond.Bool c) {
    return writesTerms ? out.append(c.value() ? "Bc True" : "Bc False") : out.append(c.value());
  }

  @Override
  public StringBuilder comparison(Cond.Compare c) {
    if (writesTerms && c.relation() == Relation.LT) {
      out.append("Less ");
      operand(c.left(), true);
      writer.breakableSpace(Binding.COMPARISON);
      return operand(c.right(), true);
    }
    c.left().accept(this);
    boolean isDoubled = dialect == Dialect.K && c.relation() == Relation.EQ;
    infix(isDoubled ? "==" : c.relation().symbol(), Binding.COMPARISON);
    return c.right().accept(this);
  }

  @Override
  public StringBuilder negation(Cond.Not c) {
    out.append(writesTerms ? "Not " : dialect == Dialect.K ? "!" : "not ");
    return operand(c.operand(), writesTerms || Binding.of(c.operand()) < Binding.ATOM);
  }

  @Override
  public StringBuilder junction(Cond.Junction c) {
    boolean isAnd = c.connective() == Connective.AND;
    List<Cond> operands = c.operands();
    if (writesTerms && isAnd) {
      return conjunctionAsTerm(operands);
    }
    String connective = dialect == Dialect.K ? (isAnd ? "&&" : "||") : isAnd ? "and" : "or";
    int binding = Binding.of(c.connective());
    for (int i = 0; i < operands.size(); i++) {
      if (i > 0) {
        infix(connective, binding);
      }
      operand(operands.get(i), Binding.of(operands.get(i)) <= binding);
    }
    return out;
  }

  /** Writes {@code a and b and c} as {@code And (And (a) (b)) (c)}. */
  private StringBuilder conjunctionAsTerm(List<Cond> operands) {
    for (int i = 1; i < operands.size(); i++) {
      constructor("And");
      out.append('(');
    }
    operands.get(0).accept(this);
    for (Cond operand : operands.subList(1, operands.size())) {
      out.append(')');
      writer.breakableSpace(Binding.CONJUNCTION);
      operand(operand, true);
    }
    return out;
  }

  @Override
  public StringBuilder implication(Cond.Implies c) {
    operand(c.premise(), Binding.of(c.premise()) <= Binding.IMPLICATION);
    infix("==>", Binding.IMPLICATION);
    return c.conclusion().accept(this);
  }

  @Override
  public StringBuilder quantified(Cond.Quantified c) {
    out.append(c.isUniversal() ? "forall " : "exists ").append(dialect.name(c.name())).append(". ");
    return c.body().accept(this);
  }

  /** Writes an operator between spaces. A line may be broken before it. */
  private void infix(String symbol, int binding) {
    writer.breakableSpace(binding).append(symbol).append(' ');
  }

  /** Writes a constructor and a space, which is the last place at which to break a line. */
  private void constructor(String name) {
    out.append(name);
    writer.breakableSpace(Binding.of(Precedence.PRODUCT));
  }

  private StringBuilder operand(Exp expression, boolean parenthesized) {
    out.append(parenthesized ? "(" : "");
    return expression.accept(this).append(parenthesized ? ")" : "");
  }

  private StringBuilder operand(Cond condition, boolean parenthesized) {
    out.append(parenthesized ? "(" : "");
    return condition.accept(this).append(parenthesized ? ")" : "");
  }
}
