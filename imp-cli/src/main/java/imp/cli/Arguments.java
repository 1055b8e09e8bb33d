package imp.cli;

import imp.frontend.text.Names;
import imp.frontend.text.SourceException;
import imp.frontend.text.Visible;
import imp.frontend.tree.Unit;
import imp.jit.pipeline.EngineKind;
import imp.jit.pipeline.Program;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks that several commands make of their arguments. */
final class Arguments {
  private Arguments() {}

  static void checkLevel(int level) {
    if (level != 0 && level != 1) {
      throw Failure.badInput("the level of optimisation is -O0 or -O1");
    }
  }

  static void checkRunsOn(Program program, EngineKind engine) {
    if (!program.runsOn(engine)) {
      throw Failure.badInput(
          engine + " runs only source; stack code runs on auto, jit, interp and machine");
    }
  }

  /** The source of a program, for a command that takes neither stack code nor reals. */
  static Unit integerSource(Program program, String command) {
    Unit unit = source(program, command);
    if (unit.firstReal().isPresent()) {
      throw Failure.at(
          program.source(),
          new SourceException(
              unit.firstReal().getAsInt(), command + " takes only programs of integers"));
    }
    return unit;
  }

  static Unit source(Program program, String command) {
    return program
        .unit()
        .orElseThrow(
            () ->
                Failure.badInput(
                    program.source().name()
                        + ": "
                        + command
                        + " takes source, and this is stack code"));
  }

  /** The names in some comma-separated lists, any of which may be empty. */
  static Set<String> names(String option, List<String> lists) {
    Set<String> names = new LinkedHashSet<>();
    for (String item : String.join(",", lists).split(",", -1)) {
      String name = Names.canonical(item.strip());
      if (Names.isName(name)) {
        names.add(name);
      } else if (!name.isEmpty()) {
        throw Failure.badInput(option + ": " + Visible.quoted(name) + " is not a variable's name");
      }
    }
    return names;
  }
}
