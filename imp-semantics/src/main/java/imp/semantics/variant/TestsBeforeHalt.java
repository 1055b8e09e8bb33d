package imp.semantics.variant;

import imp.frontend.core.Com;
import imp.frontend.core.FreshNames;
import imp.frontend.core.Procedure;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Signature;
import imp.frontend.core.Variables;
import imp.frontend.core.Walk;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Puts the tests of the postcondition before each {@code halt}. They speak of the top level, so a
 * procedure that halts gets their variables as globals, and its locals of those names are renamed.
 */
final class TestsBeforeHalt extends Rewrite {
  private final Com tests;
  private final Set<String> tested;
  private final FreshNames names;
  private Set<String> renamed = Set.of();

  TestsBeforeHalt(Com tests, FreshNames names) {
    this.tests = tests;
    this.tested = Variables.of(tests);
    this.names = names;
  }

  @Override
  public Com command(Com command) {
    return command instanceof Com.Halt
        ? Com.seq(List.of(tests, command), command.at())
        : super.command(command);
  }

  @Override
  protected Procedure procedure(Procedure procedure) {
    List<Com> commands = new ArrayList<>();
    Walk.commands(procedure.body(), commands::add);
    if (commands.stream().noneMatch(Com.Halt.class::isInstance)) {
      return procedure;
    }
    Signature old = procedure.signature();
    renamed = new LinkedHashSet<>(tested);
    old.globals().forEach(renamed::remove);
    Signature signature =
        new Signature(
            old.name(),
            old.parameters().stream().map(this::name).toList(),
            Stream.concat(old.globals().stream(), renamed.stream()).toList(),
            old.results());
    Com body = command(procedure.body());
    renamed = Set.of();
    return new Procedure(signature, body, procedure.at());
  }

  @Override
  protected String name(String name) {
    return renamed.contains(name) ? names.name("local_" + name) : name;
  }
}
