package imp.cli.translate;

import imp.cli.io.Failure;
import imp.cli.io.OutputFiles;
import imp.cli.io.Terminal;
import imp.cli.options.Arguments;
import imp.cli.options.HelpOption;
import imp.cli.options.ProgramOptions;
import imp.cli.options.Subcommand;
import imp.cli.run.JarMain;
import imp.embed.jar.JarBuilder;
import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramOptimiser;
import imp.embed.pipeline.StackProgram;
import imp.frontend.text.LineIndex;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import imp.opt.passes.Observables;
import imp.semantics.run.ExitCode;
import imp.semantics.run.Inputs;
import imp.vm.code.VerifiedCode;
import imp.vm.leroy.LeroyCompiler;
import imp.vm.m0.M0Compiler;
import imp.vm.view.FlowPicture;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp compile}. */
@Command(
    description = "Show the code that a program compiles to, or make a jar of it.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  imp compile -e 'while u < 1 do u := u + 1 done'",
      "  imp compile examples/gcd.imp > gcd.stk",
      "  imp compile examples/gcd.imp --emit dot | dot -Tsvg > gcd.svg",
      "  imp compile examples/gcd.imp --emit ir --after check-removal",
      "  imp compile examples/gcd.imp --emit html > gcd.html",
      "  imp compile examples/gcd.imp --jar gcd.jar"
    })
public final class CompileCommand implements Subcommand {
  /** The forms of output. */
  enum Form {
    STACK,
    IR,
    JVM,
    HTML,
    DOT,
    LEROY,
    M0;

    boolean showsJit() {
      return this == IR || this == JVM || this == HTML;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Mixin ProgramOptions programOptions = new ProgramOptions();

  @Option(
      names = "--emit",
      paramLabel = "FORM",
      description = "One of ${COMPLETION-CANDIDATES} (default: stack).")
  Optional<Form> form = Optional.empty();

  @Option(
      names = "--jar",
      paramLabel = "OUT.jar",
      description = "Write a jar that runs on its own.")
  Optional<Path> jar = Optional.empty();

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description = "The jar's entry class (default: imp.programs, then the file's name).")
  Optional<String> entry = Optional.empty();

  @Option(
      names = "-O",
      paramLabel = "0|1",
      description = "The level of optimisation (default: 0, or 1 for a jar).")
  Optional<Integer> chosenLevel = Optional.empty();

  @Mixin JitOptions jit = new JitOptions();

  @Mixin HelpOption help = new HelpOption();

  @Override
  public int perform(Terminal terminal) {
    int level = chosenLevel.orElse(jar.isPresent() ? 1 : 0);
    Arguments.checkLevel(level);
    if (jar.isPresent() ? form.isPresent() : entry.isPresent()) {
      throw Failure.badInput("--jar does not go with --emit, and --class needs it");
    }
    Form chosen = form.orElse(Form.STACK);
    if (!chosen.showsJit()) {
      programOptions.expectNoInputs();
    }
    jit.check(chosen.showsJit(), chosen == Form.IR, !programOptions.assignments().isEmpty());
    Program program =
        programOptions.read(programOptions.source(terminal), EngineKind.MACHINE, false);
    Inputs inputs =
        jit.runs(!programOptions.assignments().isEmpty())
            ? programOptions.inputs(program, terminal)
            : programOptions.someInputs(program, terminal);
    if (jar.isPresent()) {
      writeJar(program, level, jar.get());
      return ExitCode.OK;
    }
    Observables observed =
        new Observables(program.variables(), program.variables(), false, OptionalInt.empty())
            .withArrayInputs(inputs.state().objects().keySet());
    // The closed form of a loop needs multiplication, which Leroy's machine lacks.
    if (level == 1 && chosen == Form.LEROY) {
      throw Failure.badInput("--emit leroy takes only -O0");
    }
    try {
      emit(
          chosen,
          level == 0 ? program : ProgramOptimiser.optimise(program, observed).program(),
          inputs,
          terminal);
    } catch (SourceException e) {
      throw Failure.at(program.source(), e);
    }
    return ExitCode.OK;
  }

  private void writeJar(Program program, int level, Path file) {
    String name = entry.orElse(JarBuilder.entryFor(program.source()));
    Optional<String> objection = JarBuilder.objectionToEntry(name);
    if (objection.isPresent()) {
      throw Failure.badInput(
          "--class: "
              + SafeText.quoted(name)
              + " is not a name that the entry class can have: "
              + objection.get());
    }
    if (Stream.of(".imp", ".stk", ".fun")
            .anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith)
        || file.normalize().toString().equals(program.source().name())) {
      throw Failure.badInput(
          "--jar: " + file + " is the name of a program, which the jar would replace");
    }
    OutputFiles.replace(file, JarBuilder.build(program, level == 1, name, JarMain.class));
  }

  private void emit(Form chosen, Program compiled, Inputs inputs, Terminal terminal) {
    VerifiedCode code = compiled.code();

    switch (chosen) {
      case STACK -> terminal.print(code.code().show());
      case IR -> jit.printGraphs(compiled, inputs, terminal);
      case JVM -> jit.printBytecode(compiled, inputs, terminal);
      case HTML -> jit.printPage(compiled, inputs, terminal);
      case DOT ->
          terminal.print(
              FlowPicture.draw(
                  code, new LineIndex(compiled.source()), !(compiled instanceof StackProgram)));
      case LEROY ->
          terminal.print(
              compiled.match(
                  source -> LeroyCompiler.of(source.rewritten().tree()),
                  stack -> LeroyCompiler.of(code.code()),
                  func -> {
                    throw Arguments.needsImp(func.source(), "--emit leroy");
                  }));
      case M0 ->
          terminal.print(
              M0Compiler.compile(
                  ProgramOptions.requireSource(compiled, "--emit m0").rewritten().tree()));
    }
  }
}
