package imp.cli.compare;

import imp.difftest.compare.Reproducer;
import imp.difftest.foreign.Command;
import imp.difftest.foreign.ForeignEngine;
import imp.difftest.foreign.Notation;
import imp.difftest.syntax.Syntax;
import imp.frontend.text.SafeText;
import java.util.List;
import java.util.stream.Stream;

/**
 * An engine that the user named, and the command that runs it.
 *
 * @param options the other arguments that {@code imp diff} needs to run it in the same way
 */
record Entrant(ForeignEngine engine, Command command, String line, List<String> options)
    implements AutoCloseable {
  String name() {
    return engine.name();
  }

  Entrant speaking(Syntax syntax) {
    return new Entrant(engine.speaking(new Notation.Described(syntax)), command, line, options);
  }

  /** The arguments that name this engine to {@code imp diff}. */
  List<String> arguments() {
    return Stream.concat(Stream.of(engine.role().option(), line), options.stream()).toList();
  }

  /** The option and the command, which tell this engine from others of its role. */
  String title() {
    return SafeText.of(Reproducer.shellLine(List.of(engine.role().option(), line)));
  }

  @Override
  public void close() {
    command.close();
  }
}
