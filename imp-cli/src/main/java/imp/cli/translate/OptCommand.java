package imp.cli.translate;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.HelpOption;
import imp.cli.options.ProgramOptions;
import imp.cli.options.Subcommand;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Walk;
import imp.frontend.printer.Printer;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import imp.opt.analysis.ArrayUses;
import imp.opt.analysis.Liveness;
import imp.opt.analysis.Scope;
import imp.opt.analysis.VarSet;
import imp.opt.passes.Observables;
import imp.opt.passes.Optimiser;
import imp.opt.passes.Pass;
import imp.opt.regalloc.Allocation;
import imp.opt.regalloc.InterferencePicture;
import imp.opt.regalloc.Validator;
import imp.opt.regalloc.VisibleNames;
import imp.semantics.run.ExitCode;
import imp.semantics.variant.Rewritten;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp opt}. */
@Command(
    description = "Optimise a program, and print it as source.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp opt -e 'while i < n do s := s + i; i := i + 1 done'",
      "  imp opt examples/gcd.imp --passes dce --live a --annotate",
      "  imp opt examples/pi.imp --passes regalloc --live= --emit dot"
    })
public final class OptCommand implements Subcommand {
  /** The forms of output. */
  enum Form {
    SOURCE,
    DOT
  }

  @Mixin ProgramOptions programOptions = new ProgramOptions();

  @Option(
      names = "--passes",
      paramLabel = "LIST",
      description = "Some of fold, dce, loops, regalloc, in order (default: fold,dce,loops).")
  Optional<String> passes = Optional.empty();

  @Option(
      names = {"--live", "--show"},
      paramLabel = "a,b",
      description = "The variables that matter at the end (default: all).")
  List<String> live = new ArrayList<>();

  @Option(
      names = "--arrays",
      paramLabel = "a,b",
      description = "The inputs that may be arrays, besides those that the top level indexes.")
  List<String> arrays = new ArrayList<>();

  @Option(names = "--annotate", description = "Show the live variables above each command.")
  boolean annotate;

  @Option(
      names = "--emit",
      paramLabel = "source|dot",
      description = "With dot, draw the interference graph of regalloc.")
  Form form = Form.SOURCE;

  @Option(
      names = "--registers",
      paramLabel = "x=r,y=r",
      split = ",",
      hideParamSyntax = true,
      description = "Validate and apply this allocation of your own, after any --passes.")
  Map<String, String> registers = new LinkedHashMap<>();

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    List<Pass> chosen = passes();
    SourceProgram program =
        ProgramOptions.requireSource(programOptions.readAlone(terminal, EngineKind.AUTO), "opt");
    CompilationUnit unit = program.unit();
    Arguments.checkIntegers(unit, program.source(), "opt");
    Set<String> results = Arguments.shown("--live", live, program.variables(), Set.of(), terminal);
    Set<String> arrayInputs = arrayInputs(program, terminal);
    boolean allocates = chosen.contains(Pass.REGALLOC) || !registers.isEmpty();
    Optimiser.Result result =
        Optimiser.optimise(
            allocates ? forAllocation(program, results) : program.rewritten(),
            chosen,
            Observables.atEnd(results).withArrayInputs(arrayInputs));
    Com optimised = result.program().tree();
    Optional<Allocation> allocation =
        registers.isEmpty() ? result.allocation() : Optional.of(given(program, optimised, results));
    if (form == Form.DOT) {
      terminal.print(InterferencePicture.draw(allocation.orElseThrow()));
      return ExitCode.OK;
    }
    allocation.ifPresent(
        found ->
            found
                .renaming()
                .forEach((name, register) -> terminal.println("// " + name + " -> " + register)));
    Com tree = registers.isEmpty() ? optimised : allocation.orElseThrow().renamed();
    Set<String> atEnd =
        results.stream()
            .map(name -> registers.getOrDefault(name, name))
            .collect(Collectors.toSet());
    terminal.print(
        Printer.pretty(
            unit.withBody(tree),
            annotate ? liveSets(tree, atEnd, arrayInputs) : command -> Optional.empty()));
    if (annotate) {
      terminal.println("// " + describe(atEnd.stream().sorted(Names.ORDER).toList()));
    }
    return ExitCode.OK;
  }

  private Set<String> arrayInputs(SourceProgram program, Terminal terminal) {
    Set<String> names = ArrayUses.in(program.tree());
    names.retainAll(program.variables());
    if (!arrays.isEmpty()) {
      names.addAll(Arguments.shown("--arrays", arrays, program.variables(), Set.of(), terminal));
    }
    return names;
  }

  /** Any variable may lend its name to a register, so none may stay hidden. */
  private static Rewritten forAllocation(SourceProgram program, Set<String> results) {
    Com tree = program.rewritten().tree();
    if (tree instanceof Com.Procedures root) {
      throw Failure.at(
          program.source(),
          new SourceException(root.procedures().get(0).at(), Allocation.NO_PROCEDURES));
    }
    return program.rewritten().with(VisibleNames.apply(tree, results));
  }

  private List<Pass> passes() {
    List<Pass> chosen =
        new ArrayList<>(
            passes.isEmpty() && registers.isEmpty() && form == Form.SOURCE ? Pass.O1 : List.of());
    for (String name : passes.orElse("").split(",", -1)) {
      if (!name.isBlank()) {
        chosen.add(
            Stream.of(Pass.values())
                .filter(pass -> pass.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(
                    () ->
                        Failure.badInput(
                            "--passes: "
                                + SafeText.quoted(name)
                                + " is not one of fold, dce, loops, regalloc")));
      }
    }
    if (form == Form.DOT && registers.isEmpty() && !chosen.contains(Pass.REGALLOC)) {
      chosen.add(Pass.REGALLOC);
    }
    if (Collections.frequency(chosen, Pass.REGALLOC) + (registers.isEmpty() ? 0 : 1) > 1) {
      throw Failure.badInput("registers can be allocated only once");
    }
    return chosen;
  }

  private Allocation given(Program program, Com tree, Set<String> results) {
    registers.forEach(
        (name, register) -> {
          if (!program.variables().contains(name) || !Names.isName(register)) {
            throw Failure.badInput(
                "--registers: "
                    + SafeText.quoted(name + "=" + register)
                    + " must be a variable of the program, then a name");
          }
        });
    Validator.check(tree, results, registers)
        .ifPresent(
            objection -> {
              throw new Failure(
                  program.source().describe(objection.at(), objection.message()), ExitCode.WRONG);
            });
    return Allocation.given(tree, results, registers);
  }

  private static Function<Com, Optional<String>> liveSets(
      Com tree, Set<String> atEnd, Set<String> arrayInputs) {
    IdentityHashMap<Com, VarSet> before = new IdentityHashMap<>();
    DeepStack.run(
        () -> {
          for (Scope scope : Scope.all(tree, arrayInputs)) {
            Liveness liveness = Liveness.of(scope, atEnd, Set.of(), Liveness.Counting.NEEDED);
            Walk.commands(scope.body(), command -> before.put(command, liveness.before(command)));
          }
        });
    return command -> Optional.ofNullable(before.get(command)).map(live -> describe(live.names()));
  }

  private static String describe(List<String> names) {
    return names.stream()
        .filter(name -> !Names.isHidden(name))
        .collect(Collectors.joining(", ", "live: {", "}"));
  }
}
