package imp.frontend.variant;

import imp.frontend.run.Disguise;
import imp.frontend.run.Ints;
import imp.frontend.run.Reason;
import imp.frontend.tree.Aexp;
import imp.frontend.tree.Com;
import imp.frontend.tree.DeepStack;
import imp.frontend.tree.FreshNames;
import imp.frontend.tree.Operator;
import imp.frontend.tree.Rewrite;
import imp.frontend.tree.Variables;
import java.util.List;

/** A meaning of arithmetic. Each is expressed in plain IMP, so no engine knows of it. */
public record Variant(Division division, Ints ints) {
  public static final Variant PLAIN = new Variant(Division.TRUNCATE, Ints.EXACT);

  public boolean isPlain() {
    return division == Division.TRUNCATE && ints == Ints.EXACT;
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
    Disguise disguise = program.disguise();
    if (ints == Ints.EXACT || ints == Ints.WRAP32) {
      return new Rewritten(
          ints == Ints.EXACT ? tree : new Wrapping().command(tree), disguise.admitting(ints));
    }
    FreshNames names = new FreshNames(Variables.of(tree));
    Steps steps = new Steps(ints, names);
    Com stepwise = new Stepwise(steps, names).command(tree);
    return new Rewritten(
        stepwise,
        disguise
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
