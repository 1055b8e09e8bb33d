package imp.embed.pipeline;

import imp.func.rules.DerivationTrace;
import imp.semantics.run.Engine;
import imp.semantics.trace.BigStepTrace;
import imp.semantics.trace.SmallStepTrace;
import imp.semantics.trace.Tracer;
import imp.vm.view.MachineTrace;

/** Makes the engines that report each step of a run. */
public final class Traces {
  private Traces() {}

  /**
   * An engine for one run. {@code auto} shows the small steps of IMP, the derivation of FUNC, and
   * the machine's steps of stack code.
   *
   * @throws IllegalArgumentException if the engine has no steps to show
   */
  public static Engine engine(Program program, EngineKind kind, Tracer tracer) {
    return program.adapter().over(unadapted(program, kind, tracer));
  }

  private static Engine unadapted(Program program, EngineKind kind, Tracer tracer) {
    return switch (kind) {
      case AUTO ->
          unadapted(
              program,
              program.match(
                  source -> EngineKind.SMALLSTEP,
                  stack -> EngineKind.MACHINE,
                  func -> EngineKind.BIGSTEP),
              tracer);
      case SMALLSTEP ->
          new SmallStepTrace(Engines.smallStep(Engines.sourceFor(kind, program)), tracer);
      case BIGSTEP ->
          program instanceof FuncProgram func
              ? new DerivationTrace(func.resolution(), tracer)
              : new BigStepTrace(Engines.bigStep(Engines.sourceFor(kind, program)), tracer);
      case INTERP, MACHINE -> new MachineTrace(program.code(), tracer);
      case JIT, DENOT -> throw new IllegalArgumentException(kind + " has no steps to show");
    };
  }
}
