package imp.semantics.trace;

import imp.frontend.core.Com;

/**
 * Tells whether {@code c; rest} steps by the rule Semi2, in which {@code c} takes a step of its own
 * and {@code rest} stays as it is. That rule does not apply if {@code c} has finished, or jumps
 * over {@code rest}.
 */
final class StepsBySemi2 implements Com.Visitor<Boolean> {
  private StepsBySemi2() {}

  static boolean test(Com first) {
    return first.accept(new StepsBySemi2());
  }

  @Override
  public Boolean skip(Com.Skip c) {
    return false;
  }

  @Override
  public Boolean assign(Com.Assign c) {
    return true;
  }

  @Override
  public Boolean seq(Com.Seq c) {
    return true;
  }

  @Override
  public Boolean conditional(Com.If c) {
    return true;
  }

  @Override
  public Boolean whileLoop(Com.While c) {
    return true;
  }

  @Override
  public Boolean repeatLoop(Com.Repeat c) {
    return true;
  }

  @Override
  public Boolean breakLoop(Com.Break c) {
    return false;
  }

  @Override
  public Boolean continueLoop(Com.Continue c) {
    return false;
  }

  @Override
  public Boolean choice(Com.Choice c) {
    return true;
  }

  @Override
  public Boolean assertion(Com.Assert c) {
    return true;
  }

  @Override
  public Boolean read(Com.Read c) {
    return true;
  }

  @Override
  public Boolean print(Com.Print c) {
    return true;
  }

  @Override
  public Boolean printText(Com.PrintText c) {
    return true;
  }

  @Override
  public Boolean diverge(Com.Diverge c) {
    return true;
  }

  @Override
  public Boolean newArray(Com.NewArray c) {
    return true;
  }

  @Override
  public Boolean store(Com.Store c) {
    return true;
  }

  @Override
  public Boolean call(Com.Call c) {
    return true;
  }

  @Override
  public Boolean returnFrom(Com.Return c) {
    return false;
  }

  @Override
  public Boolean halt(Com.Halt c) {
    return false;
  }

  @Override
  public Boolean procedures(Com.Procedures c) {
    return true;
  }
}
