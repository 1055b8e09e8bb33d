package imp.frontend.syntax;

import imp.frontend.tree.Bexp;
import imp.frontend.tree.Com;
import imp.frontend.tree.DeepStack;
import java.util.List;

/** Writes a tree as text that the {@link Parser} reads back as the same tree, positions aside. */
public final class Printer {
  /** Indentation stops growing here, so that the text stays linear in the size of the tree. */
  private static final int MAX_INDENT = 40;

  private final StringBuilder out = new StringBuilder();
  private final ExpressionPrinter expressions = new ExpressionPrinter(out);
  private int depth;

  private Printer() {}

  public static String print(Com program) {
    return DeepStack.call(
        () -> {
          Printer printer = new Printer();
          printer.block(program);
          return printer.out.append('\n').toString();
        });
  }

  private void block(Com block) {
    List<Com> commands = block instanceof Com.Seq seq ? seq.commands() : List.of(block);
    for (int i = 0; i < commands.size(); i++) {
      if (i > 0) {
        out.append(';');
        newline();
      }
      command(commands.get(i));
    }
  }

  private void command(Com command) {
    if (command instanceof Com.Assign c) {
      out.append(c.name()).append(" := ");
      expressions.aexp(c.value());
    } else if (command instanceof Com.Seq) {
      indented("(", command, ")");
    } else if (command instanceof Com.If c) {
      conditional(c);
    } else if (command instanceof Com.While c) {
      condition("while ", c.condition());
      indented(" do", c.body(), "done");
    } else if (command instanceof Com.Repeat c) {
      indented("repeat", c.body(), "");
      condition("until ", c.condition());
    } else if (command instanceof Com.Choice c) {
      choice(c);
    } else if (command instanceof Com.Assert c) {
      condition("assert ", c.condition());
    } else if (command instanceof Com.Read c) {
      out.append("read ").append(c.name());
    } else if (command instanceof Com.Print c) {
      out.append("print ");
      expressions.aexp(c.value());
    } else if (command instanceof Com.PrintText c) {
      out.append("print ").append(Strings.quote(c.text()));
    } else if (command instanceof Com.Break) {
      out.append("break");
    } else if (command instanceof Com.Continue) {
      out.append("continue");
    } else {
      out.append(command instanceof Com.Diverge ? "diverge" : "skip");
    }
  }

  private void conditional(Com.If conditional) {
    String opener = "if ";
    for (Com.Arm arm : conditional.arms()) {
      condition(opener, arm.condition());
      indented(" then", arm.body(), "");
      opener = "else if ";
    }
    if (!(conditional.otherwise() instanceof Com.Skip)) {
      indented("else", conditional.otherwise(), "");
    }
    out.append("end").append(" end".repeat(conditional.arms().size() - 1));
  }

  private void choice(Com.Choice choice) {
    String separator = "";
    for (Com option : choice.options()) {
      out.append(separator);
      if (option instanceof Com.Choice) {
        indented("(", option, ")");
      } else {
        command(option);
      }
      separator = " or ";
    }
  }

  private void condition(String keyword, Bexp condition) {
    out.append(keyword);
    expressions.bexp(condition);
  }

  private void indented(String opener, Com body, String closer) {
    out.append(opener);
    depth++;
    newline();
    block(body);
    depth--;
    newline();
    out.append(closer);
  }

  private void newline() {
    out.append('\n').append("  ".repeat(Math.min(depth, MAX_INDENT)));
  }
}
