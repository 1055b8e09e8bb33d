package imp.bench.peers;

import imp.bench.Workload;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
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

  @Option(names = "--with", split = ",", description = "The contenders.")
  List<Contender> contenders = new ArrayList<>(List.of(Contender.values()));

  @Option(names = "--out", description = "Where the translations, peers.md and peers.svg go.")
  Path out = Path.of("target", "peers");

  private record Job(Workload workload, Contender contender, List<String> command) {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new PeerRun()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Workload> workloads =
        Workload.all(Workload.DIRECTORY).stream()
            .filter(workload -> only.matcher(workload.group() + "/" + workload.name()).find())
            .toList();
    String line = "x := 1 // one line\n// expect: x = 1\n";
    Workload oneLine =
        new Workload(
            "start-up",
            "line",
            Files.writeString(Files.createDirectories(out).resolve("line.imp"), line),
            line);
    List<Job> jobs = jobs(workloads, oneLine);
    Timed.run(List.of(Contender.AUTO.tool(), "--help"));
    Results results = new Results(workloads, oneLine);
    boolean allMatch = true;
    for (int round = 1; round <= rounds; round++) {
      System.err.println("round " + round + " of " + rounds);
      for (Job job : jobs) {
        Timed timed = Timed.run(job.command());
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
    List<Contender> present = contenders.stream().filter(PeerRun::isInstalled).toList();
    List<Job> startUps = new ArrayList<>();
    for (Contender contender : present) {
      startUps.add(job(oneLine, contender));
    }
    List<Job> jobs = new ArrayList<>();
    Collections.nCopies(START_UP_RUNS, startUps).forEach(jobs::addAll);
    for (Workload workload : workloads) {
      for (Contender contender : present) {
        if (contender.suits(workload)) {
          jobs.add(job(workload, contender));
        }
      }
    }
    return jobs;
  }

  private Job job(Workload workload, Contender contender) throws IOException, InterruptedException {
    return new Job(
        workload,
        contender,
        contender.prepare(
            workload,
            out.resolve(workload.name()).resolve(contender.name().toLowerCase(Locale.ROOT))));
  }

  private static boolean isInstalled(Contender contender) {
    String tool = contender.tool();
    boolean found =
        tool.contains("/")
            || Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, tool)));
    if (!found) {
      System.err.println(tool + " is not installed, so " + contender.title() + " is skipped");
    }
    return found;
  }
}
