package imp.cli;

import imp.frontend.text.Names;
import imp.frontend.text.Source;
import imp.frontend.text.Visible;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks that several commands make of their arguments. */
final class Arguments {
  private Arguments() {}

  static void checkLevel(int level) {
    if (level != 0 && level != 1) {
      throw Failure.badInput("the level of optimisation is -O0 or -O1");
    }
  }

  static Failure needsSource(Source source, String command) {
    return Failure.badInput(
        source.name() + ": " + command + " takes source, and this is stack code");
  }

  /** The names in some comma-separated lists, any of which may be empty. */
  static Set<String> names(String option, List<String> lists) {
    Set<String> names = new LinkedHashSet<>();
    for (String item : String.join(",", lists).split(",", -1)) {
      String name = Names.canonical(item.strip());
      if (Names.isName(name)) {
        names.add(name);
      } else if (!name.isEmpty()) {
        throw Failure.badInput(option + ": " + Visible.quoted(name) + " is not a variable's name");
      }
    }
    return names;
  }
}
