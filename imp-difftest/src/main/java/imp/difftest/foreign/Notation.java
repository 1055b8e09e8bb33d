package imp.difftest.foreign;

import imp.difftest.compare.Cells;
import imp.difftest.compare.TestCase;
import imp.difftest.syntax.Syntax;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.printer.Dialect;
import java.util.Optional;

/** How programs are written for an engine. */
public sealed interface Notation {
  /** Sends a program that sets its own inputs just as it was written. */
  Notation AS_WRITTEN = new BuiltIn(Optional.empty());

  /** The case as a reproducer holds it. */
  TestCase kept(TestCase test);

  /**
   * The text that the engine gets for a {@link #kept} case of source.
   *
   * @throws Unwritable if the engine lacks something that the program needs
   */
  String text(SourceProgram program);

  /** A generated case, changed if need be so that it can be written. */
  TestCase fit(TestCase test);

  /** Whether a line of the engine's output means nothing. */
  boolean ignores(String line);

  /** A dialect that we read too. */
  record BuiltIn(Optional<Dialect> dialect) implements Notation {
    @Override
    public TestCase kept(TestCase test) {
      return dialect.isPresent() && test.program() instanceof SourceProgram source
          ? test.withTree(source.tree(), dialect.get())
          : test;
    }

    @Override
    public String text(SourceProgram program) {
      return program.source().text();
    }

    @Override
    public TestCase fit(TestCase test) {
      return test;
    }

    @Override
    public boolean ignores(String line) {
      return false;
    }
  }

  /** A dialect that a file describes, or that was learnt. */
  record Described(Syntax syntax) implements Notation {
    @Override
    public TestCase kept(TestCase test) {
      return test;
    }

    @Override
    public String text(SourceProgram program) {
      return syntax.write(program.tree());
    }

    @Override
    public TestCase fit(TestCase test) {
      if (!Cells.areFlat(test.inputs())) {
        return test;
      }
      TestCase whole = InputPrelude.of(test);
      return whole.program() instanceof SourceProgram source
          ? whole.withTree(syntax.restrict(source.tree()))
          : test;
    }

    @Override
    public boolean ignores(String line) {
      return syntax.ignores(line);
    }
  }
}
