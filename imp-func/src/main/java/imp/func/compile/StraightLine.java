package imp.func.compile;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.text.SourceException;
import imp.func.tree.Declaration;
import imp.func.tree.Phrase;
import imp.func.tree.Resolution;
import imp.func.tree.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns FUNC1, which has integers, arithmetic and {@code let}, into assignments of IMP, so that the
 * verifier can compare it.
 */
public final class StraightLine implements Term.Visitor<Aexp> {
  private final Resolution program;
  private final StackNames names;
  private final List<Com> commands = new ArrayList<>();

  private StraightLine(Resolution program) {
    this.program = program;
    names = new StackNames(program);
  }

  /**
   * The commands, which leave the result in the variables that a run does.
   *
   * @throws SourceException at the first phrase that FUNC1 lacks
   */
  public static Com of(Resolution program) {
    return DeepStack.call(() -> new StraightLine(program).whole());
  }

  private Com whole() {
    if (program.phrase() instanceof Declaration declaration) {
      declare(declaration);
      for (Declaration.Val binding : declaration.bindings()) {
        commands.add(
            new Com.Assign(
                binding.name(),
                new Aexp.Var(names.of(program.variable(binding)), binding.at()),
                binding.at()));
      }
    } else {
      Aexp value = ((Term) program.phrase()).accept(this);
      commands.add(new Com.Assign(Phrase.RESULT, value, program.phrase().at()));
    }
    return Com.seq(commands, 0);
  }

  private void declare(Declaration declaration) {
    for (Declaration.Val binding : declaration.bindings()) {
      Aexp value = binding.value().accept(this);
      commands.add(new Com.Assign(names.of(program.variable(binding)), value, binding.at()));
    }
  }

  @Override
  public Aexp number(Term.Num e) {
    return new Aexp.Num(e.value(), e.at());
  }

  @Override
  public Aexp name(Term.Name e) {
    return new Aexp.Var(
        names.of(program.variable(e).orElseThrow(() -> beyond("functions", e))), e.at());
  }

  @Override
  public Aexp arithmetic(Term.Arithmetic e) {
    return new Aexp.Chain(
        e.left().accept(this),
        List.of(new Aexp.Link(e.operator(), e.right().accept(this), e.at())));
  }

  @Override
  public Aexp let(Term.Let e) {
    declare(e.declaration());
    return e.body().accept(this);
  }

  @Override
  public Aexp truth(Term.Bool e) {
    throw beyond("booleans", e);
  }

  @Override
  public Aexp comparison(Term.Comparison e) {
    throw beyond("comparisons", e);
  }

  @Override
  public Aexp pair(Term.Pair e) {
    throw beyond("pairs", e);
  }

  @Override
  public Aexp conditional(Term.If e) {
    throw beyond("conditionals", e);
  }

  @Override
  public Aexp lambda(Term.Lambda e) {
    throw beyond("functions", e);
  }

  @Override
  public Aexp application(Term.Apply e) {
    throw beyond("applications", e);
  }

  private static SourceException beyond(String what, Term term) {
    return new SourceException(term.at(), "--equiv takes only FUNC1, which has no " + what);
  }
}
