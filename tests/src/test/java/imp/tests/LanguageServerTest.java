package imp.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.util.List;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds one conversation with {@code imp lsp}. */
@Timeout(300)
class LanguageServerTest {
  private static final String PROGRAM =
      """
      proc add(x, y) global total;
        total := total + x;
        return x + y
      end;
      x := add(1, 2); // x
      var x := x in print x end;
      print total + x
      """;

  private static Editor editor;

  @BeforeAll
  static void start() throws Exception {
    editor = Editor.start();
  }

  @AfterAll
  static void quit() throws Exception {
    assertThat(editor.quit()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void errorsAreInUtf16WithAnyLineEndsAndGoWhenMended(String end) throws Exception {
    TextDocumentIdentifier file =
        editor.open("a.imp", "x := 1;" + end + "print \"😀\"; y := / 2" + end);
    assertThat(editor.diagnostics())
        .map(LanguageServerTest::show)
        .containsExactly("Error 1:17-18 expected an expression but found '/'");
    editor.change(file, "x := 1;" + end + "print x");
    assertThat(editor.diagnostics()).isEmpty();
  }

  @Test
  void eachLanguageHasItsOwnErrors() throws Exception {
    editor.open("a.fun", "let rec f = 1 in f");
    assertThat(editor.diagnostics())
        .map(LanguageServerTest::show)
        .singleElement()
        .asString()
        .startsWith("Error 0:")
        .contains("lambda");
    editor.open("a.stk", "LOADI 1\nADD\n");
    assertThat(editor.diagnostics())
        .map(LanguageServerTest::show)
        .singleElement()
        .asString()
        .startsWith("Error 1:0-3");
  }

  @Test
  void referencesFollowScopes() throws Exception {
    TextDocumentIdentifier file = editor.open("a.imp", PROGRAM);
    assertThat(references(file, 0, 9)).containsExactly("0:9-10", "1:19-20", "2:9-10");
    assertThat(references(file, 4, 0)).containsExactly("4:0-1", "5:9-10", "6:14-15");
    assertThat(references(file, 5, 20)).containsExactly("5:4-5", "5:20-21");
    assertThat(references(file, 6, 7)).containsExactly("0:22-27", "1:2-7", "1:11-16", "6:6-11");
    TextDocumentIdentifier course =
        editor.open("b.imp", "function f(a) { var t; t = a + g; return t; }\ng = 1; t = f(g)");
    assertThat(references(course, 1, 0)).containsExactly("0:31-32", "1:0-1", "1:13-14");
    assertThat(references(course, 0, 23)).containsExactly("0:20-21", "0:23-24", "0:41-42");
    assertThat(references(editor.open("a.fun", "let x = 1 in (%x. x) x"), 0, 21))
        .containsExactly("0:4-5", "0:21-22");
    assertThat(references(editor.open("a.stk", "top: LOAD x\nSTORE y\nJMP top\n"), 2, 5))
        .containsExactly("0:0-3", "2:4-7");
  }

  @Test
  void aCallLeadsToItsProcedureAndShowsItsHead() throws Exception {
    TextDocumentIdentifier file = editor.open("a.imp", PROGRAM);
    Position call = new Position(4, 6);
    assertThat(editor.documents().definition(new DefinitionParams(file, call)).get().getLeft())
        .map(location -> show(location.getRange()))
        .containsExactly("0:5-8");
    assertThat(hover(file, call)).isEqualTo("proc add(x, y) global total");
    assertThat(editor.documents().documentSymbol(new DocumentSymbolParams(file)).get())
        .map(symbol -> symbol.getRight().getName())
        .containsExactly("add", "total", "x");
  }

  @Test
  void anInstructionShowsItsEffect() throws Exception {
    assertThat(hover(editor.open("a.stk", "LOADI 1\nLOADI 2\nSUB\nSTORE x"), new Position(2, 1)))
        .isEqualTo("SUB pops b and then a, and pushes a - b.");
  }

  @Test
  void renamingNeverChangesWhatAProgramMeans() throws Exception {
    TextDocumentIdentifier file = editor.open("a.imp", PROGRAM);
    Position parameter = new Position(0, 9);
    assertThat(
            editor
                .documents()
                .rename(new RenameParams(file, parameter, "first"))
                .get()
                .getChanges()
                .get(file.getUri()))
        .map(edit -> show(edit.getRange()) + " " + edit.getNewText())
        .containsExactly("0:9-10 first", "1:19-20 first", "2:9-10 first");
    for (String name : List.of("y", "total", "while", "a b")) {
      assertThatThrownBy(editor.documents().rename(new RenameParams(file, parameter, name))::get)
          .hasMessageContaining("'" + name + "'");
    }
    assertThatThrownBy(
            editor.documents().rename(new RenameParams(file, new Position(4, 0), "total"))::get)
        .hasMessageContaining("would change what the program means");
  }

  @Test
  void formattingKeepsTheLineEnds() throws Exception {
    assertThat(format(editor.open("a.imp", "x:=1;y:=2\r\n")))
        .containsExactly("x := 1;\r\ny := 2\r\n");
    assertThat(format(editor.open("a.fun", "1+2"))).containsExactly("1 + 2\n");
    assertThat(format(editor.open("a.imp", "x := "))).isEmpty();
  }

  @Test
  void tokensAreColouredByWhatTheyAre() throws Exception {
    TextDocumentIdentifier file = editor.open("a.imp", "proc f(n) /* a\nb */ return n end");
    // Each row is the step in lines and columns, the length, the type and the modifiers.
    assertThat(
            editor
                .documents()
                .semanticTokensFull(new SemanticTokensParams(file))
                .get()
                .getData()
                .toString())
        .isEqualTo(
            "[0, 0, 4, 0, 0, 0, 5, 1, 3, 0, 0, 1, 1, 7, 0, 0, 1, 1, 2, 0, 0, 1, 1, 7, 0, 0, 2, 4, 8, 0, "
                + "1, 0, 4, 8, 0, 0, 5, 6, 0, 0, 0, 7, 1, 2, 0, 0, 2, 3, 0, 0]");
  }

  @Test
  void savingMarksARefutedClaimWithItsCounterexample() throws Exception {
    TextDocumentIdentifier file =
        editor.open("a.imp", "requires x >= 0;\nprint \"😀\"; assert x != 7\n");
    editor.diagnostics();
    editor.save(file);
    assertThat(editor.diagnostics())
        .filteredOn(found -> found.getSeverity() == DiagnosticSeverity.Error)
        .map(LanguageServerTest::show)
        .singleElement()
        .asString()
        .startsWith("Error 1:12-18 refuted: assertion")
        .contains("x = 7");
  }

  @Test
  void anEditEndsTheVerifier() throws Exception {
    TextDocumentIdentifier file =
        editor.open("a.imp", "requires x > 0 and y > 0 and z > 0; assert x*x*x + y*y*y != z*z*z");
    editor.save(file);
    List<ProcessHandle> verifiers = editor.verifiers();
    for (; verifiers.isEmpty(); verifiers = editor.verifiers()) {
      Thread.sleep(5);
    }
    editor.change(file, "skip");
    assertThat(editor.diagnostics()).isEmpty();
    assertThat(verifiers.get(0).onExit().get().isAlive()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"proved/factorial.imp", "squares.fun", "triangle.stk"})
  void aHalfTypedFileIsAnswered(String name) throws Exception {
    String text = Files.readString(Script.ROOT.resolve("examples/" + name));
    TextDocumentIdentifier file = editor.open(name, "");
    for (int typed = 0; typed <= text.length(); typed += 3) {
      editor.change(file, text.substring(0, typed));
      assertThat(editor.diagnostics()).allMatch(found -> !found.getMessage().isBlank());
      assertThat(
              editor.documents().semanticTokensFull(new SemanticTokensParams(file)).get().getData())
          .allMatch(number -> number >= 0);
      assertThat(format(file)).hasSizeLessThan(2);
    }
  }

  private static List<String> references(TextDocumentIdentifier file, int line, int column)
      throws Exception {
    return editor
        .documents()
        .references(
            new ReferenceParams(file, new Position(line, column), new ReferenceContext(true)))
        .get()
        .stream()
        .map(location -> show(location.getRange()))
        .toList();
  }

  private static String hover(TextDocumentIdentifier file, Position position) throws Exception {
    return editor
        .documents()
        .hover(new HoverParams(file, position))
        .get()
        .getContents()
        .getRight()
        .getValue();
  }

  private static List<String> format(TextDocumentIdentifier file) throws Exception {
    return editor
        .documents()
        .formatting(new DocumentFormattingParams(file, new FormattingOptions(2, true)))
        .get()
        .stream()
        .map(TextEdit::getNewText)
        .toList();
  }

  private static String show(Diagnostic found) {
    return found.getSeverity() + " " + show(found.getRange()) + " " + found.getMessage();
  }

  private static String show(Range range) {
    return range.getStart().getLine()
        + ":"
        + range.getStart().getCharacter()
        + "-"
        + range.getEnd().getCharacter();
  }
}
