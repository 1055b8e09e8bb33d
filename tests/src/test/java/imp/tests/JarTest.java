package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.api.ImpProgram;
import imp.api.RunOptions;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JarTest {
  private static final String PROGRAM =
      """
      read k; print "größe";
      while i < n do s := s + i; i := i + 1 done;
      p := 1;
      while j < k do p := p * 3 or p := p + 1; j := j + 1 done;
      q := p / d
      """;

  @TempDir static Path temp;

  private static String source() {
    return temp.resolve("odd-sum.imp").toString();
  }

  private static String jar() {
    return temp.resolve("out.jar").toString();
  }

  @BeforeAll
  static void compile() throws IOException {
    Files.writeString(Path.of(source()), PROGRAM);
    assertThat(Result.imp("compile", source(), "--jar", jar())).isEqualTo(new Result(0, "", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n=1000000000000000000000000000000 d=7 --seed 3",
        "n=10",
        "n=1e6 d=1 --max-bits 1_000 --fuel 2e6",
        "n=100 d=1 --fuel=50 --show s",
        "d=1 --max-bits 70 nn=1",
        "n=ten",
        "--max-bits 1",
        "n=1000000000000 d=1 --fuel 999999999990"
      })
  void itDoesWhatImpRunDoes(String arguments) throws Exception {
    List<String> words = List.of(arguments.split(" "));
    Result expected =
        Result.imp(
            "200",
            Stream.concat(Stream.of("run", source(), "--engine=jit"), words.stream()).toList());
    assertThat(
            Jvms.java(
                "200",
                Stream.concat(Stream.of("-jar", jar()), words.stream()).toArray(String[]::new)))
        .isEqualTo(
            new Result(
                expected.exitCode(),
                expected.out(),
                expected.err().replace(source(), "odd-sum.imp")));
  }

  @Test
  void itCanBeCalledFromJava() throws Exception {
    Path caller =
        Files.writeString(
            temp.resolve("Caller.java"),
            """
        public class Caller {
          public static void main(String[] args) {
            var options = imp.api.RunOptions.DEFAULT.withInput(new java.io.StringReader("0"));
            System.out.print(imp.programs.OddSum.program().run(java.util.Map.of("n", 101, "d", 1), options).get("s"));
          }
        }""");
    Jvms.javac("-cp", jar(), caller.toString());
    assertThat(Jvms.java("", "-cp", jar() + File.pathSeparator + temp, "Caller"))
        .isEqualTo(new Result(0, "5050", ""));
  }

  @Test
  void anotherProcessWritesTheSameBytes() throws Exception {
    Path again = temp.resolve("again.jar");
    Jvms.java(
        "",
        "-cp",
        System.getProperty("java.class.path"),
        "imp.cli.Main",
        "compile",
        source(),
        "--jar",
        again.toString());
    assertThat(again).hasSameBinaryContentAs(Path.of(jar()));
  }

  @Test
  void itHoldsOnlyTheEnginesUnderOurOwnPackagesWithTheNoticeOfAsm() throws IOException {
    try (ZipFile zip = new ZipFile(jar())) {
      List<String> names = zip.stream().map(ZipEntry::getName).toList();
      assertThat(names)
          .contains("META-INF/ASM-LICENSE.txt")
          .noneMatch(
              name -> name.matches("(?!imp/|META-INF/).*|.*(Parser|Optimiser|verify|Command).*"));
      for (String name : names) {
        byte[] bytes = zip.getInputStream(zip.getEntry(name)).readAllBytes();
        assertThat(new String(bytes, StandardCharsets.ISO_8859_1))
            .as(name)
            .doesNotContain("org/objectweb", "picocli/", "com/microsoft");
      }
    }
  }

  @Test
  void itNeverReplacesAProgram() {
    assertThat(Result.imp("compile", source(), "--jar", source()).exitCode()).isEqualTo(2);
    assertThat(Path.of(source())).hasContent(PROGRAM);
  }

  @Test
  void itTakesArraysAndTheLimitsOnThem() throws Exception {
    String source = temp.resolve("copy.imp").toString();
    String jar = temp.resolve("copy.jar").toString();
    Files.writeString(
        Path.of(source),
        """
        proc fill(i) global a, b, seen;
          if i < len(a) then b[i] := a[i]; seen[-i] := 1; fill(i + 1) end
        end;
        assume a != 0; b := array(len(a) + 1); fill(0)
        """);
    assertThat(Result.imp("compile", source, "--jar", jar)).isEqualTo(new Result(0, "", ""));
    assertThat(Jvms.java("", "-jar", jar, "a=[1,[2]]", "--max-depth=3", "--max-cells=3").out())
        .isEqualTo("a = [1, [2]]\nb = [1, [2], 0]\nseen = {-1: 1, 0: 1}\n");
    assertThat(Jvms.java("", "-jar", jar, "a=[1,2]", "--max-depth=2").err())
        .contains("--max-depth", "fill");
    assertThat(Jvms.java("", "-jar", jar, "a=[1,2]", "--max-cells=2").err())
        .contains("--max-cells");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {Path.of(jar).toUri().toURL()}, getClass().getClassLoader())) {
      ImpProgram program =
          (ImpProgram) loader.loadClass("imp.programs.Copy").getMethod("program").invoke(null);
      assertThat(
              program
                  .call(
                      "fill",
                      List.of(1),
                      Map.of("a", List.of(7, 8), "b", new int[2]),
                      RunOptions.DEFAULT)
                  .globals())
          .hasToString("{a=[7, 8], b=[0, 8], seen={-1: 1}}");
    }
  }
}
