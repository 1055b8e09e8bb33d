package imp.frontend.parser;

import imp.frontend.core.CompilationUnit;
import imp.frontend.desugar.Desugarer;
import imp.frontend.desugar.Prefix;
import imp.frontend.lexer.SyntaxErrors;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.parser.scope.Resolution;
import imp.frontend.surface.Block;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import imp.frontend.text.Misreading;
import imp.frontend.text.SourceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a whole file with one {@link BlockGrammar}, and checks what needs the whole file. */
final class FileParser {
  /** How many statements of the top level go into the {@link Prefix} at a time. */
  private static final int BATCH = 500;

  private final ParseState state;
  private final Prefix prefix = new Prefix();
  private boolean prefixFailed;

  private FileParser(ParseState state) {
    this.state = state;
  }

  /**
   * Reads to the end of the text, where Pascal's full stop may stand.
   *
   * @throws SourceException if the text does not fit the grammar
   */
  static FileParser read(ParseState state, boolean mayUsePrefix) {
    Tokens tokens = state.tokens;
    FileParser file = new FileParser(state);
    BlockParser blocks = new BlockParser(state);
    while (!blocks.atBlockEnd()) {
      blocks.statementOrChoice(state.topLevel);
      blocks.separator();
      if (mayUsePrefix && state.topLevel.size() > BATCH && file.suitsPrefix()) {
        file.extendPrefix();
      }
    }
    if (tokens.second().kind() == TokenKind.EOF) {
      tokens.accept(TokenKind.DOT);
    }
    if (!tokens.at(TokenKind.EOF)) {
      throw tokens.at(TokenKind.ELSE)
          ? state.indentation.contradiction().orElseGet(() -> SyntaxErrors.stray(tokens))
          : SyntaxErrors.stray(tokens);
    }
    WrapperParser.runMain(state);
    return file;
  }

  private boolean suitsPrefix() {
    return !prefixFailed
        && !state.tokens.hasCourseForms()
        && !state.scope.mentionsProcedures()
        && state.scope.firstReal().isEmpty();
  }

  /** One statement stays, to show that the top level has begun. */
  private void extendPrefix() {
    List<Stmt> batch = state.topLevel.subList(0, state.topLevel.size() - 1);
    try {
      prefix.add(List.copyOf(batch));
      batch.clear();
    } catch (SourceException e) {
      // The second pass reports this, unless the rest of the file explains it.
      prefixFailed = true;
    }
  }

  /** Whether statements were translated early, and the rest of the file shows that to be wrong. */
  boolean wasHasty() {
    return prefix.size() > 0 && !suitsPrefix();
  }

  CompilationUnit core() {
    return Desugarer.desugar(prefix, tree());
  }

  /** Works out what the names mean. If they mean more than was assumed, the file is read again. */
  Resolution resolve() {
    return state.scope.resolve(state.misreadings::add);
  }

  /** The surface tree, less any statements of the prefix. */
  private SourceFile tree() {
    List<Stmt> statements = new ArrayList<>(state.lifted);
    statements.addAll(state.topLevel);
    statements.addAll(state.main);
    statements.addAll(state.expressions.tables().procedures());
    return new SourceFile(
        state.scope.declarations(),
        state.annotations.functions(),
        state.annotations.requires(),
        state.annotations.ensures(),
        Block.of(statements, 0, Block.NO_END),
        state.scope.firstReal(),
        state.scope.stepped());
  }

  /** The positions of the braces that were read as blocks, but could be claims about the rest. */
  Set<Integer> ambiguousBraces() {
    return state.claims.ambiguousAmong(
        prefix.size() + state.topLevel.size() + state.main.size() - state.procedures);
  }

  /**
   * Checks the indentation and the declarations.
   *
   * @throws SourceException for a mistake that is no reason to try another grammar
   */
  void check() {
    Optional<SourceException> mistake = state.refusal.or(state.indentation::contradiction);
    if (mistake.isPresent()) {
      throw mistake.get();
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
    CompilationUnit core = Desugarer.desugar(prefix, surface);
    List<Misreading> warnings = state.misreadings.applyingTo(core, state.scope.declaredNames());
    return new ParsedFile(
        surface, core.withMisreadings(warnings), state.layout, state.scope.mentions().list());
  }
}
