package imp.opt.regalloc;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import java.util.List;
import java.util.Optional;

/**
 * A command's write to a variable, which overwrites whatever else is in that variable's register.
 *
 * @param source the variable that is copied, if the command is a move such as {@code x := y}
 */
record Definition(String target, Optional<String> source) {
  /** The writes of the command itself, without those of the commands inside it. */
  static List<Definition> of(Com command) {
    return command.accept(new Cases());
  }

  private static final class Cases implements Com.Visitor<List<Definition>> {
    @Override
    public List<Definition> skip(Com.Skip c) {
      return List.of();
    }

    @Override
    public List<Definition> assign(Com.Assign c) {
      return List.of(
          new Definition(
              c.name(),
              c.value() instanceof Aexp.Var source
                  ? Optional.of(source.name())
                  : Optional.empty()));
    }

    @Override
    public List<Definition> seq(Com.Seq c) {
      return List.of();
    }

    @Override
    public List<Definition> conditional(Com.If c) {
      return List.of();
    }

    @Override
    public List<Definition> whileLoop(Com.While c) {
      return List.of();
    }

    @Override
    public List<Definition> repeatLoop(Com.Repeat c) {
      return List.of();
    }

    @Override
    public List<Definition> breakLoop(Com.Break c) {
      return List.of();
    }

    @Override
    public List<Definition> continueLoop(Com.Continue c) {
      return List.of();
    }

    @Override
    public List<Definition> choice(Com.Choice c) {
      return List.of();
    }

    @Override
    public List<Definition> assertion(Com.Assert c) {
      return List.of();
    }

    @Override
    public List<Definition> read(Com.Read c) {
      return List.of(new Definition(c.name(), Optional.empty()));
    }

    @Override
    public List<Definition> print(Com.Print c) {
      return List.of();
    }

    @Override
    public List<Definition> printText(Com.PrintText c) {
      return List.of();
    }

    @Override
    public List<Definition> diverge(Com.Diverge c) {
      return List.of();
    }

    @Override
    public List<Definition> newArray(Com.NewArray c) {
      return List.of(new Definition(c.name(), Optional.empty()));
    }

    @Override
    public List<Definition> store(Com.Store c) {
      return List.of();
    }

    @Override
    public List<Definition> halt(Com.Halt c) {
      return List.of();
    }

    @Override
    public List<Definition> call(Com.Call c) {
      throw new IllegalArgumentException(Allocation.NO_PROCEDURES);
    }

    @Override
    public List<Definition> returnFrom(Com.Return c) {
      throw new IllegalArgumentException(Allocation.NO_PROCEDURES);
    }

    @Override
    public List<Definition> procedures(Com.Procedures c) {
      throw new IllegalArgumentException(Allocation.NO_PROCEDURES);
    }
  }
}
