package imp.lsp.analysis;

import imp.frontend.core.Signature;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.frontend.text.SourceException;
import imp.vm.code.Instruction;
import imp.vm.code.StackCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Checks that a renaming keeps a program's meaning. */
public final class Renaming {
  private Renaming() {}

  /**
   * Why the symbol cannot have the name, if it cannot. The renamed text is read back, so no rule of
   * any dialect is missed.
   */
  public static Optional<String> objection(
      Language language, String text, Symbol symbol, String name) {
    if (!Names.isName(name)) {
      return Optional.of(SafeText.quoted(name) + " is not a name");
    }
    StringBuilder renamed = new StringBuilder();
    int copied = 0;
    for (Span mention : symbol.mentions()) {
      renamed.append(text, copied, mention.at()).append(name);
      copied = mention.end();
    }
    String after = renamed.append(text, copied, text.length()).toString();
    try {
      boolean isSame =
          shape(language.code(text)).equals(shape(language.code(after)))
              && sizes(language.symbols(text)).equals(sizes(language.symbols(after)));
      return isSame
          ? Optional.empty()
          : Optional.of(
              "the name " + SafeText.quoted(name) + " would change what the program means");
    } catch (SourceException e) {
      return Optional.of("with the name " + SafeText.quoted(name) + ": " + e.reason());
    }
  }

  private static List<Integer> sizes(List<Symbol> symbols) {
    return symbols.stream().map(symbol -> symbol.mentions().size()).toList();
  }

  /** The code, with a number in the place of each name. */
  private static List<String> shape(StackCode code) {
    List<String> shape = new ArrayList<>();
    Map<List<String>, Integer> numbers = new HashMap<>();
    Map<String, Integer> procedures = new HashMap<>();
    code.procedures().forEach(procedure -> procedures.put(procedure.name(), procedures.size()));
    for (int i = 0; i <= code.procedures().size(); i++) {
      Signature scope =
          i == 0
              ? new Signature("", List.of(), List.of(), 0)
              : code.procedures().get(i - 1).signature();
      Function<String, Integer> number =
          name ->
              numbers.computeIfAbsent(
                  List.of(scope.globals().contains(name) ? "" : scope.name(), name),
                  unused -> numbers.size());
      scope.parameters().forEach(parameter -> shape.add("parameter " + number.apply(parameter)));
      for (Instruction instruction :
          (i == 0 ? code : code.procedures().get(i - 1).body()).instructions()) {
        if (instruction instanceof Instruction.Access access) {
          shape.add(access.opcode() + " " + number.apply(access.name()));
        } else if (instruction instanceof Instruction.Call call) {
          shape.add(call.opcode() + " " + procedures.get(call.procedure()));
        } else {
          shape.add(
              instruction instanceof Instruction.Close close
                  ? "CLOSURE " + procedures.get(close.procedure()) + " " + close.held()
                  : instruction.show());
        }
      }
    }
    return shape;
  }
}
