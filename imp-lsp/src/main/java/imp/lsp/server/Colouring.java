package imp.lsp.server;

import imp.frontend.lexer.Trivia;
import imp.lsp.analysis.Span;
import imp.lsp.analysis.Symbol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Makes a document's semantic tokens. */
final class Colouring {
  private static final List<Span.Role> ROLES = List.of(Span.Role.values());

  /** The protocol has no type for a label, so that is coloured as a namespace. */
  static final SemanticTokensLegend LEGEND =
      new SemanticTokensLegend(
          ROLES.stream()
              .map(
                  role ->
                      role == Span.Role.LABEL
                          ? SemanticTokenTypes.Namespace
                          : role.name().toLowerCase(Locale.ROOT))
              .toList(),
          List.of());

  private final Document document;
  private final List<Integer> data = new ArrayList<>();
  private Position last = new Position(0, 0);

  private Colouring(Document document) {
    this.document = document;
  }

  /** The symbols say more exactly what the names are, where the text is a program. */
  static SemanticTokens of(Document document, List<Symbol> symbols) {
    Map<Integer, Span.Role> roles = new HashMap<>();
    symbols.forEach(
        symbol -> symbol.mentions().forEach(mention -> roles.put(mention.at(), symbol.role())));
    Colouring colouring = new Colouring(document);
    int end = 0;
    for (Span token : document.language().tokens(document.text())) {
      colouring.addComments(end, token.at());
      colouring.add(token.at(), token.end(), roles.getOrDefault(token.at(), token.role()));
      end = token.end();
    }
    colouring.addComments(end, document.text().length());
    return new SemanticTokens(colouring.data);
  }

  private void addComments(int from, int to) {
    int at = from;
    while (at < to) {
      int end = Trivia.endOfComment(document.text(), at);
      int next = end < 0 ? to : Math.min(end, to);
      add(at, next, Span.Role.COMMENT);
      at = Math.max(next, at + 1);
    }
  }

  /** No token of the protocol may pass the end of a line. */
  private void add(int from, int to, Span.Role role) {
    int at = from;
    while (at < to) {
      int end = at;
      while (end < to && document.text().charAt(end) != '\n') {
        end++;
      }
      Position start = document.position(at);
      if (end > at) {
        int lines = start.getLine() - last.getLine();
        Collections.addAll(
            data,
            lines,
            start.getCharacter() - (lines == 0 ? last.getCharacter() : 0),
            end - at,
            ROLES.indexOf(role),
            0);
        last = start;
      }
      at = end + 1;
    }
  }
}
