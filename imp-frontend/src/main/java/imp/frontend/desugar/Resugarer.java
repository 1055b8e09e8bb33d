package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.surface.Block;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Exp;
import imp.frontend.surface.LoopClauses;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Lifts a core tree to a surface tree, so that it can be printed. It brings back only the sugar
 * that has no other spelling: {@code old(x)}, and the clauses in the head of a loop. The {@link
 * Desugarer} turns the result into the same core tree again. Use it on a {@link DeepStack}.
 */
public final class Resugarer
    implements Com.Visitor<List<Stmt>>, Aexp.Visitor<Exp>, Bexp.Visitor<Cond> {
  private final Annotations annotations;
  private final BiConsumer<Stmt, Com> origins;

  private Resugarer(Annotations annotations, BiConsumer<Stmt, Com> origins) {
    this.annotations = annotations;
    this.origins = origins;
  }

  public static SourceFile resugar(CompilationUnit unit) {
    return resugar(unit, (statement, command) -> {});
  }

  /** Lifts a program, and gives {@code origins} each statement with the command that it is from. */
  public static SourceFile resugar(CompilationUnit unit, BiConsumer<Stmt, Com> origins) {
    return new Resugarer(unit.annotations(), origins).file(unit);
  }

  public static Exp resugar(Aexp expression) {
    return expression.accept(forExpressions());
  }

  public static Cond resugar(Bexp condition) {
    return condition.accept(forExpressions());
  }

  private static Resugarer forExpressions() {
    return new Resugarer(Annotations.NONE, (statement, command) -> {});
  }

  private SourceFile file(CompilationUnit unit) {
    return new SourceFile(
        unit.declarations().stream()
            .map(d -> new SourceFile.Declaration(d.name(), d.type(), d.at()))
            .toList(),
        clauses(annotations.requires()),
        clauses(annotations.ensures()),
        block(unit.body()),
        unit.firstReal());
  }

  private Block block(Com command) {
    return new Block(command.accept(this), Block.NO_END);
  }

  private List<Clause> clauses(List<Annotations.Clause> clauses) {
    return clauses.stream().map(c -> new Clause(c.assertion().accept(this), c.at())).toList();
  }

  private LoopClauses clausesOf(Com loop) {
    Annotations.Loop stated = annotations.of(loop);
    return new LoopClauses(
        clauses(stated.invariants()),
        stated.measure().map(m -> new LoopClauses.Measure(m.value().accept(this), m.at())));
  }

  private List<Stmt> lifted(Com command, Stmt statement) {
    origins.accept(statement, command);
    return List.of(statement);
  }

  @Override
  public List<Stmt> seq(Com.Seq c) {
    List<Stmt> statements = new ArrayList<>();
    for (Com command : c.commands()) {
      statements.addAll(command.accept(this));
    }
    return List.copyOf(statements);
  }

  @Override
  public List<Stmt> skip(Com.Skip c) {
    return lifted(c, new Stmt.Skip(c.at()));
  }

  @Override
  public List<Stmt> assign(Com.Assign c) {
    return lifted(c, new Stmt.Assign(c.name(), c.value().accept(this), c.at()));
  }

  @Override
  public List<Stmt> conditional(Com.If c) {
    List<Stmt.Arm> arms = new ArrayList<>();
    for (Com.Arm arm : c.arms()) {
      arms.add(new Stmt.Arm(arm.condition().accept(this), block(arm.body()), arm.at()));
    }
    return lifted(c, new Stmt.If(List.copyOf(arms), block(c.otherwise())));
  }

  @Override
  public List<Stmt> whileLoop(Com.While c) {
    return lifted(
        c, new Stmt.While(c.condition().accept(this), clausesOf(c), block(c.body()), c.at()));
  }

  @Override
  public List<Stmt> repeatLoop(Com.Repeat c) {
    return lifted(
        c, new Stmt.Repeat(clausesOf(c), block(c.body()), c.condition().accept(this), c.at()));
  }

  @Override
  public List<Stmt> breakLoop(Com.Break c) {
    return lifted(c, new Stmt.Break(c.at()));
  }

  @Override
  public List<Stmt> continueLoop(Com.Continue c) {
    return lifted(c, new Stmt.Continue(c.at()));
  }

  @Override
  public List<Stmt> choice(Com.Choice c) {
    List<Block> options = new ArrayList<>();
    for (Com option : c.options()) {
      options.add(block(option));
    }
    return lifted(c, new Stmt.Choice(List.copyOf(options), options.get(0).at()));
  }

  @Override
  public List<Stmt> assertion(Com.Assert c) {
    return lifted(c, new Stmt.Assert(c.condition().accept(this), c.at()));
  }

  @Override
  public List<Stmt> read(Com.Read c) {
    return lifted(c, new Stmt.Read(c.name(), c.at()));
  }

  @Override
  public List<Stmt> print(Com.Print c) {
    return lifted(c, new Stmt.Print(c.value().accept(this), c.at()));
  }

  @Override
  public List<Stmt> printText(Com.PrintText c) {
    return lifted(c, new Stmt.PrintText(c.text(), c.at()));
  }

  @Override
  public List<Stmt> diverge(Com.Diverge c) {
    return lifted(c, new Stmt.Diverge(c.at()));
  }

  @Override
  public Exp number(Aexp.Num a) {
    return new Exp.Num(a.value(), a.at());
  }

  @Override
  public Exp real(Aexp.Real a) {
    return new Exp.Real(a.value(), a.at());
  }

  @Override
  public Exp variable(Aexp.Var a) {
    return Annotations.isOld(a.name())
        ? new Exp.Old(Annotations.withoutOld(a.name()), a.at())
        : new Exp.Var(a.name(), a.at());
  }

  @Override
  public Exp chain(Aexp.Chain a) {
    List<Exp.Link> links = new ArrayList<>();
    for (Aexp.Link link : a.links()) {
      links.add(new Exp.Link(link.operator(), link.operand().accept(this), link.at()));
    }
    return new Exp.Chain(a.first().accept(this), List.copyOf(links));
  }

  @Override
  public Exp negation(Aexp.Neg a) {
    return new Exp.Neg(a.operand().accept(this), a.at());
  }

  @Override
  public Cond negation(Bexp.Not b) {
    return new Cond.Not(b.operand().accept(this), b.at());
  }

  @Override
  public Cond constant(Bexp.Bool b) {
    return new Cond.Bool(b.value(), b.at());
  }

  @Override
  public Cond comparison(Bexp.Compare b) {
    return new Cond.Compare(b.left().accept(this), b.relation(), b.right().accept(this), b.at());
  }

  @Override
  public Cond junction(Bexp.Junction b) {
    List<Cond> operands = new ArrayList<>();
    for (Bexp operand : b.operands()) {
      operands.add(operand.accept(this));
    }
    return new Cond.Junction(b.connective(), List.copyOf(operands));
  }

  @Override
  public Cond implication(Bexp.Implies b) {
    return new Cond.Implies(b.premise().accept(this), b.conclusion().accept(this));
  }

  @Override
  public Cond quantified(Bexp.Quantified b) {
    return new Cond.Quantified(b.isUniversal(), b.name(), b.body().accept(this), b.at());
  }
}
