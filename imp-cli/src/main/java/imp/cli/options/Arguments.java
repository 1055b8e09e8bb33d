package imp.cli.options;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.frontend.core.CompilationUnit;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.Inputs;
import imp.semantics.run.IntegerKind;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks that several commands make of their arguments. */
public final class Arguments {
  private Arguments() {}

  public static void checkLevel(int level) {
    if (level != 0 && level != 1) {
      throw Failure.badInput("the level of optimisation is -O0 or -O1");
    }
  }

  public static void checkIntegers(CompilationUnit unit, Source source, String command) {
    if (unit.firstReal().isPresent()) {
      throw Failure.at(
          source,
          new SourceException(
              unit.firstReal().getAsInt(), command + " takes only programs of integers"));
    }
  }

  public static Failure needsSource(Source source, String command) {
    return Failure.badInput(
        source.name() + ": " + command + " takes source, and this is stack code");
  }

  public static Failure needsImp(Source source, String command) {
    return Failure.badInput(source.name() + ": " + command + " takes IMP, and this is FUNC");
  }

  /** The inputs of a FUNC program, with a warning of each that it has no use for. */
  public static Inputs funcInputs(
      List<String> assignments, FuncSignature signature, int maxBits, Terminal terminal) {
    Inputs inputs = funcInputs(assignments, maxBits);
    inputs.names().forEach(name -> warnIfUnknown(name, signature.inputs().keySet(), terminal));
    return inputs;
  }

  static Inputs funcInputs(List<String> assignments, int maxBits) {
    try {
      return Inputs.parseForFunc(assignments, maxBits);
    } catch (IllegalArgumentException e) {
      throw Failure.badInput(String.valueOf(e.getMessage()));
    }
  }

  /** Refuses a run of FUNC that lacks an input. */
  public static void requireInputs(
      Optional<FuncSignature> signature, Set<String> given, Source source) {
    try {
      if (signature.isPresent()) {
        signature.get().require(given);
      }
    } catch (SourceException e) {
      throw Failure.at(source, e);
    }
  }

  /** The names in some comma-separated lists, any of which may be empty. */
  public static Set<String> names(String option, List<String> lists) {
    Set<String> names = new LinkedHashSet<>();
    for (String item : String.join(",", lists).split(",", -1)) {
      String name = Names.canonical(item.strip());
      if (Names.isName(name)) {
        names.add(name);
      } else if (!name.isEmpty()) {
        throw Failure.badInput(option + ": " + SafeText.quoted(name) + " is not a variable's name");
      }
    }
    return names;
  }

  public static Duration duration(String option, BigDecimal seconds) {
    if (seconds.signum() <= 0) {
      throw Failure.badInput(option + " must be a positive number of seconds");
    }
    return Duration.ofNanos(Math.max(1, Math.round(seconds.doubleValue() * 1e9)));
  }

  public static Inputs inputs(
      List<String> assignments, Set<String> reals, IntegerKind ints, int maxBits) {
    try {
      return Inputs.parse(assignments, reals, ints, maxBits);
    } catch (IllegalArgumentException e) {
      throw Failure.badInput(String.valueOf(e.getMessage()));
    }
  }

  /** The variables that an option lists, or else all those of the program and its inputs. */
  public static Set<String> shown(
      String option,
      List<String> lists,
      Set<String> variables,
      Set<String> inputs,
      Terminal terminal) {
    if (lists.isEmpty()) {
      Set<String> all = new HashSet<>(variables);
      all.addAll(inputs);
      return all;
    }
    Set<String> names = names(option, lists);
    for (String name : names) {
      if (!inputs.contains(name)) {
        warnIfUnknown(name, variables, terminal);
      }
    }
    return names;
  }

  public static void warnIfUnknown(String name, Set<String> variables, Terminal terminal) {
    if (!variables.contains(name)) {
      terminal.error("imp: warning: " + Inputs.unknownName(name, variables));
    }
  }
}
