package imp.lsp.analysis;

import imp.embed.pipeline.EngineKind;
import imp.embed.pipeline.Engines;
import imp.embed.pipeline.ProgramReader;
import imp.embed.pipeline.SourceOptions;
import imp.embed.pipeline.SourceProgram;
import imp.frontend.core.CompilationUnit;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Word;
import imp.frontend.parser.Conventions;
import imp.frontend.printer.Dialect;
import imp.frontend.printer.Formatter;
import imp.frontend.text.Note;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.frontend.types.TypeChecker;
import imp.semantics.run.Limits;
import imp.verify.notes.ProgramNotes;
import imp.vm.code.StackCode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** IMP, in any dialect. */
final class ImpLanguage implements Language {
  @Override
  public List<Problem> problems(String text) {
    try {
      CompilationUnit unit = SourceOptions.DEFAULT.parse(text);
      List<Problem> problems = new ArrayList<>();
      unit.misreadings().forEach(found -> problems.add(Problem.of(found)));
      TypeChecker.check(unit)
          .forEach(
              error ->
                  problems.add(new Problem(error.at(), Problem.Severity.ERROR, error.message())));
      for (Note note : ProgramNotes.of(unit.body(), unit.variables()).notes()) {
        problems.add(
            new Problem(
                note.at(), Problem.Severity.NOTE, note.message().replaceFirst("^note: ", "")));
      }
      return problems;
    } catch (SourceException e) {
      return List.of(Problem.of(e));
    }
  }

  @Override
  public List<Span> tokens(String text) {
    return lex(text).stream().flatMap(token -> span(text, token).stream()).toList();
  }

  @Override
  public List<Symbol> symbols(String text) {
    return ImpSymbols.find(text);
  }

  @Override
  public String formatted(String text) {
    return Formatter.format(text, Conventions.DEFAULT, Dialect.IMP).text();
  }

  @Override
  public StackCode code(String text) {
    SourceProgram program =
        ProgramReader.readSource(new Source("", text), SourceOptions.DEFAULT.checking(true));
    Engines.require(program, EngineKind.MACHINE);
    return program.code().code();
  }

  @Override
  public boolean hasClaims(String text) {
    try {
      CompilationUnit unit = SourceOptions.DEFAULT.checking(true).parse(text);
      Set<TokenKind> claims =
          EnumSet.of(TokenKind.ENSURES, TokenKind.ASSERT, TokenKind.INVARIANT, TokenKind.DECREASES);
      return !unit.annotations().ensures().isEmpty()
          || lex(text).stream().anyMatch(token -> claims.contains(token.kind()));
    } catch (SourceException e) {
      return false;
    }
  }

  static List<Token> lex(String text) {
    List<Token> all = new ArrayList<>();
    Tokens tokens = new Tokens(text, Limits.DEFAULT_MAX_BITS);
    while (!tokens.at(TokenKind.EOF)) {
      all.add(tokens.take());
    }
    return all;
  }

  /**
   * A word that is not reserved counts as a keyword, unless it turns out to be the name of a
   * symbol.
   */
  static Optional<Span> span(String text, Token token) {
    Span.Role role =
        switch (token.kind()) {
          case INTEGER, DECIMAL -> Span.Role.NUMBER;
          case STRING -> Span.Role.STRING;
          case NAME ->
              Stream.of(Word.values()).anyMatch(word -> word.matches(token))
                  ? Span.Role.KEYWORD
                  : Span.Role.VARIABLE;
          case QUOTED_NAME -> Span.Role.VARIABLE;
          default -> token.isWord() ? Span.Role.KEYWORD : Span.Role.OPERATOR;
        };
    return token.kind() == TokenKind.ERROR
        ? Optional.empty()
        : Optional.of(new Span(token.at(), Math.min(token.end(), text.length()), role));
  }
}
