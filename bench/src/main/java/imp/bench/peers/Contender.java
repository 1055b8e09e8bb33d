package imp.bench.peers;

import imp.bench.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A way to run a workload as a whole process. */
enum Contender {
  AUTO("auto"),
  LIMITED("auto, limits"),
  INTERP("interp"),
  C("C"),
  JAVA("BigInteger"),
  PYPY("PyPy"),
  LUAJIT("LuaJIT"),
  LUA("Lua 5.4");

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
      case AUTO, INTERP, PYPY -> true;
      case LIMITED, C, LUAJIT, LUA -> workload.isWord();
      case JAVA -> !workload.isWord();
    };
  }

  /** The program that must be installed. */
  String tool() {
    return switch (this) {
      case AUTO, LIMITED, INTERP -> "./imp";
      case C -> "gcc";
      case JAVA -> JDK.resolve("java").toString();
      case PYPY -> "pypy3";
      case LUAJIT -> "luajit";
      case LUA -> "lua5.4";
    };
  }

  /** Translates and compiles the workload in a directory of its own, and returns the command. */
  List<String> prepare(Workload workload, Path directory) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            switch (this) {
              case AUTO -> List.of(tool(), "run", workload.path().toString());
              case LIMITED ->
                  List.of(
                      tool(),
                      "run",
                      workload.path().toString(),
                      "--fuel=1000000000000",
                      "--timeout=3600");
              case INTERP -> List.of(tool(), "run", workload.path().toString(), "--engine=interp");
              case C -> {
                String binary = directory.resolve("main").toString();
                Timed.run(
                    List.of(
                        tool(),
                        "-O2",
                        "-fwrapv",
                        "-o",
                        binary,
                        write(workload, Language.C, directory)));
                yield List.of(binary);
              }
              case JAVA -> {
                Timed.run(
                    List.of(
                        JDK.resolve("javac").toString(),
                        write(workload, Language.JAVA, directory)));
                yield List.of(tool(), "-cp", directory.toString(), "Main");
              }
              case PYPY -> List.of(tool(), write(workload, Language.PYTHON, directory));
              case LUAJIT -> List.of(tool(), write(workload, Language.LUAJIT, directory));
              case LUA -> List.of(tool(), write(workload, Language.LUA, directory));
            });
    boolean isImp = tool().equals(AUTO.tool());
    workload
        .inputs()
        .forEach((name, value) -> command.add(isImp ? name + "=" + value : value.toString()));
    return command;
  }

  private static String write(Workload workload, Language language, Path directory)
      throws IOException {
    String text =
        Translator.translate(workload.program(), List.copyOf(workload.inputs().keySet()), language);
    return Files.writeString(Files.createDirectories(directory).resolve(language.file()), text)
        .toString();
  }
}
