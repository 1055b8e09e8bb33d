package imp.cli.verify;

import imp.cli.io.Failure;
import imp.cli.io.Terminal;
import imp.frontend.text.Decimal;
import imp.frontend.text.Names;
import imp.frontend.text.SafeText;
import imp.semantics.run.Inputs;
import imp.verify.security.SecurityPolicy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options that give the levels of {@code imp check --security}. */
final class LevelOptions {
  @Option(
      names = "--level",
      paramLabel = "x=N",
      split = ",",
      hideParamSyntax = true,
      description = "A variable's level: a number, low (0) or high (1).")
  List<String> levels = new ArrayList<>();

  @Option(
      names = "--default-level",
      paramLabel = "N",
      description = "The level of each other variable (default: the length of its name).")
  Optional<String> fallback = Optional.empty();

  @Option(
      names = "--context",
      paramLabel = "N",
      description = "The level that the whole program depends on (default: 0).")
  Optional<String> context = Optional.empty();

  @Option(
      names = "--output-level",
      paramLabel = "N",
      description = "The level of what is printed (default: 0).")
  Optional<String> output = Optional.empty();

  void expectNone() {
    if (!levels.isEmpty() || context.isPresent() || output.isPresent()) {
      throw Failure.badInput("--level, --context and --output-level need --security");
    } else if (fallback.isPresent()) {
      throw Failure.badInput("--default-level needs --security");
    }
  }

  /**
   * What the options say.
   *
   * @param trailing the levels that picocli took for inputs, such as {@code y=0} in {@code --level
   *     x=2 y=0}
   */
  SecurityPolicy policy(List<String> trailing) {
    Map<String, Integer> given = new LinkedHashMap<>();
    levels.stream()
        .map(LevelOptions::entry)
        .forEach(level -> given.put(level.getKey(), level.getValue()));
    Set<String> named = new HashSet<>();
    for (String word : trailing) {
      Map.Entry<String, Integer> level = entry(word);
      if (!named.add(level.getKey())) {
        throw Failure.badInput(level.getKey() + " is given a value twice");
      }
      given.put(level.getKey(), level.getValue());
    }
    return new SecurityPolicy(
        given,
        fallback.map(text -> level("--default-level", text)),
        context.map(text -> level("--context", text)).orElse(0),
        output.map(text -> level("--output-level", text)).orElse(0));
  }

  /**
   * Compares the names in a policy with those of the program. A misspelt name would leave a secret
   * at its default level, so it is an error and not a warning.
   */
  static void checkNames(SecurityPolicy policy, Set<String> variables, Terminal terminal) {
    for (String name : policy.levels().keySet()) {
      if (!variables.contains(name)) {
        throw Failure.badInput("--level: " + Inputs.unknownName(name, variables));
      }
    }
    if (policy.levels().isEmpty() || policy.fallback().isPresent()) {
      return;
    }
    variables.stream()
        .filter(name -> !policy.levels().containsKey(name))
        .sorted(Names.ORDER)
        .forEach(
            name ->
                terminal.error(
                    "imp: warning: "
                        + SafeText.quoted(name)
                        + " has level "
                        + policy.levelOf(name)
                        + " only because that is the length of its name; give it a --level, or"
                        + " give all such variables a --default-level"));
  }

  private static Map.Entry<String, Integer> entry(String word) {
    int equals = word.indexOf('=');
    String name = Names.canonical(word.substring(0, Math.max(equals, 0)));
    if (name.isEmpty()) {
      throw Failure.badInput("expected name=level but found " + SafeText.quoted(word));
    }
    return Map.entry(name, level("the level of " + name, word.substring(equals + 1)));
  }

  private static int level(String what, String text) {
    if (text.equalsIgnoreCase("low")) {
      return 0;
    } else if (text.equalsIgnoreCase("high")) {
      return 1;
    }
    int level;
    try {
      level = Integer.parseInt(text.replace('−', '-'));
    } catch (NumberFormatException e) {
      throw Failure.badInput(
          what
              + (Decimal.isInteger(text)
                  ? " is too large"
                  : " must be a whole number, low or high, not " + SafeText.quoted(text)));
    }
    if (level < 0) {
      throw Failure.badInput("a level must not be negative");
    }
    return level;
  }
}
