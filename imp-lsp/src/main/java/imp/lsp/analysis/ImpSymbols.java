package imp.lsp.analysis;

import imp.frontend.core.Aexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Procedure;
import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import imp.frontend.lexer.Token;
import imp.frontend.lexer.TokenKind;
import imp.frontend.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Finds what each name in a text of IMP stands for. The core tree has resolved the scopes of every
 * dialect, so this matches the text's words with that tree's positions.
 */
final class ImpSymbols {
  /** A variable of a {@code var} block has its source name after this. */
  private static final Pattern BLOCK_PREFIX = Pattern.compile("^\\$[a-z]+\\d+_");

  /** A variable of the core tree. The scope is a procedure's name, or empty for the top level. */
  private record Key(String scope, String name) {}

  private static final Signature TOP_LEVEL = new Signature("", List.of(), List.of(), 0);

  private final String text;
  private final CompilationUnit unit;
  private final List<Token> tokens;
  private final Map<String, Procedure> procedures = new HashMap<>();

  /** The words by their text, and then by position. */
  private final Map<String, NavigableMap<Integer, Token>> words = new HashMap<>();

  /** The scope that holds the text from each position on. */
  private final NavigableMap<Integer, Signature> scopes = new TreeMap<>(Map.of(-1, TOP_LEVEL));

  private final Map<Integer, Key> resolved = new HashMap<>();
  private final Set<Key> known = new HashSet<>();

  ImpSymbols(String text, CompilationUnit unit) {
    this.text = text;
    this.unit = unit;
    tokens = ImpLanguage.lex(text);
  }

  List<Symbol> find() {
    for (Token token : tokens) {
      if (token.isWord()) {
        words.computeIfAbsent(token.text(), unused -> new TreeMap<>()).put(token.at(), token);
      }
    }
    unit.mentioned().forEach(name -> known.add(new Key("", name)));
    DeepStack.run(
        () -> {
          resolve(TOP_LEVEL, unit.body());
          for (Procedure procedure : Walk.procedures(unit.body())) {
            procedures.put(procedure.name(), procedure);
            scopes.put(procedure.at(), procedure.signature());
            procedure
                .signature()
                .parameters()
                .forEach(name -> known.add(key(procedure.signature(), name)));
            resolve(procedure.signature(), procedure.body());
          }
        });
    Symbols symbols = new Symbols();
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).isWord()) {
        classify(i, symbols);
      }
    }
    return symbols.list(text);
  }

  /** A use has the position of its name, and a command's target is the next word of that name. */
  private void resolve(Signature scope, Com body) {
    Walk.commands(
        body,
        command -> {
          List<Aexp.Var> uses = new ArrayList<>();
          Walk.evaluated(command)
              .forEach(
                  whole ->
                      Walk.expressions(
                          whole,
                          part -> {
                            if (part instanceof Aexp.Var use) {
                              uses.add(use);
                            }
                          }));
          boolean isWritten = false;
          for (Aexp.Var use : uses) {
            isWritten |= claim(scope, use.name(), use.at(), true);
          }
          for (String target : Walk.targets(command)) {
            isWritten |= claim(scope, target, command.at(), false);
          }
          if (isWritten || command instanceof Com.Assert || command instanceof Com.Loop) {
            scopes.putIfAbsent(command.at(), scope);
          }
        });
  }

  private boolean claim(Signature scope, String name, int from, boolean isExact) {
    Key key = key(scope, name);
    known.add(key);
    Integer at =
        words
            .getOrDefault(
                BLOCK_PREFIX.matcher(name).replaceFirst(""), Collections.emptyNavigableMap())
            .ceilingKey(from);
    if (at == null || (isExact && at != from)) {
      return false;
    }
    boolean isNear = isExact || text.lastIndexOf(';', at) < from;
    if (isExact) {
      resolved.put(at, key);
    } else if (isNear) {
      resolved.putIfAbsent(at, key);
    }
    return isNear;
  }

  private void classify(int index, Symbols symbols) {
    Token token = tokens.get(index);
    Signature scope = Objects.requireNonNull(scopes.floorEntry(token.at())).getValue();
    Procedure procedure = procedures.get(token.text());
    boolean opens = index + 1 < tokens.size() && tokens.get(index + 1).kind() == TokenKind.OPEN;
    Key key = resolved.getOrDefault(token.at(), key(scope, token.text()));
    if (procedure != null && (opens || !known.contains(key))) {
      Span span = span(token, Span.Role.FUNCTION);
      symbols.mention(procedure.name(), span);
      symbols.outline(procedure.name());
      if (token.at() >= procedure.at()) {
        symbols.define(procedure.name(), span, head(procedure.signature()));
      }
    } else if (resolved.containsKey(token.at())
        || (known.contains(key) && token.kind() == TokenKind.NAME && !opens)) {
      Procedure owner = procedures.get(key.scope());
      boolean isParameter = owner != null && owner.signature().parameters().contains(key.name());
      symbols.mention(key, span(token, isParameter ? Span.Role.PARAMETER : Span.Role.VARIABLE));
      if (key.scope().isEmpty() && !Names.isHidden(key.name())) {
        symbols.outline(key);
      }
    }
  }

  /** The name without its quotes. */
  private Span span(Token token, Span.Role role) {
    int quotes = 0;
    while (token.kind() == TokenKind.QUOTED_NAME
        && !Names.isStart(text.codePointAt(token.at() + quotes))) {
      quotes++;
    }
    return new Span(token.at() + quotes, token.end() - quotes, role);
  }

  private static Key key(Signature scope, String name) {
    return new Key(scope.globals().contains(name) ? "" : scope.name(), name);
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
