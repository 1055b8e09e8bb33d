package imp.embed.pipeline;

import imp.jit.tier.Tuning;
import imp.opt.passes.Observables;
import imp.opt.passes.Optimiser;
import imp.opt.passes.Pass;
import imp.semantics.run.Engine;
import imp.vm.machine.RunListener;
import java.time.Duration;
import java.util.List;

/** Applies the passes of {@code -O1}. Stack code, FUNC and programs with reals stay as they are. */
public final class ProgramOptimiser {
  /** About how long the optimiser takes for each character of source. */
  private static final Duration TIME_PER_CHARACTER = Duration.ofNanos(1000);

  /** A text of fewer characters is optimised in less time than anyone would notice. */
  private static final int SMALL = 20_000;

  /** An optimised program, and what each pass did to it. */
  public record Result(Program program, List<Optimiser.Stage> stages) {
    /** The passes that changed the program. */
    public List<Pass> fired() {
      return stages.stream().filter(Optimiser.Stage::fired).map(Optimiser.Stage::pass).toList();
    }
  }

  private ProgramOptimiser() {}

  /** Optimises the program, and keeps what can be observed of its runs. */
  public static Result optimise(Program program, Observables observed) {
    return program.match(
        source ->
            source.hasReals()
                ? new Result(source, List.of())
                : source.lastOptimised.get(observed, () -> applyPasses(source, observed)),
        stack -> new Result(stack, List.of()),
        func -> new Result(func, List.of()));
  }

  /** An engine for the optimised program, which is right whichever inputs are arrays. */
  public static Engine engine(
      Program program, Observables observed, EngineKind kind, RunListener listener) {
    return new ReoptimiseForArrays(observed, goal -> engineFor(program, goal, kind, listener));
  }

  /** A large program starts unoptimised, so that a short run does not wait for the optimiser. */
  private static Engine engineFor(
      Program program, Observables observed, EngineKind kind, RunListener listener) {
    Lazy<Engine> optimised =
        new Lazy<>(
            () ->
                Engines.of(optimise(program, observed).program(), kind, Tuning.DEFAULT, listener));
    int length = program.source().text().length();
    return length >= SMALL && program instanceof SourceProgram && !program.hasReals()
        ? new OptimiseWhenItPays(
            Engines.of(program, kind, Tuning.DEFAULT, listener),
            TIME_PER_CHARACTER.multipliedBy(length),
            optimised)
        : optimised.get();
  }

  private static Result applyPasses(SourceProgram program, Observables observed) {
    Optimiser.Result result = Optimiser.optimise(program.rewritten(), Pass.O1, observed);
    return new Result(
        new SourceProgram(program.source(), program.options(), program.unit(), result.program()),
        result.stages());
  }
}
