package imp.frontend.printer;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Type;
import imp.frontend.core.Walk;
import imp.frontend.lexer.StringLiterals;
import imp.frontend.parser.SourceLayout;
import imp.frontend.printer.LineBreaks.Binding;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes a tree as text that the parser reads back as the same tree, positions aside. */
public final class Printer {
  /** K has no {@code else if}, but a longer chain than this is not worth nesting for it. */
  private static final int MAX_NESTED_ARMS = 8;

  private final Dialect dialect;
  private final LineWriter lines;
  private final StringBuilder out;
  private final ExpressionPrinter expressions;
  private final SourceLayout layout;
  private final CompilationUnit unit;
  private final Function<Com, Optional<String>> remarks;

  Printer(
      CompilationUnit unit,
      Dialect dialect,
      LineWriter lines,
      SourceLayout layout,
      Function<Com, Optional<String>> remarks) {
    this.unit = unit;
    this.dialect = dialect;
    this.lines = lines;
    this.out = lines.out();
    this.expressions = new ExpressionPrinter(lines, dialect);
    this.layout = layout;
    this.remarks = remarks;
  }

  public static String print(Com program) {
    return print(CompilationUnit.of(program), Dialect.IMP);
  }

  /** Writes the program for other parsers too: with no {@code elif}, and no line broken. */
  public static String print(CompilationUnit unit, Dialect dialect) {
    return DeepStack.call(
        new Printer(
                unit,
                dialect,
                new LineWriter(List.of(), dialect, false),
                new SourceLayout(false),
                command -> Optional.empty())
            ::text);
  }

  /**
   * Writes the program as the formatter would, with a comment above each command that has a remark.
   */
  public static String pretty(CompilationUnit unit, Function<Com, Optional<String>> remarks) {
    return DeepStack.call(
        new Printer(
                unit,
                Dialect.IMP,
                new LineWriter(List.of(), Dialect.IMP, true),
                new SourceLayout(false),
                remarks)
            ::text);
  }

  /** The command on one line. */
  public static String line(Com command) {
    return print(command)
        .strip()
        .replaceAll("\\(\n *", "(")
        .replaceAll("\n *\\)", ")")
        .replaceAll("\n *", " ");
  }

  public static String line(Bexp condition) {

    return DeepStack.call(() -> ExpressionPrinter.plain().bexp(condition).toString());
  }

  public static String line(Aexp expression) {

    return DeepStack.call(() -> ExpressionPrinter.plain().aexp(expression).toString());
  }

  String text() {
    declarations();
    unit.annotations().requires().forEach(clause -> contract("requires", clause, clause.at()));
    unit.annotations()
        .ensures()
        .forEach(clause -> contract("ensures", clause, Math.min(clause.at(), unit.body().at())));
    block(unit.body());
    return lines.finish();
  }

  /** In K every variable must be declared. */
  private void declarations() {
    List<CompilationUnit.Declaration> all =
        unit.declarations().isEmpty() && dialect == Dialect.K
            ? unit.mentioned().stream()
                .map(name -> new CompilationUnit.Declaration(name, Type.INT, unit.start()))
                .toList()
            : unit.declarations();
    for (int i = 0; i < all.size(); i++) {
      CompilationUnit.Declaration declaration = all.get(i);
      if (i == 0 || declaration.type() != all.get(i - 1).type()) {
        lines.begin(Math.min(declaration.at(), unit.start()));
        out.append(declaration.type()).append(' ');
      }
      out.append(dialect.name(declaration.name()));
      if (i + 1 < all.size() && all.get(i + 1).type() == declaration.type()) {
        out.append(',');
        lines.space(Binding.LIST);
      } else {
        out.append(';');
      }
    }
  }

  private void contract(String keyword, Annotations.Clause clause, int at) {
    lines.begin(at);
    word(keyword + " ");
    expressions.bexp(clause.assertion()).append(';');
  }

  private void block(Com block) {
    List<Com> commands = block.parts();
    for (int i = 0; i < commands.size(); i++) {
      out.append(i > 0 ? dialect.separator() : "");
      lines.begin(commands.get(i).at());
      remarks.apply(commands.get(i)).ifPresent(lines::remark);
      command(commands.get(i));
    }
  }

  private void command(Com command) {
    if (command instanceof Com.If c && dialect == Dialect.IMP) {
      closedConditional(c);
    } else if (command instanceof Com.If c) {
      openConditional(c);
    } else if (command instanceof Com.While c) {
      head("while", c.condition());
      boolean annotated = clauses(c);
      body(annotated ? "do" : " do", c.body());
      out.append(dialect == Dialect.IMP ? "done" : "");
    } else if (command instanceof Com.Repeat c) {
      repeat(c);
    } else if (command instanceof Com.Choice c) {
      choice(c);
    } else if (command instanceof Com.Skip && dialect == Dialect.K) {
      out.append("{}");
    } else {
      simple(command);
      out.append(dialect == Dialect.K ? ";" : "");
    }
  }

  private void simple(Com command) {
    boolean calls = dialect == Dialect.K;
    if (command instanceof Com.Assign c) {
      out.append(dialect.name(c.name())).append(dialect.assignment());
      expressions.aexp(c.value());
    } else if (command instanceof Com.Assert c) {
      head("assert", c.condition());
    } else if (command instanceof Com.Read c) {
      out.append(
          calls
              ? dialect.name(c.name()) + " = read()"
              : dialect.keyword("read ") + dialect.name(c.name()));
    } else if (command instanceof Com.Print c) {
      word(calls ? "print(" : "print ");
      expressions.aexp(c.value()).append(calls ? ")" : "");
    } else if (command instanceof Com.PrintText c) {
      word(calls ? "print(" : "print ")
          .append(StringLiterals.quote(c.text()))
          .append(calls ? ")" : "");
    } else {
      word(
          command instanceof Com.Break
              ? "break"
              : command instanceof Com.Continue
                  ? "continue"
                  : command instanceof Com.Diverge ? "diverge" : "skip");
    }
  }

  /** An {@code if} that was written on a line of its own inside an {@code else} stays nested. */
  private void closedConditional(Com.If conditional) {
    List<Com.Arm> arms = conditional.arms();
    Deque<Integer> outerEnds = new ArrayDeque<>();
    for (int i = 0; i < arms.size(); i++) {
      Com.Arm arm = arms.get(i);
      Optional<Integer> outerEnd = i == 0 ? Optional.empty() : layout.endOfElseAround(arm.at());
      if (outerEnd.isPresent()) {
        out.append("else");
        lines.indent();
        lines.begin(arm.at());
        outerEnds.push(outerEnd.get());
      }
      head(
          i == 0 || outerEnd.isPresent() ? "if" : lines.isForPeople() ? "elif" : "else if",
          arm.condition());
      body(" then", arm.body());
    }
    if (!isEmpty(conditional.otherwise())) {
      body("else", conditional.otherwise());
    }
    out.append(lines.isForPeople() ? "end" : "end" + " end".repeat(arms.size() - 1));
    for (int end : outerEnds) {
      lines.outdent(end);
      out.append("end");
    }
  }

  private void openConditional(Com.If conditional) {
    List<Com.Arm> arms = conditional.arms();
    int written = dialect == Dialect.K && arms.size() <= MAX_NESTED_ARMS ? 1 : arms.size();
    for (int i = 0; i < written; i++) {
      head(i == 0 ? "if" : " else if", arms.get(i).condition());
      body(" then", arms.get(i).body());
    }
    word(dialect == Dialect.K ? " else" : "");
    body(" else", Com.conditional(arms.subList(written, arms.size()), conditional.otherwise()));
  }

  /** Whether the body, which comes next, holds neither a command nor a comment. */
  private boolean isEmpty(Com body) {
    return body instanceof Com.Skip && !lines.hasCommentBefore(layout.endOf(body));
  }

  private void repeat(Com.Repeat loop) {
    word(dialect == Dialect.K ? "do" : "repeat");
    if (dialect == Dialect.K) {
      clauses(loop);
      body("", loop.body());
      boolean undoes =
          loop.condition() instanceof Bexp.Not not && !(not.operand() instanceof Bexp.Not);
      head(" while", undoes ? Bexp.not(loop.condition()) : new Bexp.Not(loop.condition(), 0));
      out.append(';');
    } else {
      lines.indent();
      clauseLines(loop);
      block(loop.body());
      lines.outdent(layout.endOf(loop.body()));
      head("until", loop.condition());
    }
  }

  /** Writes the loop's annotations below its head, and returns whether it has any. */
  private boolean clauses(Com loop) {
    boolean annotated = unit.annotations().loops().containsKey(loop.at());
    if (annotated) {
      lines.indent();
      clauseLines(loop);
      lines.outdent(0);
    }
    return annotated;
  }

  private void clauseLines(Com loop) {
    Annotations.Loop clauses = unit.annotations().of(loop);
    for (Annotations.Clause invariant : clauses.invariants()) {
      lines.begin(invariant.at());
      word("invariant ");
      expressions.bexp(invariant.assertion());
    }
    if (clauses.measure().isPresent()) {
      lines.begin(clauses.measure().get().at());
      word("decreases ");
      expressions.aexp(clauses.measure().get().value());
    }
  }

  private void choice(Com.Choice choice) {
    for (int i = 0; i < choice.options().size(); i++) {
      Com option = choice.options().get(i);
      if (i > 0) {
        lines.space(Binding.LIST);
        word(dialect == Dialect.K ? "[] " : "or ");
      }
      if (dialect == Dialect.K) {
        bracketed("{", option, "}");
      } else if (couldRunOn(option)) {
        bracketed("(", option, ")");
      } else {
        command(option);
      }
    }
  }

  /** Whether an {@code or} after the command could be taken for a part of it. */
  private boolean couldRunOn(Com option) {
    boolean isClosed =
        dialect == Dialect.IMP && (option instanceof Com.If || option instanceof Com.While);
    return option instanceof Com.Assert || !(isClosed || Walk.children(option).isEmpty());
  }

  private void head(String keyword, Bexp condition) {
    word(keyword).append(dialect == Dialect.K ? " (" : " ");
    expressions.bexp(condition).append(dialect == Dialect.K ? ")" : "");
  }

  private void body(String introducer, Com body) {
    if (dialect == Dialect.K) {
      bracketed(Character.isWhitespace(out.charAt(out.length() - 1)) ? "{" : " {", body, "}");
    } else if (dialect == Dialect.IMP) {
      bracketed(introducer, body, "");
    } else if (isEmpty(body)) {
      word(introducer + " skip");
    } else {
      bracketed(dialect.keyword(introducer) + " (", body, ")");
    }
  }

  private void bracketed(String opener, Com body, String closer) {
    out.append(opener);
    if (dialect != Dialect.K || !isEmpty(body)) {
      lines.indent();
      if (dialect != Dialect.K || !(body instanceof Com.Skip)) {
        block(body);
      }
      lines.outdent(layout.endOf(body));
    }
    out.append(closer);
  }

  private StringBuilder word(String keyword) {
    return out.append(dialect.keyword(keyword));
  }
}
