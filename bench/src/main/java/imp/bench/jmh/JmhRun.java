package imp.bench.jmh;

import imp.bench.Workload;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.Main;

/** Starts JMH, with all workloads as the values of the parameter {@code workload} unless given. */
public final class JmhRun {
  private JmhRun() {}

  public static void main(String[] args) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(args));
    if (arguments.stream().noneMatch(argument -> argument.contains("workload="))) {
      List<String> names = Workload.all(Workload.DIRECTORY).stream().map(Workload::name).toList();
      arguments.addAll(List.of("-p", "workload=" + String.join(",", names)));
    }
    Main.main(arguments.toArray(String[]::new));
  }
}
