package imp.bench.peers;

import imp.bench.Workload;
import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Operator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Translates the expressions and conditions of one scope, and infers their shapes. */
final class Expressions implements Aexp.Visitor<Expressions.Term>, Bexp.Visitor<String> {
  /** The translation of an expression. */
  record Term(String text, Shape shape) {}

  private final Workload workload;
  private final Language language;
  private final Scope scope;
  private final Set<BigInteger> literals = new TreeSet<>();
  private final List<Shape> compared = new ArrayList<>();

  Expressions(Workload workload, Language language, Scope scope) {
    this.workload = workload;
    this.language = language;
    this.scope = scope;
  }

  /** Translates an expression that stands where a value of this shape is needed. */
  String value(Aexp expression, Shape shape) {
    Term term = expression.accept(this);
    shape.unify(term.shape());
    return term.text();
  }

  String integer(Aexp expression) {
    return value(expression, Shape.integer());
  }

  /** Translates {@code array[index]}, which holds a value of this shape. */
  String cell(Aexp array, Aexp index, Shape shape) {
    Term term = array.accept(this);
    shape.unify(term.shape().cell());
    return term.text() + "[" + integer(index) + "]";
  }

  String condition(Bexp condition) {
    return condition.accept(this);
  }

  /** The literals that were translated. */
  Set<BigInteger> literals() {
    return literals;
  }

  /** Whether an array is compared with another. This is known once all scopes are translated. */
  boolean comparesArrays() {
    return compared.stream().anyMatch(Shape::isArray);
  }

  /** Zero serves as the null array too, so it has any shape. */
  @Override
  public Term number(Aexp.Num a) {
    literals.add(a.value());
    return new Term(
        language.literal().apply(a.value()),
        a.value().signum() == 0 ? new Shape() : Shape.integer());
  }

  @Override
  public Term real(Aexp.Real a) {
    throw Translator.unsupported(a);
  }

  @Override
  public Term variable(Aexp.Var a) {
    Variable variable = scope.variable(a.name());
    return new Term(variable.spelling(), variable.shape());
  }

  @Override
  public Term negation(Aexp.Neg a) {
    return Aexp.binary(Aexp.number(0, 0), Operator.SUB, a.operand(), 0).accept(this);
  }

  @Override
  public Term chain(Aexp.Chain a) {
    String text = integer(a.first());
    if (language.calls() instanceof GmpCalls
        && a.first() instanceof Aexp.Num
        && a.links().get(0).operand() instanceof Aexp.Num) {
      // C++ would compute with two literals in 64 bits.
      text = "Z(" + text + ")";
    }
    for (Aexp.Link link : a.links()) {
      text =
          language
              .spell(link.operator(), workload.isSigned(link.at()))
              .formatted(text, integer(link.operand()));
    }
    return new Term(text, Shape.integer());
  }

  @Override
  public Term load(Aexp.Load a) {
    Shape shape = new Shape();
    return new Term(cell(a.array(), a.index(), shape), shape);
  }

  @Override
  public Term length(Aexp.Length a) {
    return new Term("length(" + a.array().accept(this).text() + ")", Shape.integer());
  }

  @Override
  public String constant(Bexp.Bool b) {
    return b.value() ? language.logic().truth() : language.logic().falsity();
  }

  @Override
  public String comparison(Bexp.Compare b) {
    Term left = b.left().accept(this);
    Term right = b.right().accept(this);
    left.shape().unify(right.shape());
    if (!(b.left() instanceof Aexp.Num || b.right() instanceof Aexp.Num)) {
      compared.add(left.shape());
    }
    return language.relation().apply(b.relation()).formatted(left.text(), right.text());
  }

  @Override
  public String negation(Bexp.Not b) {
    return "(" + language.logic().not() + " " + condition(b.operand()) + ")";
  }

  @Override
  public String junction(Bexp.Junction b) {
    String word =
        switch (b.connective()) {
          case AND -> language.logic().and();
          case OR -> language.logic().or();
        };
    return b.operands().stream()
        .map(this::condition)
        .collect(Collectors.joining(" " + word + " ", "(", ")"));
  }

  @Override
  public String implication(Bexp.Implies b) {
    throw Translator.unsupported(b);
  }

  @Override
  public String quantified(Bexp.Quantified b) {
    throw Translator.unsupported(b);
  }
}
