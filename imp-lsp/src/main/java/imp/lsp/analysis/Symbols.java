package imp.lsp.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gathers the mentions of names into {@link Symbol}s. A key says which thing a mention stands for.
 */
final class Symbols {
  private final Map<Object, List<Span>> mentions = new LinkedHashMap<>();
  private final Map<Object, Span> definitions = new HashMap<>();
  private final Map<Object, String> heads = new HashMap<>();
  private final Set<Object> outlined = new HashSet<>();

  /** Mentions must come in the order of the text. */
  void mention(Object key, Span span) {
    mentions.computeIfAbsent(key, unused -> new ArrayList<>()).add(span);
  }

  void define(Object key, Span span, String head) {
    definitions.putIfAbsent(key, span);
    heads.putIfAbsent(key, head);
  }

  void outline(Object key) {
    outlined.add(key);
  }

  List<Symbol> list(String text) {
    List<Symbol> symbols = new ArrayList<>();
    mentions.forEach(
        (key, spans) -> {
          Span definition = definitions.getOrDefault(key, spans.get(0));
          String name = text.substring(definition.at(), definition.end());
          symbols.add(
              new Symbol(
                  name,
                  definition.role(),
                  definition,
                  spans,
                  heads.getOrDefault(key, ""),
                  outlined.contains(key)));
        });
    return symbols;
  }
}
