package imp.func.syntax;

import imp.frontend.core.DeepStack;
import imp.frontend.core.Relation;
import imp.frontend.text.Decimal;
import imp.func.tree.Declaration;
import imp.func.tree.Phrase;
import imp.func.tree.Term;
import imp.semantics.run.Limits;
import java.util.List;

/**
 * Writes FUNC with no needless parentheses. A phrase goes on one line if it fits, and is otherwise
 * broken at its own gaps.
 */
public final class FuncPrinter implements Term.Visitor<Page>, Declaration.Visitor<Page> {
  /** From the loosest to the tightest. */
  private enum Level {
    OPEN,
    COMPARISON,
    SUM,
    PRODUCT,
    APPLICATION,
    OPERAND
  }

  private final Page page;

  private FuncPrinter(Page page) {
    this.page = page;
  }

  /** The phrase on one line, cut short after so many characters. */
  public static String line(Phrase phrase, int maxChars) {
    Page line = Page.line(maxChars);
    DeepStack.run(() -> new FuncPrinter(line).write(phrase));
    return line.text();
  }

  /** The text of a file. */
  public static String file(Phrase phrase) {
    return file(phrase, List.of());
  }

  /**
   * Lays out a file afresh, with its comments.
   *
   * @throws SourceException if it is no FUNC
   */
  public static String format(String text) {
    return file(FuncParser.parse(text, Limits.LARGEST_MAX_BITS), FuncLexer.comments(text));
  }

  private static String file(Phrase phrase, List<FuncLexer.Comment> comments) {
    Page page = Page.file(comments);
    FuncPrinter printer = new FuncPrinter(page);
    boolean looksLikeDeclaration =
        phrase instanceof Term.Comparison test
            && test.relation() == Relation.EQ
            && test.left() instanceof Term.Name;
    DeepStack.run(
        () -> {
          if (phrase instanceof Declaration.Sequence) {
            printer.write(phrase);
          } else {
            printer.group(phrase, looksLikeDeclaration);
          }
        });
    return page.finish();
  }

  @Override
  public Page number(Term.Num e) {
    return page.token(Decimal.format(e.value()), e.at());
  }

  @Override
  public Page truth(Term.Bool e) {
    return page.token(String.valueOf(e.value()), e.at());
  }

  @Override
  public Page name(Term.Name e) {
    return page.token(e.name(), e.at());
  }

  @Override
  public Page arithmetic(Term.Arithmetic e) {
    boolean isSum = levelOf(e) == Level.SUM;
    return infix(
        e.left(),
        levelOf(e),
        e.operator().symbol() + " ",
        e.right(),
        isSum ? Level.PRODUCT : Level.APPLICATION);
  }

  @Override
  public Page comparison(Term.Comparison e) {
    return infix(e.left(), Level.SUM, e.relation().symbol() + " ", e.right(), Level.SUM);
  }

  @Override
  public Page application(Term.Apply e) {
    return infix(e.function(), Level.APPLICATION, "", e.argument(), Level.OPERAND);
  }

  @Override
  public Page pair(Term.Pair e) {
    page.open("(");
    return page.indented(
        1,
        () -> {
          Term rest = e;
          for (; rest instanceof Term.Pair pair && !page.isFull(); rest = pair.second()) {
            term(pair.first(), Level.COMPARISON).add(",").gap();
          }
          term(rest, Level.OPEN).add(")");
        });
  }

  @Override
  public Page conditional(Term.If e) {
    page.token("if ", e.at())
        .indented(
            2,
            () -> {
              term(e.condition(), Level.OPEN).add(" then");
              follow(e.ifTrue());
            });
    page.gap().add("else");
    if (e.ifFalse() instanceof Term.If) {
      page.add(" ");
      return write(e.ifFalse());
    }
    return page.indented(2, () -> follow(e.ifFalse()));
  }

  @Override
  public Page lambda(Term.Lambda e) {
    page.token("%" + e.parameter() + ".", e.at());
    if (e.body() instanceof Term.Lambda) {
      page.add(" ");
      return write(e.body());
    }
    return page.indented(
        2,
        () -> {
          page.gap();
          term(e.body(), Level.OPEN);
        });
  }

  @Override
  public Page let(Term.Let e) {
    page.token("let ", e.at()).indented(4, () -> group(e.declaration(), false));
    page.gap().add("in");
    return page.indented(e.body() instanceof Term.Let ? 0 : 2, () -> follow(e.body()));
  }

  @Override
  public Page value(Declaration.Val d) {
    page.token("val " + d.name() + " = ", d.at());
    return page.indented(
        d.value() instanceof Term.Lambda ? 0 : 2, () -> term(d.value(), Level.OPEN));
  }

  @Override
  public Page sequence(Declaration.Sequence d) {
    group(d.first(), d.first() instanceof Declaration.Sequence).add(";").gap();
    return d.second() instanceof Declaration.Sequence
        ? write(d.second())
        : group(d.second(), false);
  }

  @Override
  public Page parallel(Declaration.Parallel d) {
    group(d.first(), !(d.first() instanceof Declaration.Val)).gap().open("and ");
    return d.second() instanceof Declaration.Parallel
        ? write(d.second())
        : group(d.second(), d.second() instanceof Declaration.Sequence);
  }

  @Override
  public Page recursive(Declaration.Rec d) {
    page.token("rec ", d.at());
    return group(d.body(), d.body() instanceof Declaration.Sequence);
  }

  private Page infix(Term left, Level leftLevel, String sign, Term right, Level rightLevel) {
    term(left, leftLevel);
    return page.indented(
        2,
        () -> {
          page.gapUnless(
                  page.hasRoomFor(
                      line -> new FuncPrinter(line.add(" " + sign + "()")).write(right)))
              .open(sign);
          term(right, rightLevel);
        });
  }

  /** Writes the term on this line if it fits there, and else on the next. */
  private void follow(Term term) {
    page.gapUnless(page.hasRoomFor(line -> new FuncPrinter(line.add(" ")).write(term)));
    term(term, Level.OPEN);
  }

  private Page term(Term term, Level least) {
    return group(term, levelOf(term).compareTo(least) < 0);
  }

  private Page group(Phrase phrase, boolean isBracketed) {
    page.open(isBracketed ? "(" : "");
    page.group(page.hasRoomFor(line -> new FuncPrinter(line).write(phrase)), () -> write(phrase));
    return page.add(isBracketed ? ")" : "");
  }

  private Page write(Phrase phrase) {
    return page.nested(
        () -> {
          if (phrase instanceof Term term) {
            term.accept(this);
          } else {
            ((Declaration) phrase).accept(this);
          }
        });
  }

  private static Level levelOf(Term term) {
    if (term instanceof Term.Arithmetic e) {
      return e.operator().isAdditive() ? Level.SUM : Level.PRODUCT;
    } else if (term instanceof Term.Apply
        || (term instanceof Term.Num e && e.value().signum() < 0)) {
      return Level.APPLICATION;
    } else if (term instanceof Term.If || term instanceof Term.Let || term instanceof Term.Lambda) {
      return Level.OPEN;
    }
    return term instanceof Term.Comparison ? Level.COMPARISON : Level.OPERAND;
  }
}
