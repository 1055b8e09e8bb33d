package imp.semantics.rules;

import imp.semantics.run.Reason;
import imp.semantics.run.Stop;
import imp.semantics.value.Constant;
import imp.semantics.value.PairValue;
import imp.semantics.value.Value;

/** What the constants of FUNC mean, for the reference engines. */
public final class Constants {
  private Constants() {}

  /** Cant's {@code apply}, for a function that is no closure. */
  public static Value apply(Value function, Value argument, int at) {
    if (!(function instanceof Constant constant)) {
      throw noFunction(function, at);
    }
    return switch (constant) {
      case FST -> pair(argument, at).first();
      case SND -> pair(argument, at).second();
      case NOT -> Constant.of(!isTrue(argument, at));
      case IS_ZERO -> Constant.of(argument.equals(Value.ZERO));
      case TRUE, FALSE -> throw noFunction(function, at);
    };
  }

  /** The value as the condition at {@code at}. */
  public static boolean isTrue(Value value, int at) {
    if (value instanceof Constant constant && constant.isBoolean()) {
      return constant == Constant.TRUE;
    }
    throw new Stop(Reason.Fault.NOT_A_BOOLEAN, at, value.kind());
  }

  private static PairValue pair(Value value, int at) {
    if (value instanceof PairValue pair) {
      return pair;
    }
    throw new Stop(Reason.Fault.NOT_A_PAIR, at, value.kind());
  }

  private static Stop noFunction(Value value, int at) {
    return new Stop(Reason.Fault.NOT_A_FUNCTION, at, value.kind());
  }
}
