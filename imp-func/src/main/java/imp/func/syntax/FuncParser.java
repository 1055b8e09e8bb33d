package imp.func.syntax;

import imp.frontend.core.DeepStack;
import imp.frontend.core.Operator;
import imp.frontend.core.Relation;
import imp.frontend.text.Decimal;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import imp.func.tree.Declaration;
import imp.func.tree.Phrase;
import imp.func.tree.Term;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Reads FUNC by recursive descent, with a method for each level of precedence. */
public final class FuncParser {
  /** No tree is deeper. A chain of operators, arguments or declarations counts as nested. */
  public static final int MAX_DEPTH = 50_000;

  private static final List<Operator> ADDITIVE = List.of(Operator.ADD, Operator.SUB);
  private static final List<Operator> MULTIPLICATIVE =
      List.of(Operator.MUL, Operator.DIV, Operator.MOD);
  private static final Set<String> BEGIN_OPERANDS = Set.of("(", "true", "false", "if", "let", "%");

  private final List<FuncToken> tokens;
  private final int maxBits;
  private int position;
  private int depth;

  private FuncParser(List<FuncToken> tokens, int maxBits) {
    this.tokens = tokens;
    this.maxBits = maxBits;
  }

  /**
   * Reads an expression or a declaration. A text that can be either, such as {@code x = 1}, is a
   * declaration unless it begins with a parenthesis.
   *
   * @throws SourceException at the first mistake
   */
  public static Phrase parse(String text, int maxBits) {
    List<FuncToken> tokens = FuncLexer.tokens(text);
    boolean declarationFirst = !tokens.get(0).is("(");
    return DeepStack.call(
        () -> {
          try {
            return new FuncParser(tokens, maxBits).whole(declarationFirst);
          } catch (SourceException first) {
            try {
              return new FuncParser(tokens, maxBits).whole(!declarationFirst);
            } catch (SourceException second) {
              SourceException asTerm = declarationFirst ? second : first;
              SourceException asDeclaration = declarationFirst ? first : second;
              throw beginsDeclaration(tokens) && asDeclaration.at() >= asTerm.at()
                  ? asDeclaration
                  : asTerm;
            }
          }
        });
  }

  private static boolean beginsDeclaration(List<FuncToken> tokens) {
    int i = 0;
    while (tokens.get(i).is("(")) {
      i++;
    }
    return tokens.get(i).is("val")
        || tokens.get(i).is("rec")
        || (tokens.get(i).kind() == FuncToken.Kind.NAME && tokens.get(i + 1).is("="));
  }

  private Phrase whole(boolean isDeclaration) {
    Phrase phrase = isDeclaration ? declaration() : term();
    if (peek().kind() != FuncToken.Kind.END) {
      throw expected("the end of the file");
    }
    return phrase;
  }

  private Declaration declaration() {
    Declaration first = group();
    int at = peek().at();
    if (!accept(";") || peek().is("in") || peek().is(")") || peek().kind() == FuncToken.Kind.END) {
      return first;
    }
    return new Declaration.Sequence(first, nested(this::declaration), at);
  }

  private Declaration group() {
    int at = peek().at();
    if (accept("rec")) {
      return recursive(nested(this::group), at);
    }
    Declaration first = binding();
    int and = peek().at();
    return accept("and") ? new Declaration.Parallel(first, nested(this::group), and) : first;
  }

  private static Declaration recursive(Declaration body, int at) {
    for (Declaration.Val binding :
        body instanceof Declaration.Rec ? List.<Declaration.Val>of() : body.bindings()) {
      if (!(binding.value() instanceof Term.Lambda)) {
        throw new SourceException(
            binding.value().at(),
            "under rec, the value of "
                + SafeText.quoted(binding.name())
                + " must be a lambda, such as %x. e");
      }
    }
    return new Declaration.Rec(body, at);
  }

  private Declaration binding() {
    int at = peek().at();
    if (accept("(")) {
      Declaration inner = nested(this::declaration);
      expect(")");
      return inner;
    }
    String name = name(accept("val") ? "a name" : "a declaration");
    if (peek().kind() == FuncToken.Kind.NAME) {
      throw new SourceException(
          peek().at(),
          "expected '=' but found " + peek().describe() + "; a function is declared as f = %x. e");
    }
    expect("=");
    return new Declaration.Val(name, nested(this::term), at);
  }

  private Term term() {
    Term first = comparison();
    int at = peek().at();
    return accept(",") ? new Term.Pair(first, nested(this::term), at) : first;
  }

  private Term comparison() {
    Term left = chain(ADDITIVE);
    int at = peek().at();
    Optional<Relation> relation = relation();
    if (relation.isEmpty()) {
      return left;
    }
    position++;
    Term right = chain(ADDITIVE);
    if (relation().isPresent()) {
      throw new SourceException(
          peek().at(), "comparisons do not chain; is a ';' or an 'in' missing?");
    }
    return new Term.Comparison(left, relation.get(), right, at);
  }

  private Optional<Relation> relation() {
    for (Relation relation : Relation.values()) {
      if (peek().is(relation.symbol()) || (relation == Relation.EQ && peek().is("=="))) {
        return Optional.of(relation);
      }
    }
    return Optional.empty();
  }

  private Term chain(List<Operator> operators) {
    int outer = depth;
    Term left = link(operators);
    for (Optional<Operator> next = operator(operators);
        next.isPresent();
        next = operator(operators)) {
      int at = tokens.get(position++).at();
      deepen();
      left = new Term.Arithmetic(left, next.get(), link(operators), at);
    }
    depth = outer;
    return left;
  }

  private Term link(List<Operator> operators) {
    return operators.equals(ADDITIVE) ? chain(MULTIPLICATIVE) : application();
  }

  private Optional<Operator> operator(List<Operator> operators) {
    for (Operator operator : operators) {
      if (peek().is(operator.symbol())) {
        return Optional.of(operator);
      }
    }
    return Optional.empty();
  }

  private Term application() {
    int outer = depth;
    int at = peek().at();
    Term function = accept("-") ? negativeInteger(at) : operand();
    while (peek().kind() == FuncToken.Kind.SYMBOL
        ? BEGIN_OPERANDS.contains(peek().text())
        : peek().kind() != FuncToken.Kind.END) {
      deepen();
      function = new Term.Apply(function, operand(), at);
    }
    depth = outer;
    return function;
  }

  private Term negativeInteger(int at) {
    if (peek().kind() != FuncToken.Kind.INTEGER) {
      throw new SourceException(at, "only an integer takes a sign; write 0 - e to negate e");
    }
    return new Term.Num(integer().negate(), at);
  }

  private Term operand() {
    int at = peek().at();
    if (peek().kind() == FuncToken.Kind.INTEGER) {
      return new Term.Num(integer(), at);
    } else if (peek().is("true") || peek().is("false")) {
      return new Term.Bool(tokens.get(position++).is("true"), at);
    } else if (accept("(")) {
      return before(")");
    } else if (accept("if")) {
      return new Term.If(before("then"), before("else"), nested(this::term), at);
    } else if (accept("%")) {
      return lambda(at);
    } else if (accept("let")) {
      Declaration declaration = nested(this::declaration);
      expect("in");
      return new Term.Let(declaration, nested(this::term), at);
    }
    return new Term.Name(name("an expression"), at);
  }

  private Term lambda(int at) {
    if (peek().kind() != FuncToken.Kind.NAME || !tokens.get(position + 1).is(".")) {
      throw new SourceException(
          at, "a lambda is written \\x. e, with one name and a full stop; the remainder is mod");
    }
    String parameter = name("a name");
    expect(".");
    return new Term.Lambda(parameter, nested(this::term), at);
  }

  /** An expression, and then the symbol. */
  private Term before(String symbol) {
    Term term = nested(this::term);
    expect(symbol);
    return term;
  }

  private <T> T nested(Supplier<T> rule) {
    deepen();
    T phrase = rule.get();
    depth--;
    return phrase;
  }

  private void deepen() {
    if (++depth > MAX_DEPTH) {
      throw new SourceException(peek().at(), "this is nested over " + MAX_DEPTH + " deep");
    }
  }

  private BigInteger integer() {
    FuncToken token = tokens.get(position++);
    return Decimal.parse(token.text(), maxBits)
        .orElseThrow(() -> SourceException.overSizeLimit(token.at(), maxBits));
  }

  private String name(String role) {
    if (peek().kind() != FuncToken.Kind.NAME) {
      throw expected(role);
    }
    return tokens.get(position++).text();
  }

  private FuncToken peek() {
    return tokens.get(position);
  }

  private boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    position += found ? 1 : 0;
    return found;
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw expected(SafeText.quoted(symbol));
    }
  }

  private SourceException expected(String what) {
    return new SourceException(peek().at(), "expected " + what + " but found " + peek().describe());
  }
}
