package imp.lsp.analysis;

import imp.embed.pipeline.Program;
import imp.embed.pipeline.ProgramReader;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.lexer.Tokens;
import imp.frontend.lexer.Trivia;
import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.frontend.text.SourceException;
import imp.semantics.run.Limits;
import imp.vm.assembler.Mnemonics;
import imp.vm.code.Opcode;
import imp.vm.code.StackCode;
import imp.vm.code.StackProcedure;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Stack code. */
final class StackLanguage implements Language {
  private static final Set<String> HEADING_WORDS = Set.of("PROC", "RESULTS", "GLOBAL", "END");

  @Override
  public List<Problem> problems(String text) {
    try {
      return read(text).misreadings().stream().map(Problem::of).toList();
    } catch (SourceException e) {
      return List.of(Problem.of(e));
    }
  }

  @Override
  public List<Span> tokens(String text) {
    List<Span> spans = new ArrayList<>();
    Optional<Opcode> waiting = Optional.empty();
    Tokens tokens = new Tokens(text, Limits.DEFAULT_MAX_BITS);
    while (!tokens.at(TokenKind.EOF)) {
      boolean standsApart =
          tokens.peek().at() > tokens.previous().end() || tokens.peek().startsLine();
      Token token = tokens.take();
      Optional<Opcode> opcode =
          waiting.isPresent() || tokens.at(TokenKind.COLON)
              ? Optional.empty()
              : Mnemonics.find(token);
      if (token.kind() == TokenKind.SEMICOLON
          && standsApart
          && (token.startsLine() || !Mnemonics.isUnlikeProse(tokens.peek()))) {
        spans.add(new Span(token.at(), Trivia.endOfLine(text, token.at()), Span.Role.COMMENT));
        tokens.skipLine();
      } else if (token.isWord()) {
        spans.add(
            new Span(
                token.at(),
                token.end(),
                opcode.isPresent()
                    ? Span.Role.KEYWORD
                    : roleOf(token, waiting, tokens.at(TokenKind.COLON))));
      } else {
        ImpLanguage.span(text, token).ifPresent(spans::add);
      }
      boolean goesOn = token.kind() == TokenKind.OPEN || text.startsWith(Names.HIDDEN, token.at());
      waiting =
          tokens.peek().startsLine()
              ? Optional.empty()
              : goesOn
                  ? waiting
                  : waiting.isEmpty() && token.text().equalsIgnoreCase("PROC")
                      ? Optional.of(Opcode.CALL)
                      : opcode.filter(found -> found.operand() != Opcode.Operand.NONE);
    }
    return spans;
  }

  private static Span.Role roleOf(Token word, Optional<Opcode> operandOf, boolean isBeforeColon) {
    return switch (operandOf.map(Opcode::operand).orElse(Opcode.Operand.NONE)) {
      case PROCEDURE, CLOSURE -> Span.Role.FUNCTION;
      case OFFSET -> Span.Role.LABEL;
      case CONSTANT -> Span.Role.KEYWORD;
      case NAME, INTEGER, STRING -> Span.Role.VARIABLE;
      case NONE ->
          isBeforeColon
              ? Span.Role.LABEL
              : HEADING_WORDS.contains(word.text().toUpperCase(Locale.ROOT))
                  ? Span.Role.KEYWORD
                  : Span.Role.VARIABLE;
    };
  }

  @Override
  public List<Symbol> symbols(String text) {
    Map<Integer, StackProcedure> headings = new HashMap<>();
    code(text).procedures().forEach(procedure -> headings.put(procedure.at(), procedure));
    Symbols symbols = new Symbols();
    Optional<StackProcedure> scope = Optional.empty();
    for (Span token : tokens(text)) {
      String name =
          text.substring(
              token.at() - (text.startsWith(Names.HIDDEN, token.at() - 1) ? 1 : 0), token.end());
      if (token.role() == Span.Role.KEYWORD) {
        scope =
            headings.containsKey(token.at())
                ? Optional.of(headings.get(token.at()))
                : scope.filter(unused -> !name.equalsIgnoreCase("END"));
      } else if (EnumSet.of(Span.Role.VARIABLE, Span.Role.FUNCTION, Span.Role.LABEL)
          .contains(token.role())) {
        mention(token, name, scope, text, symbols);
      }
    }
    return symbols.list(text);
  }

  private static void mention(
      Span token, String name, Optional<StackProcedure> scope, String text, Symbols symbols) {
    Optional<StackProcedure> owner =
        scope.filter(
            procedure ->
                token.role() == Span.Role.LABEL
                    || (token.role() == Span.Role.VARIABLE
                        && !procedure.signature().globals().contains(name)));
    Object key = List.of(token.role(), owner.map(StackProcedure::name).orElse(""), name);
    symbols.mention(key, token);
    if (token.role() == Span.Role.LABEL && text.startsWith(":", token.end())) {
      symbols.define(key, token, "");
    } else if (token.role() == Span.Role.FUNCTION
        && scope.isPresent()
        && scope.get().name().equals(name)) {
      symbols.define(key, token, scope.get().heading());
    }
    if (owner.isEmpty() && !Names.isHidden(name)) {
      symbols.outline(key);
    }
  }

  /** Indents the lines inside procedures, and leaves all else as it is. */
  @Override
  public String formatted(String text) {
    Set<Integer> headings =
        code(text).procedures().stream().map(StackProcedure::at).collect(Collectors.toSet());
    StringBuilder formatted = new StringBuilder();
    Iterator<Span> tokens = tokens(text).iterator();
    int copied = 0;
    boolean isInside = false;
    while (tokens.hasNext()) {
      Span token = tokens.next();
      int lineStart = text.lastIndexOf('\n', token.at() - 1) + 1;
      boolean isEnd =
          token.role() == Span.Role.KEYWORD
              && text.substring(token.at(), token.end()).equalsIgnoreCase("END");
      if (lineStart >= copied && text.substring(lineStart, token.at()).isBlank()) {
        formatted
            .append(text, copied, lineStart)
            .append(isInside && !isEnd && token.role() != Span.Role.LABEL ? "  " : "");
        copied = token.at();
      }
      isInside = headings.contains(token.at()) || (isInside && !isEnd);
    }
    return formatted.append(text, copied, text.length()).toString();
  }

  @Override
  public StackCode code(String text) {
    return read(text).code().code();
  }

  @Override
  public Optional<String> help(String text, Span token) {
    Token word = new Tokens(text.substring(token.at(), token.end()), 1).peek();
    return Mnemonics.find(word)
        .filter(unused -> token.role() == Span.Role.KEYWORD)
        .map(InstructionHelp::of);
  }

  private static Program read(String text) {
    return ProgramReader.read(new Source("code.stk", text));
  }
}
