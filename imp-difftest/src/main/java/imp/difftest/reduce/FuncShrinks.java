package imp.difftest.reduce;

import imp.func.tree.Declaration;
import imp.func.tree.Phrase;
import imp.func.tree.Term;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The phrases of FUNC that are one step smaller. A name that loses its binding becomes an input.
 */
final class FuncShrinks
    implements Term.Visitor<Stream<Term>>, Declaration.Visitor<Stream<Declaration>> {
  private static final Term ZERO = new Term.Num(BigInteger.ZERO, 0);

  private FuncShrinks() {}

  static Stream<Phrase> of(Phrase phrase) {
    FuncShrinks shrinks = new FuncShrinks();
    if (phrase instanceof Declaration declaration) {
      return Shrinks.concat(
          declaration.bindings().stream().map(Declaration.Val::value), declaration.accept(shrinks));
    }
    return Shrinks.concat(((Term) phrase).accept(shrinks));
  }

  @Override
  public Stream<Term> number(Term.Num e) {
    return Shrinks.integer(e.value()).map(smaller -> new Term.Num(smaller, 0));
  }

  @Override
  public Stream<Term> truth(Term.Bool e) {
    return Stream.of(ZERO);
  }

  @Override
  public Stream<Term> name(Term.Name e) {
    return Stream.of(ZERO, new Term.Num(BigInteger.ONE, 0));
  }

  @Override
  public Stream<Term> arithmetic(Term.Arithmetic e) {
    return parts(
        List.of(e.left(), e.right()),
        p -> new Term.Arithmetic(p.get(0), e.operator(), p.get(1), 0));
  }

  @Override
  public Stream<Term> comparison(Term.Comparison e) {
    return parts(
        List.of(e.left(), e.right()),
        p -> new Term.Comparison(p.get(0), e.relation(), p.get(1), 0));
  }

  @Override
  public Stream<Term> pair(Term.Pair e) {
    return parts(List.of(e.first(), e.second()), p -> new Term.Pair(p.get(0), p.get(1), 0));
  }

  @Override
  public Stream<Term> conditional(Term.If e) {
    return parts(
        List.of(e.condition(), e.ifTrue(), e.ifFalse()),
        p -> new Term.If(p.get(0), p.get(1), p.get(2), 0));
  }

  @Override
  public Stream<Term> lambda(Term.Lambda e) {
    return parts(List.of(e.body()), p -> new Term.Lambda(e.parameter(), p.get(0), 0));
  }

  @Override
  public Stream<Term> application(Term.Apply e) {
    return parts(List.of(e.function(), e.argument()), p -> new Term.Apply(p.get(0), p.get(1), 0));
  }

  @Override
  public Stream<Term> let(Term.Let e) {
    return Shrinks.concat(
        e.declaration().bindings().stream().map(Declaration.Val::value),
        parts(List.of(e.body()), p -> new Term.Let(e.declaration(), p.get(0), 0)),
        e.declaration().accept(this).map(smaller -> new Term.Let(smaller, e.body(), 0)));
  }

  @Override
  public Stream<Declaration> value(Declaration.Val d) {
    return d.value().accept(this).map(smaller -> new Declaration.Val(d.name(), smaller, 0));
  }

  @Override
  public Stream<Declaration> sequence(Declaration.Sequence d) {
    return halves(d.first(), d.second(), (a, b) -> new Declaration.Sequence(a, b, 0));
  }

  @Override
  public Stream<Declaration> parallel(Declaration.Parallel d) {
    return halves(d.first(), d.second(), (a, b) -> new Declaration.Parallel(a, b, 0));
  }

  @Override
  public Stream<Declaration> recursive(Declaration.Rec d) {
    return Shrinks.concat(
        Stream.of(d.body()), d.body().accept(this).map(smaller -> new Declaration.Rec(smaller, 0)));
  }

  /** A constant, then each part alone, and then the whole with one part made smaller. */
  private Stream<Term> parts(List<Term> parts, Function<List<Term>, Term> whole) {
    return Shrinks.concat(
        Stream.of(ZERO, new Term.Bool(true, 0), new Term.Bool(false, 0)),
        parts.stream(),
        Shrinks.each(parts, part -> part.accept(this)).map(whole));
  }

  private Stream<Declaration> halves(
      Declaration first, Declaration second, BinaryOperator<Declaration> whole) {
    return Shrinks.concat(
        Stream.of(first, second),
        Shrinks.each(List.of(first, second), half -> half.accept(this))
            .map(p -> whole.apply(p.get(0), p.get(1))));
  }
}
