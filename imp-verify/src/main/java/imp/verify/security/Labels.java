package imp.verify.security;

import imp.frontend.core.Aexp;
import imp.frontend.core.Bexp;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import imp.frontend.printer.Printer;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import java.util.function.Function;

/** The label of an expression, given those of its variables. */
record Labels(Function<String, Label> ofVariable) implements Aexp.Visitor<Label> {
  Label of(Aexp expression) {
    return expression.accept(this);
  }

  /** What a condition depends on. */
  Taint under(Bexp condition) {
    Taint highest =
        Walk.sides(condition).stream().map(side -> of(side).taint()).reduce(Taint.NONE, Taint::max);
    return new Taint(
        highest.level(),
        highest.source(),
        () ->
            Variables.of(condition).stream().anyMatch(Names::isHidden)
                ? "under a condition"
                : "under the condition " + SafeText.quoted(Printer.line(condition)));
  }

  @Override
  public Label number(Aexp.Num a) {
    return Label.NONE;
  }

  @Override
  public Label real(Aexp.Real a) {
    return Label.NONE;
  }

  @Override
  public Label variable(Aexp.Var a) {
    return ofVariable.apply(a.name());
  }

  @Override
  public Label negation(Aexp.Neg a) {
    return Label.of(of(a.operand()).taint());
  }

  @Override
  public Label chain(Aexp.Chain a) {
    Taint taint = of(a.first()).taint();
    for (Aexp.Link link : a.links()) {
      taint = taint.max(of(link.operand()).taint());
    }
    return Label.of(taint);
  }

  @Override
  public Label load(Aexp.Load a) {
    Label array = of(a.array());
    Label value = Label.of(array.taint()).and(of(a.index()).taint().through("an index"));
    for (Slot cells : array.arrays()) {
      value = value.join(cells.label().through("a cell"));
    }
    return value;
  }

  /** No store changes a length. */
  @Override
  public Label length(Aexp.Length a) {
    return Label.of(of(a.array()).taint());
  }
}
