package imp.embed.pipeline;

import imp.frontend.text.SourceException;
import imp.func.rules.FuncBigStep;
import imp.jit.tier.Tuning;
import imp.semantics.rules.BigStep;
import imp.semantics.rules.Denotational;
import imp.semantics.rules.SmallStep;
import imp.semantics.run.Engine;
import imp.vm.code.ReferenceMachine;
import imp.vm.machine.RunListener;
import java.util.Optional;

/** Says which engines can run a program, and makes them. */
public final class Engines {
  private Engines() {}

  public static boolean canRun(Program program, EngineKind kind) {
    return program.match(
        source -> !source.hasReals() || kind == EngineKind.AUTO || kind == EngineKind.SMALLSTEP,
        stack -> !kind.needsSource(),
        func -> !kind.needsSource() || kind == EngineKind.BIGSTEP);
  }

  /**
   * Makes sure that the engine {@link #canRun} the program.
   *
   * @throws SourceException if the program has reals and the engine has none
   * @throws IllegalArgumentException if it is stack code or FUNC, and the engine needs IMP
   */
  public static void require(Program program, EngineKind kind) {
    if (!canRun(program, kind)) {
      throw program.<RuntimeException>match(
          source -> noReals(source, kind), stack -> needsSource(kind), func -> needsImp(kind));
    }
  }

  public static Engine of(Program program, EngineKind kind) {
    return of(program, kind, Tuning.DEFAULT);
  }

  public static Engine of(Program program, EngineKind kind, Tuning tuning) {
    return of(program, kind, tuning, RunListener.NONE);
  }

  /**
   * Makes an engine that {@link #canRun} the program, and does all the work that it can before a
   * run. Only the fast engines use the tuning and report to the listener.
   */
  public static Engine of(Program program, EngineKind kind, Tuning tuning, RunListener listener) {
    Engine engine =
        switch (program.hasReals() ? EngineKind.SMALLSTEP : kind) {
          case AUTO, JIT, INTERP ->
              FastEngines.of(kind, program.executable(), program.source(), tuning, listener);
          case MACHINE -> new ReferenceMachine(program.code());
          case BIGSTEP ->
              program instanceof FuncProgram func
                  ? new FuncBigStep(func.resolution())
                  : bigStep(sourceFor(kind, program));
          case SMALLSTEP -> smallStep(sourceFor(kind, program));
          case DENOT -> new Denotational(sourceFor(kind, program).rewritten().tree());
        };
    return program.adapter().over(engine);
  }

  static BigStep bigStep(SourceProgram program) {
    return new BigStep(program.rewritten().tree());
  }

  static SmallStep smallStep(SourceProgram program) {
    return new SmallStep(
        program.rewritten().tree(),
        program.hasReals() ? Optional.of(program.unit().reals()) : Optional.empty());
  }

  /** The program as source, for an engine that cannot run anything else. */
  static SourceProgram sourceFor(EngineKind kind, Program program) {
    return program.match(
        source -> source,
        stack -> {
          throw needsSource(kind);
        },
        func -> {
          throw needsImp(kind);
        });
  }

  private static SourceException noReals(SourceProgram program, EngineKind kind) {
    return new SourceException(
        program.unit().firstReal().getAsInt(),
        (kind.needsSource() ? kind : "the stack machine") + " has no reals; they run on smallstep");
  }

  private static IllegalArgumentException needsSource(EngineKind kind) {
    return new IllegalArgumentException(
        kind + " runs only source; stack code runs on auto, jit, interp and machine");
  }

  private static IllegalArgumentException needsImp(EngineKind kind) {
    return new IllegalArgumentException(
        kind + " runs only IMP; FUNC runs on auto, jit, interp, machine and bigstep");
  }
}
