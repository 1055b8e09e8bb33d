package imp.difftest.generate;

import imp.frontend.core.Com;
import imp.frontend.core.Variables;
import imp.frontend.printer.Printer;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves a program on integers into a procedure, and some of its variables into cells. What the
 * other generators aim at is then tried there too.
 */
final class Relocation {
  private Relocation() {}

  static String of(Com tree, RandomChoices dice) {
    String text = Printer.print(tree).strip();
    List<String> names = new ArrayList<>(Variables.of(tree));
    if (dice.has(Feature.ARRAYS)) {
      List<String> moved = new ArrayList<>();
      for (String name : names) {
        if (dice.percent(40) && !text.contains("read " + name)) {
          text = text.replaceAll("\\b" + name + "\\b", "t[" + moved.size() + "]");
          moved.add(name);
        }
      }
      text = "t := [" + String.join(", ", moved) + "];\n" + text;
      names.add("t");
    }
    if (!dice.has(Feature.PROCS) || names.isEmpty()) {
      return text + "\n";
    }
    List<String> passed = names.stream().filter(name -> dice.percent(50)).toList();
    names.removeAll(passed);
    String list = String.join(", ", passed);
    String globals = names.isEmpty() ? "" : " global " + String.join(", ", names) + ";";
    return Statements.enclose(
            "proc f(" + list + ")" + globals, text + ";\nreturn " + list, "end;\n")
        + (passed.isEmpty() ? "" : list + " := ")
        + "f("
        + list
        + ")\n";
  }
}
