package imp.cli.run;

import imp.cli.io.Failure;
import imp.cli.io.PollingReader;
import imp.cli.io.ProcessRunner;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.Numbers;
import imp.embed.bundle.Bundle;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import imp.semantics.run.Choices;
import imp.semantics.run.ExitCode;
import imp.semantics.run.FuncSignature;
import imp.semantics.run.Inputs;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Request;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The command line of a stand-alone jar. It takes a few options of {@code imp run}, and reads them
 * itself, as the jar has no picocli.
 */
public final class JarMain {
  private static final String USAGE =
      "usage: java -jar JAR [name=value ...] [--show a,b] [--fuel N] [--timeout SECONDS] [--max-bits N] [--max-depth N]"
          + " [--max-cells N] [--seed N]";

  private final List<String> assignments = new ArrayList<>();
  private final List<String> show = new ArrayList<>();
  private Limits limits;
  private long seed;

  private JarMain(int maxBits) {
    limits = Limits.DEFAULT.withMaxBits(maxBits);
  }

  /** The jar's entry class calls this. */
  public static void main(Class<?> entry, String[] args) {
    ProcessRunner.exitWith(
        terminal ->
            ProcessRunner.guard(
                terminal,
                () -> {
                  Bundle bundle = Bundle.load(entry);
                  if (List.of(args).contains("--help") || List.of(args).contains("-h")) {
                    terminal.println(USAGE);
                    return ExitCode.OK;
                  }
                  return new JarMain(bundle.maxBits())
                      .parse(List.of(args).iterator())
                      .run(bundle, terminal);
                }));
  }

  private JarMain parse(Iterator<String> args) {
    while (args.hasNext()) {
      String word = args.next();
      if (word.startsWith("-")) {
        String[] parts = word.split("=", 2);
        option(parts[0], parts.length > 1 ? parts[1] : args.hasNext() ? args.next() : "");
      } else {
        assignments.add(word);
      }
    }
    return this;
  }

  private void option(String name, String value) {
    try {
      switch (name) {
        case "--show" -> show.add(value);
        case "--fuel" -> limits = limits.withFuel(Numbers.toLong(value));
        case "--timeout" ->
            limits = limits.withTime(Arguments.duration(name, Numbers.toDecimal(value)));
        case "--max-bits" -> limits = limits.withMaxBits(Numbers.toInt(value));
        case "--max-depth" -> limits = limits.withMaxDepth(Numbers.toInt(value));
        case "--max-cells" -> limits = limits.withMaxCells(Numbers.toInt(value));
        case "--seed" -> seed = Numbers.toLong(value);
        default -> throw Failure.badInput("unknown option " + SafeText.quoted(name) + "; " + USAGE);
      }
    } catch (NumberFormatException e) {
      throw Failure.badInput(name + " takes a number, not " + SafeText.quoted(value));
    } catch (IllegalArgumentException e) {
      throw Failure.badInput(name + ": " + e.getMessage());
    }
  }

  private int run(Bundle bundle, Terminal terminal) {
    if (bundle.largest().bits() > limits.maxBits()) {
      throw Failure.at(
          bundle.source(), SourceException.overSizeLimit(bundle.largest().at(), limits.maxBits()));
    }
    Optional<FuncSignature> func = bundle.func();
    Inputs inputs = inputs(bundle, terminal);
    Set<String> shown =
        Arguments.shown(
            "--show",
            show,
            bundle.variables(),
            func.isPresent() ? Set.of() : inputs.names(),
            terminal);
    RunOutput output = new TextRunOutput(terminal);

    Outcome outcome =
        bundle
            .engines()
            .apply(limits)
            .run(
                new Request(
                    inputs.state(),
                    new PollingReader(terminal.in()),
                    output.printed(),
                    limits,
                    Choices.seeded(seed)));
    output.finish(outcome, shown, func);
    terminal.explain(outcome, bundle.source(), limits);
    terminal.noteStuckLoop(outcome, bundle.source(), bundle::stuckLoops);
    return ExitCode.of(outcome);
  }

  private Inputs inputs(Bundle bundle, Terminal terminal) {
    if (bundle.func().isPresent()) {
      Inputs inputs =
          Arguments.funcInputs(assignments, bundle.func().get(), limits.maxBits(), terminal);
      Arguments.requireInputs(bundle.func(), inputs.names(), bundle.source());
      return inputs;
    }
    Inputs inputs =
        Arguments.inputs(
            assignments, Set.of(), bundle.builds().get(0).adapter().ints(), limits.maxBits());
    inputs.names().forEach(name -> Arguments.warnIfUnknown(name, bundle.variables(), terminal));
    return inputs;
  }
}
