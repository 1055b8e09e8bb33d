package imp.frontend.printer;

import imp.frontend.surface.Block;
import imp.frontend.surface.Stmt;

/**
 * Says whether an option of a choice needs brackets. A statement does if an {@code or} after it
 * could be read as a part of it: if it ends in a condition, in an open body or in an option of its
 * own.
 */
final class OptionBrackets implements Stmt.Visitor<Boolean> {
  private final boolean hasClosingWords;

  private OptionBrackets(Dialect dialect) {
    hasClosingWords = dialect == Dialect.IMP;
  }

  static boolean areNeeded(Block option, Dialect dialect) {
    return option.statements().size() > 1 || option.first().accept(new OptionBrackets(dialect));
  }

  @Override
  public Boolean skip(Stmt.Skip s) {
    return false;
  }

  @Override
  public Boolean assign(Stmt.Assign s) {
    return false;
  }

  @Override
  public Boolean compoundAssign(Stmt.CompoundAssign s) {
    return false;
  }

  @Override
  public Boolean conditional(Stmt.If s) {
    return !hasClosingWords;
  }

  @Override
  public Boolean whileLoop(Stmt.While s) {
    return !hasClosingWords;
  }

  @Override
  public Boolean repeatLoop(Stmt.Repeat s) {
    return true;
  }

  @Override
  public Boolean doWhileLoop(Stmt.DoWhile s) {
    return true;
  }

  @Override
  public Boolean breakLoop(Stmt.Break s) {
    return false;
  }

  @Override
  public Boolean continueLoop(Stmt.Continue s) {
    return false;
  }

  @Override
  public Boolean choice(Stmt.Choice s) {
    return true;
  }

  @Override
  public Boolean assertion(Stmt.Assert s) {
    return true;
  }

  @Override
  public Boolean read(Stmt.Read s) {
    return false;
  }

  @Override
  public Boolean print(Stmt.Print s) {
    return false;
  }

  @Override
  public Boolean printText(Stmt.PrintText s) {
    return false;
  }

  @Override
  public Boolean putChar(Stmt.PutChar s) {
    return false;
  }

  @Override
  public Boolean diverge(Stmt.Diverge s) {
    return false;
  }

  @Override
  public Boolean assignPlaces(Stmt.AssignPlaces s) {
    return false;
  }

  @Override
  public Boolean forLoop(Stmt.For s) {
    return false;
  }

  @Override
  public Boolean local(Stmt.Local s) {
    return false;
  }

  @Override
  public Boolean assume(Stmt.Assume s) {
    return true;
  }

  @Override
  public Boolean havoc(Stmt.Havoc s) {
    return false;
  }

  @Override
  public Boolean halt(Stmt.Halt s) {
    return false;
  }

  @Override
  public Boolean procedure(Stmt.Proc s) {
    return false;
  }

  @Override
  public Boolean call(Stmt.Call s) {
    return false;
  }

  @Override
  public Boolean returnFrom(Stmt.Return s) {
    return false;
  }
}
