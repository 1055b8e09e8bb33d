package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.api.ImpProgram;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.script.Compilable;
import javax.script.ScriptEngineManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the public API to that of each release. It knows nothing of the inside. */
class ReleasedApiTest {
  @ParameterizedTest
  @MethodSource("imp.tests.Releases#all")
  void theTypesHaveLostNothing(Path release) throws Exception {
    List<String> released = Files.readAllLines(release.resolve("types.txt"));
    assertThat(released).isNotEmpty();
    assertThat(ApiSignature.breaks(released, ApiSignature.types())).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("imp.tests.Releases#all")
  void theLibraryKeepsItsNamesAndRunsOnTheSameJava(Path release) throws Exception {
    try (InputStream pom = Files.newInputStream(Path.of("../imp-jit/pom.xml"))) {
      assertThat(ApiSignature.library(pom))
          .containsAll(Files.readAllLines(release.resolve("library.txt")));
    }
  }

  @Test
  void theScriptEngineKeepsItsNames() {
    ScriptEngineManager manager = new ScriptEngineManager();
    assertThat(
            Stream.of(
                manager.getEngineByName("imp"),
                manager.getEngineByName("IMP"),
                manager.getEngineByExtension("imp"),
                manager.getEngineByMimeType("text/x-imp")))
        .hasOnlyElementsOfType(Compilable.class);
  }

  @Test
  void aJarKeepsItsEntryForJava(@TempDir Path temp) throws Exception {
    Path jar = temp.resolve("out.jar");
    Result.imp("compile", "release/16bb461/files/gcd.imp", "--jar", jar.toString());
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()})) {
      ImpProgram gcd =
          (ImpProgram) loader.loadClass("imp.programs.Gcd").getMethod("program").invoke(null);
      assertThat(gcd.run(Map.of("a", 4, "b", 6))).containsEntry("a", BigInteger.TWO);
    }
  }

  @Test
  void anAdditionIsABreakOnlyIfUsersMustImplementIt() {
    List<String> released = List.of("I: is open to subtypes", "I: has f()");
    assertThat(
            ApiSignature.breaks(
                released,
                List.of(
                    "I: is open to subtypes",
                    "I: has g()",
                    "I: demands h()",
                    "J: is open to subtypes",
                    "J: demands h()")))
        .containsExactly("lost I: has f()", "new I: demands h()");
  }
}
