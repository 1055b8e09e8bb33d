package imp.frontend.desugar;

import imp.frontend.core.Aexp;
import imp.frontend.core.Annotations;
import imp.frontend.core.Bexp;
import imp.frontend.core.Com;
import imp.frontend.core.CompilationUnit;
import imp.frontend.core.DeepStack;
import imp.frontend.core.Definition;
import imp.frontend.core.Procedure;
import imp.frontend.core.Signature;
import imp.frontend.core.Walk;
import imp.frontend.surface.Block;
import imp.frontend.surface.Builtin;
import imp.frontend.surface.Clause;
import imp.frontend.surface.Cond;
import imp.frontend.surface.Contract;
import imp.frontend.surface.Define;
import imp.frontend.surface.Exp;
import imp.frontend.surface.LoopClauses;
import imp.frontend.surface.SourceFile;
import imp.frontend.surface.Stmt;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Lifts a core tree to a surface tree, so that it can be printed. It brings back only the sugar
 * that has no other spelling: {@code old(x)}, {@code putchar}, and the clauses in the head of a
 * loop. The {@link Desugarer} turns the result into a core tree that means the same. It is the same
 * tree, unless {@link SourceNames} had something to mend. Use it on a {@link DeepStack}.
 */
public final class Resugarer
    implements Com.Visitor<List<Stmt>>, Aexp.Visitor<Exp>, Bexp.Visitor<Cond> {
  private final CompilationUnit unit;
  private final Annotations annotations;
  private final BiConsumer<Stmt, Com> origins;

  /** Absent for a piece of a program, which is only shown and never read back. */
  private final Optional<SourceNames> names;

  private Resugarer(
      CompilationUnit unit, Optional<SourceNames> names, BiConsumer<Stmt, Com> origins) {
    this.unit = unit;
    this.annotations = unit.annotations();
    this.names = names;
    this.origins = origins;
  }

  public static SourceFile resugar(CompilationUnit unit) {
    return resugar(unit, (statement, command) -> {});
  }

  /** Lifts a program, and gives {@code origins} each statement with the command that it is from. */
  public static SourceFile resugar(CompilationUnit unit, BiConsumer<Stmt, Com> origins) {
    SourceNames names = new SourceNames(unit);
    return new Resugarer(unit, Optional.of(names), origins).file(names);
  }

  /** Lifts a piece of a program as it stands, with its hidden variables under their own names. */
  public static Block resugar(Com command) {
    return forPieces().block(command);
  }

  public static Exp resugar(Aexp expression) {
    return expression.accept(forPieces());
  }

  public static Cond resugar(Bexp condition) {
    return condition.accept(forPieces());
  }

  public static LoopClauses resugar(Annotations.Loop clauses) {
    return forPieces().clauses(clauses);
  }

  private static Resugarer forPieces() {
    return new Resugarer(
        CompilationUnit.of(new Com.Skip(0)), Optional.empty(), (statement, command) -> {});
  }

  private SourceFile file(SourceNames whole) {
    Com main = unit.body() instanceof Com.Procedures root ? root.body() : unit.body();
    int at = main.at();
    List<Stmt> body = new ArrayList<>();
    for (String name : whole.unassignedAtTopLevel()) {
      body.add(new Stmt.Assign(name(name), new Exp.Var(name(name), at), at));
    }
    body.addAll(main.accept(this));
    List<String> hidden = whole.hiddenAtTopLevel();
    for (int i = hidden.size() - 1; i >= 0; i--) {
      body =
          List.of(
              new Stmt.Local(name(hidden.get(i)), zero(at), Block.of(body, at, Block.NO_END), at));
    }
    List<Stmt> statements = definitions(Walk.procedures(unit.body()));
    statements.addAll(body);
    return new SourceFile(
        unit.declarations().stream()
            .map(d -> new SourceFile.Declaration(d.name(), d.type(), d.at()))
            .toList(),
        annotations.functions().stream().map(this::function).toList(),
        clauses(annotations.requires()),
        clauses(annotations.ensures()),
        Block.of(statements, at, Block.NO_END),
        unit.firstReal(),
        Set.of());
  }

  private List<Stmt> definitions(List<Procedure> procedures) {
    List<Stmt> definitions = new ArrayList<>();
    procedures.forEach(procedure -> definitions.add(definition(procedure)));
    return definitions;
  }

  private Stmt definition(Procedure procedure) {
    int at = procedure.at();
    Signature signature = procedure.signature();
    List<Stmt> body = new ArrayList<>();
    for (String name : names.map(whole -> whole.unassignedIn(procedure)).orElse(Set.of())) {
      body.add(new Stmt.Assign(name(name), zero(at), at));
    }
    body.addAll(procedure.body().accept(this));
    if (signature.results() > 1 && !returns(procedure.body())) {
      // Only a return says how many results there are.
      body.add(new Stmt.Return(Collections.nCopies(signature.results(), zero(at)), at));
    }
    return new Stmt.Proc(
        procedureName(procedure.name()),
        signature.parameters().stream().map(this::name).toList(),
        signature.globals().stream().map(this::name).toList(),
        contract(annotations.contractOf(procedure.name())),
        Block.of(body, at, Block.NO_END),
        at);
  }

  private Contract contract(Annotations.Contract stated) {
    return new Contract(
        clauses(stated.requires()), clauses(stated.ensures()), stated.measure().map(this::measure));
  }

  private LoopClauses.Measure measure(Annotations.Measure stated) {
    return new LoopClauses.Measure(stated.value().accept(this), stated.at());
  }

  private Define function(Definition function) {
    List<Define.Case> cases =
        function.cases().stream()
            .map(each -> new Define.Case(each.condition().accept(this), each.value().accept(this)))
            .toList();
    int last = cases.size() - 1;
    return new Define(
        function.name(),
        function.parameters(),
        cases.subList(0, last),
        cases.get(last).value(),
        function.at());
  }

  private static boolean returns(Com command) {
    return command instanceof Com.Return
        || Walk.children(command).stream().anyMatch(Resugarer::returns);
  }

  private String name(String variable) {
    return names.isPresent() ? names.get().variable(variable) : variable;
  }

  private String procedureName(String procedure) {
    return names.isPresent() ? names.get().procedure(procedure) : procedure;
  }

  private static Exp zero(int at) {
    return new Exp.Num(BigInteger.ZERO, at);
  }

  private List<Exp> expressions(List<Aexp> expressions) {
    return expressions.stream().map(expression -> expression.accept(this)).toList();
  }

  private Block block(Com command) {
    return new Block(command.accept(this), Block.NO_END);
  }

  private List<Clause> clauses(List<Annotations.Clause> clauses) {
    return clauses.stream().map(c -> new Clause(c.assertion().accept(this), c.at())).toList();
  }

  private LoopClauses clausesOf(Com loop) {
    return clauses(annotations.of(loop));
  }

  private LoopClauses clauses(Annotations.Loop stated) {
    return new LoopClauses(clauses(stated.invariants()), stated.measure().map(this::measure));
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
      int last = statements.size() - 1;
      if (last > 0
          && statements.get(last) instanceof Stmt.Print print
          && statements.get(last - 1) instanceof Stmt.PrintText mark
          && mark.text().equals(Com.PrintText.CHARACTER_FOLLOWS)) {
        statements.subList(last - 1, last + 1).clear();
        statements.addAll(lifted(command, new Stmt.PutChar(print.value(), print.at())));
      }
    }
    return List.copyOf(statements);
  }

  @Override
  public List<Stmt> skip(Com.Skip c) {
    return lifted(c, new Stmt.Skip(c.at()));
  }

  @Override
  public List<Stmt> assign(Com.Assign c) {
    return lifted(c, new Stmt.Assign(name(c.name()), c.value().accept(this), c.at()));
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
    Cond condition = c.condition().accept(this);
    return lifted(
        c,
        unit.isAssumption(c)
            ? new Stmt.Assume(condition, c.at())
            : new Stmt.Assert(condition, c.at()));
  }

  @Override
  public List<Stmt> read(Com.Read c) {
    return lifted(c, new Stmt.Read(name(c.name()), c.at()));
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
  public List<Stmt> newArray(Com.NewArray c) {
    Exp array = Builtin.ARRAY.call(expressions(c.size().stream().toList()), c.at());
    return lifted(c, new Stmt.Assign(name(c.name()), array, c.at()));
  }

  @Override
  public List<Stmt> store(Com.Store c) {
    Exp cell = new Exp.Index(c.array().accept(this), c.index().accept(this), c.at());
    return lifted(c, new Stmt.AssignPlaces(List.of(cell), List.of(c.value().accept(this)), c.at()));
  }

  @Override
  public List<Stmt> call(Com.Call c) {
    Exp.Call call = new Exp.Call(procedureName(c.procedure()), expressions(c.arguments()), c.at());
    List<Exp> targets =
        c.targets().stream().<Exp>map(target -> new Exp.Var(name(target), c.at())).toList();
    return lifted(
        c,
        targets.isEmpty()
            ? new Stmt.Call(call, c.at())
            : new Stmt.AssignPlaces(targets, List.of(call), c.at()));
  }

  @Override
  public List<Stmt> returnFrom(Com.Return c) {
    return lifted(c, new Stmt.Return(expressions(c.values()), c.at()));
  }

  @Override
  public List<Stmt> halt(Com.Halt c) {
    return lifted(c, new Stmt.Halt(c.at()));
  }

  @Override
  public List<Stmt> procedures(Com.Procedures c) {
    List<Stmt> statements = definitions(c.procedures());
    statements.addAll(c.body().accept(this));
    return List.copyOf(statements);
  }

  @Override
  public Exp load(Aexp.Load a) {
    return new Exp.Index(a.array().accept(this), a.index().accept(this), a.at());
  }

  @Override
  public Exp application(Aexp.Apply a) {
    return new Exp.Call(a.function(), expressions(a.arguments()), a.at());
  }

  @Override
  public Exp length(Aexp.Length a) {
    return Builtin.LEN.call(List.of(a.array().accept(this)), a.at());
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
        : new Exp.Var(name(a.name()), a.at());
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
