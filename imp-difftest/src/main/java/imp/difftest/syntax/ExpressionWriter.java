package imp.difftest.syntax;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;

/** Writes expressions and conditions in a {@link Syntax}. */
final class ExpressionWriter
    implements Aexp.Visitor<ExpressionWriter.Text>, Bexp.Visitor<ExpressionWriter.Text> {
  /** How tightly a text holds together, loosest first. */
  private enum Level {
    OR,
    AND,
    NOT,
    COMPARISON,
    SUM,
    PRODUCT,
    SIGNED,
    ATOM
  }

  /** Something written, and the level of its outermost operator. */
  static final class Text {
    private final String text;
    private final Level level;

    private Text(String text, Level level) {
      this.text = text;
      this.level = level;
    }
  }

  private final Syntax syntax;

  ExpressionWriter(Syntax syntax) {
    this.syntax = syntax;
  }

  String write(Aexp expression) {
    return expression.accept(this).text;
  }

  String write(Bexp condition) {
    return condition.accept(this).text;
  }

  @Override
  public Text number(Aexp.Num a) {
    return a.value().signum() < 0
        ? spell(Construct.NEGATIVE, Level.SIGNED, a.value().negate().toString())
        : spell(Construct.NUMBER, Level.ATOM, a.value().toString());
  }

  @Override
  public Text real(Aexp.Real a) {
    throw new Unwritable("reals");
  }

  @Override
  public Text variable(Aexp.Var a) {
    return spell(Construct.VARIABLE, Level.ATOM, a.name());
  }

  @Override
  public Text negation(Aexp.Neg a) {
    return spell(Construct.MINUS, Level.SIGNED, operand(a.operand().accept(this), Level.ATOM));
  }

  @Override
  public Text chain(Aexp.Chain a) {
    Text left = a.first().accept(this);
    for (Aexp.Link link : a.links()) {
      boolean isSum = link.operator().isAdditive();
      Level level = isSum ? Level.SUM : Level.PRODUCT;
      String right = operand(link.operand().accept(this), isSum ? Level.PRODUCT : Level.SIGNED);
      left = spell(Construct.of(link.operator()), level, operand(left, level), right);
    }
    return left;
  }

  @Override
  public Text load(Aexp.Load a) {
    throw new Unwritable("arrays");
  }

  @Override
  public Text length(Aexp.Length a) {
    throw new Unwritable("arrays");
  }

  @Override
  public Text constant(Bexp.Bool b) {
    return spell(b.value() ? Construct.TRUE : Construct.FALSE, Level.ATOM);
  }

  @Override
  public Text comparison(Bexp.Compare b) {
    return spell(
        Construct.of(b.relation()),
        Level.COMPARISON,
        operand(b.left().accept(this), Level.SUM),
        operand(b.right().accept(this), Level.SUM));
  }

  @Override
  public Text negation(Bexp.Not b) {
    Text operand = b.operand().accept(this);
    boolean bringsBrackets = syntax.has(Construct.NOT) && !syntax.isOpen(Construct.NOT);
    return spell(
        Construct.NOT, Level.NOT, bringsBrackets ? operand.text : part(operand, Level.NOT));
  }

  @Override
  public Text junction(Bexp.Junction b) {
    Level level = b.connective() == Bexp.Connective.AND ? Level.AND : Level.OR;
    Text left = b.operands().get(0).accept(this);
    for (Bexp operand : b.operands().subList(1, b.operands().size())) {
      String right = part(operand.accept(this), level);
      left = spell(Construct.of(b.connective()), level, part(left, level), right);
    }
    return left;
  }

  @Override
  public Text implication(Bexp.Implies b) {
    throw b.unexpected();
  }

  @Override
  public Text quantified(Bexp.Quantified b) {
    throw b.unexpected();
  }

  private Text spell(Construct construct, Level level, String... parts) {
    return new Text(syntax.spell(construct, parts), level);
  }

  private String operand(Text operand, Level least) {
    return grouped(operand, least, Construct.GROUP);
  }

  private String part(Text condition, Level least) {
    return grouped(condition, least, Construct.GROUP_CONDITION);
  }

  private String grouped(Text part, Level least, Construct group) {
    boolean isGrouped =
        switch (syntax.brackets()) {
          case NEEDED -> part.level.compareTo(least) < 0;
          case COMPOUND -> part.level != Level.ATOM;
          case ALL -> true;
        };
    return isGrouped ? syntax.spell(group, part.text) : part.text;
  }
}
