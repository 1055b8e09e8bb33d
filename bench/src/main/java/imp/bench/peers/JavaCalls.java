package imp.bench.peers;

import imp.bench.Workload;
import imp.frontend.core.Com;
import java.util.List;

/** Java is a peer for large integers only, so it has variables but no procedures or arrays. */
final class JavaCalls implements Calls {
  static boolean accepts(Workload workload) {
    return Idioms.count(
            workload.program().tree(),
            command -> command instanceof Com.NewArray || command instanceof Com.Procedures)
        == 0;
  }

  @Override
  public String definitions(List<Variable> globals, List<Definition> procedures) {
    if (!procedures.isEmpty()) {
      throw refusal();
    }
    return "";
  }

  @Override
  public String local(Variable variable, String value) {
    if (variable.shape().isArray()) {
      throw refusal();
    }
    return "BigInteger " + variable.spelling() + " = " + value + ";";
  }

  @Override
  public String literal(List<String> cells) {
    throw refusal();
  }

  @Override
  public String returnLine(String values, int count) {
    throw refusal();
  }

  private static IllegalArgumentException refusal() {
    return new IllegalArgumentException("a workload for Java cannot have procedures or arrays");
  }
}
