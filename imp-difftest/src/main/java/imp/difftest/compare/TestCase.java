package imp.difftest.compare;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramOptimiser;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.printer.Dialect;
import imp.frontend.printer.Printer;
import imp.frontend.text.Source;
import imp.func.syntax.FuncPrinter;
import imp.func.tree.Phrase;
import imp.opt.passes.Observables;
import imp.semantics.run.CharacterOutput;
import imp.semantics.run.Choices;
import imp.semantics.run.Engine;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.Reason;
import imp.semantics.run.Request;
import imp.semantics.run.State;
import imp.vm.code.StackCode;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A program, and everything else that decides its run. Every engine must give the same result.
 *
 * @param shown the variables that an optimised run must keep, if not all
 */
public record TestCase(
    Program program,
    State inputs,
    String stdin,
    Limits limits,
    long seed,
    Optional<Set<String>> shown) {
  public static Program source(Com tree) {
    return source(Printer.print(tree));
  }

  public static Program source(String text) {
    return ProgramReader.read(new Source("case.imp", text));
  }

  public static Program func(Phrase phrase) {
    return ProgramReader.readFunc(
        new Source("case.fun", FuncPrinter.file(phrase)), SourceOptions.DEFAULT);
  }

  public static Program stack(StackCode code) {
    return ProgramReader.read(new Source("case.stk", code.show()));
  }

  public TestCase withProgram(Program other) {
    return new TestCase(other, inputs, stdin, limits, seed, shown);
  }

  /** The case with other commands, which are read with the same options. */
  public TestCase withTree(Com tree) {
    return withTree(tree, Dialect.IMP);
  }

  public TestCase withTree(Com tree, Dialect dialect) {
    return withText(Printer.print(CompilationUnit.of(tree), dialect));
  }

  public TestCase withText(String text) {
    return withProgram(ProgramReader.read(new Source("case.imp", text), program.options()));
  }

  public TestCase withInputs(State other) {
    return new TestCase(program, other, stdin, limits, seed, shown);
  }

  public TestCase withStdin(String other) {
    return new TestCase(program, inputs, other, limits, seed, shown);
  }

  public TestCase withLimits(Limits other) {
    return new TestCase(program, inputs, stdin, other, seed, shown);
  }

  public Observation.Ran runOn(Engine engine) {
    List<String> output = new ArrayList<>();
    CharacterOutput printed = CharacterOutput.inLines(output::add);
    Outcome outcome =
        engine.run(
            new Request(inputs, new StringReader(stdin), printed, limits, Choices.seeded(seed)));
    printed.finish();
    return new Observation.Ran(outcome, output);
  }

  /** The program as {@code imp run -O1} would have it. */
  public ProgramOptimiser.Result optimised() {
    Set<String> all = new HashSet<>(program.variables());
    all.addAll(inputs.values().keySet());
    return ProgramOptimiser.optimise(
        program,
        Observables.ofRun(shown.orElse(all), limits).withArrayInputs(inputs.objects().keySet()));
  }

  /** The reference engine, with which the others are compared. */
  public EngineKind oracle() {
    return program.match(
        source -> EngineKind.BIGSTEP, stack -> EngineKind.MACHINE, func -> EngineKind.BIGSTEP);
  }

  /** What the semantics says of this case. */
  public Observation.Ran expected() {
    return runOn(Engines.of(program, oracle()));
  }

  /** The first of {@code least}, four times that, and so on, that is as good as the case's fuel. */
  public long enoughFuel(long least) {
    long fuel = least;
    while (fuel < limits.fuel()
        && withLimits(limits.withFuel(fuel)).expected().hit(Reason.Limit.FUEL)) {
      fuel *= 4;
    }
    return fuel;
  }
}
