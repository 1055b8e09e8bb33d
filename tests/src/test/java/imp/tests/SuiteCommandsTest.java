package imp.tests;

import static imp.tests.Result.imp;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

/** {@code imp test} and the reports, with shell scripts as the submissions of a class. */
@Timeout(300)
class SuiteCommandsTest {
  /** Is right for a list of assignments of literals. */
  private static final String RIGHT = "sed 's/:=/=/' \"$1\"";

  @TempDir Path temp;

  private String write(String name, String text) throws IOException {
    Files.createDirectories(temp.resolve(name).resolveSibling(""));
    return Files.writeString(temp.resolve(name), text).toString();
  }

  private String path(String name) {
    return temp.resolve(name).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          x := 2\\n// expect: x = 1 | 1 | line 1 of the output is 'x = 2', expected 'x = 1'
          x := 1\\n// exit: 0 | 1 | line 1 of the output is 'x = 1', expected nothing
          skip\\n// exit: 3 | 1 | the exit code is 0, expected 3
          skip\\n// error: 1:1: boom | 1 | the error is nothing, expected '1:1: boom'
          skip\\n// warning: 1:1: hm | 1 | warning 1 is nothing
          x := 1 | 2 | it expects nothing
          skip\\n// exit: one | 2 | expected one exit code
          // input: n=2\\n// stdin: 3\\nread x; n := n * x\\n// expect: n = 6\\n// expect: x = 3 | 0 | 1 passed
          """)
  void eachKindOfExpectationIsChecked(String script, int exitCode, String report)
      throws IOException {
    Result result = imp("test", write("a.imp", script.translateEscapes()));
    assertThat(result.out() + result.err()).contains(report);
    assertThat(result.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void updatingSettlesEvenIfItMovesTheLineOfAnError() throws IOException {
    String file = write("a.imp", "// expect: old\r\nprint 7;\r\nx := 1 / 0");
    assertThat(imp("test", "--update", file).out()).endsWith("1 of 1 scripts updated\n");
    assertThat(Files.readString(Path.of(file)))
        .startsWith("// expect: 7\r\n// expect: x = 0\r\n// error: 6:8: ")
        .endsWith("\r\n// exit: 1\r\nprint 7;\r\nx := 1 / 0\r\n");
    assertThat(imp("test", file).exitCode()).isZero();
    assertThat(imp("test", "--update", file).out()).isEqualTo("0 of 1 scripts updated\n");
  }

  @Test
  void aScriptThatRunsOutOfTimeIsNotUpdated() throws IOException {
    String file = write("a.imp", "diverge");
    assertThat(imp("test", "--update", "--timeout=0.05", file).exitCode()).isEqualTo(2);
    assertThat(Path.of(file)).hasContent("diverge");
  }

  @Test
  void anExportedSuitePassesAndOverwritesNothing() {
    String[] export = {"fuzz", "--export", path("suite"), "--count=14", "--also=read,errors"};
    assertThat(imp(export).exitCode()).isZero();
    assertThat(imp("test", path("suite")).out()).endsWith("\n14 passed\n");
    assertThat(temp.resolve("suite").toFile().list())
        .anyMatch(name -> name.endsWith("-errors.imp"));
    assertThat(imp(export).err()).contains("is not empty");
  }

  @Test
  void aClassIsMarkedAndItsNamesStayText() throws Exception {
    write("suite/one.imp", "x := 1\n// expect: x = 1\n");
    write("suite/two.imp", "y := 5;\nz := 7\n// expect: y = 5\n// expect: z = 7\n");
    write("class/=1+1", RIGHT);
    write("class/a'<&\"$(b){}\u0001", "grep -q expect \"$1\" || " + RIGHT + " | tr 7 8");
    write("class/crashes", "grep -q z \"$1\" && exit 3; " + RIGHT);
    write("class/empty", "");
    write("class/floods", "grep -q 'y := 5' \"$1\" && grep -q 'z := 7' \"$1\" && yes; " + RIGHT);
    Result result =
        imp(
            "test",
            path("suite"),
            "--submissions",
            path("class"),
            "--against=sh {submission} {}",
            "--against-vm=vm=echo x = 1 # {}",
            "--junit",
            path("r.xml"),
            "--csv",
            path("r.csv"));
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "two.imp: z = 8, expected 7\n    z := 7\n",
            "empty: set-up error: it fails even 'x := 1'")
        .containsPattern("\ncrashes +1 +1 +0 +0 +\\.F\n");
    assertThat(Files.readAllLines(temp.resolve("r.csv")).subList(1, 7))
        .containsExactly(
            "\"'=1+1\",2,0,0,0,passed,passed",
            "\"a'<&\"\"$(b){}\uFFFD\",1,1,0,0,passed,failed",
            "\"crashes\",1,1,0,0,passed,failed",
            "\"empty\",0,0,0,2,error,error",
            "\"floods\",1,1,0,0,passed,failed",
            "\"vm\",1,1,0,0,passed,failed");
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(temp.resolve("r.xml").toFile());
    assertThat(
            XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                    "concat(count(//testsuite), //testsuite[2]/@name, //testsuite[2]//failure)",
                    xml))
        .startsWith("6a'<&\"$(b){}\uFFFDz := 7");
  }

  @Test
  void nobodyIsMarkedAgainstWrongExpectations() throws IOException {
    Result result =
        imp("test", write("a.imp", "x := 1\n// expect: x = 2"), "--against=echo x = 1 # {}");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.out()).contains("the reference engine fails it");
  }

  @Test
  void aPersistentEngineStartsOnceAndAgainAfterACrashOrAHang() throws IOException {
    for (String name : List.of("a", "b", "c", "d", "e")) {
      write("suite/" + name + ".imp", name + " := 1");
    }
    String engine =
        write(
            "engine",
            """
            echo >> '%s'
            while read -r file; do
              case $(cat "$file") in b*) exit 4 ;; d*) sleep 600 ;; esac
              sed 's/:=/=/' "$file"; echo .
            done
            """
                .formatted(path("starts")));
    Result result =
        imp(
            "test",
            path("suite"),
            "--persistent",
            "--against=sh " + engine,
            "--jobs=1",
            "--no-reduce",
            "--timeout=2");
    assertThat(result.out()).contains("exit code 4", "hung", " .F.F.\n");
    assertThat(Files.readAllLines(temp.resolve("starts"))).hasSize(3);
  }

  @Test
  void readingAndGoingWrongAreTestedOnRequest() throws IOException {
    write("suite/a.imp", "// stdin: 4\nread x");
    write("suite/b.imp", "x := 1 / 0");
    write("suite/c.imp", "assert false");
    String engine = "--against=grep -q / {} && exit 1; read n; echo x = ${n:-1}";
    assertThat(imp("test", path("suite"), engine).out()).contains(" sss\n", "against never ran");
    assertThat(imp("test", path("suite"), engine, "--also=read,errors", "--no-reduce").out())
        .contains(" ..F\n", "terminated, expected went-wrong");
  }

  @ParameterizedTest
  @ValueSource(strings = {"imp", "auto"})
  void anEngineThatFailsTheSimplestProgramIsNoFinding(String syntax) {
    Result result =
        imp(
            "fuzz",
            "--against=echo what >&2; false {}",
            "--syntax=" + syntax,
            "--out",
            path("found"));
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.out()).contains("set-up error", "x := 1", "what");
    assertThat(temp.resolve("found")).doesNotExist();
  }

  @Test
  void aSyntaxIsLearntSavedAndRead() throws IOException {
    String engine = "--against=! grep -qvx '[a-z] <- [0-9]' {} && echo Done && sed 's/<-/:/' {}";
    Result learnt =
        imp("diff", "-e", "x := 2", engine, "--syntax=auto", "--save-syntax", path("s"));
    assertThat(learnt.err()).contains("assign: $1 <- $2", "ignore: Done");
    assertThat(imp("diff", "-e", "y := 3; z := 4", engine, "--syntax", path("s")).exitCode())
        .isZero();
    assertThat(imp("diff", "-e", "y := 3 * 4", engine, "--syntax", path("s")).out())
        .contains("never ran: the engine's syntax has no 'mul'");
  }

  @Test
  void eachCommandAnswersInJson() throws IOException {
    assertThat(imp("test", "--json", write("a.imp", "skip\n// exit: 0")).out())
        .startsWith(
            "{\"ok\":true,\"conclusion\":\"1 passed\",\"engines\":[{\"engine\":\"imp\",\"passed\":1,");
    assertThat(imp("diff", "--json", "-e", "x := 2", "--against=echo x = 1 # {}").out())
        .startsWith("{\"ok\":false,")
        .contains("\"status\":\"failed\",\"detail\":\"x = 1, expected 2\"");
    assertThat(imp("fuzz", "--json", "--count=5", "--shard=2/2").out())
        .endsWith("\"seed\":0,\"programs\":2,\"compared\":2,\"findings\":[]}\n");
    assertThat(imp("check", "--json", "-e", "x := y").out())
        .startsWith("{\"ok\":true,\"errors\":[],\"notes\":[{\"line\":1,\"column\":6,")
        .endsWith("\"inputs\":[\"y\"]}\n");
    assertThat(
            imp("check", "--json", "-e", "x := y", "--security", "--level=y=1", "--level=x=0")
                .out())
        .startsWith("{\"ok\":false,\"errors\":[{\"line\":1,\"column\":")
        .endsWith("\"secure\":false}\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--against=cat {}", "--export=unwritten", "--features=core"})
  void whatDoesNotApplyToFuncIsRefused(String option) {
    Result result = imp("fuzz", "--form=func", "--count=3", option);
    assertThat(result.err()).contains("--form func takes no");
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"' ', '\u00a0'", "'\\n', ' \\t\\n'"})
  void spacesThatAnEditorChangesDoNotFailAScript(String typed, String saved) throws IOException {
    String script =
        "// input: n=2 m=1\n// stdin: 3 4\nread n; m := m\n// expect: m = 1\n// expect: n = 3\n// exit: 0\n";
    String file =
        write("a.imp", script.replace(typed.translateEscapes(), saved.translateEscapes()));
    assertThat(imp("test", file).out()).endsWith("\n1 passed\n");
  }
}
