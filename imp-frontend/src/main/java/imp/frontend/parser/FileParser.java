package imp.frontend.parser;

import imp.frontend.core.CompilationUnit;
import imp.frontend.desugar.Desugarer;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.surface.Block;
import imp.frontend.surface.SourceFile;
import java.util.Set;

/** Reads a whole file with one {@link BlockGrammar}, and checks what needs the whole file. */
final class FileParser {
  private final ParseState state;

  private FileParser(ParseState state) {
    this.state = state;
  }

  /**
   * Reads to the end of the text, where Pascal's full stop may stand.
   *
   * @throws SourceException if the text does not fit the grammar
   */
  static FileParser read(ParseState state) {
    Tokens tokens = state.tokens;
    new BlockParser(state).sequence(state.topLevel);
    if (tokens.second().kind() == TokenKind.EOF) {
      tokens.accept(TokenKind.DOT);
    }
    if (!tokens.at(TokenKind.EOF)) {
      throw tokens.at(TokenKind.ELSE)
          ? state.indentation.contradiction().orElseGet(() -> SyntaxErrors.stray(tokens))
          : SyntaxErrors.stray(tokens);
    }
    return new FileParser(state);
  }

  SourceFile tree() {
    return new SourceFile(
        state.scope.declarations(),
        state.annotations.functions(),
        state.annotations.requires(),
        state.annotations.ensures(),
        Block.of(state.topLevel, 0, Block.NO_END),
        state.scope.firstReal());
  }

  /** The positions of the braces that were read as blocks, but could be claims about the rest. */
  Set<Integer> ambiguousBraces() {
    return state.claims.ambiguousAmong(state.topLevel.size() - state.procedures);
  }

  /**
   * Checks the indentation and the declarations.
   *
   * @throws SourceException for a mistake that is no reason to try another grammar
   */
  void check() {
    if (state.indentation.contradiction().isPresent()) {
      throw state.indentation.contradiction().get();
    }
    state.scope.checkAllDeclared();
  }

  /** Desugars the tree, and adds the warnings about its text. */
  ParsedFile finish() {
    for (int at : ambiguousBraces()) {
      state.misreadings.add(
          at,
          "these braces hold an assignment for a plain run, but a claim for 'imp verify' and --check; write '==' in a claim, or end an assignment with ';'");
    }
    SourceFile surface = tree();
    CompilationUnit core = Desugarer.desugar(surface);
    return new ParsedFile(
        surface, core.withMisreadings(state.misreadings.applyingTo(core)), state.layout);
  }
}
