package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import imp.cli.Cli;
import imp.cli.io.Terminal;
import imp.semantics.run.ExitCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private static final String HOSTILE =
      "print \"\\\\end{x} $ & % # _ ^ ~ \\\" é λ\u001b\"; x_1' := 1";

  @Test
  void kleinsSmallStepExampleHasFourConfigurations() {
    assertThat(Result.imp("trace", "-e", "x := z; y := x", "x=3", "y=7", "z=5"))
        .isEqualTo(
            new Result(
                0,
                """
           (x := z; y := x, {x = 3, y = 7, z = 5})
        -> (skip; y := x, {x = 5, y = 7, z = 5})  [Semi2 Assign]
        -> (y := x, {x = 5, y = 7, z = 5})  [Semi1]
        -> (skip, {x = 5, y = 5, z = 5})  [Assign]
        """,
                ""));
  }

  @Test
  void aLoopUnfoldsToAConditional() {
    assertThat(Result.imp("trace", "-e", "while x < 0 do skip done").out())
        .contains(
            "-> (if x < 0 then skip; while x < 0 do skip done end, {x = 0})  [While]\n-> (skip, {x = 0})  [IfFalse]");
  }

  @Test
  void kleinsMachineExampleHasThreeConfigurations() {
    assertThat(
            Result.imp(
                    "trace",
                    "-e",
                    "[LOAD ''y'', STORE ''x'']",
                    "x=3",
                    "y=4",
                    "--engine=interp",
                    "--format=json")
                .out()
                .replace('"', '\''))
        .contains(
            "'pc':0,'instruction':'LOAD y','line':1,'stack':[],'changed':{'x':'3','y':'4'}",
            "'pc':1,'instruction':'STORE x','line':1,'stack':['4'],'changed':{}",
            "'pc':2,'stack':[],'changed':{'x':'4'},'state':{'x':'4','y':'4'},'printed':[]}],'outcome':'terminated'");
  }

  @Test
  void premisesComeBeforeTheirConclusion() {
    assertThat(
            Result.imp("trace", "--engine=bigstep", "-e", "print 7; while i < 1 do i := i + 1 done")
                .out())
        .isEqualTo(
            """
        | (print 7, {i = 0}) => {i = 0}  [Print]  prints "7"
        | | (i := i + 1, {i = 0}) => {i = 1}  [Assign]
        | | (while i < 1 do i := i + 1 done, {i = 1}) => {i = 1}  [WhileFalse]
        | (while i < 1 do i := i + 1 done, {i = 0}) => {i = 1}  [WhileTrue]
        (print 7; while i < 1 do i := i + 1 done, {i = 0}) => {i = 1}  [Semi]
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "bigstep", "interp"})
  void anEndlessRunStopsAtTheLimitAndSaysSo(String engine) {
    Result result =
        Result.imp("trace", "-e", "while true do i := i + 1 done", "--engine=" + engine);
    assertThat(result.out())
        .contains("stopped after 1000 steps", "--steps")
        .doesNotContain("\u001b");
    assertThat(result.exitCode()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "bigstep", "interp"})
  void aProgramsTextStaysTextInLatexAndJson(String engine) throws IOException {
    String latex = Result.imp("trace", "-e", HOSTILE, "--engine=" + engine, "--format=latex").out();
    assertThat(latex.replace("\\allowbreak%\n{}", ""))
        .contains(
            "{\\char92}end{\\char123}x{\\char125} {\\char36} {\\char38} {\\char37} {\\char35} {\\char95}",
            "é (U+03BB)(U+001B)");
    List<String> strings = new ArrayList<>();
    try (JsonParser json =
        new JsonFactory()
            .createParser(
                Result.imp("trace", "-e", HOSTILE, "--engine=" + engine, "--format=json").out())) {
      while (json.nextToken() != null) {
        strings.add(json.getText());
      }
    }
    assertThat(strings).contains("\\end{x} $ & % # _ ^ ~ \" é λ\u001b", "x_1'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "latex"})
  void aTraceIsWrittenAsItGoesAndSoEndsAtAClosedPipe(String format) {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    String[] args = {
      "trace",
      "-e",
      "while true do x := x + 1 done",
      "--steps=1000000000000",
      "--engine=bigstep",
      "--format=" + format
    };
    assertThat(
            Cli.execute(args, new Terminal(InputStream.nullInputStream(), closed, closed, false)))
        .isEqualTo(ExitCode.CLOSED_PIPE);
  }

  @Test
  void aProgramsTextStaysTextInAGraph() {
    assertThat(Result.imp("compile", "-e", "print \"\\\"];\\\\N &lt;\"", "--emit=dot").out())
        .contains("PRINTS \\\"\\\\\\\"];\\\\\\\\N &amp;lt;\\\"\\l\"];");
  }

  @Test
  void theGraphHasAnEdgeForEachWayOutOfABlock() {
    assertThat(Result.imp("compile", "-e", "while u < 1 do\nu := u + 1 done", "--emit=dot").out())
        .contains(
            "n9 -> n0;",
            "n0 -> n8 [",
            "n0 -> n3;",
            "n3 -> n0;",
            "line 2: u := u + 1 done\\l   3  LOAD u");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "jit", "interp"})
  void aProfileCountsEachLineAndLeavesTheResultAlone(String engine) {
    assertThat(
            Result.imp(
                "run",
                "--profile",
                "--engine=" + engine,
                "-e",
                "// ten\nwhile i < 10 do\n  if i % 5 = 0 then\n    k := k + 1\n  end;\n  i := i + 1\ndone"))
        .isEqualTo(
            new Result(
                0,
                "i = 10\nk = 2\n",
                """
               | // ten
            11 | while i < 10 do
            10 |   if i % 5 = 0 then
             2 |     k := k + 1
               |   end;
            10 |   i := i + 1
               | done
            """));
  }

  @Test
  void statisticsTellOfCompiledCodeAndOfWideVariables() {
    String program =
        "b := 1; while i < 300000 do i := i + 1; s := (s + i) % 7 done; while j < 70 do b := b * 2; j := j + 1 done; b := 0";
    assertThat(Result.imp("run", "--stats", "-e", program).err())
        .containsPattern("methods generated +[1-9]")
        .containsPattern("moved to compiled code +after")
        .containsPattern("outgrew 64 bits +b\n");
    assertThat(Result.imp("run", "--stats", "-e", "x := 1").err())
        .containsPattern("methods generated +0")
        .contains("never", "none");
  }
}
