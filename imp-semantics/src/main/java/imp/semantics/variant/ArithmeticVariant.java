package imp.semantics.variant;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Operator;
import imp.frontend.core.Rewrite;
import imp.semantics.run.IntegerKind;
import imp.semantics.run.Reason;
import imp.semantics.run.RunAdapter;
import java.util.List;

/** A meaning of arithmetic. Each is expressed in plain IMP, so no engine knows of it. */
public record ArithmeticVariant(Division division, IntegerKind ints) {
  public static final ArithmeticVariant PLAIN =
      new ArithmeticVariant(Division.TRUNCATE, IntegerKind.EXACT);

  public boolean isPlain() {
    return division == Division.TRUNCATE && ints == IntegerKind.EXACT;
  }

  /**
   * The program in plain IMP.
   *
   * @throws SourceException at a negative number, if values are natural numbers
   */
  public Rewritten apply(Rewritten program) {
    return isPlain() ? program : DeepStack.call(() -> rewrite(program));
  }

  private Rewritten rewrite(Rewritten program) {
    Com tree = division == Division.FLOOR ? new Flooring().command(program.tree()) : program.tree();
    RunAdapter adapter = program.adapter();
    if (ints == IntegerKind.EXACT || ints == IntegerKind.WRAP32) {
      return new Rewritten(
          ints == IntegerKind.EXACT ? tree : new WrapAround().command(tree),
          adapter.admitting(ints));
    }
    FreshNames names = new FreshNames(Scopes.allVariables(tree));
    CheckedExpressions steps = new CheckedExpressions(ints, names);
    Com stepwise = new CheckedCommands(steps, names).command(tree);
    return new Rewritten(
        stepwise,
        adapter
            .admitting(ints)
            .stopping(steps.checks(), Reason.Fault.OUT_OF_RANGE)
            .hiding(names.made()));
  }

  private static final class Flooring extends Rewrite {
    @Override
    protected void link(Aexp.Link link, List<Aexp.Link> into) {
      Operator operator =
          link.operator() == Operator.QUOT
              ? Operator.DIV
              : link.operator() == Operator.REM ? Operator.MOD : link.operator();
      into.add(new Aexp.Link(operator, link.operand(), link.at()));
    }
  }
}
