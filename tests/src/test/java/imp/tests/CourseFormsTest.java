package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;

import imp.Imp;
import imp.api.RunOptions;
import imp.embed.pipeline.SourceOptions;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.ForBounds;
import imp.frontend.parser.OpenBodies;
import imp.semantics.variant.ArithmeticVariant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The forms that courses add: what becomes of them in other commands, and what is refused. */
class CourseFormsTest {
  static Stream<Script> scripts() throws IOException {
    return Script.all().stream().filter(script -> script.path().getParent().endsWith("courses"));
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void fmtWritesOurSyntaxWithTheSameResult(Script script) {
    List<String> others = new ArrayList<>(script.arguments());
    List<String> format = new ArrayList<>(List.of("fmt", script.path().toString()));
    if (others.contains("--for")) {
      List<String> option = others.subList(others.indexOf("--for"), others.indexOf("--for") + 2);
      format.addAll(option);
      option.clear();
    }
    Result formatted = Result.imp("", format);
    assertThat(formatted.exitCode()).as(formatted.err()).isZero();
    assertThat(formatted.out().replaceAll("//.*", ""))
        .doesNotContain(
            "{", "++", "--", "read()", "function", "procedure", "program", "call", "upto", "let ");

    others.addAll(0, List.of("run", "-e", formatted.out()));
    Result run = Result.imp(String.join("\n", script.lines("stdin")), others);
    assertThat(run.out().lines().toList()).as(formatted.out()).isEqualTo(script.lines("expect"));
    assertThat(run.exitCode()).isEqualTo(script.exitCode());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          begin proc p is begin var t := 1; proc q is t := 2; call q end; call p end @ 'q' would capture 't', which is local to 'p'
          procedure p(a; r) begin proc q is t := 1; call q end @ 'q' would capture 't'
          x = 1; { var x; function f() { return x; } } @ 'f' would capture 'x', which is local to a block
          x := 1; begin call p; var x := 2; proc p is x := 3 end @ this call needs 'x', which is not declared yet
          begin proc p is skip; skip end; call p @ there is no procedure 'p' in scope
          function f(n) { f = n; } x = f(1); @ 'f' has no 'return' with a value
          function f() { if (1) { var t = 1; } return t; } @ 't' is used outside the block that declares it
          function f(var a) { a = 1; } @ expected ')'
          procedure p(a) begin x := a end @ with results 'procedure p(a; r) begin ... end'
          proc p() is x := 1 end; call p() @ with results 'procedure p(a; r) begin ... end'
          procedure p(a; r) begin return 1 end @ has no 'return'
          procedure p(a; r, s) begin skip end; p(1; x, x) @ needs a variable or a cell of its own
          procedure p(a; r) begin skip end; p(1, x;) @ the ';' is misplaced
          procedure p(a; r) begin skip end; p(1) @ takes 1 argument and 1 variable for its result, but is given 1
          procedure z := f(a): z := a @ which copy their arrays, are not supported
          main { skip } main { skip } @ stands only once
          for (i = 0; i < 3; i++) { int i = 7; continue; } @ which a local variable hides here
          let x = 1 in y := x; z := x @ is used after the one command that its 'let' covers
          x := 0;¶let x = 1 in¶y := x;¶z := x @ is laid out as if it covered the rest
          x = y = 3; @ an assignment has no value
          if (x & 1) y = 1; @ operations on bits are not supported
          y = !x + 1; @ add parentheses
          i++; y = i++= 1; @ expected an expression
                    main { var x; if (x = 1) print(x); } @ an assignment has no value
          main { var a[1]; while (a[0] = read()) {} } @ an assignment has no value
          main { var x = 2; if (!x == 1) print(x); } @ add parentheses
          function f() { return 1; } main { if (!(2) == f()) print(1); } @ add parentheses
          main { var c; putchar('A'); } @ characters are not supported; write 65
          main { var x; y = &x; } @ the address of a variable is not supported
          void f(int *p) { *p = 1; } @ pointers as parameters are not supported
          function f() { return 1; } main { var g = f; } @ procedures as values are not supported
          function f(n) { for i = 1 upto n do f(n - 1); } @ 'i' is global, so this loop would change
          function f() { for i = 1 upto 2 do x++; } function g() { f(); } for i = 1 upto 3 do g(); @ 'i' is global, so this loop would change
          function f(n) requires n > 0 { return n; } @ 'requires' belongs to a procedure of the form
          procedure p(a; r) begin post r = a; r := a end @ 'post' belongs to a procedure of the form
          y = *p++; @ arithmetic on pointers
          p = malloc(8); @ 'malloc(int, n)'
          x := 1; -- one¶--x @ could begin a comment or be a step
          -- one, two¶x := 5--3 @ could begin a comment or be a step
          function f() { try { x = 1; } catch (e) {} } @ exceptions are not supported
          function f() { throw(1); } @ exceptions are not supported
          int t[1]; t = spawn { x++; }; @ threads are not supported
          procedure p(; r) begin r := 1 par r := 2 end @ threads are not supported
          x++; s = "a"; @ strings as values are not supported
          x++; y := match x with 1 @ case distinctions are not supported
          """)
  void whatCouldBeMisreadIsRefusedByName(String program, String message) {
    Result result = Result.imp("run", "-e", program.replace('¶', '\n'));
    assertThat(result.err().lines().findFirst().orElse("")).contains(message);
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @Test
  void charactersAreDecodedInJsonAndForEmbedders() {
    String program = "putchar(65); putchar(10); putchar(66); print 1; putchar(67)";
    assertThat(Result.imp("run", "--json", "-e", program).out().replaceAll("\\s", ""))
        .contains("[\"A\",\"B1\",\"C\"]");
    List<String> lines = new ArrayList<>();
    Imp.compile(program).run(Map.of(), RunOptions.DEFAULT.withOutput(lines::add));
    assertThat(lines).containsExactly("A", "B1", "C");
  }

  @Test
  void aReproducerKeepsTheChoiceOfBounds(@TempDir Path directory) throws IOException {
    SourceOptions options =
        new SourceOptions(
            new Conventions(OpenBodies.CHECKED, ForBounds.EXCLUSIVE),
            ArithmeticVariant.PLAIN,
            64,
            false);
    assertThat(options.arguments()).containsExactly("--for=exclusive");
    Path file = directory.resolve("found.imp");
    Files.writeString(
        file,
        "// imp reproducer, format 1\n// input: --for=exclusive\nfor i := 0 to 3 do s += i end");
    Result result = Result.imp("diff", file.toString());
    assertThat(result.exitCode()).as(result.err()).isZero();
  }
}
