package imp.difftest.fuzz;

import imp.difftest.compare.EngineUnderTest;
import imp.difftest.compare.Observation;
import imp.difftest.compare.TestCase;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Operator;
import imp.frontend.core.Procedure;
import imp.frontend.core.Rewrite;
import imp.frontend.core.Signature;
import imp.semantics.rules.BigStep;
import imp.semantics.run.Limits;
import imp.semantics.run.Outcome;
import imp.semantics.run.State;
import imp.semantics.run.Stop;
import imp.semantics.value.Heap;
import imp.semantics.value.Value;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The big-step semantics with one mistake in its procedures or arrays. */
enum ScopedFault implements EngineUnderTest {
  NONE,
  INDEX_IN_32_BITS,
  CELL_IN_64_BITS,
  RESULT_IN_64_BITS,
  SWAPPED_RESULTS,
  GLOBALS_ARE_LOCAL,
  HALT_IGNORED,
  DEPTH_OFF_BY_ONE,
  CELLS_OFF_BY_ONE,
  SHARING_LOST,
  CHAIN_LOST;

  @Override
  public Observation observe(TestCase test, Observation.Ran expected) {
    Limits limits = test.limits();
    Com tree =
        DeepStack.call(
            () -> new Planting().command(((SourceProgram) test.program()).rewritten().tree()));
    Observation.Ran ran =
        test.withLimits(
                limits
                    .withMaxDepth(limits.maxDepth() + (this == DEPTH_OFF_BY_ONE ? 1 : 0))
                    .withMaxCells(limits.maxCells() + (this == CELLS_OFF_BY_ONE ? 1 : 0)))
            .runOn(test.program().adapter().over(new BigStep(tree)));
    return new Observation.Ran(spoil(ran.outcome()), ran.output());
  }

  private Outcome spoil(Outcome outcome) {
    if (this == CHAIN_LOST && outcome instanceof Outcome.Stopped stop) {
      return new Stop(stop.reason(), stop.at(), stop.culprit()).outcome(stop.state());
    }
    Map<String, Value> values = outcome.state().values();
    if (this == SHARING_LOST) {
      values.replaceAll((name, value) -> Heap.copier().apply(value));
    }
    return outcome.withState(State.of(values));
  }

  private final class Planting extends Rewrite {
    @Override
    public Com command(Com command) {
      Com copy = super.command(command);
      if (copy instanceof Com.Store store) {
        return new Com.Store(
            store.array(),
            cutIf(INDEX_IN_32_BITS, store.index(), 32),
            cutIf(CELL_IN_64_BITS, store.value(), 64),
            store.at());
      } else if (copy instanceof Com.Return leaving) {
        List<Aexp> values = new ArrayList<>(leaving.values());
        values.replaceAll(value -> cutIf(RESULT_IN_64_BITS, value, 64));
        Collections.rotate(values, ScopedFault.this == SWAPPED_RESULTS ? 1 : 0);
        return new Com.Return(values, leaving.at());
      }
      return copy instanceof Com.Halt && ScopedFault.this == HALT_IGNORED ? new Com.Skip(0) : copy;
    }

    @Override
    protected Procedure procedure(Procedure procedure) {
      Signature head = procedure.signature();
      List<String> globals = ScopedFault.this == GLOBALS_ARE_LOCAL ? List.of() : head.globals();
      return new Procedure(
          new Signature(head.name(), head.parameters(), globals, head.results()),
          command(procedure.body()),
          procedure.at());
    }

    /** Only arithmetic is cut, as anything else may be an array. */
    private Aexp cutIf(ScopedFault fault, Aexp value, int bits) {
      return ScopedFault.this == fault && value instanceof Aexp.Chain
          ? Aexp.binary(value, Operator.REM, new Aexp.Num(BigInteger.ONE.shiftLeft(bits), 0), 0)
          : value;
    }
  }
}
