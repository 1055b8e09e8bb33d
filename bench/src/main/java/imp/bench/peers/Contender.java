package imp.bench.peers;

import imp.bench.Workload;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A way to run a workload as a whole process. */
enum Contender {
  AUTO("auto"),
  LIMITED("auto, limits"),
  INTERP("interp"),
  C("C"),
  GMP("GMP"),
  JAVA("BigInteger"),
  PYPY("PyPy"),
  LUAJIT("LuaJIT"),
  LUA("Lua 5.4"),
  CHEZ("Chez");

  private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

  private final String title;

  Contender(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  boolean suits(Workload workload) {
    return switch (this) {
      case AUTO, INTERP -> true;
      case CHEZ -> workload.kind() == Workload.Kind.FUNC;
      case C ->
          workload.kind() != Workload.Kind.BIG
              && workload.kind() != Workload.Kind.FUNC
              && workload.hasStaticTypes();
      case PYPY -> workload.kind() != Workload.Kind.IO && workload.kind() != Workload.Kind.FUNC;
      case LIMITED, LUA ->
          workload.kind() == Workload.Kind.WORD || workload.kind() == Workload.Kind.CALLS;
      case LUAJIT -> workload.fitsDoubles();
      case GMP -> workload.kind() == Workload.Kind.BIG && workload.hasStaticTypes();
      case JAVA -> workload.kind() == Workload.Kind.BIG && JavaCalls.accepts(workload);
    };
  }

  /** The command that must be installed, given the one that starts our command line. */
  List<String> tool(List<String> imp) {
    return switch (this) {
      case AUTO, LIMITED, INTERP -> imp;
      case C -> List.of("gcc");
      case GMP -> List.of("g++");
      case JAVA -> List.of(JDK.resolve("java").toString());
      case PYPY -> List.of("pypy3");
      case LUAJIT -> List.of("luajit");
      case LUA -> List.of("lua5.4");
      case CHEZ -> List.of("chezscheme");
    };
  }

  boolean isInstalled(List<String> imp) {
    String tool = tool(imp).get(0);
    return tool.contains("/") || (isOnPath(tool) && (this != GMP || hasGmpHeader(tool)));
  }

  /** What to install, if it is not {@link #isInstalled}. */
  String requirement(List<String> imp) {
    return this == GMP ? "g++ or GMP's gmpxx.h" : tool(imp).get(0);
  }

  private static boolean isOnPath(String tool) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, tool)));
  }

  private static boolean hasGmpHeader(String compiler) {
    try {
      return new ProcessBuilder(compiler, "-E", "-include", "gmpxx.h", "-xc++", "/dev/null")
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Translates and compiles the workload in a directory of its own, and returns the command. */
  List<String> prepare(Workload workload, List<String> imp, Path directory)
      throws IOException, InterruptedException {
    List<String> tool = tool(imp);
    List<String> named = workload.arguments();
    List<String> values = workload.inputs().values().stream().map(BigInteger::toString).toList();
    String path = workload.path().toString();
    return switch (this) {
      case AUTO -> command(tool, named, "run", path);
      case LIMITED -> command(tool, named, "run", path, "--fuel=1000000000000", "--timeout=3600");
      case INTERP -> command(tool, named, "run", path, "--engine=interp");
      case C -> {
        String binary = directory.resolve("main").toString();
        Processes.run(
            command(
                tool,
                List.of(write(workload, Language.C, directory)),
                "-O2",
                "-fwrapv",
                "-o",
                binary));
        yield command(List.of(binary), values);
      }
      case GMP -> {
        String binary = directory.resolve("main").toString();
        String source = write(workload, Language.GMP, directory);
        Processes.run(command(tool, List.of(source, "-lgmpxx", "-lgmp"), "-O2", "-o", binary));
        yield command(List.of(binary), values);
      }
      case JAVA -> {
        Processes.run(
            List.of(JDK.resolve("javac").toString(), write(workload, Language.JAVA, directory)));
        yield command(tool, values, "-cp", directory.toString(), "Main");
      }
      case PYPY -> command(tool, values, write(workload, Language.PYTHON, directory));
      case LUAJIT -> command(tool, values, write(workload, Language.LUAJIT, directory));
      case LUA -> command(tool, values, write(workload, Language.LUA, directory));
      case CHEZ ->
          command(
              tool,
              values,
              "--script",
              Files.writeString(directory.resolve("main.ss"), SchemeTranslator.translate(workload))
                  .toString());
    };
  }

  private static List<String> command(List<String> tool, List<String> operands, String... options) {
    return Stream.of(tool, List.of(options), operands).flatMap(List::stream).toList();
  }

  private static String write(Workload workload, Language language, Path directory)
      throws IOException {
    return Files.writeString(
            directory.resolve(language.file()), Translator.translate(workload, language))
        .toString();
  }
}
