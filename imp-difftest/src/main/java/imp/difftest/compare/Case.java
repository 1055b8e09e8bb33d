package imp.difftest.compare;

import imp.frontend.opt.Goal;
import imp.frontend.run.Choices;
import imp.frontend.run.Engine;
import imp.frontend.run.Limits;
import imp.frontend.run.Outcome;
import imp.frontend.run.Request;
import imp.frontend.run.State;
import imp.frontend.syntax.Dialect;
import imp.frontend.syntax.Printer;
import imp.frontend.text.Source;
import imp.frontend.tree.Com;
import imp.frontend.tree.Unit;
import imp.jit.pipeline.EngineKind;
import imp.jit.pipeline.Program;
import imp.vm.code.StackCode;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A program with all that decides its run, so that every engine must do the same with it.
 *
 * @param shown the variables that an optimised run must keep, if not all
 */
public record Case(
    Program program,
    Map<String, BigInteger> inputs,
    String stdin,
    Limits limits,
    long seed,
    Optional<Set<String>> shown) {
  public static Program source(Com tree) {
    return Program.read(new Source("case.imp", Printer.print(tree)));
  }

  public static Program stack(StackCode code) {
    return Program.read(new Source("case.stk", code.show()));
  }

  public Case withProgram(Program other) {
    return new Case(other, inputs, stdin, limits, seed, shown);
  }

  /** The case with other commands, which are read as this one's were. */
  public Case withTree(Com tree) {
    return withTree(tree, Dialect.IMP);
  }

  public Case withTree(Com tree, Dialect dialect) {
    return withProgram(
        Program.read(
            new Source("case.imp", Printer.print(Unit.of(tree), dialect)), program.reading()));
  }

  public Case withInputs(Map<String, BigInteger> other) {
    return new Case(program, other, stdin, limits, seed, shown);
  }

  public Case withStdin(String other) {
    return new Case(program, inputs, other, limits, seed, shown);
  }

  public Case withLimits(Limits other) {
    return new Case(program, inputs, stdin, other, seed, shown);
  }

  public Observation.Ran runOn(Engine engine) {
    List<String> output = new ArrayList<>();
    Outcome outcome =
        engine.run(
            new Request(
                new State(inputs),
                new StringReader(stdin),
                output::add,
                limits,
                Choices.seeded(seed)));
    return new Observation.Ran(outcome, output);
  }

  /** The program as {@code imp run -O1} would have it. */
  public Program optimised() {
    Set<String> all = new HashSet<>(program.variables());
    all.addAll(inputs.keySet());
    return program.optimised(Goal.ofRun(shown.orElse(all), limits));
  }

  /** The engine that the others are held to. */
  public EngineKind oracle() {
    return program.tree().isPresent() ? EngineKind.BIGSTEP : EngineKind.MACHINE;
  }

  /** What the semantics says of this case. */
  public Observation.Ran expected() {
    return runOn(program.engine(oracle()));
  }
}
