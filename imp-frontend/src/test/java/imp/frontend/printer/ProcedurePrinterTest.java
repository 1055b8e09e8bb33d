package imp.frontend.printer;

import static org.assertj.core.api.Assertions.assertThat;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.Procedure;
import imp.frontend.core.Signature;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.Parser;
import imp.frontend.parser.Trees;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ProcedurePrinterTest {
  private static final String SUGAR =
      """
      // Two results.
      proc split(n) global calls;
        calls := calls + 1; // counted
        return n / 2, n % 2
        // never reached
      end;

      for i := 3 downto 1
        invariant i >= 0
      do
        var t := [i, [], [1, 2]] in
          t[0], q := split( *t);
          t[len(t) - 1][0] += ( *t)[0]
          // the end of t
        end
      done;
      *p := alloc();
      assume q >= 0;
      havoc x;
      halt
      """;

  @Provide
  Arbitrary<Com> programs() {
    return Trees.programsWithProcedures();
  }

  @Property(seed = "7", tries = 60)
  void everyDialectIsReadBackAsTheSameTree(@ForAll("programs") Com tree) {
    for (Dialect dialect : Dialect.values()) {
      String text = Printer.print(CompilationUnit.of(tree), dialect);
      assertThat(Trees.shape(Parser.parse(text))).as(text).isEqualTo(Trees.shape(tree));
    }
  }

  @Test
  void theFormatterKeepsSugarAndCommentsThroughEveryDialect() {
    assertThat(format(SUGAR, Dialect.IMP)).isEqualTo(SUGAR);
    assertThat(format(SUGAR, Dialect.K)).contains("int p, i, q, x, calls;", "*p = alloc();");
    assertThat(format(SUGAR, Dialect.ISABELLE)).contains("PROC split(''n'') GLOBAL ''calls'';");
  }

  @Test
  void hiddenVariablesGetNewNamesAndStayOutOfTheState() {
    String text = Printer.print(Parser.parse("_t1 := 1; print [_t1]"));
    assertThat(text)
        .isEqualTo(
            "var __t1 := 0 in\n  _t1 := 1;\n  __t1 := array(1);\n  __t1[0] := _t1;\n  print __t1\nend\n");
    assertThat(CompilationUnit.of(Parser.parse(text)).variables()).containsExactly("_t1");
  }

  @Test
  void aTreeThatSourceWouldReadInAnotherWayIsMended() {
    Aexp cell = new Aexp.Load(new Aexp.Var("a", 0), new Aexp.Var("n", 0), 0);
    Procedure procedure =
        new Procedure(new Signature("len", List.of(), List.of(), 2), new Com.Print(cell, 0), 0);
    Com main = new Com.Call(List.of("x", "y"), "len", List.of(), 0);
    Com tree =
        new Com.Procedures(List.of(procedure), Com.seq(List.of(main, new Com.Print(cell, 0)), 0));
    assertThat(Printer.print(tree))
        .isEqualTo(
            """
        proc _len()
          a := 0;
          n := 0;
          print a[n];
          return 0, 0
        end;
        a := a;
        x, y := _len();
        print a[n]
        """);
  }

  private static String format(String text, Dialect dialect) {
    return Formatter.format(text, Conventions.DEFAULT, dialect).text();
  }
}
