package imp.lsp.analysis;

import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.parser.Conventions;
import imp.frontend.parser.ParsedFile;
import imp.frontend.parser.Parser;
import imp.frontend.parser.scope.Mention;
import imp.frontend.text.Names;
import imp.semantics.run.Limits;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers the parser's record of what each name in a text of IMP stands for. */
final class ImpSymbols {
  private ImpSymbols() {}

  static List<Symbol> find(String text) {
    ParsedFile file = Parser.parseForFormatting(text, Limits.DEFAULT_MAX_BITS, Conventions.DEFAULT);
    Map<String, Signature> signatures = new HashMap<>();
    Walk.procedures(file.core().body())
        .forEach(procedure -> signatures.put(procedure.name(), procedure.signature()));
    Symbols symbols = new Symbols();
    for (Mention mention : file.mentions()) {
      Object key = List.of(mention.kind(), mention.referent());
      Span span = span(text, mention);
      symbols.mention(key, span);
      if (mention.isDefinition()) {
        Optional<Signature> signature =
            Optional.ofNullable(signatures.get(mention.referent()))
                .filter(unused -> mention.kind() == Mention.Kind.PROCEDURE);
        symbols.define(key, span, signature.map(ImpSymbols::head).orElse(""));
      }
      if (mention.kind() != Mention.Kind.LOCAL_VARIABLE) {
        symbols.outline(key);
      }
    }
    return symbols.list(text);
  }

  /**
   * The name without its quotes. A local variable that a head or a binder introduces is coloured as
   * a parameter.
   */
  private static Span span(String text, Mention mention) {
    Token token = mention.name();
    int quotes = 0;
    while (token.kind() == TokenKind.QUOTED_NAME
        && !Names.isStart(text.codePointAt(token.at() + quotes))) {
      quotes++;
    }
    Span.Role role =
        switch (mention.kind()) {
          case PROCEDURE, SPECIFICATION_FUNCTION -> Span.Role.FUNCTION;
          case STATE_VARIABLE -> Span.Role.VARIABLE;
          case LOCAL_VARIABLE -> mention.isDefinition() ? Span.Role.PARAMETER : Span.Role.VARIABLE;
        };
    return new Span(token.at() + quotes, token.end() - quotes, role);
  }

  private static String head(Signature signature) {
    List<String> globals =
        signature.globals().stream().filter(name -> !Names.isHidden(name)).toList();
    return "proc "
        + signature.name()
        + "("
        + String.join(", ", signature.parameters())
        + ")"
        + (globals.isEmpty() ? "" : " global " + String.join(", ", globals));
  }
}
