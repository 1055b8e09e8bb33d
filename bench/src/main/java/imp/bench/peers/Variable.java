package imp.bench.peers;

import imp.frontend.text.Names;
import java.util.List;
import java.util.stream.Collectors;

/** A variable of a workload. */
record Variable(String name, Shape shape) {
  /** Its name in a translation, which is no keyword of any peer. */
  String spelling() {
    return Names.isHidden(name) ? "t_" + name.replaceAll("\\W", "_") : "v_" + name;
  }

  static String list(List<Variable> variables) {
    return variables.stream().map(Variable::spelling).collect(Collectors.joining(", "));
  }
}
