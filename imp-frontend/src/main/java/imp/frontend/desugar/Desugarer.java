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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Translates the surface tree to the core tree, with one rule for each kind of node. Positions
 * still point at what was written. Use it on a {@link DeepStack}.
 *
 * <p>A rule returns the core node that takes the place of its own. For a statement that may be a
 * sequence, which is spliced into the enclosing block. Any rule, an expression's too, may also add
 * commands to {@link #emitted}, and those run in front of the current statement. One instance
 * translates a whole file, and visits the operands of a node in the order in which a run evaluates
 * them.
 */
public final class Desugarer implements Stmt.Visitor<Com>, Exp.Visitor<Aexp>, Cond.Visitor<Bexp> {
  /** The annotations of the loops so far. The core keeps them beside the tree, by position. */
  private final Map<Integer, Annotations.Loop> loops = new HashMap<>();

  /** The commands so far of the innermost block that is being translated. */
  private List<Com> emitted = new ArrayList<>();

  private Desugarer() {}

  public static CompilationUnit desugar(SourceFile file) {
    return new Desugarer().file(file);
  }

  /** Translates an expression that stands outside any program. */
  public static Aexp desugar(Exp expression) {
    return expression.accept(new Desugarer());
  }

  /** Translates a condition that stands outside any program. */
  public static Bexp desugar(Cond condition) {
    return condition.accept(new Desugarer());
  }

  private CompilationUnit file(SourceFile file) {
    List<CompilationUnit.Declaration> declarations = new ArrayList<>();
    for (SourceFile.Declaration d : file.declarations()) {
      declarations.add(new CompilationUnit.Declaration(d.name(), d.type(), d.at()));
    }
    Com body = block(file.body());
    Annotations annotations =
        new Annotations(clauses(file.requires()), clauses(file.ensures()), Map.copyOf(loops));
    return new CompilationUnit(List.copyOf(declarations), body, annotations, file.firstReal());
  }

  private Com block(Block block) {
    List<Com> enclosing = emitted;
    emitted = new ArrayList<>(block.statements().size());
    for (Stmt statement : block.statements()) {
      Com command = statement.accept(this);
      emitted.add(command);
    }
    Com commands = emitted.size() == 1 ? emitted.get(0) : Com.seq(emitted, block.at());
    emitted = enclosing;
    return commands;
  }

  private List<Annotations.Clause> clauses(List<Clause> clauses) {
    List<Annotations.Clause> translated = new ArrayList<>();
    for (Clause clause : clauses) {
      translated.add(new Annotations.Clause(clause.assertion().accept(this), clause.at()));
    }
    return List.copyOf(translated);
  }

  /** Records the clauses as the annotations of a core loop, and returns the loop. */
  private Com annotated(Com loop, LoopClauses clauses) {
    if (!clauses.isEmpty()) {
      Optional<Annotations.Measure> measure =
          clauses.measure().map(m -> new Annotations.Measure(m.value().accept(this), m.at()));
      loops.put(loop.at(), new Annotations.Loop(clauses(clauses.invariants()), measure));
    }
    return loop;
  }

  // Sugar.

  /** {@code x += e} is {@code x := x + (e)}. */
  @Override
  public Com compoundAssign(Stmt.CompoundAssign s) {
    Aexp current = new Aexp.Var(s.name(), s.at());
    Aexp value = Aexp.binary(current, s.operator(), s.value().accept(this), s.operatorAt());
    return new Com.Assign(s.name(), value, s.at());
  }

  /** {@code do c while b} is {@code repeat c until not b}. */
  @Override
  public Com doWhileLoop(Stmt.DoWhile s) {
    Com loop = new Com.Repeat(block(s.body()), Bexp.not(s.condition().accept(this)), s.at());
    return annotated(loop, s.clauses());
  }

  /** {@code old(x)} is a variable with a name that no program can write. */
  @Override
  public Aexp old(Exp.Old e) {
    return new Aexp.Var(Annotations.old(e.name()), e.at());
  }

  // Statements that the core has too.

  @Override
  public Com skip(Stmt.Skip s) {
    return new Com.Skip(s.at());
  }

  @Override
  public Com assign(Stmt.Assign s) {
    return new Com.Assign(s.name(), s.value().accept(this), s.at());
  }

  @Override
  public Com conditional(Stmt.If s) {
    List<Com.Arm> arms = new ArrayList<>();
    for (Stmt.Arm arm : s.arms()) {
      arms.add(new Com.Arm(arm.condition().accept(this), block(arm.body()), arm.at()));
    }
    return Com.conditional(arms, block(s.otherwise()));
  }

  @Override
  public Com whileLoop(Stmt.While s) {
    return annotated(
        new Com.While(s.condition().accept(this), block(s.body()), s.at()), s.clauses());
  }

  @Override
  public Com repeatLoop(Stmt.Repeat s) {
    return annotated(
        new Com.Repeat(block(s.body()), s.condition().accept(this), s.at()), s.clauses());
  }

  @Override
  public Com breakLoop(Stmt.Break s) {
    return new Com.Break(s.at());
  }

  @Override
  public Com continueLoop(Stmt.Continue s) {
    return new Com.Continue(s.at());
  }

  @Override
  public Com choice(Stmt.Choice s) {
    List<Com> options = new ArrayList<>();
    for (Block option : s.options()) {
      options.add(block(option));
    }
    return Com.choice(options);
  }

  @Override
  public Com assertion(Stmt.Assert s) {
    return new Com.Assert(s.condition().accept(this), s.at());
  }

  @Override
  public Com read(Stmt.Read s) {
    return new Com.Read(s.name(), s.at());
  }

  @Override
  public Com print(Stmt.Print s) {
    return new Com.Print(s.value().accept(this), s.at());
  }

  @Override
  public Com printText(Stmt.PrintText s) {
    return new Com.PrintText(s.text(), s.at());
  }

  @Override
  public Com diverge(Stmt.Diverge s) {
    return new Com.Diverge(s.at());
  }

  // Expressions that the core has too.

  @Override
  public Aexp number(Exp.Num e) {
    return new Aexp.Num(e.value(), e.at());
  }

  @Override
  public Aexp real(Exp.Real e) {
    return new Aexp.Real(e.value(), e.at());
  }

  @Override
  public Aexp variable(Exp.Var e) {
    return new Aexp.Var(e.name(), e.at());
  }

  @Override
  public Aexp minus(Exp.Neg e) {
    return new Aexp.Neg(e.operand().accept(this), e.at());
  }

  @Override
  public Aexp chain(Exp.Chain e) {
    Aexp first = e.first().accept(this);
    List<Aexp.Link> links = new ArrayList<>(e.links().size());
    for (Exp.Link link : e.links()) {
      links.add(new Aexp.Link(link.operator(), link.operand().accept(this), link.at()));
    }
    return Aexp.chain(first, links);
  }

  // Conditions that the core has too.

  @Override
  public Bexp constant(Cond.Bool c) {
    return new Bexp.Bool(c.value(), c.at());
  }

  @Override
  public Bexp comparison(Cond.Compare c) {
    return new Bexp.Compare(c.left().accept(this), c.relation(), c.right().accept(this), c.at());
  }

  @Override
  public Bexp negation(Cond.Not c) {
    return new Bexp.Not(c.operand().accept(this), c.at());
  }

  @Override
  public Bexp junction(Cond.Junction c) {
    List<Bexp> operands = new ArrayList<>();
    for (Cond operand : c.operands()) {
      operands.add(operand.accept(this));
    }
    return Bexp.junction(c.connective(), operands);
  }

  @Override
  public Bexp implication(Cond.Implies c) {
    return new Bexp.Implies(c.premise().accept(this), c.conclusion().accept(this));
  }

  @Override
  public Bexp quantified(Cond.Quantified c) {
    return new Bexp.Quantified(c.isUniversal(), c.name(), c.body().accept(this), c.at());
  }
}
