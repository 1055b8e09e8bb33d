package imp.bench.peers;

import imp.bench.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times the workloads as whole processes, in turn with their translations into other languages. */
@Command(name = "bench/run peers", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class PeerRun implements Callable<Integer> {
  private static final int START_UP_RUNS = 7;

  @Option(names = "--rounds", description = "How often each process is timed.")
  int rounds = 3;

  @Option(names = "--only", description = "A regular expression to find in group/name.")
  Pattern only = Pattern.compile("");

  @Option(
      names = "--groups",
      split = ",",
      description = "The groups of workloads; all, if none is named.")
  List<String> groups = new ArrayList<>();

  @Option(names = "--launcher", description = "The script that starts imp.")
  String launcher = "./imp";

  @Option(
      names = "--class-path",
      description = "Start imp from these classes, with the launcher's JVM options, in its place.")
  Optional<String> classPath = Optional.empty();

  @Option(names = "--with", split = ",", description = "The contenders.")
  List<Contender> contenders = new ArrayList<>(List.of(Contender.values()));

  @Option(names = "--out", description = "Where the translations, peers.md and peers.svg go.")
  Path out = Path.of("target", "peers");

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new PeerRun()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Workload> all = Workload.all(Workload.DIRECTORY);
    List<String> known = all.stream().map(Workload::group).distinct().toList();
    if (!known.containsAll(groups)) {
      System.err.println("--groups takes only " + String.join(", ", known));
      return 2;
    }
    List<Workload> workloads =
        all.stream()
            .filter(workload -> groups.isEmpty() || groups.contains(workload.group()))
            .filter(workload -> only.matcher(workload.group() + "/" + workload.name()).find())
            .toList();
    if (workloads.isEmpty()) {
      System.err.println("no workload matches --only " + only);
      return 2;
    }
    String line = "x := 1 // one line\n// expect: x = 1\n";
    Workload oneLine =
        new Workload(
            "start-up",
            "line",
            Files.writeString(Files.createDirectories(out).resolve("line.imp"), line),
            line);
    List<Job> jobs = jobs(workloads, oneLine);
    // A launcher builds on its first run, which must not be timed.
    Processes.run(Stream.concat(imp().stream(), Stream.of("--help")).toList());
    Results results = new Results(workloads, oneLine);
    boolean allMatch = true;
    for (int round = 1; round <= rounds; round++) {
      System.err.println("round " + round + " of " + rounds);
      for (Job job : jobs) {
        Job.Timed timed = job.run();
        if (timed.output().equals(job.workload().expected())) {
          results.add(job.workload(), job.contender(), timed.seconds());
        } else {
          System.err.println(
              job.contender().title()
                  + " gives the wrong output for "
                  + job.workload().name()
                  + ", and is left out");
          allMatch = false;
        }
      }
    }
    Files.writeString(out.resolve("peers.md"), results.tables());
    Files.writeString(out.resolve("peers.svg"), Chart.draw(results));
    System.out.print(results.tables());
    return allMatch ? 0 : 1;
  }

  private List<Job> jobs(List<Workload> workloads, Workload oneLine)
      throws IOException, InterruptedException {
    List<Contender> present = contenders.stream().filter(this::isInstalled).toList();
    List<Job> startUps = new ArrayList<>();
    for (Contender contender : present) {
      startUps.add(Job.prepare(oneLine, contender, imp(), out));
    }
    List<Job> jobs = new ArrayList<>();
    Collections.nCopies(START_UP_RUNS, startUps).forEach(jobs::addAll);
    for (Workload workload : workloads) {
      for (Contender contender : present) {
        if (contender.suits(workload)) {
          jobs.add(Job.prepare(workload, contender, imp(), out));
        }
      }
    }
    return jobs;
  }

  /** The command that starts our command line. */
  private List<String> imp() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return classPath
        .map(
            path ->
                List.of(
                    java, "@dist/src/main/package/lib/jvm.options", "-cp", path, "imp.cli.Main"))
        .orElse(List.of(launcher));
  }

  private boolean isInstalled(Contender contender) {
    boolean found = contender.isInstalled(imp());
    if (!found) {
      System.err.println(
          contender.requirement(imp())
              + " is not installed, so "
              + contender.title()
              + " is skipped");
    }
    return found;
  }
}
