package imp.frontend.printer;

import imp.frontend.lexer.Keywords;
import imp.frontend.lexer.StringLiterals;
import imp.frontend.parser.expression.SourceLayout;
import imp.frontend.surface.Block;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Contract;
import imp.frontend.surface.Exp;
import imp.frontend.surface.LoopClauses;
import imp.frontend.surface.Stmt;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes statements in one dialect. Each rule adds to the writer's text, and returns that text. */
final class StatementPrinter implements Stmt.Visitor<StringBuilder> {
  /**
   * K has no {@code else if}, so a chain of up to this many arms is nested. A longer one is not.
   */
  private static final int MAX_NESTED_ARMS = 8;

  private final LineWriter writer;
  private final StringBuilder out;
  private final Dialect dialect;
  private final ExpressionPrinter expressions;
  private final SourceLayout layout;
  private final Map<Integer, LoopClauses> added = new HashMap<>();
  private final Function<Stmt, Optional<String>> remarks;

  StatementPrinter(
      LineWriter writer, SourceLayout layout, Function<Stmt, Optional<String>> remarks) {
    this.writer = writer;
    this.out = writer.out();
    this.dialect = writer.dialect();
    this.expressions = new ExpressionPrinter(writer);
    this.layout = layout;
    this.remarks = remarks;
  }

  /** Writes each statement on a new line. */
  void block(Block block) {
    List<Stmt> statements = block.statements();
    for (int i = 0; i < statements.size(); i++) {
      Stmt statement = statements.get(i);
      out.append(i > 0 ? dialect.separator() : "");
      writer.beginLine(statement.at());
      remarks.apply(statement).ifPresent(writer::remark);
      statement.accept(this);
    }
  }

  @Override
  public StringBuilder skip(Stmt.Skip s) {
    return dialect == Dialect.K ? out.append("{}") : writer.keyword("skip");
  }

  @Override
  public StringBuilder assign(Stmt.Assign s) {
    out.append(dialect.name(s.name())).append(dialect.assignment());
    return s.value().accept(expressions).append(dialect.terminator());
  }

  /**
   * An update of a variable is spelled out. That of a cell is not, as its index is evaluated once.
   */
  @Override
  public StringBuilder compoundAssign(Stmt.CompoundAssign s) {
    if (s.place() instanceof Exp.Var variable) {
      Exp.Link update = new Exp.Link(s.operator(), s.value(), s.operatorAt());
      return assign(
          new Stmt.Assign(variable.name(), new Exp.Chain(variable, List.of(update)), s.at()));
    }
    expressions.place(s.place()).append(' ').append(s.operator().symbol()).append("= ");
    return s.value().accept(expressions).append(dialect.terminator());
  }

  @Override
  public StringBuilder assignPlaces(Stmt.AssignPlaces s) {
    expressions.list(s.places(), expressions::place).append(dialect.assignment());
    return values(s.values());
  }

  /** Writes the values that end a statement. */
  private StringBuilder values(List<Exp> values) {
    return expressions
        .list(values, value -> value.accept(expressions))
        .append(dialect.terminator());
  }

  @Override
  public StringBuilder procedure(Stmt.Proc s) {
    writer.keyword("proc ").append(s.name()).append('(');
    names(s.parameters()).append(')');
    if (!s.globals().isEmpty()) {
      writer.keyword(" global ");
      names(s.globals()).append(';');
    }
    contract(s.contract());
    return closedBody(s.body(), "end");
  }

  private void contract(Contract contract) {
    if (contract.isEmpty()) {
      return;
    }
    writer.indent();
    contract.requires().forEach(clause -> clause("requires ", clause).append(';'));
    contract.ensures().forEach(clause -> clause("ensures ", clause).append(';'));
    contract.measure().ifPresent(measure -> measure(measure).append(';'));
    writer.unindent();
  }

  private StringBuilder names(List<String> names) {
    return expressions.list(names, name -> out.append(dialect.name(name)));
  }

  @Override
  public StringBuilder call(Stmt.Call s) {
    return values(List.of(s.call()));
  }

  /**
   * A closing word at the end of the line would close a body, so such a variable is in parentheses.
   */
  @Override
  public StringBuilder returnFrom(Stmt.Return s) {
    writer.keyword(s.values().isEmpty() ? "return" : "return ");
    if (s.values().size() == 1
        && s.values().get(0) instanceof Exp.Var variable
        && Keywords.endsBlock(variable.name())) {
      out.append('(');
      return variable.accept(expressions).append(')').append(dialect.terminator());
    }
    return values(s.values());
  }

  @Override
  public StringBuilder local(Stmt.Local s) {
    writer.keyword("var ").append(dialect.name(s.name())).append(dialect.assignment());
    s.value().accept(expressions);
    writer.keyword(" in");
    return closedBody(s.body(), "end");
  }

  @Override
  public StringBuilder forLoop(Stmt.For s) {
    writer.keyword("for ").append(dialect.name(s.counter())).append(dialect.assignment());
    s.first().accept(expressions);
    writer.keyword(s.countsDown() ? " downto " : " to ");
    s.last().accept(expressions);
    LoopClauses clauses = clausesOf(s, s.clauses());
    indentedClauses(clauses);
    writer.keyword(clauses.isEmpty() ? " do" : "do");
    return closedBody(s.body(), "done");
  }

  /** Writes a body that a word closes in every dialect, as only ours has the construct. */
  private StringBuilder closedBody(Block body, String closer) {
    writer.indent();
    block(body);
    writer.outdent(body.end());
    return writer.keyword(closer);
  }

  @Override
  public StringBuilder assume(Stmt.Assume s) {
    return head("assume", s.condition()).append(dialect.terminator());
  }

  @Override
  public StringBuilder havoc(Stmt.Havoc s) {
    return writer.keyword("havoc ").append(dialect.name(s.name())).append(dialect.terminator());
  }

  @Override
  public StringBuilder halt(Stmt.Halt s) {
    return writer.keyword("halt").append(dialect.terminator());
  }

  @Override
  public StringBuilder conditional(Stmt.If s) {
    return dialect == Dialect.IMP ? closedConditional(s) : openConditional(s);
  }

  /** An {@code if} that was written on a line of its own inside an {@code else} stays nested. */
  private StringBuilder closedConditional(Stmt.If conditional) {
    List<Stmt.Arm> arms = conditional.arms();
    Deque<Integer> outerEnds = new ArrayDeque<>();
    for (int i = 0; i < arms.size(); i++) {
      Stmt.Arm arm = arms.get(i);
      Optional<Integer> outerEnd = i == 0 ? Optional.empty() : layout.endOfElseAround(arm.at());
      if (outerEnd.isPresent()) {
        out.append("else");
        writer.indent();
        writer.beginLine(arm.at());
        outerEnds.push(outerEnd.get());
      }
      head(
          i == 0 || outerEnd.isPresent() ? "if" : writer.isForPeople() ? "elif" : "else if",
          arm.condition());
      body(" then", arm.body());
    }
    if (!isEmpty(conditional.otherwise())) {
      body("else", conditional.otherwise());
    }
    out.append(writer.isForPeople() ? "end" : "end" + " end".repeat(arms.size() - 1));
    for (int end : outerEnds) {
      writer.outdent(end);
      out.append("end");
    }
    return out;
  }

  private StringBuilder openConditional(Stmt.If conditional) {
    List<Stmt.Arm> arms = conditional.arms();
    int written = dialect == Dialect.K && arms.size() <= MAX_NESTED_ARMS ? 1 : arms.size();
    for (int i = 0; i < written; i++) {
      head(i == 0 ? "if" : " else if", arms.get(i).condition());
      body(" then", arms.get(i).body());
    }
    writer.keyword(dialect == Dialect.K ? " else" : "");
    List<Stmt.Arm> rest = arms.subList(written, arms.size());
    Block otherwise = conditional.otherwise();
    return body(" else", rest.isEmpty() ? otherwise : Block.of(Stmt.conditional(rest, otherwise)));
  }

  @Override
  public StringBuilder whileLoop(Stmt.While s) {
    head("while", s.condition());
    LoopClauses clauses = clausesOf(s, s.clauses());
    indentedClauses(clauses);
    body(clauses.isEmpty() ? " do" : "do", s.body());
    return out.append(dialect == Dialect.IMP ? "done" : "");
  }

  /** K has only {@code do ... while}, which tests the opposite condition. */
  @Override
  public StringBuilder repeatLoop(Stmt.Repeat s) {
    if (dialect == Dialect.K) {
      writer.keyword("do");
      indentedClauses(clausesOf(s, s.clauses()));
      body("", s.body());
      // Reading the loop back removes one "!", or adds one if there is none.
      Cond goesOn =
          s.condition() instanceof Cond.Not not && !(not.operand() instanceof Cond.Not)
              ? not.operand()
              : new Cond.Not(s.condition(), s.at());
      return head(" while", goesOn).append(';');
    }
    writer.keyword("repeat");
    writer.indent();
    clauses(clausesOf(s, s.clauses()));
    block(s.body());
    writer.outdent(s.body().end());
    return head("until", s.condition());
  }

  /** This is written as the {@code repeat} loop that means the same. */
  @Override
  public StringBuilder doWhileLoop(Stmt.DoWhile s) {
    Cond stops =
        s.condition() instanceof Cond.Not not ? not.operand() : new Cond.Not(s.condition(), s.at());
    return repeatLoop(new Stmt.Repeat(s.clauses(), s.body(), stops, s.at()));
  }

  /** Writes a loop's annotations, if it has any, below its head, and begins a new line. */
  private void indentedClauses(LoopClauses clauses) {
    if (!clauses.isEmpty()) {
      writer.indent();
      clauses(clauses);
      writer.outdent(Block.NO_END);
    }
  }

  private void clauses(LoopClauses clauses) {
    clauses.invariants().forEach(invariant -> clause("invariant ", invariant));
    clauses.measure().ifPresent(this::measure);
  }

  private StringBuilder clause(String keyword, Clause clause) {
    writer.beginLine(clause.at());
    writer.keyword(keyword);
    return clause.assertion().accept(expressions);
  }

  private StringBuilder measure(LoopClauses.Measure measure) {
    writer.beginLine(measure.at());
    writer.keyword("decreases ");
    return measure.value().accept(expressions);
  }

  /** Has the clauses written after those that the loop at this position has. */
  void add(int at, LoopClauses clauses) {
    added.put(at, clauses);
  }

  private LoopClauses clausesOf(Stmt loop, LoopClauses written) {
    LoopClauses more = added.get(loop.at());
    return more == null
        ? written
        : new LoopClauses(
            Stream.concat(written.invariants().stream(), more.invariants().stream()).toList(),
            written.measure().or(more::measure));
  }

  @Override
  public StringBuilder breakLoop(Stmt.Break s) {
    return writer.keyword("break").append(dialect.terminator());
  }

  @Override
  public StringBuilder continueLoop(Stmt.Continue s) {
    return writer.keyword("continue").append(dialect.terminator());
  }

  @Override
  public StringBuilder choice(Stmt.Choice s) {
    for (int i = 0; i < s.options().size(); i++) {
      Block option = s.options().get(i);
      if (i > 0) {
        writer.breakableSpace(Binding.LIST);
        writer.keyword(dialect == Dialect.K ? "[] " : "or ");
      }
      if (dialect == Dialect.K) {
        bracketed("{", option, "}");
      } else if (OptionBrackets.areNeeded(option, dialect)) {
        bracketed("(", option, ")");
      } else {
        option.first().accept(this);
      }
    }
    return out;
  }

  @Override
  public StringBuilder assertion(Stmt.Assert s) {
    return head("assert", s.condition()).append(dialect.terminator());
  }

  @Override
  public StringBuilder read(Stmt.Read s) {
    String name = dialect.name(s.name());
    return dialect == Dialect.K
        ? out.append(name).append(" = read();")
        : writer.keyword("read ").append(name);
  }

  @Override
  public StringBuilder print(Stmt.Print s) {
    writer.keyword(dialect == Dialect.K ? "print(" : "print ");
    return s.value().accept(expressions).append(dialect == Dialect.K ? ");" : "");
  }

  @Override
  public StringBuilder printText(Stmt.PrintText s) {
    writer.keyword(dialect == Dialect.K ? "print(" : "print ");
    return out.append(StringLiterals.quote(s.text())).append(dialect == Dialect.K ? ");" : "");
  }

  @Override
  public StringBuilder putChar(Stmt.PutChar s) {
    writer.keyword("putchar(");
    return s.code().accept(expressions).append(')').append(dialect.terminator());
  }

  @Override
  public StringBuilder diverge(Stmt.Diverge s) {
    return writer.keyword("diverge").append(dialect.terminator());
  }

  /** Writes a keyword and its condition. */
  private StringBuilder head(String keyword, Cond condition) {
    writer.keyword(keyword).append(dialect == Dialect.K ? " (" : " ");
    return condition.accept(expressions).append(dialect == Dialect.K ? ")" : "");
  }

  /** Writes a body after a word such as {@code do}, for which K has a brace. */
  private StringBuilder body(String introducer, Block body) {
    return switch (dialect) {
      case IMP -> bracketed(introducer, body, "");
      case K ->
          bracketed(Character.isWhitespace(out.charAt(out.length() - 1)) ? "{" : " {", body, "}");
      case ISABELLE ->
          isEmpty(body)
              ? writer.keyword(introducer + " skip")
              : bracketed(dialect.keyword(introducer) + " (", body, ")");
    };
  }

  /** Writes an indented block. In K, a block that is only {@code skip} is left empty. */
  private StringBuilder bracketed(String opener, Block body, String closer) {
    out.append(opener);
    if (dialect != Dialect.K || !isEmpty(body)) {
      writer.indent();
      if (dialect != Dialect.K || !body.isSkip()) {
        block(body);
      }
      writer.outdent(body.end());
    }
    return out.append(closer);
  }

  /** Whether the body, which is written next, does nothing and holds no comment. */
  private boolean isEmpty(Block body) {
    return body.isSkip() && !writer.hasCommentBefore(body.end());
  }
}
