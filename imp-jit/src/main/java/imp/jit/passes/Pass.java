package imp.jit.passes;

import imp.jit.ir.Graph;
import imp.jit.profile.Profile;
import java.util.Locale;

/** The passes of the JIT, in the order in which they run. Each is a class of the same name. */
public enum Pass {
  STATE_SHARING,
  VALUE_NUMBERING,
  SPECULATION,
  INTERVAL_ANALYSIS,
  CHECK_REMOVAL,
  WIDE_VALUES,
  STRENGTH_REDUCTION,
  REASSOCIATION,
  HOISTING,
  IF_CONVERSION,
  STRIP_MINING,
  DEAD_CODE,
  INT_VALUES;

  /**
   * Changes the graph.
   *
   * @param isCautious whether to guess as little as possible, because guesses have failed too often
   */
  public void run(Graph graph, Profile profile, boolean isCautious) {
    switch (this) {
      case STATE_SHARING -> StateSharing.run(graph);
      case VALUE_NUMBERING -> ValueNumbering.run(graph);
      case SPECULATION -> {
        if (!isCautious) {
          Speculation.run(graph, profile);
        }
      }
      case INTERVAL_ANALYSIS -> IntervalAnalysis.run(graph);
      case CHECK_REMOVAL -> CheckRemoval.run(graph);
      case WIDE_VALUES -> WideValues.run(graph);
      case STRENGTH_REDUCTION -> StrengthReduction.run(graph, profile);
      case REASSOCIATION -> Reassociation.run(graph);
      case HOISTING -> Hoisting.run(graph, profile, isCautious);
      case IF_CONVERSION -> IfConversion.run(graph, profile, isCautious);
      case STRIP_MINING -> StripMining.run(graph, profile);

      case DEAD_CODE -> DeadCode.run(graph);
      case INT_VALUES -> IntValues.run(graph);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
