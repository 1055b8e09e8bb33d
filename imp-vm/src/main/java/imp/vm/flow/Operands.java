package imp.vm.flow;

import java.util.ArrayList;
import java.util.List;

/** Finds the expressions that a statement evaluates. */
final class Operands implements Statement.Visitor {
  private List<Expr> found = List.of();

  private Operands() {}

  static List<Expr> of(Statement statement) {
    Operands operands = new Operands();
    statement.accept(operands);
    return operands.found;
  }

  @Override
  public void assign(Statement.Assign s) {
    found = List.of(s.value());
  }

  @Override
  public void read(Statement.Read s) {}

  @Override
  public void print(Statement.Print s) {
    found = List.of(s.value());
  }

  @Override
  public void printText(Statement.PrintText s) {}

  @Override
  public void fail(Statement.Fail s) {}

  @Override
  public void jump(Statement.Jump s) {}

  @Override
  public void branch(Statement.Branch s) {
    found = List.of(s.test().left(), s.test().right());
  }

  @Override
  public void choose(Statement.Choose s) {}

  @Override
  public void loop(Statement.Loop s) {
    if (s.test().isPresent()) {
      found = List.of(s.test().get().left(), s.test().get().right());
    }
  }

  @Override
  public void newArray(Statement.NewArray s) {
    if (s.size().isPresent()) {
      found = List.of(s.size().get());
    }
  }

  @Override
  public void load(Statement.Load s) {
    found = List.of(s.array(), s.index());
  }

  @Override
  public void store(Statement.Store s) {
    found = List.of(s.array(), s.index(), s.value());
  }

  @Override
  public void length(Statement.Length s) {
    found = List.of(s.array());
  }

  @Override
  public void call(Statement.Call s) {
    found = new ArrayList<>();
    for (int i = 0; i < s.arguments(); i++) {
      found.add(s.argument(i));
    }
  }

  @Override
  public void returnFrom(Statement.Return s) {
    found = List.of(s.value());
  }

  @Override
  public void halt(Statement.Halt s) {}

  @Override
  public void setConstant(Statement.SetConstant s) {}

  @Override
  public void pack(Statement.Pack s) {
    found = List.of(s.first(), s.second());
  }

  @Override
  public void unpack(Statement.Unpack s) {
    found = List.of(s.whole());
  }

  @Override
  public void apply(Statement.Apply s) {
    found = List.of(s.argument(0), s.argument(1));
  }

  @Override
  public void spend(Statement.Spend s) {}
}
